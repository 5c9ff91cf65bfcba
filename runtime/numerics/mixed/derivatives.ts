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

interface Sample {
  readonly value: number;
  readonly logSigma: number;
}

export interface Point extends Sample {
  readonly x: Float64Array;
  readonly gradient: Float64Array;
  /** For the coordinates without an exact gradient: the step taken, and the values on both sides. */
  readonly sides: readonly { step: number; ahead: number; behind: number }[];
}

export interface Curvature {
  readonly hessian: Matrix;
  /** How the estimate of log σ moves with each coordinate. */
  readonly sigmaSlopes: Float64Array;
}

const EXACT_STEP = 2e-5;
/** A difference step aims at this second difference: far above rounding, yet within the quadratic region. */
const SECOND_DIFFERENCE = 2e-5;
const LONGEST_STEP = 2e-3;

export class Differentiator {
  private readonly steps: Float64Array;

  constructor(
    private readonly surface: Surface,
    size: number,
  ) {
    this.steps = new Float64Array(size).fill(1e-4).fill(EXACT_STEP, 0, surface.exactCount);
  }

  /** Completes the point that the surface has just valued. */
  pointAt(x: Float64Array, value: number): Point {
    const { surface } = this;
    const logSigma = surface.logSigma();
    const gradient = new Float64Array(x.length);
    gradient.set(surface.exactGradient());
    const sides = [];
    for (let j = surface.exactCount; j < x.length; j++) {
      const side = this.sidesOf(x, value, j);
      const slope = (side.ahead - side.behind) / (2 * side.step);
      gradient[j] = Number.isFinite(slope) ? slope : 0;
      sides.push(side);
    }
    return { x, value, logSigma, gradient, sides };
  }

  /** Also fits the step to the coordinate's scale, and tries again if it was far too long. */
  private sidesOf(x: Float64Array, value: number, j: number): Point["sides"][number] {
    for (;;) {
      const step = this.steps[j];
      const ahead = this.surface.value(x.with(j, x[j] + step));
      const behind = this.surface.value(x.with(j, x[j] - step));
      const wanted = Math.max(SECOND_DIFFERENCE, 1e-9 * Math.abs(value));
      const ratio = Math.sqrt(wanted / Math.abs(ahead + behind - 2 * value));
      this.steps[j] = Math.max(1e-12, Math.min(LONGEST_STEP, step * Math.max(ratio, 0.01)));
      if (this.steps[j] > step / 30) return { step, ahead, behind };
    }
  }

  curvatureAt({ x, value, logSigma, gradient, sides }: Point): Curvature {
    const { surface } = this;
    const { exactCount } = surface;
    const size = x.length;
    const hessian = matrix(size, size);
    const sigmaSlopes = new Float64Array(size);
    const add = (i: number, j: number, amount: number) => {
      if (!Number.isFinite(amount)) return;
      hessian.data[i + j * size] += amount / 2;
      hessian.data[j + i * size] += amount / 2;
    };
    for (let j = 0; j < size; j++) {
      const step = j < exactCount ? EXACT_STEP : sides[j - exactCount].step;
      if (!Number.isFinite(surface.value(x.with(j, x[j] + step)))) continue;
      sigmaSlopes[j] = (surface.logSigma() - logSigma) / step;
      const copies = j < exactCount ? 1 : 2;
      for (const [i, slope] of surface.exactGradient().entries())
        add(i, j, (copies * (slope - gradient[i])) / step);
    }
    for (const [a, first] of sides.entries()) {
      const j = exactCount + a;
      add(j, j, (first.ahead + first.behind - 2 * value) / first.step ** 2);
      for (const [b, second] of sides.slice(0, a).entries()) {
        const i = exactCount + b;
        const corner = surface.value(x.with(j, x[j] + first.step).with(i, x[i] + second.step));
        add(i, j, (2 * (corner - first.ahead - second.ahead + value)) / (first.step * second.step));
      }
    }
    return { hessian, sigmaSlopes };
  }
}
