// Applies a function of one or two doubles over vectors, with R's rules for attributes, NA and NaN.
import type { Context } from "../../../eval/index.ts";
import {
  allocate,
  asDoubles,
  box,
  type ComplexVector,
  type DoubleVector,
  isFactor,
  isRealVector,
  isVector,
  type RealVector,
  SError,
  type Value,
} from "../../../values/index.ts";

/** Fills `result` with a function of each element of `x`. */
export type Kernel = (result: Float64Array, x: Float64Array) => void;

export function kernelOf(compute: (x: number) => number): Kernel {
  return (result, x) => {
    for (let i = 0; i < x.length; i++) result[i] = compute(x[i]);
  };
}

export function numericOperand(x: Value): RealVector | ComplexVector {
  const vector = box(x);
  if ((isRealVector(vector) && !isFactor(vector)) || (isVector(vector) && vector.type === "complex"))
    return vector;
  throw new SError("non-numeric argument to mathematical function");
}

export function realOperand(x: Value): RealVector {
  const vector = numericOperand(x);
  if (vector.type === "complex") throw new SError("unimplemented complex function");
  return vector;
}

/** Passes each NA and NaN through as it was, and tells whether the function made any of its own. */
function restoreMissing(result: Float64Array, x: Float64Array): boolean {
  let madeNaN = false;
  for (let i = 0; i < x.length; i++) {
    if (result[i] === result[i]) continue;
    if (x[i] === x[i]) madeNaN = true;
    else result[i] = x[i];
  }
  return madeNaN;
}

export function mapDoubles(context: Context, x: RealVector, kernel: Kernel): DoubleVector {
  const data = x.type === "double" ? x.data : asDoubles(x);
  const result = allocate("double", data.length, x.attrs);
  kernel(result.data, data);
  if (restoreMissing(result.data, data)) context.warn("NaNs produced");
  return result;
}

/** The attributes are those of the first operand, unless the second is longer. */
export function mapPairs(
  context: Context,
  left: RealVector,
  right: RealVector,
  compute: (a: number, b: number) => number,
): DoubleVector {
  const a = asDoubles(left);
  const b = asDoubles(right);
  const length = a.length === 0 || b.length === 0 ? 0 : Math.max(a.length, b.length);
  const result = allocate(
    "double",
    length,
    length === a.length ? left.attrs : length > 0 ? right.attrs : null,
  );
  const { data } = result;
  let madeNaN = false;
  for (let i = 0, j = 0, k = 0; i < length; i++) {
    if (a[j] !== a[j]) data[i] = a[j];
    else if (b[k] !== b[k]) data[i] = b[k];
    else {
      data[i] = compute(a[j], b[k]);
      if (data[i] !== data[i]) madeNaN = true;
    }
    if (++j === a.length) j = 0;
    if (++k === b.length) k = 0;
  }
  if (madeNaN) context.warn("NaNs produced");
  return result;
}
