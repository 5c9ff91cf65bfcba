// Derivatives of a deviance whose leading coordinates have an exact gradient and whose others have none.
import { type Matrix, matrix } from "../linalg/index.ts";

export interface Surface {
  /** How many leading coordinates `exactGradient` covers. */
  readonly exactCount: number;
  /** The deviance, or Infinity where there is none. */
  value(x: Float64Array): number;
  /** At the point last valued. */
  exactGradient(): Float64Array;
  /** At the point last valued. */
  logSigma(): number;
}

export interface Point {
  readonly x: Float64Array;
  readonly value: number;
  readonly logSigma: number;
  readonly gradient: Float64Array;
  /** For each coordinate without an exact gradient, the value one step ahead. */
  readonly ahead: Float64Array;
}

export interface Curvature {
  readonly hessian: Matrix;
  /** How the estimate of log σ moves with each coordinate. */
  readonly sigmaSlopes: Float64Array;
}

const EXACT_STEP = 2e-5;
/** A difference step aims at this second difference: far above rounding, yet within the quadratic region. */
const SECOND_DIFFERENCE = 1e-6;
const LONGEST_STEP = 2e-3;

function bestStep(curvature: number, value: number): number {
  const wanted = Math.max(SECOND_DIFFERENCE, 1e-9 * Math.abs(value));
  return Math.max(1e-12, Math.min(LONGEST_STEP, Math.sqrt(wanted / Math.abs(curvature))));
}

/** Adds to a symmetric pair of elements, or twice to one on the diagonal. A value that is not finite tells nothing. */
function addToPair({ data, rows }: Matrix, i: number, j: number, amount: number): void {
  if (!Number.isFinite(amount)) return;
  data[i + j * rows] += amount;
  data[j + i * rows] += amount;
}

/**
 * Between measurements of the Hessian a slope costs one evaluation: a forward difference, less the bias that
 * the last curvature predicts. A measurement makes the differences central.
 */
export class Differentiator {
  private readonly steps: Float64Array;
  private readonly curvatures: Float64Array;

  constructor(
    private readonly surface: Surface,
    size: number,
  ) {
    this.steps = new Float64Array(size).fill(1e-4).fill(EXACT_STEP, 0, surface.exactCount);
    this.curvatures = new Float64Array(size);
  }

  private shifted(x: Float64Array, j: number, by: number): number {
    return this.surface.value(x.with(j, x[j] + by));
  }

  /** Completes the point that the surface has just valued. */
  pointAt(x: Float64Array, value: number): Point {
    const { surface, steps, curvatures } = this;
    const logSigma = surface.logSigma();
    const gradient = new Float64Array(x.length);
    const ahead = new Float64Array(x.length);
    gradient.set(surface.exactGradient());
    for (let j = surface.exactCount; j < x.length; j++) {
      if (curvatures[j] !== 0) steps[j] = bestStep(curvatures[j], value);
      ahead[j] = this.shifted(x, j, steps[j]);
      const slope = (ahead[j] - value) / steps[j] - (steps[j] * curvatures[j]) / 2;
      gradient[j] = Number.isFinite(slope) ? slope : 0;
    }
    return { x, value, logSigma, gradient, ahead };
  }

  /** Takes the step behind, after shortening one that was far too long. */
  private centralize({ x, value, gradient, ahead }: Point, j: number): void {
    const { steps, curvatures } = this;
    for (;;) {
      const behind = this.shifted(x, j, -steps[j]);
      const curvature = (ahead[j] + behind - 2 * value) / steps[j] ** 2;
      const wanted = Math.max(bestStep(curvature, value), steps[j] / 100);
      if (wanted > steps[j] / 30) {
        curvatures[j] = Number.isFinite(curvature) ? curvature : 0;
        gradient[j] = Number.isFinite(curvature) ? (ahead[j] - behind) / (2 * steps[j]) : 0;
        return;
      }
      steps[j] = wanted;
      ahead[j] = this.shifted(x, j, wanted);
    }
  }

  /** Also refines the gradient of the point, which must be the latest. */
  curvatureAt(point: Point): Curvature {
    const { surface, steps } = this;
    const { x, logSigma, gradient } = point;
    const hessian = matrix(x.length, x.length);
    const sigmaSlopes = new Float64Array(x.length);
    for (let j = 0; j < x.length; j++) {
      const isExact = j < surface.exactCount;
      if (!isExact) this.centralize(point, j);
      if (!Number.isFinite(this.shifted(x, j, -steps[j]))) continue;
      sigmaSlopes[j] = (logSigma - surface.logSigma()) / steps[j];
      for (const [i, slope] of surface.exactGradient().entries()) {
        addToPair(hessian, i, j, (gradient[i] - slope) / steps[j] / (isExact ? 2 : 1));
      }
    }
    this.addSecondDifferences(point, hessian);
    return { hessian, sigmaSlopes };
  }

  private addSecondDifferences({ x, value, ahead }: Point, hessian: Matrix): void {
    const { surface, steps } = this;
    for (let j = surface.exactCount; j < x.length; j++) {
      addToPair(hessian, j, j, this.curvatures[j] / 2);
      for (let i = surface.exactCount; i < j; i++) {
        const corner = this.shifted(x.with(j, x[j] + steps[j]), i, steps[i]);
        addToPair(hessian, i, j, (corner - ahead[i] - ahead[j] + value) / (steps[i] * steps[j]));
      }
    }
  }
}
