// Iterative proportional fitting of a table to given margins (Deming and Stephan 1940).

export interface ProportionalFit {
  readonly fitted: Float64Array;
  readonly iterations: number;
  /** The largest difference between an observed and a fitted marginal total in the last cycle. */
  readonly deviation: number;
}

/** For each cell, the cell of the margin over `axes` to which it adds. */
function marginalCells(extents: ArrayLike<number>, axes: ArrayLike<number>, cellCount: number): Int32Array {
  const cells = new Int32Array(cellCount);
  let marginalStride = 1;
  for (const axis of Array.from(axes)) {
    let stride = 1;
    for (let before = 0; before < axis; before++) stride *= extents[before];
    for (let i = 0; i < cellCount; i++) cells[i] += (Math.floor(i / stride) % extents[axis]) * marginalStride;
    marginalStride *= extents[axis];
  }
  return cells;
}

function totals(table: Float64Array, cells: Int32Array): Float64Array {
  const sums = new Float64Array((cells.at(-1) ?? -1) + 1);
  for (let i = 0; i < table.length; i++) sums[cells[i]] += table[i];
  return sums;
}

/** Each margin lists its axes, counted from 0. */
export function fitProportionally(
  table: Float64Array,
  extents: ArrayLike<number>,
  margins: readonly ArrayLike<number>[],
  start: Float64Array,
  tolerance: number,
  maxIterations: number,
): ProportionalFit {
  const fitted = start.slice();
  const targets = margins.map((axes) => {
    const cells = marginalCells(extents, axes, table.length);
    return { cells, observed: totals(table, cells) };
  });
  for (let iterations = 1; ; iterations++) {
    let deviation = 0;
    for (const { cells, observed } of targets) {
      const current = totals(fitted, cells);
      for (let k = 0; k < current.length; k++)
        deviation = Math.max(deviation, Math.abs(current[k] - observed[k]));
      for (let i = 0; i < fitted.length; i++) {
        fitted[i] = current[cells[i]] > 0 ? (fitted[i] * observed[cells[i]]) / current[cells[i]] : 0;
      }
    }
    if (deviation < tolerance || iterations >= maxIterations) return { fitted, iterations, deviation };
  }
}
