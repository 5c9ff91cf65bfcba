import { allocateIntegers } from "../allocate.ts";
import type { Block } from "./blocks/block.ts";
import { withWorkspace } from "./blocks/choose-workspace.ts";
import { identityPermutation, type Matrix, matrix, swapElements } from "./matrix.ts";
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

function largestBelow(a: Block, row: number, column: number): number {
  const { data } = a;
  const start = a.index(0, column);
  let best = row;
  let largest = Math.abs(data[start + row]);
  for (let i = row + 1; i < a.rows; i++) {
    const size = Math.abs(data[start + i]);
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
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
    swaps[j] = largestBelow(a, j, j);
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

/** Gaussian elimination of a square matrix with partial pivoting. */
export function lu(a: Matrix): LU {
  return withWorkspace(a.data.length, a.rows / 3, (space) => {
    const block = space.load(a);
    const swaps = allocateIntegers(a.rows);
    factorPanel(block, swaps, 0, a.rows);
    const factors = space.export(block);
    return { factors, swaps, singularAt: firstZeroOnDiagonal(factors) };
  });
}

/** Solves a · x = b. Check `singularAt` first. */
export function luSolve({ factors, swaps }: LU, b: Matrix): Matrix {
  const order = factors.rows;
  return withWorkspace(order * (order + b.columns), Math.min(order, b.columns) / 2, (space) => {
    const triangles = space.adopt(factors);
    const solution = space.load(b);
    swapRows(solution, swaps, 0, order);
    solveTriangularBlock(triangles, solution, UNIT_LOWER);
    solveTriangularBlock(triangles, solution, {});
    return space.export(solution);
  });
}

/** a⁻¹. Check `singularAt` first. */
export function luInverse({ factors, swaps }: LU): Matrix {
  const order = factors.rows;
  const rowOrder = identityPermutation(order);
  for (let i = 0; i < order; i++) swapElements(rowOrder, i, swaps[i]);
  return withWorkspace(order * order, order / 2, (space) => {
    const triangles = space.adopt(factors);
    const unpermuted = invertTriangularBlock(triangles, UNIT_LOWER);
    solveTriangularBlock(triangles, unpermuted, {});
    const inverse = matrix(order, order);
    for (let j = 0; j < order; j++) {
      inverse.data.set(
        unpermuted.data.subarray(unpermuted.index(0, j), unpermuted.index(order, j)),
        rowOrder[j] * order,
      );
    }
    return inverse;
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
