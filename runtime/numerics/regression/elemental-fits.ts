// Exact fits to as many rows as there are columns: the candidates from which an S-estimate starts.
import type { Matrix } from "../linalg/index.ts";

const SINGULAR = 1e-9;

function columnSizes({ rows, columns, data }: Matrix): Float64Array {
  const sizes = new Float64Array(columns);
  for (let at = 0; at < data.length; at++) {
    const column = Math.floor(at / rows);
    sizes[column] = Math.max(sizes[column], Math.abs(data[at]));
  }
  return sizes;
}

/** Gauss-Jordan elimination a row at a time, passing over rows that depend on earlier ones; null if too few are left. */
function fitThrough(
  x: Matrix,
  y: Float64Array,
  sizes: Float64Array,
  rows: Iterable<number>,
): Float64Array | null {
  const order = x.columns;
  const equations: { pivot: number; values: Float64Array }[] = [];
  const subtract = (target: Float64Array, source: Float64Array, multiple: number) => {
    for (let j = 0; j <= order; j++) target[j] -= multiple * source[j];
  };
  for (const row of rows) {
    const values = new Float64Array(order + 1);
    for (let j = 0; j < order; j++) values[j] = x.data[row + j * x.rows] / sizes[j];
    values[order] = y[row];
    for (const earlier of equations) subtract(values, earlier.values, values[earlier.pivot]);
    let pivot = 0;
    for (let j = 1; j < order; j++) if (Math.abs(values[j]) > Math.abs(values[pivot])) pivot = j;
    const head = values[pivot];
    if (!(Math.abs(head) > SINGULAR)) continue;
    for (let j = 0; j <= order; j++) values[j] /= head;
    for (const earlier of equations) subtract(earlier.values, values, earlier.values[pivot]);
    if (equations.push({ pivot, values }) < order) continue;
    const coefficients = new Float64Array(order);
    for (const each of equations) coefficients[each.pivot] = each.values[order] / sizes[each.pivot];
    return coefficients;
  }
  return null;
}

function* allSubsets(count: number, size: number): Generator<readonly number[]> {
  const subset = Array.from({ length: size }, (_, i) => i);
  while (true) {
    yield subset;
    const last = subset.findLastIndex((row, i) => row < count - size + i);
    if (last < 0) return;
    subset[last]++;
    for (let i = last + 1; i < size; i++) subset[i] = subset[i - 1] + 1;
  }
}

const MODULUS = 2147483647;

/** Random orders of the rows, drawn only as far as they are read. Park and Miller's generator spares the user's. */
function* randomOrders(count: number, draws: number, seed: number): Generator<Iterable<number>> {
  const rows = Int32Array.from({ length: count }, (_, i) => i);
  let state = (Math.abs(seed) % (MODULUS - 1)) + 1;
  function* shuffled(): Generator<number> {
    for (let i = 0; i < count; i++) {
      state = (state * 48271) % MODULUS;
      const other = i + Math.floor((state / MODULUS) * (count - i));
      [rows[i], rows[other]] = [rows[other], rows[i]];
      yield rows[i];
    }
  }
  for (let draw = 0; draw < draws; draw++) yield shuffled();
}

export interface Sampling {
  /** How many subsets to draw at random; 0 takes them all. */
  readonly draws: number;
  readonly seed: number;
}

export function* elementalFits(
  x: Matrix,
  y: Float64Array,
  { draws, seed }: Sampling,
): Generator<Float64Array> {
  const sizes = columnSizes(x);
  for (const rows of draws === 0 ? allSubsets(x.rows, x.columns) : randomOrders(x.rows, draws, seed)) {
    const coefficients = fitThrough(x, y, sizes, rows);
    if (coefficients !== null) yield coefficients;
  }
}
