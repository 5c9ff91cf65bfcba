// Newton's method for several smoothing parameters (Gu and Wahba, SIAM J. Sci. Stat. Comput. 12, 1991).
import { crossProductVector, multiplyVector, symmetricEigen } from "../linalg/index.ts";
import { dot } from "../optimize/vectors.ts";
import type { Choice, Criterion } from "./criteria.ts";
import { tabulate } from "./kernels.ts";
import { bestLogPenalty } from "./one-parameter.ts";
import { combineKernels, Info, type ReducedProblem, SplineFailure, trace } from "./problem.ts";
import { type Derivatives, logScoreDerivatives, type SurfacePoint, surfacePoint } from "./score-surface.ts";
import { NEGATIVE_SHARE, Spectrum } from "./spectrum.ts";

export interface NewtonSearch {
  /** Starting values for the kernels' log₁₀ weights, of which only the differences matter. */
  readonly theta: Float64Array | null;
  /** The search ends when a step lowers the score by less than this share. */
  readonly precision: number;
  readonly maxIterations: number;
  /** Called between steps, so that the caller can interrupt. */
  readonly poll?: () => void;
}

// The bounds on a weighted kernel's norm: one has no effect on the fit, and beyond the other rounding has.
const LEAST_NORM = 1e-12;
const GREATEST_NORM = 1e12;
/** A start gives each kernel at least this trace, since the score is flat where a weight vanishes. */
const LEAST_STARTING_TRACE = 0.05;
const LONGEST_STEP = 3;
const MOST_DOUBLINGS = 4;
const MOST_HALVINGS = 12;

class WeightSearch {
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** Zero for a kernel that lies in the null space, and so cannot change the fit. */
  private readonly traces: Float64Array;

  constructor(
    private readonly problem: ReducedProblem,
    private readonly criterion: Criterion,
  ) {
    const { kernels, magnitudes } = problem;
    this.lower = magnitudes.map((magnitude) => Math.log(LEAST_NORM / (magnitude || 1)));
    this.traces = magnitudes.map((magnitude, k) => {
      const sum = trace(kernels[k]);
      if (sum < NEGATIVE_SHARE * magnitude) throw new SplineFailure(Info.indefinite);
      return sum > 1e-12 * magnitude ? sum : 0;
    });
    const span = Math.log(GREATEST_NORM / LEAST_NORM);
    this.upper = this.lower.map((bound, k) => (this.traces[k] > 0 ? bound + span : bound));
  }

  private at(logWeights: Float64Array): SurfacePoint | null {
    const bounded = logWeights.map((value, k) => Math.min(this.upper[k], Math.max(this.lower[k], value)));
    return surfacePoint(this.problem, this.criterion, bounded);
  }

  /** The best common multiple of some weights, and the fit there. */
  private rescaled(proportions: Float64Array): { weights: Float64Array; residual: Float64Array } {
    const { kernels, magnitudes, response, rowCount } = this.problem;
    const combined = combineKernels(kernels, proportions);
    const spectrum = new Spectrum(combined, dot(proportions, magnitudes), response, rowCount);
    const penalty = 10 ** bestLogPenalty(spectrum, this.criterion, null);
    return {
      weights: proportions.map((proportion) => proportion / penalty),
      residual: spectrum.solve(penalty).map((value) => value * penalty),
    };
  }

  /** Fits with kernels of equal trace, then weighs each by the squared norm of its part of that fit. */
  private defaultProportions(): Float64Array {
    const { weights, residual } = this.rescaled(this.traces.map((sum) => (sum > 0 ? 1 / sum : 0)));
    return weights.map((weight, k) => {
      const image = multiplyVector(this.problem.kernels[k], residual);
      return weight * weight * Math.max(dot(residual, image), 0);
    });
  }

  start(theta: Float64Array | null): SurfacePoint {
    const largest = theta === null ? 0 : Math.max(...theta);
    const proportions = theta?.map((value) => 10 ** (value - largest)) ?? this.defaultProportions();
    const lifted = this.rescaled(proportions).weights.map((weight, k) =>
      Math.log(Math.max(weight, LEAST_STARTING_TRACE / this.traces[k])),
    );
    const point = this.at(lifted);
    if (point === null) throw new SplineFailure(Info.indefinite);
    return point;
  }

  /** The Newton step with all curvature made positive, over the weights that no bound holds. */
  private direction({ logWeights }: SurfacePoint, { gradient, hessian }: Derivatives): Float64Array {
    const count = gradient.length;
    const isFree = (k: number) =>
      gradient[k] > 0 ? logWeights[k] > this.lower[k] : logWeights[k] < this.upper[k];
    const free = tabulate(count, count, true, (k, l) =>
      isFree(k) && isFree(l) ? hessian.data[k + l * count] : 0,
    );
    const { values, vectors } = symmetricEigen(free);
    const slopes = crossProductVector(
      vectors,
      gradient.map((slope, k) => (isFree(k) ? slope : 0)),
    );
    const along = slopes.map(
      (slope, i) => -slope / Math.max(Math.abs(values[i]), Math.abs(slope) / LONGEST_STEP, 1e-14),
    );
    return multiplyVector(vectors, along);
  }

  /** A lower point, or null, and the fall in the score's logarithm that the derivatives promised. */
  step(from: SurfacePoint): { reached: SurfacePoint | null; promise: number } {
    const derivatives = logScoreDerivatives(this.problem, this.criterion, from);
    const move = this.direction(from, derivatives);
    const promise = -dot(move, derivatives.gradient) / 2;
    const tryLength = (length: number, rival: SurfacePoint) => {
      const trial = this.at(from.logWeights.map((value, k) => value + length * move[k]));
      return trial !== null && trial.score < rival.score ? trial : null;
    };
    let reached = tryLength(1, from);
    // Where a weight heads for zero or leaves it, the score is exponential and Newton's steps fall short.
    if (reached !== null && Math.log(from.score / reached.score) > 1.2 * promise) {
      for (let doublings = 1; doublings <= MOST_DOUBLINGS; doublings++) {
        const further = tryLength(2 ** doublings, reached);
        if (further === null) break;
        reached = further;
      }
    }
    const isWorthHalving = promise > this.roundingAt(from);
    for (let halvings = 1; reached === null && isWorthHalving && halvings <= MOST_HALVINGS; halvings++) {
      reached = tryLength(2 ** -halvings, from);
    }
    return { reached, promise };
  }

  /** About how much rounding changes the score's logarithm. */
  roundingAt({ logWeights }: SurfacePoint): number {
    return 10 * Number.EPSILON * (100 + dot(logWeights.map(Math.exp), this.problem.magnitudes));
  }
}

function choiceAt({ score, variance, df, logWeights, residual }: SurfacePoint, info: number): Choice {
  const theta = logWeights.map((value) => value / Math.LN10);
  return { score, variance, df, info, logPenalty: 0, theta, reduced: residual };
}

export function chooseSeveral(problem: ReducedProblem, criterion: Criterion, settings: NewtonSearch): Choice {
  const search = new WeightSearch(problem, criterion);
  let point = search.start(settings.theta);
  if (point.score === 0) return choiceAt(point, Info.success);
  for (let iteration = 0; iteration < settings.maxIterations; iteration++) {
    settings.poll?.();
    const negligible = Math.max(settings.precision, search.roundingAt(point));
    const { reached, promise } = search.step(point);
    if (reached === null) return choiceAt(point, promise <= negligible ? Info.success : Info.noDescent);
    const gain = Math.log(point.score / reached.score);
    point = reached;
    if (Math.max(gain, promise) <= negligible) return choiceAt(point, Info.success);
  }
  return choiceAt(point, Info.tooManySteps);
}
