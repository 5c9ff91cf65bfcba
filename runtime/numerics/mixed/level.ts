// One level of nested random effects, and how it is integrated out of the rows that it sees.
//
// A group's rows [Z, rest] are rotated once into a head [R, C] of at most q rows, and a tail that does not
// involve Z. With random effects of relative covariance D the head has covariance M = I + R·D·Rᵀ, so
// whitening it by M removes the level. Nothing is subtracted and D is never inverted: a singular D is an
// ordinary point.
import { type Matrix, matrix } from "../linalg/index.ts";
import {
  copyBlock,
  factorInPlace,
  forwardSolve,
  Product,
  semidefiniteRoot,
  triangularize,
} from "./kernels.ts";
import { diagonalOf } from "./patterns.ts";

/** Rows in consecutive groups; group g has those from `starts[g]` up to `starts[g + 1]`. */
export interface GroupedRows {
  readonly rows: Matrix;
  readonly starts: Int32Array;
}

/**
 * For each group of a level, `count` vectors over the columns that its subgroups pass up. The first is minus
 * the estimates followed by 1, which turns a row into its residual; the others are a square root of the
 * estimates' relative covariance.
 */
export interface Solutions {
  readonly data: Float64Array;
  readonly count: number;
}

export interface LevelSolution {
  /** The predicted effects, one group after another. */
  readonly effects: Float64Array;
  /** The derivative of the deviance for each element of D. */
  readonly slope: Float64Array;
  readonly inner: Solutions;
}

function isDiagonal(square: Float64Array, order: number): boolean {
  for (let j = 1; j < order; j++) {
    for (let i = 0; i < j; i++) if (square[i + j * order] !== 0) return false;
  }
  return true;
}

function scaleColumns(
  out: Float64Array,
  a: Float64Array,
  at: number,
  rows: number,
  scales: Float64Array,
): void {
  for (let j = 0; j < scales.length; j++) {
    for (let i = j * rows; i < (j + 1) * rows; i++) out[i] = a[at + i] * scales[j];
  }
}

export class Level {
  private readonly groups: number;
  private readonly passed: number;
  /** The number of head rows before each group. */
  private readonly headStarts: Int32Array;
  private heads = new Float64Array(0);
  private whitened = new Float64Array(0);
  private tails: GroupedRows = { rows: matrix(0, 0), starts: new Int32Array(1) };
  private covariance: Float64Array = new Float64Array(0);
  /** The diagonal of D, if the rest is zero. */
  private variances: Float64Array | null = null;
  private readonly plain = new Product("neither");
  private readonly crossed = new Product("left");
  private readonly outer = new Product("right");
  private readonly scratch: Float64Array;
  private readonly square: Float64Array;

  /** `children[k]` is the first group inside the k-th group of the next level out. */
  constructor(
    private readonly size: number,
    private readonly width: number,
    private readonly children: Int32Array,
  ) {
    this.groups = children[children.length - 1];
    this.passed = width - size;
    this.headStarts = new Int32Array(this.groups + 1);
    this.scratch = new Float64Array(size * size);
    this.square = new Float64Array(size * size);
  }

  /** Does the work that no value of D changes. The rows are overwritten. */
  reduce({ rows, starts }: GroupedRows): void {
    const { groups, size, width, headStarts } = this;
    for (let g = 0; g < groups; g++) {
      headStarts[g + 1] = headStarts[g] + Math.min(size, starts[g + 1] - starts[g]);
    }
    if (this.heads.length !== headStarts[groups] * width) {
      this.heads = new Float64Array(headStarts[groups] * width);
      this.whitened = new Float64Array(this.heads.length);
    }
    for (let g = 0; g < groups; g++) {
      const height = headStarts[g + 1] - headStarts[g];
      if (starts[g + 1] - starts[g] > size) triangularize(rows, starts[g], starts[g + 1], size);
      copyBlock(rows.data, starts[g], rows.rows, this.heads, headStarts[g] * width, height, height, width);
    }
    this.tails = this.compressTails(rows, starts);
  }

  /** Gathers the tails, and leaves a triangle at the top of each parent's share. */
  private compressTails(rows: Matrix, starts: Int32Array): GroupedRows {
    const { groups, children, headStarts, passed } = this;
    const tails = matrix(starts[groups] - headStarts[groups], passed);
    for (let g = 0; g < groups; g++) {
      const first = starts[g] + headStarts[g + 1] - headStarts[g];
      const from = first + this.size * rows.rows;
      const to = starts[g] - headStarts[g];
      copyBlock(rows.data, from, rows.rows, tails.data, to, tails.rows, starts[g + 1] - first, passed);
    }
    const tailStarts = children.map((g) => starts[g] - headStarts[g]);
    for (let k = 1; k < tailStarts.length; k++)
      triangularize(tails, tailStarts[k - 1], tailStarts[k], passed);
    return { rows: tails, starts: tailStarts };
  }

  /** Whitens the heads for a value of D, and returns the sum of log det M. */
  whiten(covariance: Float64Array): number {
    const { size, width, heads, whitened, headStarts, scratch, square } = this;
    this.covariance = covariance;
    this.variances = isDiagonal(covariance, size) ? diagonalOf(matrix(size, size, covariance)) : null;
    const deviations = this.variances?.map(Math.sqrt);
    whitened.set(heads);
    let logDeterminant = 0;
    for (let g = 0; g < this.groups; g++) {
      const height = headStarts[g + 1] - headStarts[g];
      const at = headStarts[g] * width;
      const product = this.outer.shaped(height, size, height);
      if (deviations) {
        scaleColumns(scratch, heads, at, height, deviations);
        product.into(square, scratch, 0, scratch, 0);
      } else {
        this.plain.shaped(height, size, size).into(scratch, heads, at, covariance, 0);
        product.into(square, scratch, 0, heads, at);
      }
      for (let i = 0; i < height; i++) square[i + i * height] += 1;
      logDeterminant += factorInPlace(square, height);
      forwardSolve(square, height, whitened, at, height, width);
    }
    return logDeterminant;
  }

  /** Writes D times the leading `columns` of `a` to `out`. */
  private covarianceTimes(out: Float64Array, a: Float64Array, columns: number): void {
    const { size, variances } = this;
    if (variances === null) this.plain.shaped(size, size, columns).into(out, this.covariance, 0, a, 0);
    else {
      for (let at = 0; at < size * columns; at += size) {
        for (let i = 0; i < size; i++) out[at + i] = variances[i] * a[at + i];
      }
    }
  }

  /** The whitened rows without this level's columns, grouped by the next level out. */
  remainder(): GroupedRows {
    const { children, headStarts, tails, passed, size, width, whitened } = this;
    const tailHeight = (k: number) => Math.min(passed, tails.starts[k + 1] - tails.starts[k]);
    const starts = new Int32Array(children.length);
    for (let k = 0; k + 1 < children.length; k++) {
      starts[k + 1] = starts[k] + tailHeight(k) + headStarts[children[k + 1]] - headStarts[children[k]];
    }
    const { rows, data } = matrix(starts[starts.length - 1], passed);
    for (let k = 0; k + 1 < children.length; k++) {
      copyBlock(
        tails.rows.data,
        tails.starts[k],
        tails.rows.rows,
        data,
        starts[k],
        rows,
        tailHeight(k),
        passed,
      );
      let to = starts[k] + tailHeight(k);
      for (let g = children[k]; g < children[k + 1]; g++) {
        const height = headStarts[g + 1] - headStarts[g];
        copyBlock(whitened, headStarts[g] * width + size * height, height, data, to, rows, height, passed);
        to += height;
      }
    }
    return { rows: matrix(rows, passed, data), starts };
  }

  /**
   * Carries the solutions of the next level out through this one. The slope is the sum over groups of
   * Zᵀ·P·Z − u·uᵀ / σ², where u = Zᵀ·V⁻¹·r and P is V⁻¹, or its projection under REML.
   */
  solve(outer: Solutions, variance: number, hasInnerLevel: boolean): LevelSolution {
    const { size, width, passed, children, headStarts, whitened, square: information } = this;
    const { count } = outer;
    const effects = new Float64Array(this.groups * size);
    const slope = new Float64Array(size * size);
    const innerCount = hasInnerLevel ? count + size : 0;
    const inner = { data: new Float64Array(this.groups * width * innerCount), count: innerCount };
    const projected = new Float64Array(size * count);
    const scores = new Float64Array(size * count);
    const inverseSigma = 1 / Math.sqrt(variance);
    for (let k = 0; k + 1 < children.length; k++) {
      const parent = k * passed * count;
      for (let g = children[k]; g < children[k + 1]; g++) {
        const height = headStarts[g + 1] - headStarts[g];
        const at = headStarts[g] * width;
        this.plain
          .shaped(height, passed, count)
          .into(projected, whitened, at + size * height, outer.data, parent);
        this.crossed.shaped(size, height, count).into(scores, whitened, at, projected, 0);
        this.crossed.shaped(size, height, size).into(information, whitened, at, whitened, at);
        this.covarianceTimes(projected, scores, hasInnerLevel ? count : 1);
        for (let i = 0; i < size; i++) {
          effects[g * size + i] = projected[i];
          scores[i] *= inverseSigma;
        }
        this.outer.shaped(size, count, size).into(this.scratch, scores, 0, scores, 0);
        for (let i = 0; i < slope.length; i++) slope[i] += information[i] - this.scratch[i];
        if (hasInnerLevel) this.passInward(inner, g, projected, outer, parent);
      }
    }
    return { effects, slope, inner };
  }

  /** Extends a parent's vectors over this level's columns, and adds a root of D − D·Zᵀ·V⁻¹·Z·D. */
  private passInward(
    inner: Solutions,
    group: number,
    shifts: Float64Array,
    outer: Solutions,
    parent: number,
  ): void {
    const { size, width, passed, scratch, square, covariance } = this;
    const at = group * width * inner.count;
    for (let j = 0; j < outer.count; j++) {
      for (let i = 0; i < size; i++) inner.data[at + i + j * width] = -shifts[i + j * size];
    }
    copyBlock(outer.data, parent, passed, inner.data, at + size, width, passed, outer.count);
    if (this.variances) scaleColumns(scratch, square, 0, size, this.variances);
    else this.plain.shaped(size, size, size).into(scratch, square, 0, covariance, 0);
    this.covarianceTimes(square, scratch, size);
    for (let i = 0; i < square.length; i++) square[i] = covariance[i] - square[i];
    semidefiniteRoot(square, size);
    copyBlock(square, 0, size, inner.data, at + outer.count * width, width, size, size);
  }
}
