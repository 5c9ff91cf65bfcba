import { arg, Builtin, builtin, type Context, Environment, isFunction } from "../../../eval/index.ts";
import {
  asStrings,
  asVector,
  attr,
  attrsOf,
  classesOf,
  classOf,
  dimOf,
  dispatchClasses,
  filterAttributes,
  integers,
  isFactor,
  isNumeric,
  isVectorType,
  lengthOf,
  modeOf,
  SError,
  setAttribute,
  string,
  strings,
  typeOf,
  type Value,
  withAttrs,
} from "../../../values/index.ts";
import { FRESH, FRESH_PRIMITIVE, PRIMITIVE, PURE } from "./traits.ts";

function typeName(x: Value): string {
  if (!(x instanceof Builtin)) return typeOf(x);
  if (x.special !== null) return "special";
  return x.traits.primitive ? "builtin" : "closure";
}

function classValue(x: Value): Value {
  const explicit = attr(x, "class");
  if (explicit !== null) return explicit;
  const classes = classOf(x);
  return classes.length === 1 ? classes[0] : strings(classes);
}

/** Giving an object a basic class converts it, and leaves no class attribute. */
function replaceClass(context: Context, x: Value, value: Value): Value {
  if (lengthOf(value) === 0) return setAttribute(x, "class", null);
  const classes = asVector(value, "character");
  const [name] = classes.data;
  if (classes.length > 1 || name === null || attr(classes, "package") !== null) {
    return setAttribute(x, "class", classes);
  }
  const bare = () => setAttribute(x, "class", null);
  if (name === "numeric") return isNumeric(bare()) ? bare() : asVector(bare(), "double", context.warn);
  if (isVectorType(name)) return asVector(bare(), name, context.warn);
  if (name === "function" && isFunction(x)) return bare();
  if (name !== "matrix" && name !== "array") return setAttribute(x, "class", classes);
  checkShape(x, name);
  return bare();
}

function checkShape(x: Value, name: "matrix" | "array"): void {
  const rank = dimOf(x)?.length ?? 0;
  if (name === "matrix" && rank !== 2) {
    throw new SError(
      `invalid to set the class to matrix unless the dimension attribute is of length 2 (was ${rank})`,
    );
  }
  if (name === "array" && rank === 0) {
    throw new SError('cannot set class to "array" unless the dimension attribute has length > 0');
  }
}

function inheritsFrom(context: Context, x: Value, what: Value, which: boolean): Value {
  if (typeOf(what) !== "character") throw new SError("'what' must be a character vector");
  const classes: readonly (string | null)[] = context.engine.formal?.lineage(x) ?? classOf(x);
  if (typeof what === "string" && !which) return classes.includes(what);
  const positions = asStrings(what).map((name) => classes.indexOf(name) + 1);
  return which ? integers(positions) : positions.some((position) => position > 0);
}

function replaceStorageMode(context: Context, x: Value, mode: string): Value {
  const type = mode === "numeric" ? "double" : mode;
  if (type === typeOf(x)) return x;
  if (!isVectorType(type)) throw new SError(`invalid storage mode '${mode}'`);
  if (isFactor(x)) throw new SError("invalid to change the storage mode of a factor");
  return asVector(x, type, context.warn);
}

function replaceMode(context: Context, x: Value, mode: string): Value {
  if (isFactor(x)) throw new SError("invalid to change the storage mode of a factor");
  if (mode === "numeric" || isVectorType(mode)) return replaceStorageMode(context, x, mode);
  if (modeOf(x) === mode) return x;
  const converter = context.env.lookup(`as.${mode}`);
  if (!isFunction(converter)) throw new SError(`invalid mode '${mode}'`);
  const converted = context.apply(converter, [x]);
  const kept = filterAttributes(attrsOf(x), (key) => key !== "names");
  return kept === null ? converted : withAttrs(converted, kept);
}

function dataClass(x: Value): Value {
  const dim = dimOf(x);
  if (dim !== null && classesOf(x) === null) return dim.length === 2 ? "matrix" : "array";
  return string(classesOf(x)?.[0] ?? modeOf(x));
}

const NEW_MODE = [arg.value("x"), arg.string("value")] as const;

export const definitions = [
  /** How an object is stored. */
  builtin("typeof", [arg.value("x")], FRESH, (_, x) => typeName(x)),
  /** The type, with integers and doubles both "numeric". */
  builtin("mode", [arg.value("x")], FRESH, (_, x) => modeOf(x)),
  builtin("mode<-", NEW_MODE, {}, replaceMode),
  /** The type, with every function "function". */
  builtin("storage.mode", [arg.value("x")], FRESH, (_, x) => (isFunction(x) ? "function" : typeOf(x))),
  builtin("storage.mode<-", NEW_MODE, PRIMITIVE, replaceStorageMode),
  /** The class attribute, or else the class that the type and shape imply. */
  builtin("class", [arg.value("x")], FRESH_PRIMITIVE, (_, x) => classValue(x)),
  builtin("class<-", [arg.value("x"), arg.value("value")], PRIMITIVE, replaceClass),
  /** The class attribute. */
  builtin("oldClass", [arg.value("x")], FRESH_PRIMITIVE, (_, x) => attr(x, "class")),
  builtin("oldClass<-", [arg.value("x"), arg.value("value")], PRIMITIVE, (_, x, value) =>
    setAttribute(x, "class", value),
  ),
  /** The classes that `UseMethod` tries. */
  builtin(".class2", [arg.value("x")], FRESH_PRIMITIVE, ({ engine }, x) =>
    strings(engine.formal?.lineage(x) ?? dispatchClasses(x)),
  ),
  /** The object without its class attribute. */
  builtin("unclass", [arg.value("x")], PRIMITIVE, (_, x) => {
    if (classesOf(x) === null) return x;
    if (x instanceof Environment) throw new SError("cannot unclass an environment");
    return setAttribute(x, "class", null);
  }),
  /** Whether an object has any of some classes, or where each stands among its classes. */
  builtin("inherits", [arg.value("x"), arg.value("what"), arg.flag("which", false)], FRESH, inheritsFrom),
  /** The first class, else "matrix" or "array", else the mode. */
  builtin("data.class", [arg.value("x")], PURE, (_, x) => dataClass(x)),
];
