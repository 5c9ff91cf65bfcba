// Within-group correlation: the matrices, and the transformation that removes them from a group's rows.
import { allocateDoubles } from "../../allocate.ts";
import { type Matrix, matrix } from "../../linalg/index.ts";
import { factorInPlace, forwardSolve } from "../kernels.ts";

/** One group: its rows of the data, and where its covariate starts. */
export interface Group {
  firstRow: number;
  size: number;
  firstValue: number;
}

export interface Correlation {
  readonly covariate: Float64Array;
  /** How many of the covariate's values belong to a group. */
  valueCount(size: number): number;
  /** Writes the group's matrix to `out`. */
  fill(group: Group, out: Float64Array): void;
  /** Whitens the group without its matrix and gives half the log determinant, or declines with undefined. */
  whitenDirectly?(group: Group, rows: Matrix): number | undefined;
}

export const pairCount = (size: number) => (size * (size - 1)) / 2;

/** Visits the groups in order. The object that `visit` receives is reused. */
function forEachGroup(correlation: Correlation, sizes: Int32Array, visit: (group: Group) => void): void {
  const group: Group = { firstRow: 0, size: 0, firstValue: 0 };
  for (let k = 0; k < sizes.length; k++) {
    group.size = sizes[k];
    visit(group);
    group.firstRow += sizes[k];
    group.firstValue += correlation.valueCount(sizes[k]);
  }
}

function matrixOf(correlation: Correlation, group: Group): Matrix {
  const result = matrix(group.size, group.size);
  correlation.fill(group, result.data);
  return result;
}

export function correlationMatrices(correlation: Correlation, sizes: Int32Array): Matrix[] {
  const matrices: Matrix[] = [];
  forEachGroup(correlation, sizes, (group) => matrices.push(matrixOf(correlation, group)));
  return matrices;
}

/** The Cholesky factor of the latest group of one size. */
interface Factored {
  readonly upper: Float64Array;
  firstValue: number;
  /** Infinite if the matrix is not positive definite, so that it has no likelihood. */
  halfLogDeterminant: number;
}

function refactor(correlation: Correlation, group: Group, factored: Factored): void {
  correlation.fill(group, factored.upper);
  const logDeterminant = factorInPlace(factored.upper, group.size);
  factored.firstValue = group.firstValue;
  factored.halfLogDeterminant = Number.isNaN(logDeterminant) ? Infinity : logDeterminant / 2;
}

function hasSameCovariate(correlation: Correlation, group: Group, earlier: Factored): boolean {
  const { covariate } = correlation;
  const count = correlation.valueCount(group.size);
  for (let k = 0; k < count; k++) {
    if (covariate[group.firstValue + k] !== covariate[earlier.firstValue + k]) return false;
  }
  return true;
}

/** A function that whitens one group. Balanced data repeat their covariate, so it keeps a factor of each size. */
function groupWhitener(correlation: Correlation): (group: Group, rows: Matrix) => number {
  const latest = new Map<number, Factored>();
  return (group, rows) => {
    const direct = correlation.whitenDirectly?.(group, rows);
    if (direct !== undefined) return direct;
    const { size, firstRow } = group;
    const earlier = latest.get(size);
    const factored = earlier ?? { upper: allocateDoubles(size * size), firstValue: 0, halfLogDeterminant: 0 };
    if (earlier === undefined) latest.set(size, factored);
    if (earlier === undefined || !hasSameCovariate(correlation, group, earlier)) {
      refactor(correlation, group, factored);
    }
    if (factored.halfLogDeterminant < Infinity) {
      forwardSolve(factored.upper, size, rows.data, firstRow, rows.rows, rows.columns);
    }
    return factored.halfLogDeterminant;
  };
}

/** Overwrites `rows` with uncorrelated ones, and gives half the log determinant of the whole matrix. */
export function whiten(correlation: Correlation, sizes: Int32Array, rows: Matrix): number {
  const whitenGroup = groupWhitener(correlation);
  let total = 0;
  forEachGroup(correlation, sizes, (group) => {
    total += whitenGroup(group, rows);
  });
  return total;
}

/** The matrices by which `whiten` multiplies the groups, one after another, and what it returns. */
export function whiteningFactors(
  correlation: Correlation,
  sizes: Int32Array,
): { factors: Float64Array; halfLogDeterminant: number } {
  const whitenGroup = groupWhitener(correlation);
  const factors = allocateDoubles(sizes.reduce((sum, size) => sum + size * size, 0));
  let at = 0;
  let halfLogDeterminant = 0;
  forEachGroup(correlation, sizes, ({ size, firstValue }) => {
    const block = matrix(size, size, factors.subarray(at, at + size * size));
    for (let i = 0; i < size; i++) block.data[i + i * size] = 1;
    halfLogDeterminant += whitenGroup({ firstRow: 0, size, firstValue }, block);
    at += size * size;
  });
  return { factors, halfLogDeterminant };
}

/** Multiplies each group's rows by its own square matrix. */
export function multiplyByFactors(factors: Float64Array, sizes: Int32Array, given: Matrix): Matrix {
  const result = matrix(given.rows, given.columns);
  let firstRow = 0;
  let at = 0;
  for (const size of sizes) {
    for (let top = firstRow; top < given.data.length; top += given.rows) {
      for (let k = 0; k < size; k++) {
        const value = given.data[top + k];
        for (let i = 0; i < size; i++) result.data[top + i] += factors[at + i + k * size] * value;
      }
    }
    firstRow += size;
    at += size * size;
  }
  return result;
}
