// Transformations that leave errors independent and of equal variance.
import type { Matrix } from "../linalg/index.ts";
import { factorInPlace, forwardSolve } from "./kernels.ts";

export interface Whitener {
  /** Of the errors' relative covariance; NaN if that is not positive definite. */
  readonly logDeterminant: number;
  /** Overwrites each column. */
  apply(rows: Matrix): void;
}

/** For errors whose standard deviations are the reciprocals of `weights`. */
export function weighting(weights: Float64Array): Whitener {
  let logDeterminant = 0;
  for (let i = 0; i < weights.length; i++) logDeterminant -= 2 * Math.log(weights[i]);
  return {
    logDeterminant,
    apply({ data, rows }) {
      for (let at = 0; at < data.length; at += rows) {
        for (let i = 0; i < rows; i++) data[at + i] *= weights[i];
      }
    },
  };
}

/**
 * For the correlation φ^|s − t|, in linear time. `gaps` holds each row's distance from the row before it,
 * and 0 at the start of a group.
 */
export function autoregressive(phi: number, gaps: Float64Array): Whitener {
  const carried = new Float64Array(gaps.length);
  const scales = new Float64Array(gaps.length).fill(1);
  let logDeterminant = 0;
  let [gap, correlation, scale, logInnovation] = [0, 0, 1, 0];
  for (let i = 0; i < gaps.length; i++) {
    if (gaps[i] === 0) continue;
    if (gaps[i] !== gap) {
      gap = gaps[i];
      correlation = phi ** gap;
      scale = 1 / Math.sqrt(1 - correlation * correlation);
      logInnovation = Math.log1p(-correlation * correlation);
    }
    carried[i] = correlation;
    scales[i] = scale;
    logDeterminant += logInnovation;
  }
  return {
    logDeterminant,
    apply({ data, rows }) {
      for (let at = 0; at < data.length; at += rows) {
        for (let i = rows - 1; i > 0; i--)
          data[at + i] = (data[at + i] - carried[i] * data[at + i - 1]) * scales[i];
      }
    },
  };
}

/** For one correlation between any two rows of a group: it shrinks the group's mean, in linear time. */
export function exchangeable(rho: number, starts: Int32Array): Whitener {
  let logDeterminant = 0;
  for (let g = 1; g < starts.length; g++) {
    const others = starts[g] - starts[g - 1] - 1;
    logDeterminant += others * Math.log1p(-rho) + Math.log1p(others * rho);
  }
  const across = 1 / Math.sqrt(1 - rho);
  const shrink = (data: Float64Array, first: number, end: number) => {
    let sum = 0;
    for (let i = first; i < end; i++) sum += data[i];
    const shift = (sum / (end - first)) * (1 / Math.sqrt(1 + (end - first - 1) * rho) - across);
    for (let i = first; i < end; i++) data[i] = data[i] * across + shift;
  };
  return {
    logDeterminant,
    apply({ data, rows }) {
      for (let at = 0; at < data.length; at += rows) {
        for (let g = 1; g < starts.length; g++) shrink(data, at + starts[g - 1], at + starts[g]);
      }
    },
  };
}

/** For any matrices: group g has the covariance `matrices[which[g]]`, so equal groups share one factor. */
export function blockDiagonal(
  matrices: readonly Float64Array[],
  which: Int32Array,
  starts: Int32Array,
): Whitener {
  const factors = matrices.map((square) => square.slice());
  const logDeterminants = factors.map((factor) => factorInPlace(factor, Math.sqrt(factor.length)));
  return {
    logDeterminant: which.reduce((sum, k) => sum + logDeterminants[k], 0),
    apply({ data, rows, columns }) {
      for (let g = 0; g < which.length; g++) {
        forwardSolve(factors[which[g]], starts[g + 1] - starts[g], data, starts[g], rows, columns);
      }
    },
  };
}

export function inSequence(steps: readonly Whitener[]): Whitener {
  return {
    logDeterminant: steps.reduce((sum, step) => sum + step.logDeterminant, 0),
    apply(rows) {
      for (const step of steps) step.apply(rows);
    },
  };
}
