// Francis's double-shift QR iteration, with the deflation test of Ahues and Tisseur.
import type { Block } from "../blocks/block.ts";
import { hypotenuse, withSignOf } from "../householder.ts";
import { ConvergenceError } from "../matrix.ts";
import { Rotation } from "../rotations.ts";

const SWEEPS_PER_EIGENVALUE = 300;
const SWEEPS_BEFORE_EXCEPTIONAL_SHIFT = 10;
const TINY = 1e-290;

/** A conjugate pair, or a real number twice. */
interface Shift {
  readonly real: number;
  readonly imaginary: number;
}

function isNegligible(h: Block, row: number): boolean {
  const under = Math.abs(h.get(row, row - 1));
  if (under <= TINY) return true;
  let neighbours = Math.abs(h.get(row - 1, row - 1)) + Math.abs(h.get(row, row));
  if (neighbours === 0) {
    if (row >= 2) neighbours += Math.abs(h.get(row - 1, row - 2));
    if (row + 1 < h.rows) neighbours += Math.abs(h.get(row + 1, row));
  }
  if (under > Number.EPSILON * neighbours) return false;
  const separation = Math.abs(h.get(row, row) * (h.get(row - 1, row - 1) - h.get(row, row)));
  return under * Math.abs(h.get(row - 1, row)) <= Math.max(TINY, Number.EPSILON * separation);
}

function chooseShift(h: Block, first: number, last: number, sweeps: number): Shift {
  if (sweeps % SWEEPS_BEFORE_EXCEPTIONAL_SHIFT === 0) {
    const fromBottom = sweeps % (2 * SWEEPS_BEFORE_EXCEPTIONAL_SHIFT) === 0;
    const row = fromBottom ? last : first + 2;
    const size = Math.abs(h.get(row, row - 1)) + Math.abs(h.get(row - 1, row - 2));
    const corner = fromBottom ? last : first;
    return { real: h.get(corner, corner) + 0.75 * size, imaginary: Math.sqrt(0.4375) * size };
  }
  const halfGap = (h.get(last - 1, last - 1) - h.get(last, last)) / 2;
  const mean = h.get(last, last) + halfGap;
  const discriminant = halfGap * halfGap + h.get(last - 1, last) * h.get(last, last - 1);
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant <= 0) return { real: mean, imaginary: root };
  return { real: halfGap <= 0 ? mean + root : mean - root, imaginary: 0 };
}

/** Finds the lowest row at which a sweep can start, and the first column of the shifted product there. */
function startSweep(h: Block, first: number, last: number, shift: Shift, bulge: Float64Array): number {
  for (let row = last - 2; ; row--) {
    const shifted = h.get(row, row) - shift.real;
    const scale = Math.abs(shifted) + shift.imaginary + Math.abs(h.get(row + 1, row));
    const under = h.get(row + 1, row) / scale;
    bulge[0] =
      under * h.get(row, row + 1) + shifted * (shifted / scale) + shift.imaginary * (shift.imaginary / scale);
    bulge[1] = under * (shifted + h.get(row + 1, row + 1) - shift.real);
    bulge[2] = under * h.get(row + 2, row + 1);
    if (row === first) return row;
    const spill = Math.abs(h.get(row, row - 1)) * (Math.abs(bulge[1]) + Math.abs(bulge[2]));
    const neighbours =
      Math.abs(h.get(row - 1, row - 1)) + Math.abs(h.get(row, row)) + Math.abs(h.get(row + 1, row + 1));
    if (spill <= Number.EPSILON * Math.abs(bulge[0]) * neighbours) return row;
  }
}

/** A reflector on three neighbouring rows or columns, or on two. */
class ShortReflector {
  scale = 0;
  private second = 0;
  private third = 0;
  private hasThird = true;

  /** Becomes the reflector that maps `x` to the first axis, and returns the image. */
  annihilate(x: Float64Array, hasThird: boolean): number {
    const tail = hypotenuse(x[1], hasThird ? x[2] : 0);
    const image = tail === 0 ? x[0] : -withSignOf(hypotenuse(x[0], tail), x[0]);
    this.hasThird = hasThird;
    this.scale = tail === 0 ? 0 : (image - x[0]) / image;
    this.second = x[1] / (x[0] - image);
    this.third = hasThird ? x[2] / (x[0] - image) : 0;
    return image;
  }

  /** Reflects `count` triples, `step` apart, whose own elements lie `gap` apart. */
  apply(data: Float64Array, start: number, gap: number, count: number, step: number): void {
    const { scale, second, third, hasThird } = this;
    if (scale === 0) return;
    for (let i = 0, at = start; i < count; i++, at += step) {
      const weight =
        scale * (data[at] + second * data[at + gap] + (hasThird ? third * data[at + 2 * gap] : 0));
      data[at] -= weight;
      data[at + gap] -= weight * second;
      if (hasThird) data[at + 2 * gap] -= weight * third;
    }
  }
}

function sweep(h: Block, first: number, last: number, shift: Shift, vectors?: Block): void {
  const bulge = new Float64Array(3);
  const reflector = new ShortReflector();
  const start = startSweep(h, first, last, shift, bulge);
  // For the eigenvalues alone, only the active window need be kept up to date.
  const topRow = vectors ? 0 : first;
  const endColumn = vectors ? h.columns : last + 1;
  for (let k = start; k < last; k++) {
    const size = Math.min(3, last - k + 1);
    for (let i = 0; i < size && k > start; i++) {
      bulge[i] = h.get(k + i, k - 1);
      h.set(k + i, k - 1, 0);
    }
    const image = reflector.annihilate(bulge, size === 3);
    if (k > start) h.set(k, k - 1, image);
    else if (start > first) h.set(k, k - 1, h.get(k, k - 1) * (1 - reflector.scale));
    reflector.apply(h.data, h.index(k, k), 1, endColumn - k, h.stride);
    reflector.apply(h.data, h.index(topRow, k), h.stride, Math.min(k + 3, last) + 1 - topRow, 1);
    if (vectors) reflector.apply(vectors.data, vectors.index(0, k), vectors.stride, vectors.rows, 1);
  }
}

/** Rotates a 2 × 2 block until it is triangular, or has equal diagonal elements and complex eigenvalues. */
function standardizePair(h: Block, first: number, vectors?: Block): void {
  const pair = h.part(first, first, 2, 2);
  const rotate = (rotation: Rotation) => {
    rotation.applyToRows(h.columnRange(first), first, first + 1);
    rotation.applyToColumns(h.rowRange(0, first + 2), first, first + 1);
    if (vectors) rotation.applyToColumns(vectors, first, first + 1);
  };
  const rotateTowards = (x: number, y: number) =>
    rotate(new Rotation(x / hypotenuse(x, y), y / hypotenuse(x, y)));
  const [a, b, c, d] = [pair.get(0, 0), pair.get(0, 1), pair.get(1, 0), pair.get(1, 1)];
  const halfGap = (a - d) / 2;
  const discriminant = halfGap * halfGap + b * c;
  if (b === 0) {
    rotate(new Rotation(0, 1));
  } else if (discriminant >= 4 * Number.EPSILON * Math.max(Math.abs(halfGap), Math.abs(b), Math.abs(c))) {
    const offset = halfGap + withSignOf(Math.sqrt(discriminant), halfGap);
    rotateTowards(offset, c);
    pair.set(0, 0, d + offset);
    pair.set(1, 1, d - (b / offset) * c);
  } else {
    if (halfGap !== 0)
      rotateTowards(hypotenuse(b + c, a - d) + Math.abs(b + c), -(a - d) * withSignOf(1, b + c));
    const mean = (a + d) / 2;
    pair.fillDiagonal(mean);
    const [upper, lower] = [pair.get(0, 1), pair.get(1, 0)];
    if (lower === 0 || (upper !== 0 && upper < 0 !== lower < 0)) return;
    const spread = withSignOf(Math.sqrt(Math.abs(upper)) * Math.sqrt(Math.abs(lower)), lower);
    rotateTowards(Math.sqrt(Math.abs(upper)), Math.sqrt(Math.abs(lower)));
    pair.set(0, 0, mean + spread);
    pair.set(1, 1, mean - spread);
  }
  pair.set(1, 0, 0);
}

/**
 * Brings a Hessenberg matrix to quasi-triangular form, and multiplies `vectors` by the transformation.
 * Without `vectors`, only the blocks on the diagonal are right.
 */
export function reduceToRealSchur(h: Block, vectors?: Block): void {
  let sweeps = 0;
  for (let last = h.rows - 1; last > 0; ) {
    let first = last;
    while (first > 0 && !isNegligible(h, first)) first--;
    if (first > 0) h.set(first, first - 1, 0);
    if (last - first < 2) {
      if (first < last) standardizePair(h, first, vectors);
      last = first - 1;
      sweeps = 0;
    } else if (++sweeps > SWEEPS_PER_EIGENVALUE) {
      throw new ConvergenceError("the eigenvalue iteration did not converge");
    } else {
      sweep(h, first, last, chooseShift(h, first, last, sweeps), vectors);
    }
  }
}
