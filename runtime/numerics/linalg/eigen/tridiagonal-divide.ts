// Cuppen's divide and conquer for the symmetric tridiagonal eigenproblem.
import type { Block } from "../blocks/block.ts";
import { Rotation } from "../rotations.ts";
import { increasingOrder, largestSize, powerOfTwoNear } from "../scaling.ts";
import { JoinedBasis, solveSecularEquation } from "../secular.ts";
import { diagonalizeTridiagonal } from "./tridiagonal-qr.ts";
import type { Tridiagonal } from "./tridiagonalize.ts";

const LARGEST_UNDIVIDED_ORDER = 25;

/** Drops the eigenpairs that the coupling leaves as they are, and returns the others in increasing order. */
function deflate(
  values: Float64Array,
  z: Float64Array,
  coupling: number,
  tolerance: number,
  basis: JoinedBasis,
): number[] {
  const kept: number[] = [];
  const rotation = new Rotation();
  for (const i of increasingOrder(values)) {
    if (coupling * Math.abs(z[i]) <= tolerance) continue;
    const previous = kept.at(-1);
    if (previous !== undefined) {
      const length = rotation.annihilate(z[i], z[previous]);
      const gap = values[i] - values[previous];
      if (Math.abs(gap * rotation.cosine * rotation.sine) <= tolerance) {
        basis.rotate(rotation, i, previous);
        z[i] = length;
        values[i] -= gap * rotation.sine ** 2;
        values[previous] += gap * rotation.sine ** 2;
        kept.pop();
      }
    }
    kept.push(i);
  }
  return kept;
}

function merge(values: Float64Array, link: number, split: number, vectors: Block): void {
  const coupling = Math.abs(link);
  const z = values.map((_, j) =>
    j < split ? vectors.get(split - 1, j) : Math.sign(link) * vectors.get(split, j),
  );
  const scale = powerOfTwoNear(Math.max(largestSize(values), coupling));
  const basis = new JoinedBasis(vectors, split);
  const kept = deflate(values, z, coupling, 4 * Number.EPSILON * scale, basis);
  const equation = {
    values: Float64Array.from(kept, (i) => values[i] / scale),
    z: Float64Array.from(kept, (i) => z[i] * Math.sqrt(coupling / scale)),
    squared: false,
  };
  const weights = vectors.space.allocate(kept.length, kept.length);
  const roots = solveSecularEquation(equation, weights);
  for (let j = 0; j < kept.length; j++) values[kept[j]] = roots[j] * scale;
  basis.combine(kept, weights);
}

/** Leaves the eigenvalues, unsorted, on the diagonal, and the eigenvectors in the zeroed `vectors`. */
export function divideTridiagonal(tridiagonal: Tridiagonal, vectors: Block): void {
  const { diagonal, offDiagonal } = tridiagonal;
  const order = diagonal.length;
  if (order <= LARGEST_UNDIVIDED_ORDER) {
    diagonalizeTridiagonal(tridiagonal, vectors.fillDiagonal(1));
    return;
  }
  const split = order >> 1;
  const link = offDiagonal[split - 1];
  diagonal[split - 1] -= Math.abs(link);
  diagonal[split] -= Math.abs(link);
  divideTridiagonal({ diagonal: diagonal.subarray(0, split), offDiagonal }, vectors.part(0, 0, split, split));
  divideTridiagonal(
    { diagonal: diagonal.subarray(split), offDiagonal: offDiagonal.subarray(split) },
    vectors.part(split, split),
  );
  vectors.space.scoped(() => merge(diagonal, link, split, vectors));
}
