// Gu and Eisenstat's divide and conquer for the singular values of a bidiagonal matrix. Taking out the middle
// row leaves an upper part with one column more than it has rows, so `v` may be one larger than `u`.
import { Rotation } from "../rotations.ts";
import { increasingOrder, largestSize, powerOfTwoNear } from "../scaling.ts";
import { JoinedBasis, solveSecularEquation } from "../secular.ts";
import { diagonalizeBidiagonal, type SingularVectors } from "./bidiagonal-qr.ts";
import type { Bidiagonal } from "./bidiagonalize.ts";

const LARGEST_UNDIVIDED_ORDER = 25;

/** Rotates the one element of the extra column up and out of the matrix. */
function clearExtraColumn({ diagonal, offDiagonal }: Bidiagonal, { v }: SingularVectors): void {
  const extra = diagonal.length;
  const rotation = new Rotation();
  let stray = offDiagonal[extra - 1];
  for (let i = extra - 1; i >= 0; i--) {
    diagonal[i] = rotation.annihilate(diagonal[i], stray);
    rotation.applyToColumns(v, i, extra);
    if (i === 0) return;
    stray = -rotation.sine * offDiagonal[i - 1];
    offDiagonal[i - 1] *= rotation.cosine;
  }
}

/** Drops the triples that the middle row leaves as they are, and returns the others in increasing order. */
function deflate(
  values: Float64Array,
  z: Float64Array,
  middle: number,
  tolerance: number,
  bases: JoinedBasis[],
): number[] {
  const kept = [middle];
  const rotation = new Rotation();
  for (const i of increasingOrder(values)) {
    if (i === middle || Math.abs(z[i]) <= tolerance) continue;
    values[i] = Math.max(values[i], tolerance / 2);
    const previous = kept[kept.length - 1];
    if (previous !== middle && values[i] - values[previous] <= tolerance) {
      z[i] = rotation.annihilate(z[i], z[previous]);
      for (const basis of bases) basis.rotate(rotation, i, previous);
      kept.pop();
    }
    kept.push(i);
  }
  if (Math.abs(z[middle]) <= tolerance) z[middle] = tolerance;
  return kept;
}

function merge(values: Float64Array, middle: number, link: number, { u, v }: SingularVectors): void {
  const order = values.length;
  const z = Float64Array.from({ length: v.columns }, (_, j) =>
    j <= middle ? values[middle] * v.get(middle, j) : link * v.get(middle + 1, j),
  );
  values[middle] = 0;
  u.set(middle, middle, 1);
  if (z.every((element) => element === 0)) return;
  const [left, right] = [new JoinedBasis(u, middle + 1), new JoinedBasis(v, middle + 1)];
  if (v.columns > order) {
    const rotation = new Rotation();
    z[middle] = rotation.annihilate(z[middle], z[order]);
    right.rotate(rotation, middle, order);
  }
  const scale = powerOfTwoNear(Math.max(largestSize(values), largestSize(z)));
  const kept = deflate(values, z, middle, 4 * Number.EPSILON * scale, [left, right]);
  const poles = Float64Array.from(kept, (i) => values[i] / scale);
  const weights = u.space.allocate(kept.length, kept.length);
  const roots = solveSecularEquation(
    { values: poles, z: Float64Array.from(kept, (i) => z[i] / scale), squared: true },
    weights,
  );
  right.combine(kept, weights);
  for (let j = 0; j < kept.length; j++) {
    values[kept[j]] = roots[j] * scale;
    const start = weights.index(0, j);
    weights.data[start] = -1;
    for (let i = 1; i < kept.length; i++) weights.data[start + i] *= poles[i];
  }
  left.combine(kept, weights);
}

/** Leaves the singular values, unsorted, on the diagonal, and the singular vectors in the zeroed `vectors`. */
export function divideBidiagonal(matrix: Bidiagonal, vectors: SingularVectors): void {
  const { diagonal, offDiagonal } = matrix;
  const { u, v } = vectors;
  const order = diagonal.length;
  if (order <= LARGEST_UNDIVIDED_ORDER) {
    u.fillDiagonal(1);
    v.fillDiagonal(1);
    if (v.columns > order) clearExtraColumn(matrix, vectors);
    diagonalizeBidiagonal(matrix, vectors);
    return;
  }
  const middle = order >> 1;
  const next = middle + 1;
  divideBidiagonal(
    { diagonal: diagonal.subarray(0, middle), offDiagonal },
    { u: u.part(0, 0, middle, middle), v: v.part(0, 0, next, next) },
  );
  divideBidiagonal(
    { diagonal: diagonal.subarray(next), offDiagonal: offDiagonal.subarray(next) },
    { u: u.part(next, next), v: v.part(next, next) },
  );
  u.space.scoped(() => merge(diagonal, middle, offDiagonal[middle], vectors));
}
