import { arg, Builtin, builtin, isFunction } from "../../../eval/index.ts";
import {
  attrsOf,
  Call,
  dimOf,
  isAtomic,
  isFactor,
  isLanguage,
  isList,
  isNumeric,
  isObject,
  isVector,
  S4Object,
  Sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { FRESH, FRESH_GENERIC_PRIMITIVE, FRESH_PRIMITIVE } from "./traits.ts";

type Test = (x: Value) => boolean;

const hasType = (type: string) => (x: Value) => typeOf(x) === type;

/** What kind of object something is. */
const TESTS: Record<string, Test> = {
  /** Whether an object is NULL. */
  "is.null": (x) => x === null,
  /** Whether an object is stored as logical values. */
  "is.logical": hasType("logical"),
  /** Whether an object is stored as integers, and is not a factor. */
  "is.integer": (x) => typeOf(x) === "integer" && !isFactor(x),
  /** Whether an object is stored as doubles. */
  "is.double": hasType("double"),
  /** Whether an object is stored as complex numbers. */
  "is.complex": hasType("complex"),
  /** Whether an object is stored as strings. */
  "is.character": hasType("character"),
  /** Whether an object is stored as bytes. */
  "is.raw": hasType("raw"),
  /** Whether an object is a name. */
  "is.symbol": hasType("symbol"),
  /** Whether an object is a name. */
  "is.name": hasType("symbol"),
  /** Whether an object is an environment. */
  "is.environment": hasType("environment"),
  /** Whether an object is an expression vector. */
  "is.expression": hasType("expression"),
  /** Whether an object is an unevaluated call. */
  "is.call": (x) => x instanceof Call,
  /** Whether an object is a list or a pairlist. */
  "is.list": (x) => isList(x) && x.type !== "expression",
  /** Whether an object is a pairlist or NULL. */
  "is.pairlist": (x) => x === null || typeOf(x) === "pairlist",
  /** Whether an object is a name, a call or an expression vector. */
  "is.language": (x) => isLanguage(x) || typeOf(x) === "expression",
  /** Whether an object is a function. */
  "is.function": isFunction,
  /** Whether an object is one of the functions that R counts as primitive. */
  "is.primitive": (x) => x instanceof Builtin && x.traits.primitive === true,
  /** Whether an object is NULL, or a vector that is not a list. */
  "is.atomic": (x) => x === null || isAtomic(x),
  /** Whether an object is made of other objects, as a list, a call or a function is. */
  "is.recursive": (x) => !(x === null || isAtomic(x) || x instanceof Sym || x instanceof S4Object),
  /** Whether an object is of a class that an attribute gives. */
  "is.object": isObject,
};

/** The tests that classes may overrule. */
const GENERIC_TESTS: Record<string, Test> = {
  /** Whether an object is made of integers or doubles that stand for numbers. */
  "is.numeric": isNumeric,
  /** Whether an object is an array of two dimensions. */
  "is.matrix": (x) => dimOf(x)?.length === 2,
  /** Whether an object is an array, of any number of dimensions. */
  "is.array": (x) => dimOf(x) !== null,
};

function hasMode(x: Value, mode: string): boolean {
  if (mode === "any") return isAtomic(x) || (isVector(x) && x.type !== "pairlist");
  if (mode === "numeric") return isNumeric(x);

  return typeOf(x) === (mode === "name" ? "symbol" : mode);
}

/** A test that holds, if at all, only for one logical value. */
function isFlag(x: Value, wanted: boolean): boolean {
  if (!isVector(x)) return x === wanted;
  return x.type === "logical" && x.length === 1 && x.data[0] === Number(wanted);
}

export const definitions = [
  ...Object.entries(TESTS).map(([name, test]) =>
    builtin(name, [arg.value("x")], FRESH_PRIMITIVE, (_, x) => test(x)),
  ),
  ...Object.entries(GENERIC_TESTS).map(([name, test]) =>
    builtin(name, [arg.value("x")], FRESH_GENERIC_PRIMITIVE, (_, x) => test(x)),
  ),
  /** Whether an object has the mode and no attribute but names. */
  builtin("is.vector", [arg.value("x"), arg.string("mode", "any")], FRESH, (_, x, mode) => {
    return hasMode(x, mode) && (attrsOf(x)?.keys.every((key) => key === "names") ?? true);
  }),
  /** Whether an object is one logical value, and that is TRUE. */
  builtin("isTRUE", [arg.value("x")], FRESH, (_, x) => isFlag(x, true)),
  /** Whether an object is one logical value, and that is FALSE. */
  builtin("isFALSE", [arg.value("x")], FRESH, (_, x) => isFlag(x, false)),
];
