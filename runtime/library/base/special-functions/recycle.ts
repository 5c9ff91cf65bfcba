// Applies a function of a few numbers along recycled vectors, as R's mathematical functions do.

import type { Context } from "../../../eval/index.ts";
import { isNAReal, NA_REAL } from "../../../numerics/missing.ts";
import {
  allocate,
  asDoubles,
  attrsOf,
  double,
  isFactor,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";

/** Takes up to four numbers, none of them NaN. */
export type NumberFunction = (a: number, b: number, c: number, d: number) => number;

const UNUSED = new Float64Array(1);

export function isRealValued(value: Value): boolean {
  const type = typeOf(value);
  return type === "double" || type === "logical" || (type === "integer" && !isFactor(value));
}

function numbersOf(value: Value | undefined): Float64Array {
  if (value === undefined) return UNUSED;
  if (!isRealValued(value)) throw new SError("non-numeric argument to mathematical function");
  return asDoubles(value);
}

function applyToScalars(context: Context, args: readonly number[], compute: NumberFunction): Value {
  const result = compute(args[0], args[1], args[2], args[3]);
  if (result !== result) context.warn("NaNs produced");
  return double(result);
}

/** The result has the attributes of the first longest argument. NA wins over NaN, and a new NaN warns. */
export function mapRecycled(context: Context, args: readonly Value[], compute: NumberFunction): Value {
  if (args.every((value) => typeof value === "number")) return applyToScalars(context, args, compute);
  const columns = [numbersOf(args[0]), numbersOf(args[1]), numbersOf(args[2]), numbersOf(args[3])];
  const lengths = columns.map((column) => column.length);
  const length = lengths.includes(0) ? 0 : Math.max(...lengths);
  const result = allocate("double", length, attrsOf(args[length === 0 ? 0 : lengths.indexOf(length)]));
  if (length === 0) return lengths[0] === 0 ? result : result.withAttrs(null);
  const variesOnlyFirst = columns.every(
    (column, i) => i === 0 || (column.length === 1 && !Number.isNaN(column[0])),
  );
  if ((variesOnlyFirst ? fillAlongFirst : fill)(result.data, columns, compute)) context.warn("NaNs produced");
  return result;
}

/** The usual case of `fill`: every other argument is one number. */
function fillAlongFirst(
  result: Float64Array,
  [first, [b], [c], [d]]: Float64Array[],
  compute: NumberFunction,
): boolean {
  let madeNaN = false;
  for (let i = 0; i < result.length; i++) {
    const a = first[i];
    const value = a === a ? compute(a, b, c, d) : a;
    if (value !== value && a === a) madeNaN = true;
    result[i] = value;
  }
  return madeNaN;
}

/** Returns whether `compute` gave a NaN. */
function fill(
  result: Float64Array,
  [first, second, third, fourth]: Float64Array[],
  compute: NumberFunction,
): boolean {
  let madeNaN = false;
  for (let i = 0; i < result.length; i++) {
    const a = recycled(first, i);
    const b = recycled(second, i);
    const c = recycled(third, i);
    const d = recycled(fourth, i);
    if (a === a && b === b && c === c && d === d) {
      const value = compute(a, b, c, d);
      if (value !== value) madeNaN = true;
      result[i] = value;
    } else {
      result[i] = isNAReal(a) || isNAReal(b) || isNAReal(c) || isNAReal(d) ? NA_REAL : NaN;
    }
  }
  return madeNaN;
}

export function recycled(values: Float64Array, index: number): number {
  if (values.length === 1) return values[0];
  return values[index < values.length ? index : index % values.length];
}
