// Newton's method in a trust region, for a deviance. Each iteration measures the Hessian, then takes a few
// steps that update it by secants. It ends only at a freshly measured Hessian, which therefore shows that the
// point is no saddle and also gives the estimates' covariance.
import {
  copyMatrix,
  crossProductVector,
  type Matrix,
  multiplyVector,
  type SymmetricEigen,
  symmetricEigen,
} from "../linalg/index.ts";
import type { Progress } from "../optimize/problem.ts";
import { dot } from "../optimize/vectors.ts";
import { type Curvature, Differentiator, type Point, type Surface } from "./derivatives.ts";

export interface SearchControl {
  readonly maxIterations: number;
  /** A limit on trial points; those that measure derivatives are not counted. */
  readonly maxEvaluations: number;
  /** The search ends when a step promises to lower the deviance by less. */
  readonly tolerance: number;
  readonly progress?: Progress;
}

export interface Search extends Curvature {
  readonly x: Float64Array;
  /** How far the deviance fell. */
  readonly gain: number;
  /** Why the search did not converge, or null. */
  readonly failure: string | null;
}

interface Step {
  readonly move: Float64Array;
  readonly length: number;
  readonly promise: number;
}

const LONGEST_STEP = 4;
const LONGEST_POLISH = 0.002;

/** The Newton step with all curvature made positive, damped until it is no longer than `radius`. */
function dampedStep({ values, vectors }: SymmetricEigen, gradient: Float64Array, radius: number): Step {
  const slopes = crossProductVector(vectors, gradient);
  const leastDamping = (1e-3 * Math.sqrt(dot(slopes, slopes))) / radius;
  for (let damping = 0; ; damping = Math.max(1.5 * damping, leastDamping * 1e-6, 1e-300)) {
    const along = slopes.map((slope, i) => (slope === 0 ? 0 : -slope / (Math.abs(values[i]) + damping)));
    const length = Math.sqrt(dot(along, along));
    if (length > radius) continue;
    const promise = along.reduce((sum, s, i) => sum - s * slopes[i] - (s * s * Math.abs(values[i])) / 2, 0);
    return { move: multiplyVector(vectors, along), length, promise };
  }
}

/** The BFGS update; false if the step showed no positive curvature to learn from. */
function updateBySecant(hessian: Matrix, from: Point, to: Point): boolean {
  const move = to.x.map((value, i) => value - from.x[i]);
  const change = to.gradient.map((value, i) => value - from.gradient[i]);
  const predicted = multiplyVector(hessian, move);
  const [seen, expected] = [dot(move, change), dot(move, predicted)];
  if (!(seen > 0 && expected > 0)) return false;
  for (let j = 0; j < move.length; j++) {
    for (let i = 0; i < move.length; i++) {
      hessian.data[i + j * move.length] +=
        (change[i] * change[j]) / seen - (predicted[i] * predicted[j]) / expected;
    }
  }
  return true;
}

class Descent {
  point: Point;
  evaluations = 0;
  private radius = 1;
  private metWall = false;
  readonly differentiator: Differentiator;

  constructor(
    private readonly surface: Surface,
    start: Float64Array,
    private readonly tolerance: number,
  ) {
    this.differentiator = new Differentiator(surface, start.length);
    this.point = this.differentiator.pointAt(start, surface.value(start));
  }

  private get negligible(): number {
    return Math.max(this.tolerance, 2e-14 * Math.abs(this.point.value));
  }

  /** So near a minimum that the quadratic model is as good as exact, and `polished` can finish. */
  private isLastStep(length: number, promise: number): boolean {
    return length < LONGEST_POLISH && promise < Math.min(1000 * this.tolerance, 1e-5);
  }

  /** Moves if the deviance falls by more than `least`. */
  private attempt(move: Float64Array, least: number): boolean {
    const x = this.point.x.map((value, i) => value + move[i]);
    const value = this.surface.value(x);
    this.evaluations++;
    if (value === Infinity) this.metWall = true;
    if (!(this.point.value - value > least)) return false;
    this.point = this.differentiator.pointAt(x, value);
    return true;
  }

  /** Takes one step downhill; false if none is worth taking. */
  step(eigen: SymmetricEigen): boolean {
    const before = this.point.value;
    for (let radius = this.radius; ; ) {
      const { move, length, promise } = dampedStep(eigen, this.point.gradient, radius);
      if (!(promise > this.negligible) || this.isLastStep(length, promise)) return false;
      if (this.attempt(move, 1e-3 * promise)) {
        const agreement = (before - this.point.value) / promise;
        this.radius = agreement < 0.25 ? length / 2 : Math.min(LONGEST_STEP, Math.max(radius, 2 * length));
        return true;
      }
      radius = length / 4;
    }
  }

  /** Takes up to `count` steps from a measured Hessian; false if not even one is worth taking. */
  advance(measured: Matrix, count: number): boolean {
    const hessian = copyMatrix(measured);
    this.radius = Math.max(this.radius, 0.1);
    for (let taken = 0; taken < count; taken++) {
      const from = this.point;
      const eigen = symmetricEigen(hessian);
      this.metWall = false;
      const moved = this.step(eigen);
      if (this.metWall && this.sweep(measured)) break;
      if (!moved) return taken > 0 || this.leaveSaddle(eigen);
      if (!updateBySecant(hessian, from, this.point)) break;
    }
    return true;
  }

  /**
   * Newton's direction may lead straight to where there is no likelihood, and shorter steps would only creep up
   * to that wall. Moving one coordinate at a time goes along it.
   */
  private sweep(hessian: Matrix): boolean {
    const before = this.point;
    for (let j = 0; j < hessian.rows; j++) {
      const slope = this.point.gradient[j];
      const newton = Math.abs(slope / hessian.data[j + j * hessian.rows]);
      for (let length = Math.min(newton, 1); length * Math.abs(slope) > 1e-3; length /= 4) {
        if (this.attempt(new Float64Array(hessian.rows).with(j, -Math.sign(slope) * length), 1e-4)) break;
        if (length < newton / 50) break;
      }
    }
    return this.point !== before;
  }

  private leaveSaddle({ values, vectors }: SymmetricEigen): boolean {
    const last = values.length - 1;
    const direction = vectors.data.subarray(last * values.length);
    for (const length of [0.5, -0.5, 0.1, -0.1, 0.02, -0.02]) {
      const least = 100 * this.negligible;
      if (-values[last] * length * length < least) return false;
      const move = direction.map((value) => value * length);
      if (this.attempt(move, least)) return true;
    }
    return false;
  }

  /** A last Newton step doubles the correct digits, and needs no derivatives after it. */
  polished(hessian: Matrix): { x: Float64Array; failure: string | null; promise: number } {
    const { x, value, gradient } = this.point;
    const { move, length, promise } = dampedStep(symmetricEigen(hessian), gradient, 1);
    const isSteep = gradient.subarray(0, this.surface.exactCount).some((slope) => Math.abs(slope) > 0.1);
    if (promise > 0.01 && isSteep)
      return { x, promise, failure: "false convergence: the likelihood may have no maximum" };
    const moved = x.map((coordinate, i) => coordinate + move[i]);
    const isSafe = length < LONGEST_POLISH && this.surface.value(moved) <= value + this.negligible;
    return { x: isSafe ? moved : x, promise: isSafe ? promise : 0, failure: null };
  }
}

/** The surface must have a value at `start`. */
export function minimizeDeviance(surface: Surface, start: Float64Array, control: SearchControl): Search {
  const descent = new Descent(surface, start, control.tolerance);
  const initial = descent.point.value;
  const stepsPerIteration = 4 + (start.length >> 1);
  for (let iteration = 0; ; iteration++) {
    const { point } = descent;
    control.progress?.(iteration, point.value, point.x);
    const curvature = descent.differentiator.curvatureAt(point);
    const reached = { ...curvature, x: point.x, gain: initial - point.value };
    if (start.length === 0) return { ...reached, failure: null };
    if (!descent.advance(curvature.hessian, stepsPerIteration)) {
      const { x, failure, promise } = descent.polished(curvature.hessian);
      return { ...curvature, x, failure, gain: reached.gain + promise };
    }
    if (iteration >= control.maxIterations) {
      return { ...reached, failure: "iteration limit (msMaxIter) reached without convergence" };
    }
    if (descent.evaluations > control.maxEvaluations) {
      return { ...reached, failure: "function evaluation limit (msMaxEval) reached without convergence" };
    }
  }
}
