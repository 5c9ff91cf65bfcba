import { allocateIntegers } from "../allocate.ts";
import type { Block } from "./blocks/block.ts";
import { withWorkspace } from "./blocks/choose-workspace.ts";
import { plainWorkspace } from "./blocks/plain-workspace.ts";
import { estimateReciprocalCondition, matrixNorm, type NormKind } from "./condition.ts";
import type { Matrix } from "./matrix.ts";
import {
  firstZeroOnDiagonal,
  invertTriangularBlock,
  solveTriangularBlock,
  splitPoint,
} from "./triangular.ts";

export interface LU {
  /** U on and above the diagonal; below it L, whose diagonal is ones. */
  readonly factors: Matrix;
  /** Step i exchanged rows i and `swaps[i]`. */
  readonly swaps: Int32Array;
  /** 0, or the position, counted from 1, of the first pivot that is exactly zero. */
  readonly singularAt: number;
}

export interface LogDeterminant {
  /** The logarithm of the absolute value. */
  readonly modulus: number;
  readonly sign: 1 | -1;
}

const WIDEST_DIRECT_PANEL = 8;
const UNIT_LOWER = { lower: true, unitDiagonal: true };

/** Repeats the row exchanges of the steps from `first` up to `end`. */
function swapRows(a: Block, swaps: Int32Array, first: number, end: number): void {
  const { data } = a;
  for (let j = 0; j < a.columns; j++) {
    const start = a.index(0, j);
    for (let i = first; i < end; i++) {
      if (swaps[i] === i) continue;
      const held = data[start + i];
      data[start + i] = data[start + swaps[i]];
      data[start + swaps[i]] = held;
    }
  }
}

/** Each column is brought up to date only when its turn comes, by one product with the columns before it. */
function factorNarrowPanel(a: Block, swaps: Int32Array, first: number, end: number): void {
  const panel = a.columnRange(first, end - first);
  for (let j = first; j < end; j++) {
    if (j > first) {
      const known = a.part(first, j, j - first, 1);
      solveTriangularBlock(a.part(first, first), known, UNIT_LOWER);
      a.space.addMatrixVector(a.column(j, j), -1, a.part(j, first, a.rows - j, j - first), known);
    }
    swaps[j] = a.largestInColumn(j, j);
    swapRows(panel, swaps, j, j + 1);
    const pivot = a.get(j, j);
    if (Number.isFinite(1 / pivot)) a.column(j, j + 1).scale(1 / pivot);
    else if (pivot !== 0) for (let i = j + 1; i < a.rows; i++) a.set(i, j, a.get(i, j) / pivot);
  }
}

/** Toledo's recursive elimination of the columns from `first` up to `end`. */
function factorPanel(a: Block, swaps: Int32Array, first: number, end: number): void {
  if (end - first <= WIDEST_DIRECT_PANEL) {
    factorNarrowPanel(a, swaps, first, end);
    return;
  }
  const middle = first + splitPoint(end - first);
  const left = a.columnRange(first, middle - first);
  const right = a.columnRange(middle, end - middle);
  factorPanel(a, swaps, first, middle);
  swapRows(right, swaps, first, middle);
  const upper = right.rowRange(first, middle - first);
  solveTriangularBlock(left.rowRange(first), upper, UNIT_LOWER);
  a.space.addProduct(right.rowRange(middle), -1, left.rowRange(middle), upper);
  factorPanel(a, swaps, middle, end);
  swapRows(left, swaps, middle, end);
}

function factorBlock(a: Block): Int32Array {
  const swaps = allocateIntegers(a.rows);
  factorPanel(a, swaps, 0, a.rows);
  return swaps;
}

function solveFactored(triangles: Block, swaps: Int32Array, b: Matrix): Matrix {
  const solution = triangles.space.load(b);
  swapRows(solution, swaps, 0, b.rows);
  solveTriangularBlock(triangles, solution, UNIT_LOWER);
  solveTriangularBlock(triangles, solution, {});
  return triangles.space.export(solution);
}

function invertFactored(triangles: Block, swaps: Int32Array): Matrix {
  const inverse = invertTriangularBlock(triangles, UNIT_LOWER);
  solveTriangularBlock(triangles, inverse, {});
  for (let i = swaps.length - 1; i >= 0; i--) if (swaps[i] !== i) inverse.swapColumns(i, swaps[i]);
  return triangles.space.export(inverse);
}

function conditionOfFactored(triangles: Block, norm: number, kind: NormKind): number {
  // The row exchanges do not change the norm of the inverse.
  return estimateReciprocalCondition(triangles, norm, kind, (x, transposed) => {
    solveTriangularBlock(triangles, x, transposed ? { transposed } : UNIT_LOWER);
    solveTriangularBlock(triangles, x, transposed ? { ...UNIT_LOWER, transposed } : {});
  });
}

/** Gaussian elimination of a square matrix with partial pivoting. */
export function lu(a: Matrix): LU {
  return withWorkspace(a.data.length, a.rows / 3, (space) => {
    const block = space.load(a);
    const swaps = factorBlock(block);
    const factors = space.export(block);
    return { factors, swaps, singularAt: firstZeroOnDiagonal(factors) };
  });
}

/** Solves a · x = b. Check `singularAt` first. */
export function luSolve({ factors, swaps }: LU, b: Matrix): Matrix {
  const order = factors.rows;
  return withWorkspace(order * (order + b.columns), Math.min(order, b.columns) / 2, (space) =>
    solveFactored(space.adopt(factors), swaps, b),
  );
}

/** a⁻¹. Check `singularAt` first. */
export function luInverse({ factors, swaps }: LU): Matrix {
  return withWorkspace(factors.data.length, factors.rows / 2, (space) =>
    invertFactored(space.adopt(factors), swaps),
  );
}

/** An estimate of 1 / (‖a‖ · ‖a⁻¹‖) for a square matrix. */
export function reciprocalCondition(a: Matrix, kind: NormKind = "one"): number {
  const { factors, singularAt } = lu(a);
  return singularAt > 0 ? 0 : conditionOfFactored(plainWorkspace.adopt(factors), matrixNorm(a, kind), kind);
}

export type CheckedSolution =
  { readonly solution: Matrix } | { readonly singularAt: number } | { readonly reciprocalCondition: number };

/** Solves a · x = b, or inverts `a` if there is no `b`, unless the reciprocal condition is below `tolerance`. */
export function solveChecked(a: Matrix, b: Matrix | undefined, tolerance: number): CheckedSolution {
  return withWorkspace(a.data.length + (b?.data.length ?? 0), a.rows / 2, (space) => {
    const triangles = space.load(a);
    const swaps = factorBlock(triangles);
    const singularAt = swaps.findIndex((_, i) => triangles.get(i, i) === 0) + 1;
    if (singularAt > 0) return { singularAt };
    const estimate = tolerance > 0 ? conditionOfFactored(triangles, matrixNorm(a, "one"), "one") : 1;
    if (estimate < tolerance) return { reciprocalCondition: estimate };
    return { solution: b ? solveFactored(triangles, swaps, b) : invertFactored(triangles, swaps) };
  });
}

export function luLogDeterminant({ factors, swaps, singularAt }: LU): LogDeterminant {
  if (singularAt > 0) return { modulus: -Infinity, sign: 1 };
  let modulus = 0;
  let negative = false;
  for (let i = 0; i < factors.rows; i++) {
    const pivot = factors.data[i + i * factors.rows];
    modulus += Math.log(Math.abs(pivot));
    if (pivot < 0 !== (swaps[i] !== i)) negative = !negative;
  }
  return { modulus, sign: negative ? -1 : 1 };
}

/** The solution of a · x = b, or undefined if `a` is exactly singular. */
export function solve(a: Matrix, b: Matrix): Matrix | undefined {
  const decomposition = lu(a);
  return decomposition.singularAt > 0 ? undefined : luSolve(decomposition, b);
}

/** a⁻¹, or undefined if `a` is exactly singular. */
export function invert(a: Matrix): Matrix | undefined {
  const decomposition = lu(a);
  return decomposition.singularAt > 0 ? undefined : luInverse(decomposition);
}
