// Splines for exponential families, by reweighted smoothing that chooses the smoothing parameters afresh at
// each step (Wahba, Wang, Gu, Klein and Klein, Annals of Statistics 23, 1995).
import type { Criterion } from "./criteria.ts";
import { Info, type SplineDesign } from "./problem.ts";
import { type Search, type SplineFit, smooth } from "./smooth.ts";

/** The slope and curvature are those of a row's negative log-likelihood in its linear predictor. */
export interface Family {
  start(row: number): number;
  mean(eta: number, row: number): number;
  slope(mean: number, row: number): number;
  curvature(mean: number, row: number): number;
}

export function binomialFamily(successes: Float64Array, totals: Float64Array): Family {
  return {
    start: (i) => (totals[i] > 1 ? Math.log((successes[i] + 0.5) / (totals[i] - successes[i] + 0.5)) : 0),
    mean: (eta, i) => totals[i] / (1 + Math.exp(-eta)),
    slope: (mean, i) => mean - successes[i],
    curvature: (mean, i) => (totals[i] > 0 ? mean * (1 - mean / totals[i]) : 0),
  };
}

export function poissonFamily(counts: Float64Array): Family {
  return {
    start: (i) => Math.log(counts[i] + 0.5),
    mean: Math.exp,
    slope: (mean, i) => mean - counts[i],
    curvature: (mean) => mean,
  };
}

export function gammaFamily(y: Float64Array): Family {
  return {
    start: (i) => Math.log(y[i]),
    mean: Math.exp,
    slope: (mean, i) => 1 - y[i] / mean,
    curvature: (mean, i) => y[i] / mean,
  };
}

export interface Reweighting {
  /** Replace UBR's variance at each step by the mean squared working residual. */
  readonly estimatesVariance: boolean;
  /** A bound on the weighted mean square of the last relative change in the linear predictor. */
  readonly precision: number;
  readonly maxIterations: number;
  readonly poll?: () => void;
}

/** The fit of the last working problem, whose `fitted` is the linear predictor. */
export interface FamilyFit extends SplineFit {
  readonly mean: Float64Array;
  readonly weights: Float64Array;
}

const LEAST_WEIGHT = 1e-12;
/** Far from the answer, a full step on a logarithmic scale can overflow. */
const LONGEST_MOVE = 5;
/** Convergence is only linear, so the steps that remain are spent on this much more precision. */
const SPARE_PRECISION = 1e-2;

function relativeChange(before: Float64Array, after: Float64Array, weights: Float64Array): number {
  let [sum, total] = [0, 0];
  for (let i = 0; i < before.length; i++) {
    sum += weights[i] * ((after[i] - before[i]) / (1 + Math.abs(before[i]))) ** 2;
    total += weights[i];
  }
  return sum / total;
}

function workingProblem(family: Family, eta: Float64Array) {
  const means = eta.map(family.mean);
  const slopes = means.map(family.slope);
  const weights = means.map((mean, i) => Math.max(family.curvature(mean, i), LEAST_WEIGHT));
  return {
    weights,
    response: eta.map((value, i) => value - slopes[i] / weights[i]),
    variance: slopes.reduce((sum, slope, i) => sum + (slope * slope) / weights[i], 0) / eta.length,
  };
}

export function smoothFamily(
  design: Omit<SplineDesign, "root">,
  family: Family,
  criterion: Criterion,
  firstSearch: Search,
  { estimatesVariance, precision, maxIterations, poll }: Reweighting,
): FamilyFit {
  // A start at the data would estimate a variance of zero, and so interpolate.
  let eta = new Float64Array(design.nullSpace.rows).map((_, i) => (estimatesVariance ? 0 : family.start(i)));
  let search = firstSearch;
  for (let iteration = 1; ; iteration++) {
    poll?.();
    const { weights, response, variance } = workingProblem(family, eta);
    const current = estimatesVariance ? { ...criterion, variance } : criterion;
    const fit = smooth({ ...design, root: weights.map(Math.sqrt) }, response, current, search);
    const change = relativeChange(eta, fit.fitted, weights);
    if (!(change > precision * SPARE_PRECISION) || iteration >= maxIterations) {
      const info = change <= precision ? fit.info : Info.tooManySteps;
      return { ...fit, info, weights, mean: fit.fitted.map(family.mean) };
    }
    eta = eta.map((value, i) =>
      Math.min(value + LONGEST_MOVE, Math.max(value - LONGEST_MOVE, fit.fitted[i])),
    );
    if ("theta" in search) search = { ...search, theta: fit.theta };
  }
}
