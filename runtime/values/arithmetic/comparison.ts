import { allocateIntegers } from "../../numerics/allocate.ts";
import { NA_INT } from "../../numerics/missing.ts";
import { coerceVector, commonType } from "../coerce.ts";
import { deparseLine } from "../deparse/deparse.ts";
import { SError, type Warn } from "../error.ts";
import { Call, Sym } from "../language.ts";
import type { Value } from "../value.ts";
import {
  allocate,
  box,
  isList,
  isVector,
  logicals,
  strings,
  type Vector,
  type VectorType,
} from "../vector.ts";
import { indexMask, recycled, resultShape } from "./operands.ts";

export type ComparisonOperator = "==" | "!=" | "<" | ">" | "<=" | ">=";

/** Orders two strings: negative, zero or positive. */
export type Collate = (a: string, b: string) => number;

/** For each operator, a bit for each order that satisfies it: 1 less, 2 equal, 4 greater. */
const SATISFIED_BY: Record<ComparisonOperator, number> = {
  "<": 1,
  "==": 2,
  "<=": 3,
  ">": 4,
  "!=": 5,
  ">=": 6,
};

function comparable(value: Value, operator: ComparisonOperator): Vector {
  if (value instanceof Sym) return strings([value.name]);
  if (value instanceof Call) return strings([deparseLine(value)]);
  const boxed = box(value) ?? allocate("logical", 0);
  if (!isVector(boxed))
    throw new SError(`comparison (${operator}) is possible only for atomic and list types`);
  if (!isList(boxed)) return boxed;
  let type: VectorType = "logical";
  for (const element of boxed.data) {
    const item = box(element);
    type = commonType(type, isVector(item) && !isList(item) && item.length === 1 ? item.type : "character");
  }
  return coerceVector(boxed, type);
}

/** Element-wise comparison without dispatch. */
export function compare(
  operator: ComparisonOperator,
  left: Value,
  right: Value,
  collate: Collate,
  warn: Warn,
): Vector {
  const x = comparable(left, operator);
  const y = comparable(right, operator);
  const { length, attrs } = resultShape(x, y, false, warn);
  const out = allocateIntegers(length);
  const type = commonType(commonType(x.type, y.type), "integer");
  const a = recycled(coerceVector(x, type), length);
  const b = recycled(coerceVector(y, type), length);
  const satisfied = SATISFIED_BY[operator];
  const isEquality = operator === "==" || operator === "!=";
  if (a.type === "double" && b.type === "double") {
    if (b.length === 1 && !isEquality && !Number.isNaN(b.data[0]))
      compareWithLimit(out, a.data, b.data[0], operator);
    else compareDoubles(out, a.data, b.data, satisfied);
  } else if (a.type === "integer" && b.type === "integer") compareIntegers(out, a.data, b.data, satisfied);
  else if (a.type === "character" && b.type === "character") {
    compareStrings(out, a.data, b.data, satisfied, isEquality ? () => 1 : collate);
  } else if (a.type === "complex" && b.type === "complex") {
    if (!isEquality) throw new SError("invalid comparison with complex values");
    for (let i = 0; i < length; i++) {
      const [p, q] = [a.data[i & indexMask(a)], b.data[i & indexMask(b)]];
      const isMissing = [p.re, p.im, q.re, q.im].some(Number.isNaN);
      out[i] = isMissing ? NA_INT : Number((p.re === q.re && p.im === q.im) === (operator === "=="));
    }
  }
  return logicals(out, attrs);
}

// The numeric loops compute with the outcomes rather than branch on them: data are often as good as random.

function compareDoubles(out: Int32Array, x: Float64Array, y: Float64Array, satisfied: number): void {
  const xMask = indexMask(x);
  const yMask = indexMask(y);
  for (let i = 0; i < out.length; i++) {
    const a = x[i & xMask];
    const b = y[i & yMask];
    out[i] = a !== a || b !== b ? NA_INT : (satisfied >> (1 + +(a > b) - +(a < b))) & 1;
  }
}

/** The commonest case needs one comparison: `>` is `<` of the negatives, and `>=` is the opposite of `<`. */
function compareWithLimit(
  out: Int32Array,
  x: Float64Array,
  limit: number,
  operator: ComparisonOperator,
): void {
  const sign = operator === "<" || operator === ">=" ? 1 : -1;
  const opposite = Number(operator === "<=" || operator === ">=");
  const bound = sign * limit;
  for (let i = 0; i < out.length; i++) {
    const a = sign * x[i];
    out[i] = a !== a ? NA_INT : +(a < bound) ^ opposite;
  }
}

function compareIntegers(out: Int32Array, x: Int32Array, y: Int32Array, satisfied: number): void {
  const xMask = indexMask(x);
  const yMask = indexMask(y);
  for (let i = 0; i < out.length; i++) {
    const a = x[i & xMask];
    const b = y[i & yMask];
    out[i] = a === NA_INT || b === NA_INT ? NA_INT : (satisfied >> (1 + +(a > b) - +(a < b))) & 1;
  }
}

type Strings = readonly (string | null)[];

function compareStrings(out: Int32Array, x: Strings, y: Strings, satisfied: number, collate: Collate): void {
  for (let i = 0; i < out.length; i++) {
    const a = x[i & indexMask(x)];
    const b = y[i & indexMask(y)];
    if (a === null || b === null) out[i] = NA_INT;
    else out[i] = (satisfied >> (a === b ? 1 : 1 + Math.sign(collate(a, b)))) & 1;
  }
}
