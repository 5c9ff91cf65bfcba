// Loops over all the rows of a column. Each is a function of its own, which the JavaScript engine compiles once.
import type { Matrix } from "../linalg/index.ts";

export function columnOf({ data, rows }: Matrix, j: number): Float64Array {
  return data.subarray(j * rows, (j + 1) * rows);
}

export function addMultiple(sum: Float64Array, multiple: number, values: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += multiple * values[i];
}

/** Group g, whose rows run from `starts[g]` up to `starts[g + 1]`, has the multiple `multiples[g * stride]`. */
export function addByGroup(
  sum: Float64Array,
  multiples: Float64Array,
  stride: number,
  starts: Int32Array,
  values: Float64Array,
): void {
  for (let g = 0; g + 1 < starts.length; g++) {
    const multiple = multiples[g * stride];
    for (let i = starts[g]; i < starts[g + 1]; i++) sum[i] += multiple * values[i];
  }
}

export function multiplyBy(product: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < product.length; i++) product[i] *= factors[i];
}

export function meanMagnitude(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum / values.length;
}

export function plusConstant(values: Float64Array, constant: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) result[i] = values[i] + constant;
  return result;
}

/** (a − b) / width */
export function differenceQuotient(a: Float64Array, b: Float64Array, width: number): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < result.length; i++) result[i] = (a[i] - b[i]) / width;
  return result;
}
