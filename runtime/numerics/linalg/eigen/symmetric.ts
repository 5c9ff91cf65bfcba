import type { Block } from "../blocks/block.ts";
import { withWorkspace } from "../blocks/choose-workspace.ts";
import { applyReflectors } from "../householder.ts";
import { type Matrix, matrix } from "../matrix.ts";
import { Rotation } from "../rotations.ts";
import { gatherColumns, increasingOrder, magnitudeOf, scaleValues } from "../scaling.ts";
import { divideTridiagonal } from "./tridiagonal-divide.ts";
import { diagonalizeTridiagonal } from "./tridiagonal-qr.ts";
import { type Tridiagonal, tridiagonalize } from "./tridiagonalize.ts";

export interface SymmetricEigen {
  /** In decreasing order. */
  readonly values: Float64Array;
  /** Orthonormal columns. */
  readonly vectors: Matrix;
}

/** Reduces a scaled copy, so that no square overflows; eigenvalues must be multiplied by `magnitude`. */
function reduceScaled(a: Block, magnitude: number) {
  a.scale(1 / magnitude);
  return tridiagonalize(a);
}

function lowerTriangleMagnitude(a: Matrix): number {
  const magnitudes = new Float64Array(a.rows);
  for (let j = 0; j < a.rows; j++) {
    for (let i = j; i < a.rows; i++)
      magnitudes[j] = Math.max(magnitudes[j], Math.abs(a.data[i + j * a.rows]));
  }
  return magnitudeOf(magnitudes);
}

/** Gives each vector the sign that a twisted factorisation would, and R does: its largest element is positive. */
function orientTridiagonalVectors(vectors: Block): void {
  for (let j = 0; j < vectors.columns; j++) {
    let largest = 0;
    for (let i = 0; i < vectors.rows; i++) {
      if (Math.abs(vectors.get(i, j)) >= Math.abs(largest) * (1 - 1e-12)) largest = vectors.get(i, j);
    }
    if (largest < 0) vectors.column(j).scale(-1);
  }
}

/** The closed form for order two: the eigenvalue of smaller size comes first. */
function diagonalizePair({ diagonal, offDiagonal }: Tridiagonal, vectors: Block): void {
  const [a, c] = diagonal;
  const b = offDiagonal[0];
  const rotation = new Rotation();
  rotation.alignWithDominantAxis(a, b, c);
  vectors.fillDiagonal(1);
  rotation.applyToColumns(vectors, 0, 1);
  vectors.swapColumns(0, 1);
  const spread = Math.hypot(a - c, 2 * b);
  const dominant = (a + c + (a + c < 0 ? -spread : spread)) / 2;
  const [larger, smaller] = Math.abs(a) > Math.abs(c) ? [a, c] : [c, a];
  diagonal[0] = a + c === 0 ? -dominant : (larger / dominant) * smaller - (b / dominant) * b;
  diagonal[1] = dominant;
}

/** Fills the zeroed `vectors` and returns the eigenvalues, both in decreasing order. */
export function tridiagonalEigen(tridiagonal: Tridiagonal, vectors: Block): Float64Array {
  const { space, rows: order } = vectors;
  const unsorted = space.allocate(order, order);
  if (order === 2) {
    diagonalizePair(tridiagonal, unsorted);
  } else {
    divideTridiagonal(tridiagonal, unsorted);
    orientTridiagonalVectors(unsorted);
  }
  const { diagonal } = tridiagonal;
  // Of equal eigenvalues the later one comes first, as when an increasing order is reversed.
  const ranking = increasingOrder(diagonal).reverse();
  gatherColumns(vectors, unsorted, ranking);
  return Float64Array.from(ranking, (position) => diagonal[position]);
}

/** The eigenvalues and eigenvectors of a finite symmetric matrix, of which only the lower triangle is read. */
export function symmetricEigen(a: Matrix): SymmetricEigen {
  const order = a.rows;
  if (order === 0) return { values: new Float64Array(0), vectors: matrix(0, 0) };
  const magnitude = lowerTriangleMagnitude(a);
  return withWorkspace(a.data.length, 2 * order, (space) => {
    const reduced = reduceScaled(space.load(a), magnitude);
    const vectors = space.allocate(order, order);
    const values = tridiagonalEigen(reduced, vectors);
    applyReflectors(reduced.reflectors, vectors.rowRange(1), false);
    scaleValues(values, magnitude);
    return { values, vectors: space.export(vectors) };
  });
}

/** The eigenvalues alone, in decreasing order. */
export function symmetricEigenvalues(a: Matrix): Float64Array {
  const magnitude = lowerTriangleMagnitude(a);
  return withWorkspace(a.data.length, a.rows, (space) => {
    const reduced = reduceScaled(space.load(a), magnitude);
    diagonalizeTridiagonal(reduced);
    scaleValues(reduced.diagonal, magnitude);
    return reduced.diagonal.sort().reverse();
  });
}
