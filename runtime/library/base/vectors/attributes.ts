import { arg, builtin, type Context, type Dots, Environment } from "../../../eval/index.ts";
import {
  asIntegers,
  asStrings,
  asVector,
  attr,
  attrsOf,
  Call,
  dimOf,
  getAttribute,
  inherits,
  isList,
  isObject,
  isShapeAttribute,
  lengthOf,
  list,
  type Names,
  namesOf,
  putAttribute,
  SError,
  setAttribute,
  strings,
  typeOf,
  type Value,
  withAttrs,
} from "../../../values/index.ts";
import { FRESH_GENERIC_PRIMITIVE, FRESH_PRIMITIVE, GENERIC_PRIMITIVE, PRIMITIVE, PURE } from "./traits.ts";

/** The spellings that S uses when it writes objects out. */
const DUMPED_NAMES: ReadonlyMap<string, string> = new Map([
  [".Names", "names"],
  [".Dim", "dim"],
  [".Dimnames", "dimnames"],
  [".Label", "levels"],
  [".Tsp", "tsp"],
]);

function attributeName(which: Value): string {
  if (typeof which === "string") return which;
  if (typeOf(which) !== "character") throw new SError("'which' must be of mode character");
  if (lengthOf(which) !== 1) throw new SError("exactly one attribute 'which' must be given");
  return asStrings(which)[0] ?? "NA";
}

function findAttribute(x: Value, key: string, exact: boolean): Value {
  const found = getAttribute(x, key);
  if (found !== null || exact || key === "") return found;
  const candidates = attrsOf(x)?.keys.filter((other) => other.startsWith(key)) ?? [];
  return candidates.length === 1 ? attr(x, candidates[0]) : null;
}

function listAttributes(x: Value): Value {
  const attrs = attrsOf(x);
  if (attrs === null) return null;
  const keys = attrs.names === null ? attrs.keys : ["names", ...attrs.keys.filter((key) => key !== "names")];
  return list(
    keys.map((key) => attrs.get(key)),
    keys,
  );
}

/** Sets attributes in order, but `dim` first, since others are checked against it. */
function addAttributes(x: Value, keys: Names, values: readonly Value[]): Value {
  const dimAt = keys.lastIndexOf("dim");
  let result = dimAt < 0 ? x : setAttribute(x, "dim", values[dimAt]);
  keys.forEach((key, i) => {
    if (!key) throw new SError(`all attributes must have names [${i + 1} does not]`);
    if (key !== "dim") result = setAttribute(result, key, values[i]);
  });
  return result;
}

function attributeKeys(value: Value): Names {
  if (value !== null && !isList(value)) throw new SError("attributes must be a list or NULL");
  const keys = namesOf(value);
  if (keys === null && lengthOf(value) > 0) throw new SError("attributes must be named");
  return keys ?? [];
}

function replaceAttributes(x: Value, value: Value): Value {
  const keys = attributeKeys(value);
  if (value === null) return withAttrs(x, null);
  return addAttributes(withAttrs(x ?? list([]), null), keys, asVector(value, "list").data);
}

/** As `attributes<-`, leaving out the names and shape if they do not fit. */
function replaceMostAttributes(x: Value, value: Value): Value {
  const keys = attributeKeys(value);
  if (keys.length === 0) return x;
  const values = asVector(value, "list").data;
  const given = (key: string) => values[keys.indexOf(key)] ?? null;
  const isKept = (_: unknown, i: number) => !isShapeAttribute(keys[i] ?? "");
  let result = addAttributes(withAttrs(x, null), keys.filter(isKept), values.filter(isKept));
  const dim = asIntegers(given("dim"));
  if (dim.length > 0 && dim.reduce((size, extent) => size * extent, 1) === lengthOf(x)) {
    result = setAttribute(setAttribute(result, "dim", given("dim")), "dimnames", given("dimnames"));
  }
  const namesFit = dimOf(result) === null && lengthOf(given("names")) === lengthOf(x);
  return namesFit ? setAttribute(result, "names", given("names")) : result;
}

function structure(context: Context, data: Value, { values, names }: Dots<Value>): Value {
  if (values.length === 0) return data;
  if (names === null) throw new SError("attributes must be named");
  const keys = names.map((name) => DUMPED_NAMES.get(name) ?? name);
  if (data === null) {
    context.warn(
      "Calling 'structure(NULL, *)' is deprecated, as NULL cannot have attributes.\n  Consider 'structure(list(), *)' instead.",
    );
  }
  const classes = values[keys.indexOf("class")] ?? null;
  const hasDoubleCodes =
    typeOf(data) === "double" && classes !== null && asStrings(classes).includes("factor");
  const target = hasDoubleCodes ? asVector(data, "integer") : (data ?? list([]));
  return addAttributes(target, keys, values);
}

function replaceNames(context: Context, x: Value, value: Value): Value {
  return setAttribute(x, "names", isObject(value) ? context.callStandard("as.character", [value]) : value);
}

function setNames(context: Context, x: Value, names: Value): Value {
  if (!isObject(x)) return replaceNames(context, x, names);
  return context.callStandard("names<-", [x, names], ["", "value"]);
}

function unname(context: Context, x: Value, force: boolean): Value {
  const unnamed = namesOf(x) === null ? x : setNames(context, x, null);
  if (!force && inherits(x, "data.frame")) return unnamed;
  if (!isObject(x)) return x instanceof Call ? unnamed : setAttribute(unnamed, "dimnames", null);
  if (context.callStandard("dimnames", [unnamed]) === null) return unnamed;
  return context.callStandard("dimnames<-", [unnamed, null], ["", "value"]);
}

function replaceDim(x: Value, value: Value): Value {
  const hasNames = attr(x, "names") !== null;
  return setAttribute(hasNames ? withAttrs(x, putAttribute(attrsOf(x), "names", null)) : x, "dim", value);
}

const REPLACEMENT = [arg.value("x"), arg.value("value")] as const;

export const definitions = [
  /** The names of a vector's elements or an environment's objects. */
  builtin("names", [arg.value("x")], FRESH_GENERIC_PRIMITIVE, (_, x) =>
    x instanceof Environment ? strings(x.names()) : getAttribute(x, "names"),
  ),
  builtin("names<-", REPLACEMENT, GENERIC_PRIMITIVE, replaceNames),
  /** The object with these names. */
  builtin("setNames", [arg.optional(arg.value("object")), arg.value("nm")], PURE, (context, object, names) =>
    setNames(context, object === undefined ? names : object, names),
  ),
  /** The object without names or dimnames. */
  builtin("unname", [arg.value("obj"), arg.flag("force", false)], PURE, unname),
  /** One attribute, whose name may be abbreviated. */
  builtin(
    "attr",
    [arg.value("x"), arg.value("which"), arg.flag("exact", false)],
    FRESH_PRIMITIVE,
    (_, x, which, exact) => findAttribute(x, attributeName(which), exact),
  ),
  builtin(
    "attr<-",
    [arg.value("x"), arg.string("which"), arg.value("value")],
    PRIMITIVE,
    (_, x, which, value) => setAttribute(x, which, value),
  ),
  /** All the attributes, as a list. */
  builtin("attributes", [arg.value("x")], FRESH_PRIMITIVE, (_, x) => listAttributes(x)),
  builtin("attributes<-", REPLACEMENT, PRIMITIVE, (_, x, value) => replaceAttributes(x, value)),
  /** Sets attributes, leaving out the names and dimensions that do not fit. */
  builtin("mostattributes<-", [arg.value("obj"), arg.value("value")], PURE, (_, x, value) =>
    replaceMostAttributes(x, value),
  ),
  /** The object with more attributes. */
  builtin("structure", [arg.value(".Data"), arg.dots()], PURE, structure),
  /** The extents of an array. */
  builtin("dim", [arg.value("x")], FRESH_GENERIC_PRIMITIVE, (_, x) => attr(x, "dim")),
  builtin("dim<-", REPLACEMENT, GENERIC_PRIMITIVE, (_, x, value) => replaceDim(x, value)),
  /** The labels along each axis of an array. */
  builtin("dimnames", [arg.value("x")], FRESH_GENERIC_PRIMITIVE, (_, x) => attr(x, "dimnames")),
  builtin("dimnames<-", REPLACEMENT, GENERIC_PRIMITIVE, (_, x, value) => setAttribute(x, "dimnames", value)),
  /** An attribute that is never printed. */
  builtin("comment", [arg.value("x")], PURE, (_, x) => attr(x, "comment")),
  builtin("comment<-", REPLACEMENT, PURE, (_, x, value) => {
    if (value !== null && typeOf(value) !== "character") {
      throw new SError("attempt to set invalid 'comment' attribute");
    }
    return setAttribute(x, "comment", lengthOf(value) === 0 ? null : value);
  }),
];
