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
  "is.null": (x) => x === null,
  "is.logical": hasType("logical"),
  "is.integer": (x) => typeOf(x) === "integer" && !isFactor(x),
  "is.double": hasType("double"),
  "is.complex": hasType("complex"),
  "is.character": hasType("character"),
  "is.raw": hasType("raw"),
  "is.symbol": hasType("symbol"),
  "is.name": hasType("symbol"),
  "is.environment": hasType("environment"),
  "is.expression": hasType("expression"),
  "is.call": (x) => x instanceof Call,
  "is.list": (x) => isList(x) && x.type !== "expression",
  "is.pairlist": (x) => x === null || typeOf(x) === "pairlist",
  "is.language": (x) => isLanguage(x) || typeOf(x) === "expression",
  "is.function": isFunction,
  "is.primitive": (x) => x instanceof Builtin && x.traits.primitive === true,
  "is.atomic": (x) => x === null || isAtomic(x),
  "is.recursive": (x) => !(x === null || isAtomic(x) || x instanceof Sym || x instanceof S4Object),
  "is.object": isObject,
};

/** The tests that classes may overrule. */
const GENERIC_TESTS: Record<string, Test> = {
  "is.numeric": isNumeric,
  "is.matrix": (x) => dimOf(x)?.length === 2,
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
