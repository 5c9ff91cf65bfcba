// The deviance of a linear model with nested random effects and independent errors of equal variance
// (Pinheiro and Bates 2000, section 2.2). With no levels it is that of least squares.
import {
  columnVector,
  invertTriangular,
  leadingPart,
  type Matrix,
  matrix,
  solveTriangular,
} from "../linalg/index.ts";
import { triangularize } from "./kernels.ts";
import { type GroupedRows, Level, type LevelSolution, type Solutions } from "./level.ts";

export interface Grouping {
  /** The number of random effects in each group. */
  readonly size: number;
  /** The first row of each group, and then the number of rows. */
  readonly starts: Int32Array;
}

export interface Criterion {
  readonly restricted: boolean;
  /** A known residual standard deviation, or null to estimate it. */
  readonly sigma: number | null;
}

/** Which group of `inner` starts each group of `outer`. */
function firstChildren(inner: Int32Array, outer: Int32Array): Int32Array {
  let child = 0;
  return outer.map((row) => {
    while (inner[child] < row) child++;
    return child;
  });
}

/** Its rows are [Z of the innermost level, …, Z of the outermost, X, y], and its levels are in that order. */
export class LinearModel {
  private readonly levels: Level[];
  /** The triangle of [X, y] once every level is removed. */
  private triangle: Matrix;
  /** The number of rows, less that of the fixed effects under REML. */
  readonly degreesOfFreedom: number;

  constructor(
    private readonly groupings: readonly Grouping[],
    rowCount: number,
    readonly fixedCount: number,
    private readonly criterion: Criterion,
  ) {
    let width = groupings.reduce((sum, { size }) => sum + size, fixedCount + 1);
    this.levels = groupings.map(({ size, starts }, k) => {
      const outer = groupings[k + 1]?.starts ?? Int32Array.of(0, rowCount);
      const level = new Level(size, width, firstChildren(starts, outer));
      width -= size;
      return level;
    });
    this.triangle = matrix(fixedCount + 1, fixedCount + 1);
    this.degreesOfFreedom = rowCount - (criterion.restricted ? fixedCount : 0);
  }

  /** Takes new rows, and overwrites them. */
  load(rows: Matrix): void {
    if (this.levels.length === 0) this.finish(rows);
    else this.levels[0].reduce({ rows, starts: this.groupings[0].starts });
  }

  private finish(rows: Matrix): void {
    triangularize(rows, 0, rows.rows, rows.columns);
    this.triangle = matrix(rows.columns, rows.columns);
    for (let j = 0; j < rows.columns; j++) {
      const height = Math.min(j + 1, rows.rows);
      this.triangle.data.set(rows.data.subarray(j * rows.rows, j * rows.rows + height), j * rows.columns);
    }
  }

  /** Minus twice the profiled log-likelihood. The other methods describe the last point evaluated. */
  deviance(covariances: readonly Float64Array[]): number {
    let logDeterminant = 0;
    let remainder: GroupedRows | null = null;
    for (const [k, level] of this.levels.entries()) {
      if (remainder) level.reduce(remainder);
      logDeterminant += level.whiten(covariances[k]);
      if (!Number.isFinite(logDeterminant)) return NaN;
      remainder = level.remainder();
    }
    if (remainder) this.finish(remainder.rows);
    if (this.criterion.restricted) {
      for (let j = 0; j < this.fixedCount; j++) logDeterminant += 2 * Math.log(Math.abs(this.diagonal(j)));
    }
    const { variance } = this;
    return (
      logDeterminant + this.degreesOfFreedom * Math.log(2 * Math.PI * variance) + this.sumOfSquares / variance
    );
  }

  private diagonal(j: number): number {
    return this.triangle.data[j + j * this.triangle.rows];
  }

  /** rᵀ·V⁻¹·r, which is also the least penalised sum of squares. */
  get sumOfSquares(): number {
    return this.diagonal(this.fixedCount) ** 2;
  }

  get variance(): number {
    const { sigma } = this.criterion;
    return sigma === null ? this.sumOfSquares / this.degreesOfFreedom : sigma * sigma;
  }

  /** The first column of X that depends on the earlier ones, or −1. */
  aliasedColumn(): number {
    const { data, rows } = this.triangle;
    for (let j = 0; j < this.fixedCount; j++) {
      let squares = 0;
      for (let i = 0; i <= j; i++) squares += data[i + j * rows] ** 2;
      if (this.diagonal(j) ** 2 <= 1e-20 * squares) return j;
    }
    return -1;
  }

  coefficients(): Float64Array {
    const count = this.fixedCount;
    if (count === 0) return new Float64Array(0);
    const rotated = this.triangle.data.slice(count * (count + 1), count * (count + 2));
    return solveTriangular(leadingPart(this.triangle, count, count), columnVector(rotated)).data;
  }

  /** An upper triangular T for which σ²·T·Tᵀ is the covariance of the coefficients. */
  covarianceRoot(): Matrix {
    return this.fixedCount === 0 ? matrix(0, 0) : invertTriangular(this.triangle, {}, this.fixedCount);
  }

  /** The predicted random effects of each level, and the derivatives of the deviance for its covariance. */
  solveLevels(): LevelSolution[] {
    const solutions: LevelSolution[] = [];
    let outer = this.populationSolution();
    for (let k = this.levels.length - 1; k >= 0; k--) {
      solutions[k] = this.levels[k].solve(outer, this.variance, k > 0);
      outer = solutions[k].inner;
    }
    return solutions;
  }

  private populationSolution(): Solutions {
    const { fixedCount } = this;
    const count = this.criterion.restricted ? fixedCount + 1 : 1;
    const data = new Float64Array((fixedCount + 1) * count);
    data.set(this.coefficients().map((coefficient) => -coefficient));
    data[fixedCount] = 1;
    if (count > 1) {
      const root = this.covarianceRoot().data;
      for (let j = 0; j < fixedCount; j++) {
        data.set(root.subarray(j * fixedCount, j * fixedCount + j + 1), (j + 1) * (fixedCount + 1));
      }
    }
    return { data, count };
  }
}
