import { arg, builtin, type Context, type Dots } from "../../../eval/index.ts";
import type { Collate } from "../../../values/arithmetic/comparison.ts";
import { indexMask, recycled } from "../../../values/arithmetic/operands.ts";
import {
  allocate,
  asDoubles,
  asStrings,
  asVector,
  attrsOf,
  box,
  commonType,
  filterAttributes,
  isFactor,
  isList,
  isRealVector,
  isShapeAttribute,
  isVector,
  lengthOf,
  type Names,
  SError,
  strings,
  type Value,
  type Vector,
  type VectorType,
} from "../../../values/index.ts";
import { PURE } from "../vectors/traits.ts";
import type { Direction } from "./extremes.ts";

function chooseNumbers(
  a: Float64Array,
  b: Float64Array,
  length: number,
  direction: Direction,
  skipsMissing: boolean,
) {
  const result = allocate("double", length);
  const { data } = result;
  const aMask = indexMask(a);
  const bMask = indexMask(b);
  for (let i = 0; i < length; i++) {
    const x = a[i & aMask];
    const y = b[i & bMask];
    const takesSecond = direction * y > direction * x || (skipsMissing ? x !== x : y !== y);
    if (takesSecond) data[i] = y;
    else data[i] = x;
  }
  return result;
}

function chooseStrings(a: Names, b: Names, length: number, precedes: Collate, skipsMissing: boolean): Vector {
  const chosen = Array.from({ length }, (_, i) => {
    const x = a[i % a.length];
    const y = b[i % b.length];
    if (x === null || y === null) return skipsMissing ? (x ?? y) : null;
    return precedes(y, x) > 0 ? y : x;
  });
  return strings(chosen);
}

function operandOf(value: Value): Vector {
  const vector = box(value) ?? allocate("integer", 0);
  if (isRealVector(vector) || (isVector(vector) && vector.type === "character")) return vector;
  throw new SError("invalid input type");
}

/** The element-wise extremes, without attributes. */
function parallel(
  context: Context,
  values: readonly Value[],
  direction: Direction,
  skipsMissing: boolean,
): Vector {
  if (values.length === 0) throw new SError("no arguments");
  const operands = values.map(operandOf);
  const type = operands.reduce((common: VectorType, operand) => commonType(common, operand.type), "integer");
  if (operands.some((operand) => operand.length === 0)) return allocate(type, 0);
  const length = operands.reduce((longest, operand) => Math.max(longest, operand.length), 0);
  if (operands.some((operand) => length % operand.length !== 0)) {
    context.warn("an argument will be fractionally recycled");
  }
  const precedes: Collate = (a, b) => direction * context.engine.collate(a, b);
  const numbers = (operand: Vector) => asDoubles(recycled(operand, length));
  const choose = (best: Vector, next: Vector) =>
    type === "character"
      ? chooseStrings(asStrings(best), asStrings(next), length, precedes, skipsMissing)
      : chooseNumbers(numbers(best), numbers(next), length, direction, skipsMissing);
  return asVector(operands.reduce(choose), type).withAttrs(null);
}

function withFirstAttributes(direction: Direction) {
  return (context: Context, { values }: Dots<Value>, skipsMissing: boolean): Value => {
    const [first, second] = values;
    if (values.length === 1) return first;
    if (values.length === 2 && typeof first === "number" && typeof second === "number") {
      return direction * second > direction * first ? second : first;
    }
    if (values.some((value) => isFactor(value) || isList(value))) {
      return context.callStandard(".parallelExtreme", [direction > 0 ? "<" : ">", skipsMissing, ...values]);
    }
    const result = parallel(context, values, direction, skipsMissing);
    const keepsShape = lengthOf(first) === result.length;
    return result.withAttrs(filterAttributes(attrsOf(first), (key) => keepsShape || !isShapeAttribute(key)));
  };
}

const PARAMS = [arg.dots(), arg.flag("na.rm", false)] as const;

export const definitions = [
  /** The largest at each position, with the attributes of the first argument. */
  builtin("pmax", PARAMS, PURE, withFirstAttributes(1)),
  /** The smallest at each position, with the attributes of the first argument. */
  builtin("pmin", PARAMS, PURE, withFirstAttributes(-1)),
  /** As `pmax`, without attributes. */
  builtin("pmax.int", PARAMS, PURE, (context, { values }, skips) => parallel(context, values, 1, skips)),
  /** As `pmin`, without attributes. */
  builtin("pmin.int", PARAMS, PURE, (context, { values }, skips) => parallel(context, values, -1, skips)),
];
