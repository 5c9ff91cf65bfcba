// Yohai's (1987) MM-estimate: an S-estimate with a breakdown point of one half, then an efficient M-step.
import { columnVector, type Matrix, multiplyVector } from "../linalg/index.ts";
import type { Loss } from "./robust-loss.ts";
import { unpivotedCoefficients, weightedLeastSquares, weightedRows } from "./weighted-least-squares.ts";

export interface RobustProblem {
  readonly x: Matrix;
  readonly y: Float64Array;
  readonly loss: Loss;
  /** The relative change at which iteration stops. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

export interface RobustFit {
  readonly coefficients: Float64Array;
  readonly scale: number;
  readonly converged: boolean;
}

// The scale has local minima, so this many of the best candidates are refined.
const REFINED_CANDIDATES = 40;
const ROUNDING = 1e-12;

/** Residuals that are mere rounding errors are zero, so that an exact fit is recognised. */
function residualsOf({ x, y }: RobustProblem, coefficients: Float64Array): Float64Array {
  const residuals = multiplyVector(x, coefficients);
  let size = 0;
  for (let i = 0; i < y.length; i++) size += Math.min(Math.abs(y[i]), Math.abs(residuals[i]));
  const negligible = (ROUNDING * size) / y.length;
  for (let i = 0; i < y.length; i++) {
    const residual = y[i] - residuals[i];
    residuals[i] = Math.abs(residual) > negligible ? residual : 0;
  }
  return residuals;
}

function totalLoss(loss: Loss, residuals: Float64Array, scale: number): number {
  let total = 0;
  for (let i = 0; i < residuals.length; i++) total += loss.rho(residuals[i] / scale);
  return total;
}

/** The scale at which the total loss is `target`; zero if too many residuals vanish. */
export function mScale(loss: Loss, residuals: Float64Array, target: number): number {
  const sizes = residuals.map(Math.abs).filter((size) => size > 0);
  if (sizes.length * loss.bound <= target * (1 + 1e-4)) return 0;
  let low = sizes.reduce((least, size) => Math.min(least, size)) / 10;
  let high = sizes.reduce((most, size) => Math.max(most, size)) * 100;
  let scale = Math.sqrt(low) * Math.sqrt(high);
  // Newton's method in the logarithm of the scale, kept inside a bracket.
  for (let step = 0; step < 200; step++) {
    const excess = totalLoss(loss, sizes, scale) - target;
    if (excess > 0) low = scale;
    else high = scale;
    const slope = sizes.reduce((sum, size) => sum + loss.weight(size / scale) * (size / scale) ** 2, 0);
    const next = scale * Math.exp(excess / slope);
    if (Math.abs(next - scale) <= 1e-13 * scale) break;
    scale = next > low && next < high ? next : Math.sqrt(low) * Math.sqrt(high);
  }
  return scale;
}

/** Repeats weighted least squares, with the scale that `scaleOf` gives for the current residuals. */
function reweight(
  problem: RobustProblem,
  start: Float64Array,
  scaleOf: (residuals: Float64Array) => number,
): RobustFit {
  const { x, loss, tolerance } = problem;
  let coefficients = start;
  let residuals = residualsOf(problem, coefficients);
  let scale = scaleOf(residuals);
  let converged = scale === 0;
  for (let iteration = 0; iteration < problem.maxIterations && !converged; iteration++) {
    const weighted = weightedRows(residuals.map((residual) => loss.weight(residual / scale)));
    if (weighted.rows.length === 0) break;
    // Fitting the change leaves a coefficient as it is if all its rows have lost their weight.
    const change = unpivotedCoefficients(weightedLeastSquares(x, columnVector(residuals), weighted)).data;
    coefficients = coefficients.map((value, j) => value + change[j]);
    const previous = residuals;
    residuals = residualsOf(problem, coefficients);
    scale = scaleOf(residuals);
    const hasSettled = (row: number) => Math.abs(residuals[row] - previous[row]) <= tolerance * scale;
    converged = scale === 0 || weighted.rows.every(hasSettled);
  }
  return { coefficients, scale, converged };
}

/** The fit of least M-scale that is reached from any of the candidates. `meanLoss` is the loss expected of a normal error. */
export function sEstimate(
  problem: RobustProblem,
  meanLoss: number,
  candidates: Iterable<Float64Array>,
): RobustFit | null {
  const target = (problem.x.rows - problem.x.columns) * meanLoss;
  const scaleOf = (residuals: Float64Array) => mScale(problem.loss, residuals, target);
  const best: { coefficients: Float64Array; scale: number }[] = [];
  for (const coefficients of candidates) {
    const residuals = residualsOf(problem, coefficients);
    const worst = best.at(REFINED_CANDIDATES - 1);
    if (worst !== undefined && totalLoss(problem.loss, residuals, worst.scale) >= target) continue;
    const scale = scaleOf(residuals);
    if (scale === 0) return { coefficients, scale, converged: true };
    best.push({ coefficients, scale });
    best.sort((a, b) => a.scale - b.scale).splice(REFINED_CANDIDATES);
  }
  const refined = best.map(({ coefficients }) => reweight(problem, coefficients, scaleOf));
  return refined.sort((a, b) => a.scale - b.scale)[0] ?? null;
}

/** The local minimum of the total loss that is reached from `start` at a fixed scale. */
export function mEstimate(problem: RobustProblem, start: Float64Array, scale: number): RobustFit {
  return reweight(problem, start, () => scale);
}
