import type { Block } from "./blocks/block.ts";
import { hypotenuse, withSignOf } from "./householder.ts";

/** A plane rotation, reused so that inner loops allocate nothing. */
export class Rotation {
  constructor(
    public cosine = 1,
    public sine = 0,
  ) {}

  /** Becomes the rotation that maps (x, y) to (r, 0), and returns r, which has the sign of x. */
  annihilate(x: number, y: number): number {
    if (y === 0) {
      this.cosine = 1;
      this.sine = 0;
      return x;
    }
    const length = x < 0 ? -hypotenuse(x, y) : hypotenuse(x, y);
    this.cosine = x / length;
    this.sine = y / length;
    return length;
  }

  /** Becomes the rotation whose first row is the eigenvector of [a b; b c] with the larger eigenvalue in size. */
  alignWithDominantAxis(a: number, b: number, c: number): void {
    const difference = a - c;
    const pivot = difference + withSignOf(hypotenuse(difference, 2 * b), difference);
    let x = 1;
    let y = 0;
    if (Math.abs(pivot) > Math.abs(2 * b)) {
      x = (-2 * b) / pivot;
      y = 1;
    } else if (b !== 0) {
      y = -pivot / (2 * b);
    }
    const length = hypotenuse(x, y);
    const foundTheOtherAxis = a + c < 0 === difference < 0;
    this.cosine = (foundTheOtherAxis ? -y : x) / length;
    this.sine = (foundTheOtherAxis ? x : y) / length;
  }

  /** Replaces two columns (x, y) with (c·x + s·y, c·y − s·x). */
  applyToColumns(a: Block, first: number, second: number): void {
    this.apply(a.data, a.index(0, first), a.index(0, second), a.rows, 1);
  }

  applyToRows(a: Block, first: number, second: number): void {
    this.apply(a.data, a.index(first, 0), a.index(second, 0), a.columns, a.stride);
  }

  private apply(data: Float64Array, xStart: number, yStart: number, count: number, step: number): void {
    const { cosine, sine } = this;
    for (let i = 0; i < count * step; i += step) {
      const x = data[xStart + i];
      const y = data[yStart + i];
      data[xStart + i] = cosine * x + sine * y;
      data[yStart + i] = cosine * y - sine * x;
    }
  }
}
