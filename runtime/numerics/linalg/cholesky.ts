import type { Block } from "./blocks/block.ts";
import { withWorkspace } from "./blocks/choose-workspace.ts";
import { dotRange } from "./blocks/plain-kernels.ts";
import { identityPermutation, type Matrix, swapElements } from "./matrix.ts";
import { transposedCrossProduct } from "./products.ts";
import { invertTriangular, solveTriangular, solveTriangularBlock, splitPoint } from "./triangular.ts";

export interface Cholesky {
  /** The upper triangular R with a = Rᵀ · R. */
  readonly factor: Matrix;
  /** 0 on success, or the order of the first leading minor that is not positive. */
  readonly failedMinor: number;
}

export interface PivotedCholesky {
  /** The upper triangular R with a[pivot, pivot] = Rᵀ · R; only its first `rank` rows have a meaning. */
  readonly factor: Matrix;
  /** Counted from 0. */
  readonly pivot: Int32Array;
  readonly rank: number;
}

const LARGEST_DIRECT_ORDER = 16;

function factorDirectly(a: Block): number {
  const { data } = a;
  for (let j = 0; j < a.columns; j++) {
    const column = a.index(0, j);
    for (let i = 0; i < j; i++) {
      const earlier = a.index(0, i);
      data[column + i] = (data[column + i] - dotRange(i, data, earlier, data, column)) / data[earlier + i];
    }
    const remainder = data[column + j] - dotRange(j, data, column, data, column);
    if (!(remainder > 0)) return j + 1;
    data[column + j] = Math.sqrt(remainder);
  }
  return 0;
}

function factorRecursively(a: Block): number {
  if (a.columns <= LARGEST_DIRECT_ORDER) return factorDirectly(a);
  const half = splitPoint(a.columns);
  const failedEarly = factorRecursively(a.part(0, 0, half, half));
  if (failedEarly > 0) return failedEarly;
  const coupling = a.part(0, half, half);
  const trailing = a.part(half, half);
  solveTriangularBlock(a, coupling, { transposed: true });
  a.space.addProduct(trailing, -1, coupling, coupling, { transposeA: true, upperOnly: true });
  const failedLate = factorRecursively(trailing);
  return failedLate > 0 ? half + failedLate : 0;
}

/** Factors a symmetric positive definite matrix, of which only the upper triangle is read. */
export function cholesky(a: Matrix): Cholesky {
  return withWorkspace(a.data.length, a.rows / 6, (space) => {
    const factor = space.load(a);
    const failedMinor = factorRecursively(factor);
    factor.clearBelowDiagonal();
    return { factor: space.export(factor), failedMinor };
  });
}

/** Solves Rᵀ · R · x = b. */
export function choleskySolve(factor: Matrix, b: Matrix): Matrix {
  return solveTriangular(factor, solveTriangular(factor, b, { transposed: true }));
}

/** (Rᵀ · R)⁻¹, where R is the leading upper triangle of `factor`, which may be the `qr` of a QR. */
export function choleskyInverse(factor: Matrix, order = factor.columns): Matrix {
  return transposedCrossProduct(invertTriangular(factor, {}, order));
}

/** Exchanges two variables of a symmetric matrix held in the upper triangle; `first` < `second`. */
function swapVariables(a: Block, first: number, second: number): void {
  const { data } = a;
  a.rowRange(0, first).swapColumns(first, second);
  swapElements(data, a.index(first, first), a.index(second, second));
  for (let k = first + 1; k < second; k++) swapElements(data, a.index(first, k), a.index(k, second));
  for (let k = second + 1; k < a.columns; k++) swapElements(data, a.index(first, k), a.index(second, k));
}

function factorWithPivoting(a: Block, pivot: Int32Array, smallestPivot: number): number {
  const order = a.columns;
  const explained = new Float64Array(order);
  const products = a.space.allocate(order, 1);
  const remainder = (i: number) => a.get(i, i) - explained[i];
  for (let j = 0; j < order; j++) {
    let best = j;
    for (let i = j + 1; i < order; i++) if (remainder(i) > remainder(best)) best = i;
    if (!(remainder(best) > (j === 0 ? 0 : smallestPivot))) {
      if (j > 0) a.set(j, j, remainder(best));
      return j;
    }
    if (best !== j) {
      swapVariables(a, j, best);
      swapElements(explained, j, best);
      swapElements(pivot, j, best);
    }
    const diagonal = Math.sqrt(remainder(j));
    a.set(j, j, diagonal);
    a.space.setTransposedVector(products, a.part(0, j + 1, j), a.part(0, j, j, 1));
    for (let k = j + 1; k < order; k++) {
      const element = (a.get(j, k) - products.get(k - j - 1, 0)) / diagonal;
      a.set(j, k, element);
      explained[k] += element * element;
    }
  }
  return order;
}

/**
 * Factors a positive semi-definite matrix, largest remaining diagonal first, until that falls to
 * `tolerance`. A negative tolerance stands for order × unit roundoff × the largest diagonal element.
 */
export function pivotedCholesky(a: Matrix, tolerance = -1): PivotedCholesky {
  let largest = 0;
  for (let i = 0; i < a.rows; i++) largest = Math.max(largest, a.data[i + i * a.rows]);
  const smallestPivot = tolerance < 0 ? (a.rows * largest * Number.EPSILON) / 2 : tolerance;
  return withWorkspace(a.data.length, a.rows / 6, (space) => {
    const factor = space.load(a);
    const pivot = identityPermutation(a.rows);
    const rank = factorWithPivoting(factor, pivot, smallestPivot);
    factor.clearBelowDiagonal();
    factor.part(rank, rank).clear();
    return { factor: space.export(factor), pivot, rank };
  });
}
