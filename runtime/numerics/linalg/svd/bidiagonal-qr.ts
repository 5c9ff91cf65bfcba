// The QR iteration of Demmel and Kahan, "Accurate singular values of bidiagonal matrices" (1990).
import type { Block } from "../blocks/block.ts";
import { withSignOf } from "../householder.ts";
import { ConvergenceError } from "../matrix.ts";
import { Rotation } from "../rotations.ts";
import type { Bidiagonal } from "./bidiagonalize.ts";
import { smallerSingularValue, triangleSvd } from "./two-by-two.ts";

export interface SingularVectors {
  readonly u: Block;
  readonly v: Block;
}

const ROUNDOFF = Number.EPSILON / 2;
const TOLERANCE = ROUNDOFF ** (7 / 8);
const SWEEPS_PER_VALUE = 60;

/** An unreduced stretch of the matrix, read downwards, or upwards as the transpose would be. */
class Stretch {
  private readonly step: number;
  /** Added to a diagonal position, it gives the off-diagonal element that follows. */
  private readonly toLink: number;
  private readonly opening = new Rotation();
  private readonly closing = new Rotation();

  constructor(
    private readonly matrix: Bidiagonal,
    private readonly start: number,
    private readonly end: number,
    private readonly vectors?: SingularVectors,
  ) {
    this.step = end > start ? 1 : -1;
    this.toLink = end > start ? 0 : -1;
  }

  /** Zeroes a link that is negligible for every singular value, or else bounds the smallest one from below. */
  splitOrBound(): number | undefined {
    const { diagonal, offDiagonal } = this.matrix;
    const { start, end, step, toLink } = this;
    if (Math.abs(offDiagonal[end - step + toLink]) <= TOLERANCE * Math.abs(diagonal[end])) {
      offDiagonal[end - step + toLink] = 0;
      return undefined;
    }
    let bound = Math.abs(diagonal[start]);
    let smallest = bound;
    for (let i = start; i !== end; i += step) {
      const link = Math.abs(offDiagonal[i + toLink]);
      if (link <= TOLERANCE * bound) {
        offDiagonal[i + toLink] = 0;
        return undefined;
      }
      bound = Math.abs(diagonal[i + step]) * (bound / (bound + link));
      smallest = Math.min(smallest, bound);
    }
    return smallest;
  }

  sweep(mayShift: boolean): void {
    const { diagonal, offDiagonal } = this.matrix;
    const { start, end, step, toLink } = this;
    const shift = mayShift
      ? smallerSingularValue(diagonal[end - step], offDiagonal[end - step + toLink], diagonal[end])
      : 0;
    if ((shift / diagonal[start]) ** 2 >= ROUNDOFF) this.sweepWithShift(shift);
    else this.sweepWithoutShift();
  }

  private sweepWithoutShift(): void {
    const { diagonal, offDiagonal } = this.matrix;
    const { start, end, step, toLink, opening, closing } = this;
    for (let i = start; i !== end; i += step) {
      const length = opening.annihilate(diagonal[i] * opening.cosine, offDiagonal[i + toLink]);
      if (i !== start) offDiagonal[i - step + toLink] = closing.sine * length;
      diagonal[i] = closing.annihilate(closing.cosine * length, diagonal[i + step] * opening.sine);
      this.rotateVectors(i);
    }
    const last = diagonal[end] * opening.cosine;
    diagonal[end] = last * closing.cosine;
    offDiagonal[end - step + toLink] = last * closing.sine;
  }

  private sweepWithShift(shift: number): void {
    const { diagonal, offDiagonal } = this.matrix;
    const { start, end, step, toLink, opening, closing } = this;
    let lead =
      (Math.abs(diagonal[start]) - shift) * (withSignOf(1, diagonal[start]) + shift / diagonal[start]);
    let bulge = offDiagonal[start + toLink];
    for (let i = start; i !== end; i += step) {
      const link = i + toLink;
      const length = opening.annihilate(lead, bulge);
      if (i !== start) offDiagonal[link - step] = length;
      const here = opening.cosine * diagonal[i] + opening.sine * offDiagonal[link];
      const beside = opening.cosine * offDiagonal[link] - opening.sine * diagonal[i];
      const next = opening.cosine * diagonal[i + step];
      diagonal[i] = closing.annihilate(here, opening.sine * diagonal[i + step]);
      lead = closing.cosine * beside + closing.sine * next;
      diagonal[i + step] = closing.cosine * next - closing.sine * beside;
      if (i + step !== end) {
        bulge = closing.sine * offDiagonal[link + step];
        offDiagonal[link + step] *= closing.cosine;
      }
      this.rotateVectors(i);
    }
    offDiagonal[end - step + toLink] = lead;
  }

  private rotateVectors(i: number): void {
    const { vectors, step } = this;
    if (!vectors) return;
    this.opening.applyToColumns(step > 0 ? vectors.v : vectors.u, i, i + step);
    this.closing.applyToColumns(step > 0 ? vectors.u : vectors.v, i, i + step);
  }
}

/** A link below this size cannot disturb even the smallest singular value. */
function negligibleLink({ diagonal, offDiagonal }: Bidiagonal): number {
  let bound = Math.abs(diagonal[0]);
  let smallest = bound;
  for (let i = 1; i < diagonal.length && smallest > 0; i++) {
    bound = Math.abs(diagonal[i]) * (bound / (bound + Math.abs(offDiagonal[i - 1])));
    smallest = Math.min(smallest, bound);
  }
  return Math.max((TOLERANCE * smallest) / Math.sqrt(diagonal.length), 1e-300);
}

function diagonalizePair(
  { diagonal, offDiagonal }: Bidiagonal,
  first: number,
  vectors?: SingularVectors,
): void {
  const { larger, smaller, left, right } = triangleSvd(
    diagonal[first],
    offDiagonal[first],
    diagonal[first + 1],
  );
  diagonal[first] = larger;
  diagonal[first + 1] = smaller;
  offDiagonal[first] = 0;
  if (!vectors) return;
  left.applyToColumns(vectors.u, first, first + 1);
  right.applyToColumns(vectors.v, first, first + 1);
}

/** Leaves the singular values, unsorted, on the diagonal, and multiplies `vectors` by the singular vectors. */
export function diagonalizeBidiagonal(matrix: Bidiagonal, vectors?: SingularVectors): void {
  const { diagonal, offDiagonal } = matrix;
  const order = diagonal.length;
  const threshold = negligibleLink(matrix);
  let sweepsLeft = SWEEPS_PER_VALUE * order;
  let previousFirst = order;
  let downwards = true;
  for (let last = order - 1; last > 0; ) {
    let first = last;
    let largest = Math.abs(diagonal[last]);
    for (; first > 0 && Math.abs(offDiagonal[first - 1]) > threshold; first--) {
      largest = Math.max(largest, Math.abs(diagonal[first - 1]), Math.abs(offDiagonal[first - 1]));
    }
    if (last - first < 2) {
      if (first < last) diagonalizePair(matrix, first, vectors);
      last = first - 1;
      continue;
    }
    if (last < previousFirst) downwards = Math.abs(diagonal[first]) >= Math.abs(diagonal[last]);
    const stretch = downwards
      ? new Stretch(matrix, first, last, vectors)
      : new Stretch(matrix, last, first, vectors);
    const smallest = stretch.splitOrBound();
    if (smallest === undefined) continue;
    if (sweepsLeft-- === 0) throw new ConvergenceError("the singular value iteration did not converge");
    previousFirst = first;
    stretch.sweep(order * TOLERANCE * (smallest / largest) > ROUNDOFF);
  }
  for (let i = 0; i < order; i++) {
    // As in R, the sign goes to the right vector, unless that is a single number.
    if (diagonal[i] < 0) vectors?.[order > 1 ? "v" : "u"].column(i).scale(-1);
    diagonal[i] = Math.abs(diagonal[i]);
  }
}
