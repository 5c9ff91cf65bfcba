// What every fit shares: its controls, its starting values, its rounds and its result.
import {
  allFinite,
  cholesky,
  choleskyInverse,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  transposedCrossProduct,
} from "../linalg/index.ts";
import { dot } from "../optimize/vectors.ts";
import { pasteRows } from "./kernels.ts";
import type { Likelihood } from "./likelihood.ts";
import type { Search, SearchControl } from "./minimize.ts";

export interface FitControl {
  readonly search: SearchControl;
  readonly emIterations: number;
  /** For fits that alternate between the mean and the variances. */
  readonly maxRounds: number;
  readonly tolerance: number;
  readonly wantsCovariance: boolean;
  readonly onRound?: (round: number, deviance: number, coefficients: Float64Array, change: number) => void;
}

export interface Effects {
  readonly fixed: Float64Array;
  /** For each level from the innermost out, one group after another. */
  readonly random: readonly Float64Array[];
}

export interface Fit {
  readonly effects: Effects;
  /** A column for the population, then one for each level from the outermost in. */
  readonly fitted: Matrix;
  /** As `LinearModel.covarianceRoot`. */
  readonly covarianceRoot: Matrix;
  readonly sigma: number;
  readonly logLikelihood: number;
  readonly blockParameters: readonly Float64Array[];
  readonly blockCovariances: readonly Matrix[];
  readonly errorParameters: Float64Array;
  /** The variance parameters on their natural scales, ending with log σ if that is estimated. */
  readonly natural: Float64Array;
  /** Their covariance; null if it was not wanted or is not positive definite. */
  readonly naturalCovariance: Matrix | null;
  /** The model matrix of the fixed effects, or the derivatives for them. */
  readonly design: Matrix;
  readonly rounds: number;
  readonly failure: string | null;
}

export const ROUNDS_EXHAUSTED = "maximum number of iterations (maxIter) reached without convergence";

/** With more effects in a group, an EM step costs more than a Newton step and gains far less. */
const LARGEST_EM_SIZE = 40;

/** EM steps are sure but slow, so they stop once they gain little. */
export function refineStart(likelihood: Likelihood, iterations: number): Float64Array {
  let x = likelihood.start;
  const { levels } = likelihood.variances;
  if (likelihood.exactCount === 0 || levels.some(({ size }) => size > LARGEST_EM_SIZE)) return x;
  let deviance = likelihood.value(x);
  for (let i = 0; i < iterations; i++) {
    const next = likelihood.expectationStep();
    const gain = deviance - likelihood.value(next);
    if (gain > 0) x = next;
    deviance -= gain;
    if (!(gain > Math.max(0.01, 1e-4 * likelihood.model.degreesOfFreedom))) break;
  }
  return x;
}

export function currentEffects({ model }: Likelihood): Effects {
  return { fixed: model.coefficients(), random: model.solveLevels().map(({ effects }) => effects) };
}

/** The change in each coefficient, relative to its size or, if that is more, its standard error. */
export function relativeMove({ model }: Likelihood, before: Float64Array, after: Float64Array): Float64Array {
  const covariance = transposedCrossProduct(model.covarianceRoot());
  return after.map((value, j) => {
    const error = Math.sqrt(model.variance * covariance.data[j + j * after.length]);
    return (value - before[j]) / Math.max(Math.abs(value), error);
  });
}

export const largestOf = (move: Float64Array) =>
  move.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

/** Whether a round changed so little that the next would change nothing that is printed. */
export function hasSettled(
  { model }: Likelihood,
  change: number,
  gain: number,
  { tolerance }: FitControl,
): boolean {
  const gainPerHundredRows = gain / Math.max(1, model.degreesOfFreedom / 100);
  return change < Math.max(tolerance / 10, 1e-8) && gainPerHundredRows < Math.max(tolerance / 100, 1e-9);
}

/** The covariance of the optimiser's coordinates, bordered by that of log σ if it is estimated. */
function workingCovariance(likelihood: Likelihood, { hessian, sigmaSlopes }: Search): Matrix | null {
  const size = hessian.rows;
  const { factor, failedMinor } = cholesky(
    matrix(
      size,
      size,
      hessian.data.map((value) => value / 2),
    ),
  );
  if (failedMinor > 0) return null;
  const profiled = choleskyInverse(factor);
  if (likelihood.variances.criterion.sigma !== null) return profiled;
  const bordered = matrix(size + 1, size + 1);
  pasteRows(profiled, bordered.data, 0, size + 1);
  const withSigma = multiplyVector(profiled, sigmaSlopes);
  for (let i = 0; i < size; i++) {
    bordered.data[i + size * (size + 1)] = withSigma[i];
    bordered.data[size + i * (size + 1)] = withSigma[i];
  }
  bordered.data[bordered.data.length - 1] =
    dot(withSigma, sigmaSlopes) + 0.5 / likelihood.model.degreesOfFreedom;
  return bordered;
}

/** At a maximum the inverse Hessian changes coordinates exactly as the delta method says. */
function transformed(
  covariance: Matrix,
  at: Float64Array,
  map: (x: Float64Array) => Float64Array,
): Matrix | null {
  const step = 1e-6;
  const jacobian = matrix(at.length, at.length);
  for (let j = 0; j < at.length; j++) {
    const behind = map(at.with(j, at[j] - step));
    const slopes = map(at.with(j, at[j] + step)).map((value, i) => (value - behind[i]) / (2 * step));
    jacobian.data.set(slopes, j * at.length);
  }
  const result = transposedCrossProduct(multiply(jacobian, covariance), jacobian);
  return allFinite(result.data) ? result : null;
}

type VarianceEstimates = Omit<Fit, "effects" | "fitted" | "covarianceRoot" | "design" | "rounds" | "failure">;

/** Leaves the likelihood evaluated at the estimates. */
export function varianceEstimates(
  likelihood: Likelihood,
  search: Search,
  control: FitControl,
): VarianceEstimates {
  const x = likelihood.interior(search.x);
  const logLikelihood = -likelihood.value(x) / 2;
  const known = likelihood.variances.criterion.sigma;
  const sigma = Math.sqrt(likelihood.model.variance);
  const working = known === null ? Float64Array.of(...x, Math.log(sigma)) : x;
  const toNatural = (point: Float64Array) => likelihood.natural(point, known ?? Math.exp(point[x.length]));
  const covariance = control.wantsCovariance && x.length > 0 ? workingCovariance(likelihood, search) : null;
  return {
    sigma,
    logLikelihood,
    blockParameters: likelihood.blockParameters(x),
    blockCovariances: likelihood.blockCovariances(x),
    errorParameters: x.slice(likelihood.exactCount),
    natural: toNatural(working),
    naturalCovariance: covariance && transformed(covariance, working, toNatural),
  };
}
