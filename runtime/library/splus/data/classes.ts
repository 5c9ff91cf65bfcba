import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocate,
  asVector,
  attr,
  attrsOf,
  classesOf,
  classOf,
  dimOf,
  doubles,
  inherits,
  isAtomic,
  isNAReal,
  NA_REAL,
  namesOf,
  setAttribute,
  type Value,
  withAttrs,
} from "../../../values/index.ts";
import { synonym, variant } from "../adapt.ts";

// A single-precision vector is a double one of class "single" whose elements are all 32-bit floats.
// The methods in single.R keep it so.

export function isSingle(x: Value): boolean {
  return classesOf(x)?.[0] === "single";
}

function withoutSingle(x: Value): Value {
  return isSingle(x) ? setAttribute(x, "class", null) : x;
}

export function toSingle(context: Context, x: Value): Value {
  const { data, attrs } = asVector(withoutSingle(x), "double", context.warn);
  const rounded = data.map((element) => (isNAReal(element) ? NA_REAL : Math.fround(element)));
  return setAttribute(doubles(rounded, attrs), "class", "single");
}

function oneClass(x: Value): string {
  const explicit = classesOf(withoutSingle(x));
  if (explicit !== null) return explicit[0];
  return dimOf(x) === null && isAtomic(x) && namesOf(x) !== null
    ? "named"
    : classOf(dimOf(x) === null ? x : withoutSingle(x))[0];
}

const FRESH = { pure: true, borrows: true } as const;

export const definitions = [
  /** An object's class, as one string. */
  variant("class", { wrap: () => (_, x) => oneClass(x) }),
  variant("class<-", {
    wrap: (original) => (context, x, value) => {
      if (value === "single") return toSingle(context, x);
      return original(context, x, value === "named" ? null : value);
    },
  }),
  /** The S version 3 classes of an object. */
  variant("oldClass", { wrap: () => (_, x) => attr(withoutSingle(x), "class") }),
  /** An object without its S version 3 classes. */
  synonym("oldUnclass", "unclass"),
  /** How an object's elements are stored. */
  variant("storage.mode", {
    wrap: (original) => (context, x) => (isSingle(x) ? "single" : original(context, x)),
  }),
  variant("storage.mode<-", {
    wrap: (original) => (context, x, mode) =>
      mode === "single" ? toSingle(context, x) : original(context, withoutSingle(x), mode),
  }),
  /** Whether an object is stored in double precision. */
  variant("is.double", { wrap: (original) => (context, x) => !isSingle(x) && original(context, x) }),
  /** Whether an object has the mode and no attributes at all, not even names. */
  variant("is.vector", {
    wrap: (original) => (context, x, mode) =>
      attrsOf(withoutSingle(x)) === null && original(context, withoutSingle(x), mode),
  }),
  /** Whether an object has two dimensions, as a data frame has too. */
  variant("is.matrix", {
    wrap: (original) => (context, x) => inherits(x, "data.frame") || original(context, x),
  }),
  /** As R's; the mode may also be "single". */
  variant("vector", {
    wrap: (original) => (context, mode, length) =>
      mode === "single"
        ? toSingle(context, original(context, "double", length))
        : original(context, mode, length),
  }),
  /** A vector of zeros in single precision. */
  builtin("single", [arg.integer("length", 0)], FRESH, (context, length) =>
    toSingle(context, allocate("double", length)),
  ),
  /** Numbers rounded to single precision, without attributes. */
  builtin("as.single", [arg.value("x")], FRESH, (context, x) => toSingle(context, withAttrs(x, null))),
  /** Whether an object is stored in single precision. */
  builtin("is.single", [arg.value("x")], FRESH, (_, x) => isSingle(x)),
];
