import type { Block } from "../blocks/block.ts";
import { hypotenuse, withSignOf } from "../householder.ts";
import { ConvergenceError } from "../matrix.ts";
import { Rotation } from "../rotations.ts";
import type { Tridiagonal } from "./tridiagonalize.ts";

const SWEEPS_PER_EIGENVALUE = 60;
const rotation = new Rotation();

function isNegligible({ diagonal, offDiagonal }: Tridiagonal, i: number): boolean {
  const neighbours = Math.sqrt(Math.abs(diagonal[i])) * Math.sqrt(Math.abs(diagonal[i + 1]));
  return Math.abs(offDiagonal[i]) <= (Number.EPSILON / 2) * neighbours + 1e-150;
}

/** One implicit QR step with Wilkinson's shift, chasing the bulge from `start` to `end`, either way. */
function sweep({ diagonal, offDiagonal }: Tridiagonal, start: number, end: number, vectors?: Block): void {
  const step = end > start ? 1 : -1;
  const toLink = step > 0 ? 0 : -1;
  const lastLink = offDiagonal[end - step + toLink];
  const halfGap = (diagonal[end - step] - diagonal[end]) / 2;
  const shift =
    diagonal[end] - lastLink * (lastLink / (halfGap + withSignOf(hypotenuse(halfGap, lastLink), halfGap)));
  let lead = diagonal[start] - shift;
  let bulge = offDiagonal[start + toLink];
  for (let i = start; i !== end; i += step) {
    const link = i + toLink;
    const length = rotation.annihilate(lead, bulge);
    const { cosine, sine } = rotation;
    if (i !== start) offDiagonal[link - step] = length;
    const mixed = sine * (diagonal[i + step] - diagonal[i]) + 2 * cosine * offDiagonal[link];
    diagonal[i] += sine * mixed;
    diagonal[i + step] -= sine * mixed;
    lead = cosine * mixed - offDiagonal[link];
    offDiagonal[link] = lead;
    if (i + step !== end) {
      bulge = sine * offDiagonal[link + step];
      offDiagonal[link + step] *= cosine;
    }
    if (vectors) rotation.applyToColumns(vectors, i, i + step);
  }
}

/** Leaves the eigenvalues, unsorted, on the diagonal, and multiplies `vectors` by the eigenvectors. */
export function diagonalizeTridiagonal(tridiagonal: Tridiagonal, vectors?: Block): void {
  const { diagonal, offDiagonal } = tridiagonal;
  let sweepsLeft = SWEEPS_PER_EIGENVALUE * diagonal.length;
  let downwards = true;
  let previousFirst = diagonal.length;
  for (let last = diagonal.length - 1; last > 0; ) {
    let first = last;
    while (first > 0 && !isNegligible(tridiagonal, first - 1)) first--;
    if (first > 0) offDiagonal[first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    if (sweepsLeft-- === 0) throw new ConvergenceError("the eigenvalue iteration did not converge");
    // Starting from the larger end keeps the small eigenvalues of a graded matrix accurate.
    if (last < previousFirst) downwards = Math.abs(diagonal[first]) >= Math.abs(diagonal[last]);
    previousFirst = first;
    if (downwards) sweep(tridiagonal, first, last, vectors);
    else sweep(tridiagonal, last, first, vectors);
  }
}
