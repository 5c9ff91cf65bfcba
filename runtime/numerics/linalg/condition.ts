// Matrix norms, and estimates of reciprocal condition numbers.
import type { Block } from "./blocks/block.ts";
import { plainWorkspace } from "./blocks/plain-workspace.ts";
import { columnNorm } from "./householder.ts";
import { columnVector, type Matrix, triangleOf } from "./matrix.ts";
import { largestSize } from "./scaling.ts";
import { firstZeroOnDiagonal, solveTriangularBlock } from "./triangular.ts";

/** The largest absolute column sum, or row sum. */
export type NormKind = "one" | "infinity";

const MOST_ESTIMATOR_STEPS = 4;

export function matrixNorm(
  { rows, columns, data }: Matrix,
  kind: NormKind | "frobenius" | "maximum",
): number {
  if (kind === "maximum") return largestSize(data);
  if (kind === "frobenius") return columnNorm(plainWorkspace.adopt(columnVector(data)));
  const sums = new Float64Array(kind === "one" ? columns : rows);
  for (let j = 0; j < columns; j++) {
    if (kind === "one") sums[j] = absoluteSum(data, j * rows, rows);
    else for (let i = 0; i < rows; i++) sums[i] += Math.abs(data[i + j * rows]);
  }
  return largestSize(sums);
}

function absoluteSum(data: Float64Array, start: number, length: number): number {
  let sum = 0;
  for (let i = start; i < start + length; i++) sum += Math.abs(data[i]);
  return sum;
}

/** Replaces `x` with its signs, and tells whether they differ from those recorded. */
function takeSigns(x: Block, signs: Int8Array): boolean {
  let changed = false;
  for (let i = 0; i < x.rows; i++) {
    const sign = x.get(i, 0) >= 0 ? 1 : -1;
    changed ||= sign !== signs[i];
    signs[i] = sign;
    x.set(i, 0, sign);
  }
  return changed;
}

/**
 * Hager's estimate, as refined by Higham (1988), of the 1-norm of a matrix known only through `multiply`,
 * which overwrites the vector `x` with the product.
 */
function estimateNorm(x: Block, multiply: (transposed: boolean) => void): number {
  const order = x.rows;
  const sizeOfImage = (element: (i: number) => number) => {
    for (let i = 0; i < order; i++) x.set(i, 0, element(i));
    multiply(false);
    return absoluteSum(x.data, x.offset, order);
  };
  let estimate = sizeOfImage(() => 1 / order);
  if (order === 1) return estimate;
  const signs = new Int8Array(order);
  let column = -1;
  for (let step = 0; step < MOST_ESTIMATOR_STEPS && takeSigns(x, signs); step++) {
    multiply(true);
    const best = x.largestInColumn(0, 0);
    if (column >= 0 && x.get(column, 0) === Math.abs(x.get(best, 0))) break;
    column = best;
    const previous = estimate;
    estimate = sizeOfImage((i) => (i === best ? 1 : 0));
    if (estimate <= previous) break;
  }
  const alternating = sizeOfImage((i) => (i % 2 === 0 ? 1 : -1) * (1 + i / (order - 1)));
  return Math.max(estimate, (2 * alternating) / (3 * order));
}

/** 1 / (‖a‖ · ‖a⁻¹‖), given ‖a‖ and a way to solve with `a`, which has the shape and workspace of `factors`. */
export function estimateReciprocalCondition(
  factors: Block,
  norm: number,
  kind: NormKind,
  solve: (x: Block, transposed: boolean) => void,
): number {
  if (factors.columns === 0) return 1;
  if (norm === 0) return 0;
  const x = factors.space.allocate(factors.columns, 1);
  const inverseNorm = estimateNorm(x, (transposed) => solve(x, transposed === (kind === "one")));
  return inverseNorm > 0 ? 1 / inverseNorm / norm : 0;
}

/** The estimate for the upper, or lower, triangle of a square matrix. */
export function triangularReciprocalCondition(a: Matrix, kind: NormKind = "one", lower = false): number {
  if (firstZeroOnDiagonal(a) > 0) return 0;
  const triangle = plainWorkspace.adopt(a);
  return estimateReciprocalCondition(
    triangle,
    matrixNorm(triangleOf(a, lower), kind),
    kind,
    (x, transposed) => solveTriangularBlock(triangle, x, { lower, transposed }),
  );
}

/**
 * The estimate of Cline, Moler, Stewart and Wilkinson (1979) for the 1-norm condition of an upper triangle.
 * It solves Tᵀ · y = e, with the signs of e chosen to make y large, and then T · z = y.
 */
export function lookAheadCondition(a: Matrix): number {
  if (firstZeroOnDiagonal(a) > 0) return Infinity;
  const order = a.columns;
  const triangle = plainWorkspace.adopt(a);
  // Until its turn, an element holds the sum of the terms found so far.
  const y = new Float64Array(order);
  const growth = (k: number, sign: number) => {
    const candidate = (sign - y[k]) / triangle.get(k, k);
    let sum = Math.abs(sign - y[k]);
    for (let j = k + 1; j < order; j++) sum += Math.abs(y[j] + candidate * triangle.get(k, j));
    return sum;
  };
  for (let k = 0, sign = 1; k < order; k++) {
    if (y[k] !== 0) sign = -Math.sign(y[k]);
    const chosen = growth(k, sign) < growth(k, -sign) ? -sign : sign;
    y[k] = (chosen - y[k]) / triangle.get(k, k);
    for (let j = k + 1; j < order; j++) y[j] += y[k] * triangle.get(k, j);
  }
  const yNorm = absoluteSum(y, 0, order);
  solveTriangularBlock(triangle, plainWorkspace.adopt(columnVector(y)), {});
  return (matrixNorm(triangleOf(a), "one") * absoluteSum(y, 0, order)) / yNorm;
}
