// The merging step of divide and conquer, common to the symmetric eigenproblem and the singular values: the
// roots of 1 + Σ zᵢ² / (poleᵢ − λ), found by Li's "middle way", and Gu and Eisenstat's orthogonal vectors.
import type { Block } from "./blocks/block.ts";
import { columnNorm, withSignOf } from "./householder.ts";
import type { Rotation } from "./rotations.ts";

export interface SecularEquation {
  /** Distinct and increasing. */
  readonly values: Float64Array;
  readonly z: Float64Array;
  /** The poles are the squares of the values, and the roots are returned as square roots. */
  readonly squared: boolean;
}

const MOST_ITERATIONS = 200;

/** The poles as seen from one of them, each with a small relative error. */
function shiftPoles({ values, squared }: SecularEquation, origin: number, poles: Float64Array): void {
  const base = values[origin];
  for (let i = 0; i < values.length; i++) poles[i] = (values[i] - base) * (squared ? values[i] + base : 1);
}

/** The terms of the poles on one side of a root, summed, with their derivative. */
class PartialSum {
  value = 0;
  slope = 0;

  evaluate(poles: Float64Array, z: Float64Array, at: number, first: number, end: number): void {
    let value = 0;
    let slope = 0;
    for (let i = first; i < end; i++) {
      const ratio = z[i] / (poles[i] - at);
      value += z[i] * ratio;
      slope += ratio * ratio;
    }
    this.value = value;
    this.slope = slope;
  }
}

const below = new PartialSum();
const above = new PartialSum();

function evaluate(poles: Float64Array, z: Float64Array, root: number, at: number): number {
  below.evaluate(poles, z, at, 0, root + 1);
  above.evaluate(poles, z, at, root + 1, z.length);
  return 1 + below.value + above.value;
}

/** The root of the function with just the two nearest poles that has the same value and slopes at `at`. */
function interpolate(poles: Float64Array, root: number, at: number, value: number): number {
  const leftGap = poles[root] - at;
  const leftWeight = leftGap * leftGap * below.slope;
  if (root + 1 === poles.length) return leftWeight / (value - leftGap * below.slope);
  const rightGap = poles[root + 1] - at;
  const rightWeight = rightGap * rightGap * above.slope;
  const constant = value - leftGap * below.slope - rightGap * above.slope;
  const linear = constant * (poles[root] + poles[root + 1]) + leftWeight + rightWeight;
  const free = leftWeight * poles[root + 1] + rightWeight * poles[root];
  const discriminant = Math.sqrt(Math.abs(linear * linear - 4 * constant * free));
  return linear <= 0 ? (linear - discriminant) / (2 * constant) : (2 * free) / (linear + discriminant);
}

/** Finds the root after pole `root`, and leaves in `poles` the distance from it to each pole. */
function findRoot(equation: SecularEquation, root: number, zSquared: number, poles: Float64Array): number {
  const { values, z, squared } = equation;
  const isLast = root + 1 === z.length;
  let origin = root;
  shiftPoles(equation, origin, poles);
  let offset = isLast ? zSquared : poles[root + 1] / 2;
  let value = evaluate(poles, z, root, offset);
  if (!isLast && value < 0) {
    shiftPoles(equation, ++origin, poles);
    offset = -offset;
  }
  let low = Math.min(0, 2 * offset);
  let high = Math.max(0, 2 * offset);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (Math.abs(value) <= 4 * Number.EPSILON * (1 + above.value - below.value)) break;
    if (value < 0) low = offset;
    else high = offset;
    let next = interpolate(poles, root, offset, value);
    if (Math.abs(next - offset) <= Number.EPSILON * Math.abs(offset)) break;
    if (!(next > low && next < high)) next = (low + high) / 2;
    offset = next;
    value = evaluate(poles, z, root, offset);
  }
  for (let i = 0; i < poles.length; i++) poles[i] -= offset;
  return squared ? Math.sqrt(values[origin] ** 2 + offset) : values[origin] + offset;
}

/** Returns the roots, and fills column j of the square `vectors` with zᵢ / (poleᵢ − rootⱼ), not normalised. */
export function solveSecularEquation(equation: SecularEquation, vectors: Block): Float64Array {
  const { values, z, squared } = equation;
  const order = z.length;
  const roots = new Float64Array(order);
  const distances = new Float64Array(order);
  // The z for which the computed roots are exact, by Löwner's formula.
  const exactZ = new Float64Array(order).fill(1);
  const zSquared = z.reduce((sum, element) => sum + element * element, 0);
  const { data } = vectors;
  for (let j = 0; j < order; j++) {
    roots[j] = findRoot(equation, j, zSquared, distances);
    data.set(distances, vectors.index(0, j));
    for (let i = 0; i < order; i++) {
      const gap = (values[i] - values[j]) * (squared ? values[i] + values[j] : 1);
      exactZ[i] *= i === j ? distances[i] : distances[i] / gap;
    }
  }
  for (let i = 0; i < order; i++) exactZ[i] = withSignOf(Math.sqrt(Math.abs(exactZ[i])), z[i]);
  for (let j = 0; j < order; j++) {
    const start = vectors.index(0, j);
    for (let i = 0; i < order; i++) data[start + i] = exactZ[i] / data[start + i];
  }
  return roots;
}

const UPPER = 1;
const LOWER = 2;

/** The vectors of two subproblems, side by side on a diagonal. Knowing their zeros halves the cost of a merge. */
export class JoinedBasis {
  private readonly reach: Uint8Array;

  constructor(
    private readonly vectors: Block,
    private readonly split: number,
  ) {
    this.reach = new Uint8Array(vectors.columns).fill(UPPER, 0, split).fill(LOWER, split);
  }

  rotate(rotation: Rotation, first: number, second: number): void {
    rotation.applyToColumns(this.vectors, first, second);
    this.reach[first] |= this.reach[second];
    this.reach[second] = this.reach[first];
  }

  /** Replaces the given columns with their combinations by the columns of `weights`, normalised. */
  combine(columns: readonly number[], weights: Block): void {
    const { space } = weights;
    const scales = Float64Array.from(columns, (_, j) => 1 / columnNorm(weights.column(j)));
    space.scoped(() =>
      this.combineRows(this.vectors.rowRange(0, this.split), UPPER, columns, weights, scales),
    );
    space.scoped(() => this.combineRows(this.vectors.rowRange(this.split), LOWER, columns, weights, scales));
  }

  private combineRows(
    rows: Block,
    side: number,
    columns: readonly number[],
    weights: Block,
    scales: Float64Array,
  ): void {
    const { space } = rows;
    const used = Int32Array.from(columns.keys()).filter((i) => this.reach[columns[i]] & side);
    const left = space.allocate(rows.rows, used.length);
    const right = space.allocate(used.length, columns.length);
    for (let i = 0; i < used.length; i++) left.column(i).copyFrom(rows.column(columns[used[i]]));
    for (let j = 0; j < columns.length; j++) {
      const source = weights.index(0, j);
      const target = right.index(0, j);
      for (let i = 0; i < used.length; i++)
        right.data[target + i] = scales[j] * weights.data[source + used[i]];
    }
    const product = space.allocate(rows.rows, columns.length);
    space.addProduct(product, 1, left, right);
    for (let j = 0; j < columns.length; j++) rows.column(columns[j]).copyFrom(product.column(j));
  }
}
