// Parlett and Reinsch's balancing: a similarity that isolates eigenvalues and evens out rows and columns.
import { identityPermutation, type Matrix, swapElements } from "../matrix.ts";

export interface Balancing {
  /** Element i of a balanced vector, times `scales[i]`, is element `origins[i]` of the original's. */
  readonly origins: Int32Array;
  readonly scales: Float64Array;
}

const WORTHWHILE_REDUCTION = 0.95;
const LARGEST_SCALE = 2 ** 500;

/** Balances in place the matrix whose real and, if there is one, imaginary part are given. */
export function balance(parts: readonly Matrix[]): Balancing {
  const order = parts[0].rows;
  const origins = identityPermutation(order);
  const scales = new Float64Array(order).fill(1);
  // Outside the rows and columns from `low` to `high`, the matrix is already triangular.
  let low = 0;
  let high = order - 1;

  function isIsolated(i: number, acrossRow: boolean): boolean {
    for (let k = low; k <= high; k++) {
      const position = acrossRow ? i + k * order : k + i * order;
      if (k !== i && parts.some(({ data }) => data[position] !== 0)) return false;
    }
    return true;
  }

  function exchange(i: number, j: number): void {
    swapElements(origins, i, j);
    for (const { data } of parts) {
      for (let k = 0; k < order; k++) swapElements(data, k + i * order, k + j * order);
      for (let k = 0; k < order; k++) swapElements(data, i + k * order, j + k * order);
    }
  }

  function length(start: number, step: number): number {
    let sum = 0;
    for (const { data } of parts) for (let k = low; k <= high; k++) sum += data[start + k * step] ** 2;
    return Math.sqrt(sum);
  }

  function rescale(i: number): boolean {
    const column = length(i * order, 1);
    const row = length(i, order);
    if (column === 0 || row === 0) return false;
    let factor = 1;
    while (column * factor < row / factor / 2) factor *= 2;
    while ((column * factor) / 2 >= row / factor) factor /= 2;
    if (column * factor + row / factor >= WORTHWHILE_REDUCTION * (column + row)) return false;
    if (Math.max(scales[i] * factor, 1 / (scales[i] * factor)) > LARGEST_SCALE) return false;
    scales[i] *= factor;
    for (const { data } of parts) {
      for (let k = 0; k < order; k++) {
        data[i + k * order] /= factor;
        data[k + i * order] *= factor;
      }
    }
    return true;
  }

  for (let i = high; i >= 0 && high > 0; i--) {
    if (!isIsolated(i, true)) continue;
    exchange(i, high);
    i = high--;
  }
  for (let j = low; j <= high && low < high; j++) {
    if (!isIsolated(j, false)) continue;
    exchange(j, low);
    j = low++;
  }
  for (let changed = low < high; changed; ) {
    changed = false;
    for (let i = low; i <= high; i++) changed = rescale(i) || changed;
  }
  return { origins, scales };
}

/** Turns vectors of the balanced matrix into vectors of the original, in place. */
export function unbalance({ origins, scales }: Balancing, vectors: Matrix): void {
  const { rows, columns, data } = vectors;
  const balanced = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    balanced.set(data.subarray(j * rows, (j + 1) * rows));
    for (let i = 0; i < rows; i++) data[origins[i] + j * rows] = balanced[i] * scales[i];
  }
}
