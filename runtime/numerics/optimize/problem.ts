/** A function to minimise. It must not keep `x`, which the caller goes on to change. */
export type Objective = (x: Float64Array) => number;

/** Writes the derivatives at `x` into `out`: a gradient, or a column-major Hessian. */
export type Derivatives = (x: Float64Array, out: Float64Array) => void;

/** Told of each accepted point, for tracing. */
export type Progress = (iteration: number, value: number, x: Float64Array) => void;

/** Limits for each coordinate; an infinite limit is no limit. */
export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  evaluations: number;
  gradientEvaluations: number;
  /** 0 on convergence, 1 at the iteration limit; other codes belong to the method. */
  code: number;
}

/** When to stop, for the methods that watch only the function's value. */
export interface StoppingRule {
  maxIterations: number;
  absoluteTolerance: number;
  relativeTolerance: number;
  progress?: Progress;
}

/** The problem as posed cannot be solved. The message is meant for the user. */
export class UnsolvableProblem extends Error {}

export function unbounded(size: number): Bounds {
  return { lower: new Float64Array(size).fill(-Infinity), upper: new Float64Array(size).fill(Infinity) };
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/** The nearest point to `x` inside the bounds, as a new array. */
export function projected(x: Float64Array, { lower, upper }: Bounds): Float64Array {
  return x.map((value, i) => clamp(value, lower[i], upper[i]));
}
