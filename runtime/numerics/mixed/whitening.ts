// Transformations that leave errors independent and of equal variance.
import type { Matrix } from "../linalg/index.ts";
import { columnOf, multiplyBy } from "./columns.ts";

/**
 * Overwrites each column, and returns the log determinant of the errors' relative covariance. That is not
 * finite if the covariance is not positive definite.
 */
export type Whitener = (rows: Matrix) => number;

/** For errors whose standard deviations are the reciprocals of `weights`. */
export function weighting(weights: Float64Array): Whitener {
  let logDeterminant = 0;
  for (let i = 0; i < weights.length; i++) logDeterminant -= 2 * Math.log(weights[i]);
  return (rows) => {
    for (let j = 0; j < rows.columns; j++) multiplyBy(columnOf(rows, j), weights);
    return logDeterminant;
  };
}

export function inSequence(steps: readonly Whitener[]): Whitener {
  return (rows) => steps.reduce((sum, step) => sum + step(rows), 0);
}
