// Newton's method with a line search, from Dennis and Schnabel, Numerical Methods for Unconstrained
// Optimization and Nonlinear Equations (1983): algorithms A6.3.1, A7.2.1 and A9.4.1.
import { cholesky, choleskySolve, columnVector, matrix, symmetricEigenvalues } from "../linalg/index.ts";
import { centralGradient, forwardGradient } from "./differences.ts";
import { type Derivatives, type Objective, UnsolvableProblem } from "./problem.ts";
import { diagonalMatrix, difference, dot, norm, symmetricTimes, updateInverseHessian } from "./vectors.ts";

export interface NewtonProblem {
  objective: Objective;
  gradient?: Derivatives;
  hessian?: Derivatives;
  typicalSizes: Float64Array;
  typicalValue: number;
  /** The relative error in the objective's value. */
  noise: number;
}

export interface NewtonOptions {
  gradientTolerance: number;
  stepTolerance: number;
  maxStep: number;
  maxIterations: number;
  progress?: (iteration: number, point: NewtonPoint) => void;
}

export interface NewtonPoint {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

export interface NewtonResult extends NewtonPoint {
  iterations: number;
  /** 1 small gradient, 2 small step, 3 no lower point found, 4 iteration limit, 5 five longest steps in a row. */
  code: number;
}

interface LineStep {
  x: Float64Array;
  value: number;
  length: number;
  isLongest: boolean;
}

/** The minimum of the cubic that fits the value and slope at 0 and the last two trials. */
function cubicBacktrack(slope: number, trial: [number, number], earlier: [number, number]): number {
  const [first, second] = [trial, earlier].map(([length, rise]) => (rise - length * slope) / length ** 2);
  const cubic = (first - second) / (trial[0] - earlier[0]);
  const quadratic = (second * trial[0] - first * earlier[0]) / (trial[0] - earlier[0]);
  const root = Math.sqrt(quadratic * quadratic - 3 * cubic * slope);
  const minimum = cubic === 0 ? -slope / (2 * quadratic) : (root - quadratic) / (3 * cubic);
  return Number.isNaN(minimum) ? trial[0] / 2 : Math.min(minimum, trial[0] / 2);
}

class NewtonSearch {
  point: NewtonPoint;
  private usesCentralDifferences = false;
  private inverseHessian: Float64Array;
  private hasBeenUpdated = false;

  constructor(
    private readonly problem: NewtonProblem,
    private readonly options: NewtonOptions,
    start: Float64Array,
  ) {
    this.point = this.withGradient(start.slice(), problem.objective(start));
    this.inverseHessian = diagonalMatrix(problem.typicalSizes.map((size) => size * size));
  }

  run(): NewtonResult {
    const { options } = this;
    let longestSteps = 0;
    if (this.isStationary()) return { ...this.point, iterations: 0, code: 1 };
    for (let iterations = 1; ; iterations++) {
      options.progress?.(iterations - 1, this.point);
      const step = this.findStep();
      if (!step) return { ...this.point, iterations, code: 3 };
      const previous = this.point;
      this.point = this.withGradient(step.x, step.value);
      longestSteps = step.isLongest ? longestSteps + 1 : 0;
      const stops = [
        this.isStationary(),
        this.relativeSize(difference(step.x, previous.x)) <= options.stepTolerance,
        false,
        iterations >= options.maxIterations,
        longestSteps >= 5,
      ];
      if (stops.includes(true)) return { ...this.point, iterations, code: stops.indexOf(true) + 1 };
      if (!this.problem.hessian) this.updateSecant(previous, step.length);
    }
  }

  private magnitude(): number {
    return Math.max(Math.abs(this.point.value), this.problem.typicalValue);
  }

  private sizes(x: Float64Array): Float64Array {
    return x.map((value, i) => Math.max(Math.abs(value), this.problem.typicalSizes[i]));
  }

  private relativeSize(step: Float64Array): number {
    return this.sizes(this.point.x).reduce((most, size, i) => Math.max(most, Math.abs(step[i]) / size), 0);
  }

  private isStationary(): boolean {
    const allowed = this.options.gradientTolerance * this.magnitude();
    return this.sizes(this.point.x).every((size, i) => Math.abs(this.point.gradient[i]) * size <= allowed);
  }

  private withGradient(x: Float64Array, value: number): NewtonPoint {
    const { objective, noise } = this.problem;
    const gradient = new Float64Array(x.length);
    const steps = (share: number) => this.sizes(x).map((size) => share * size);
    if (this.problem.gradient) this.problem.gradient(x, gradient);
    else if (this.usesCentralDifferences) centralGradient(objective, x, steps(Math.cbrt(noise)), gradient);
    else forwardGradient(objective, x, value, steps(Math.sqrt(noise)), gradient);
    return { x, value, gradient };
  }

  private direction(): Float64Array {
    const { x, gradient } = this.point;
    const downhill = gradient.map((slope) => -slope);
    if (!this.problem.hessian) return symmetricTimes(this.inverseHessian, downhill);
    const hessian = matrix(x.length, x.length);
    this.problem.hessian(x, hessian.data);
    if (hessian.data.some(Number.isNaN)) throw new UnsolvableProblem("NA/NaN Hessian evaluation");
    let decomposition = cholesky(hessian);
    if (decomposition.failedMinor > 0) {
      const values = symmetricEigenvalues(hessian);
      const least = values[x.length - 1];
      const shift = 2 * Math.abs(least) + 1e-8 * (Math.abs(values[0]) || 1);
      for (let i = 0; i < x.length; i++) hessian.data[i * x.length + i] += shift;
      decomposition = cholesky(hessian);
    }
    return choleskySolve(decomposition.factor, columnVector(downhill)).data;
  }

  private findStep(): LineStep | null {
    const step = this.searchLine(this.direction());
    if (step || this.problem.gradient || this.usesCentralDifferences) return step;
    this.usesCentralDifferences = true;
    this.point = this.withGradient(this.point.x, this.point.value);
    return this.searchLine(this.direction());
  }

  private searchLine(newton: Float64Array): LineStep | null {
    const { point, options } = this;
    const fullLength = norm(newton.map((move, i) => move / this.problem.typicalSizes[i]));
    const shrinkage = Math.min(1, options.maxStep / fullLength);
    const direction = newton.map((move) => shrinkage * move);
    const slope = dot(point.gradient, direction);
    if (!Number.isFinite(slope)) return null;
    const shortest = options.stepTolerance / this.relativeSize(direction);
    let earlier: [number, number] | null = null;
    for (let length = 1; ; ) {
      const x = point.x.map((value, i) => value + length * direction[i]);
      const value = this.problem.objective(x);
      const rise = value - point.value;
      if (value <= point.value + 1e-4 * slope * length) {
        return {
          x,
          value,
          length: length * shrinkage,
          isLongest: length === 1 && fullLength > 0.99 * options.maxStep,
        };
      }
      if (length <= shortest) return null;
      const trial: [number, number] | null = value < Number.MAX_VALUE ? [length, rise] : null;
      const quadratic = (-length * slope) / (2 * (rise / length - slope));
      const proposed = trial && earlier ? cubicBacktrack(slope, trial, earlier) : quadratic;
      length = trial && proposed > length / 10 ? proposed : length / 10;
      earlier = trial;
    }
  }

  private updateSecant(previous: NewtonPoint, length: number): void {
    const { point, problem } = this;
    const step = difference(point.x, previous.x);
    const change = difference(point.gradient, previous.gradient);
    const curvature = dot(step, change);
    if (!(curvature >= Math.sqrt(Number.EPSILON) * norm(step) * norm(change)) || curvature === 0) return;
    // The step solved H s = -length g, which gives H s without H.
    let expected = previous.gradient.map((slope) => -length * slope);
    if (!this.hasBeenUpdated) {
      const sizing = curvature / dot(step, expected);
      expected = expected.map((value) => sizing * value);
      this.inverseHessian = this.inverseHessian.map((entry) => entry / sizing);
      this.hasBeenUpdated = true;
    }
    const noise = problem.gradient ? problem.noise : Math.sqrt(problem.noise);
    const isNews = (value: number, i: number) =>
      Math.abs(value - expected[i]) >=
      noise * Math.max(Math.abs(previous.gradient[i]), Math.abs(point.gradient[i]));
    if (change.some(isNews)) updateInverseHessian(this.inverseHessian, step, change);
  }
}

export function newtonMinimize(
  problem: NewtonProblem,
  start: Float64Array,
  options: NewtonOptions,
): NewtonResult {
  return new NewtonSearch(problem, options, start).run();
}
