// The deviance of a linear mixed model as a function of all its variance parameters: first those of the
// random effects' patterns, from the innermost level out, then those of the errors.
import { copyMatrix, crossProduct, type Matrix, matrix, multiply } from "../linalg/index.ts";
import { UnsolvableProblem } from "../optimize/problem.ts";
import { dot } from "../optimize/vectors.ts";
import { columnOf } from "./columns.ts";
import type { Surface } from "./derivatives.ts";
import { copyRows, pasteRows } from "./kernels.ts";
import { type Criterion, type Grouping, LinearModel } from "./linear-model.ts";
import { diagonalMatrix, type Pattern, type PatternMaker, unitVariances } from "./patterns.ts";
import type { Whitener } from "./whitening.ts";

/** One of the independent blocks of a level's covariance matrix. */
export interface BlockSpecification {
  readonly size: number;
  readonly pattern: PatternMaker;
  /** A starting value for the relative covariance, or null to choose one. */
  readonly start: Matrix | null;
}

export interface RandomLevel extends Grouping {
  readonly blocks: readonly BlockSpecification[];
}

export interface ErrorModel {
  readonly start: Float64Array;
  whitener(parameters: Float64Array): Whitener;
  /** Present if the variances depend on the fit, which it is then given between rounds. */
  readonly refresh?: (fitted: Matrix) => void;
}

export interface VarianceModel {
  /** From the innermost out. */
  readonly levels: readonly RandomLevel[];
  readonly errors: ErrorModel;
  readonly criterion: Criterion;
}

interface Block {
  readonly pattern: Pattern;
  readonly level: number;
  /** Where its corner lies in the level's matrix. */
  readonly corner: number;
  readonly first: number;
  readonly end: number;
}

/** Starting variances in units of the noise (Pinheiro and Bates 2000, section 2.2.8, with a weak precision). */
const STARTING_VARIANCE = 1 / 0.375 ** 2;

export class Likelihood implements Surface {
  readonly model: LinearModel;
  readonly start: Float64Array;
  readonly exactCount: number;
  private readonly blocks: Block[] = [];
  /** The point last valued. */
  private x: Float64Array;
  private deviance = Infinity;
  private whitened: Matrix;
  /** The errors' parameters for which the model's rows are whitened. */
  private loaded: Float64Array | null = null;
  private errorsLogDeterminant = 0;
  private responseSquares = 0;

  /** `rows` are laid out as for `LinearModel`, and are not changed. */
  constructor(
    readonly variances: VarianceModel,
    private rows: Matrix,
  ) {
    const { levels, errors, criterion } = variances;
    const randomCount = levels.reduce((sum, { size }) => sum + size, 0);
    this.model = new LinearModel(levels, rows.rows, rows.columns - randomCount - 1, criterion);
    this.whitened = copyMatrix(rows);
    const start = this.layOutBlocks();
    this.exactCount = start.length;
    this.start = Float64Array.from([...start, ...errors.start]);
    this.x = this.start;
  }

  private layOutBlocks(): number[] {
    const { rows, data } = this.rows;
    const start: number[] = [];
    let column = 0;
    for (const [level, { blocks, starts, size: order }] of this.variances.levels.entries()) {
      let position = 0;
      for (const block of blocks) {
        const { size } = block;
        const gram = crossProduct(matrix(rows, size, data.subarray(column * rows, (column + size) * rows)));
        for (let i = 0; i < gram.data.length; i++) gram.data[i] /= starts.length - 1;
        const pattern = block.pattern(gram);
        const guess =
          block.start ?? diagonalMatrix(unitVariances(gram).map((unit) => unit * STARTING_VARIANCE));
        const first = start.length;
        start.push(...pattern.parametersOf(guess));
        this.blocks.push({ pattern, level, corner: position * (order + 1), first, end: start.length });
        position += size;
        column += size;
      }
    }
    return start;
  }

  /** Takes other rows of the same shape, or the same ones after the errors' model has changed. */
  reload(rows = this.rows): void {
    this.rows = rows;
    this.loaded = null;
  }

  private load(parameters: Float64Array): void {
    if (this.loaded?.every((value, i) => value === parameters[i])) return;
    this.loaded = parameters;
    this.whitened.data.set(this.rows.data);
    this.errorsLogDeterminant = this.variances.errors.whitener(parameters)(this.whitened);
    const response = columnOf(this.whitened, this.whitened.columns - 1);
    this.responseSquares = dot(response, response);
    if (Number.isFinite(this.errorsLogDeterminant)) this.model.load(this.whitened);
  }

  /** The parameters of each block. */
  blockParameters(x: Float64Array): Float64Array[] {
    return this.blocks.map(({ first, end }) => x.slice(first, end));
  }

  blockCovariances(x: Float64Array): Matrix[] {
    return this.blocks.map(({ pattern, first, end }) => pattern.covariance(x.slice(first, end)));
  }

  /** The relative covariance matrix of each level. */
  covariances(x: Float64Array): Float64Array[] {
    const { levels } = this.variances;
    const result = levels.map(({ size }) => new Float64Array(size * size));
    for (const [k, covariance] of this.blockCovariances(x).entries()) {
      const { level, corner } = this.blocks[k];
      pasteRows(covariance, result[level], corner, levels[level].size);
    }
    return result;
  }

  value(x: Float64Array): number {
    if (this.loaded !== null && x.every((value, i) => value === this.x[i])) return this.deviance;
    this.x = x;
    this.load(x.slice(this.exactCount));
    const deviance = Number.isFinite(this.errorsLogDeterminant)
      ? this.model.deviance(this.covariances(x)) + this.errorsLogDeterminant
      : Infinity;
    this.deviance = Number.isFinite(deviance) ? deviance : Infinity;
    return this.deviance;
  }

  /** As `value`, for a point that must have one. `labels` name the fixed effects. */
  requireValue(x: Float64Array, labels: readonly string[]): number {
    const deviance = this.value(x);
    if (!Number.isFinite(this.errorsLogDeterminant)) {
      throw new UnsolvableProblem(
        "the errors' covariance matrix is not positive definite: check 'correlation' and 'weights' and their starting values",
      );
    }
    const aliased = this.model.aliasedColumn();
    if (aliased >= 0) {
      throw new UnsolvableProblem(
        `the fit is singular: '${labels[aliased]}' cannot be told from the coefficients before it`,
      );
    }
    if (deviance < Infinity) return deviance;
    throw new UnsolvableProblem(
      this.model.sumOfSquares === 0 ? "the model fits the data exactly" : "the likelihood is not finite",
    );
  }

  /** Whether only rounding is left in the residuals, and so keeps the estimate of σ from zero. */
  get fitsExactly(): boolean {
    return this.variances.criterion.sigma === null && this.model.sumOfSquares <= 1e-27 * this.responseSquares;
  }

  logSigma(): number {
    return Math.log(this.model.variance) / 2;
  }

  private blockSlopes(): Matrix[] {
    const solutions = this.model.solveLevels();
    return this.blocks.map(({ level, corner, pattern: { size } }) =>
      copyRows(solutions[level].slope, corner, this.variances.levels[level].size, size, size),
    );
  }

  exactGradient(): Float64Array {
    const gradient = new Float64Array(this.exactCount);
    if (this.exactCount === 0) return gradient;
    for (const [k, slope] of this.blockSlopes().entries()) {
      const { pattern, first, end } = this.blocks[k];
      gradient.set(pattern.gradient(this.x.slice(first, end), slope), first);
    }
    return gradient;
  }

  /** One step of the EM algorithm from the point last valued: D − D·slope·D / groups. */
  expectationStep(): Float64Array {
    const next = this.x.slice();
    const covariances = this.blockCovariances(this.x);
    for (const [k, slope] of this.blockSlopes().entries()) {
      const { pattern, level, first } = this.blocks[k];
      const groups = this.variances.levels[level].starts.length - 1;
      const current = covariances[k];
      const shrinkage = multiply(current, multiply(slope, current)).data;
      const order = pattern.size;
      const updated = current.data.map((value, at) => {
        const mirrored = Math.floor(at / order) + (at % order) * order;
        return value - (shrinkage[at] + shrinkage[mirrored]) / (2 * groups);
      });
      next.set(pattern.parametersOf(matrix(order, order, updated)), first);
    }
    return next;
  }

  /** Replaces each block's parameters with what `change` makes of them. */
  private mapBlocks(x: Float64Array, change: (pattern: Pattern, parameters: Float64Array) => Float64Array) {
    const result = x.slice();
    for (const { pattern, first, end } of this.blocks)
      result.set(change(pattern, x.slice(first, end)), first);
    return result;
  }

  interior(x: Float64Array): Float64Array {
    return this.mapBlocks(x, (pattern, parameters) => pattern.interior(parameters));
  }

  natural(x: Float64Array, sigma: number): Float64Array {
    return this.mapBlocks(x, (pattern, parameters) => pattern.natural(parameters, sigma));
  }
}
