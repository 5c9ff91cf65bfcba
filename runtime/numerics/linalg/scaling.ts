import type { Block } from "./blocks/block.ts";

/** The largest absolute value; a NaN among the values wins. */
export function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size !== size) return size;
    if (size > largest) largest = size;
  }
  return largest;
}

/** A power of two near `size`, so that dividing by it is exact; 1 if there is none. */
export function powerOfTwoNear(size: number): number {
  if (size === 0 || !Number.isFinite(size)) return 1;
  return 2 ** Math.max(-1022, Math.min(1023, Math.floor(Math.log2(size))));
}

export function magnitudeOf(values: Float64Array): number {
  return powerOfTwoNear(largestSize(values));
}

export function scaleValues(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** The positions of the values from the largest to the smallest; of equal ones the earlier comes first. */
export function decreasingOrder(values: Float64Array): number[] {
  return Array.from(values.keys()).sort((first, second) => values[second] - values[first]);
}

/** The positions of the values from the smallest to the largest; of equal ones the earlier comes first. */
export function increasingOrder(values: Float64Array): number[] {
  return Array.from(values.keys()).sort((first, second) => values[first] - values[second]);
}

/** Fills column j of `target` from column `order[j]` of `source`. */
export function gatherColumns(target: Block, source: Block, order: readonly number[]): void {
  for (let j = 0; j < order.length; j++) target.column(j).copyFrom(source.column(order[j]));
}
