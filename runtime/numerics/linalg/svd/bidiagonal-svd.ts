import { Rotation } from "../rotations.ts";
import { decreasingOrder, gatherColumns } from "../scaling.ts";
import { divideBidiagonal } from "./bidiagonal-divide.ts";
import { diagonalizeBidiagonal, type SingularVectors } from "./bidiagonal-qr.ts";
import type { Bidiagonal } from "./bidiagonalize.ts";

/** Turns a lower bidiagonal matrix into an upper one, and returns the rotations of its rows. */
function rotateToUpper({ diagonal, offDiagonal }: Bidiagonal): Rotation[] {
  return Array.from({ length: diagonal.length - 1 }, (_, i) => {
    const rotation = new Rotation();
    diagonal[i] = rotation.annihilate(diagonal[i], offDiagonal[i]);
    offDiagonal[i] = rotation.sine * diagonal[i + 1];
    diagonal[i + 1] *= rotation.cosine;
    return new Rotation(rotation.cosine, -rotation.sine);
  });
}

/** Returns the singular values in decreasing order, and fills the square `vectors` if they are given. */
export function bidiagonalSvd(matrix: Bidiagonal, isLower: boolean, vectors?: SingularVectors): Float64Array {
  const { diagonal } = matrix;
  if (!vectors) {
    diagonalizeBidiagonal(matrix);
    return diagonal.sort().reverse();
  }
  const rotations = isLower ? rotateToUpper(matrix) : [];
  const { space, rows: order } = vectors.u;
  return space.scoped(() => {
    const unsorted = { u: space.allocate(order, order), v: space.allocate(order, order) };
    divideBidiagonal(matrix, unsorted);
    for (let i = rotations.length - 1; i >= 0; i--) rotations[i].applyToRows(unsorted.u, i, i + 1);
    const ranking = decreasingOrder(diagonal);
    gatherColumns(vectors.u, unsorted.u, ranking);
    gatherColumns(vectors.v, unsorted.v, ranking);
    return Float64Array.from(ranking, (position) => diagonal[position]);
  });
}
