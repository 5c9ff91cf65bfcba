// Eigenvectors from a Schur form, real or complex, by back substitution.
import {
  ComplexBlock,
  type ComplexMatrix,
  complexMatrix,
  complexMultiply,
  mapParts,
} from "../complex/matrix.ts";
import { Complex } from "../complex/scalar.ts";
import { columnVector, matrix, selectColumns } from "../matrix.ts";
import { decreasingOrder } from "../scaling.ts";
import { type Balancing, unbalance } from "./balance.ts";

export interface GeneralEigen {
  /** One column, in decreasing order of modulus. */
  readonly values: ComplexMatrix;
  /** Columns of length one. */
  readonly vectors?: ComplexMatrix;
}

export interface SchurForm {
  /** Upper triangular, but for a 2 × 2 block for each conjugate pair of a real matrix. */
  readonly triangle: ComplexBlock;
  readonly basis: ComplexMatrix;
  readonly values: readonly Complex[];
  readonly balancing: Balancing;
}

const LARGEST_ELEMENT = 1e50;

function endsPair(triangle: ComplexBlock, row: number): boolean {
  return row > 0 && row < triangle.rows && triangle.real.get(row, row - 1) !== 0;
}

/** A repeated eigenvalue makes a pivot vanish; one at the level of rounding error serves instead. */
function awayFromZero(pivot: Complex, floor: number): Complex {
  return pivot.size < floor ? new Complex(floor) : pivot;
}

/** Solves for the rows of one diagonal block, which ends at `last`, and returns its first row. */
function solveDiagonalBlock(triangle: ComplexBlock, x: ComplexBlock, last: number, value: Complex): number {
  const floor = Math.max(Number.EPSILON * value.size, 1e-200);
  const d = triangle.get(last, last).minus(value);
  if (!endsPair(triangle, last)) {
    x.set(last, 0, x.get(last).over(awayFromZero(d, floor)));
    return last;
  }
  const first = last - 1;
  const [a, b, c] = [
    triangle.get(first, first).minus(value),
    triangle.get(first, last),
    triangle.get(last, first),
  ];
  const determinant = awayFromZero(a.times(d).minus(b.times(c)), floor * Math.max(a.size, b.size, c.size));
  const [upper, lower] = [x.get(first), x.get(last)];
  x.set(first, 0, upper.times(d).minus(lower.times(b)).over(determinant));
  x.set(last, 0, lower.times(a).minus(upper.times(c)).over(determinant));
  return first;
}

/** Fills `x` with the triangle's eigenvector for the value at position k. */
function substitute(triangle: ComplexBlock, k: number, value: Complex, x: ComplexBlock): void {
  let last = k;
  x.set(k, 0, Complex.one);
  if (endsPair(triangle, k + 1)) {
    last++;
    const [upper, lower] = [triangle.real.get(k, last), triangle.real.get(last, k)];
    const isUpperLarger = Math.abs(upper) >= Math.abs(lower);
    if (!isUpperLarger) x.set(k, 0, new Complex(-value.imaginary / lower));
    x.set(last, 0, new Complex(0, isUpperLarger ? value.imaginary / upper : 1));
  }
  for (let first = k; first > 0; ) {
    for (let j = first; j <= last; j++)
      x.column(0, 0, first).addVector(x.get(j).scaled(-1), triangle.column(j));
    last = first - 1;
    first = solveDiagonalBlock(triangle, x, last, value);
    const size = Math.max(x.get(first).size, x.get(last).size);
    if (size > LARGEST_ELEMENT) x.scaleVector(new Complex(1 / size));
  }
}

/** Scales to length one and makes the largest element real; with `keepsSign` it stays on its side of zero. */
function normalize(x: ComplexBlock, keepsSign: boolean): void {
  let best = 0;
  for (let i = 1; i < x.rows; i++) if (x.get(i).modulus > x.get(best).modulus) best = i;
  const largest = x.get(best);
  const sign = keepsSign && largest.real < 0 ? -1 : 1;
  x.scaleVector(largest.conjugate().over(new Complex(sign * largest.modulus)));
  x.scaleVector(new Complex(1 / x.vectorNorm()));
  x.imaginary.set(best, 0, 0);
}

export function schurEigenvectors(
  { triangle, basis, values, balancing }: SchurForm,
  isReal: boolean,
): ComplexMatrix {
  const order = values.length;
  const coordinates = complexMatrix(matrix(order, order));
  for (let k = 0; k < order; k++) {
    if (!endsPair(triangle, k)) substitute(triangle, k, values[k], ComplexBlock.on(coordinates).column(k));
  }
  const result = complexMultiply(basis, coordinates);
  unbalance(balancing, result.real);
  unbalance(balancing, result.imaginary);
  const vectors = ComplexBlock.on(result);
  for (let k = 0; k < order; k++) {
    if (!endsPair(triangle, k)) normalize(vectors.column(k), isReal);
    else for (let i = 0; i < order; i++) vectors.set(i, k, vectors.get(i, k - 1).conjugate());
  }
  return result;
}

export function sortByModulus(
  values: readonly Complex[],
  magnitude: number,
  vectors?: ComplexMatrix,
): GeneralEigen {
  const ranking = decreasingOrder(Float64Array.from(values, (value) => value.modulus));
  const part = (name: "real" | "imaginary") =>
    columnVector(Float64Array.from(ranking, (k) => values[k][name] * magnitude));
  return {
    values: complexMatrix(part("real"), part("imaginary")),
    vectors: vectors && mapParts(vectors, (unsorted) => selectColumns(unsorted, ranking)),
  };
}
