// Transformations that leave errors independent and of equal variance.
import type { Matrix } from "../linalg/index.ts";

/**
 * Overwrites each column, and returns the log determinant of the errors' relative covariance. That is not
 * finite if the covariance is not positive definite.
 */
export type Whitener = (rows: Matrix) => number;

/** For errors whose standard deviations are the reciprocals of `weights`. */
export function weighting(weights: Float64Array): Whitener {
  let logDeterminant = 0;
  for (let i = 0; i < weights.length; i++) logDeterminant -= 2 * Math.log(weights[i]);
  return ({ data, rows }) => {
    for (let at = 0; at < data.length; at += rows) {
      for (let i = 0; i < rows; i++) data[at + i] *= weights[i];
    }
    return logDeterminant;
  };
}

export function inSequence(steps: readonly Whitener[]): Whitener {
  return (rows) => steps.reduce((sum, step) => sum + step(rows), 0);
}
