// Fits a nonlinear model by alternating between its effects and its variances: `nlme` (Lindstrom and Bates
// 1990), and `gnls` when there are no random effects.
import { allFinite } from "../linalg/index.ts";
import { UnsolvableProblem } from "../optimize/problem.ts";
import { dot } from "../optimize/vectors.ts";
import {
  currentEffects,
  type Effects,
  type Fit,
  type FitControl,
  hasSettled,
  largestOf,
  ROUNDS_EXHAUSTED,
  refineStart,
  relativeMove,
  varianceEstimates,
} from "./estimates.ts";
import { factorInPlace, forwardSolve } from "./kernels.ts";
import { Likelihood, type VarianceModel } from "./likelihood.ts";
import { fixedColumns } from "./linear-fit.ts";
import { minimizeDeviance, type Search } from "./minimize.ts";
import { MeanState, type NonlinearModel } from "./nonlinear-mean.ts";

export interface NonlinearControl extends FitControl {
  /** Gauss-Newton steps in one round. */
  readonly maxSteps: number;
  /** They end when a step would move the fit by this fraction of the residuals' length. */
  readonly stepTolerance: number;
  readonly leastStepFactor: number;
}

function between(from: Effects, to: Effects, factor: number): Effects {
  if (factor === 1) return to;
  const mix = (a: Float64Array, b: Float64Array) => a.map((value, i) => value + factor * (b[i] - value));
  return {
    fixed: mix(from.fixed, to.fixed),
    random: from.random.map((level, k) => mix(level, to.random[k])),
  };
}

/** The weighted sum of squares plus bᵀ·D⁻¹·b, at the variances `x`. */
function penalizedSquares(likelihood: Likelihood, x: Float64Array): (state: MeanState) => number {
  const { variances } = likelihood;
  const whiten = variances.errors.whitener(x.slice(likelihood.exactCount));
  const factors = likelihood.covariances(x).map((covariance, k) => {
    const { size } = variances.levels[k];
    for (let i = 0; i < size; i++) covariance[i + i * size] *= 1 + 1e-14;
    factorInPlace(covariance, size);
    return covariance;
  });
  return (state) => {
    const residuals = state.residuals();
    whiten(residuals);
    return factors.reduce(
      (sum, factor, k) => {
        const { size, starts } = variances.levels[k];
        const standardized = state.effects.random[k].slice();
        forwardSolve(factor, size, standardized, 0, size, starts.length - 1);
        return sum + dot(standardized, standardized);
      },
      dot(residuals.data, residuals.data),
    );
  };
}

class Alternation {
  state: MeanState;
  /** The linearised model. */
  readonly linear: Likelihood;
  /** What the variances maximise: without random effects, the likelihood of the residuals as they stand. */
  readonly target: Likelihood;
  x: Float64Array;
  /** The relative length of the last Gauss-Newton step proposed. */
  offset = Infinity;
  isStuck = false;

  constructor(
    private readonly model: NonlinearModel,
    private readonly variances: VarianceModel,
    start: Effects,
    private readonly labels: readonly string[],
    private readonly control: NonlinearControl,
  ) {
    this.state = new MeanState(model, start);
    if (!allFinite(this.state.fitted)) {
      throw new UnsolvableProblem("the model gives a missing or infinite value at the starting values");
    }
    variances.errors.refresh?.(this.state.fittedByLevel());
    this.linear = new Likelihood(variances, this.state.linearization());
    this.linear.requireValue(this.linear.start, labels);
    this.x = refineStart(this.linear, control.emIterations);
    this.target = model.random.length > 0 ? this.linear : new Likelihood(variances, this.state.residuals());
    if (this.target !== this.linear) this.improveEffects();
  }

  /** Brings both likelihoods up to the current effects. */
  reload(): void {
    this.variances.errors.refresh?.(this.state.fittedByLevel());
    this.linear.reload(this.state.linearization());
    if (this.target !== this.linear) this.target.reload(this.state.residuals());
  }

  /** Moves the fraction `relaxation` of the way to the best variances for the current effects. */
  improveVariances(relaxation: number): Search {
    this.reload();
    this.target.requireValue(this.x, this.labels);
    const search = minimizeDeviance(this.target, this.x, this.control.search);
    this.x = this.target.interior(this.x.map((value, i) => value + relaxation * (search.x[i] - value)));
    return search;
  }

  /** Gauss-Newton steps on the penalised sum of squares; returns the deviance that the first one promised. */
  improveEffects(): number {
    const { linear, x, control } = this;
    linear.requireValue(x, this.labels);
    const objective = penalizedSquares(linear, x);
    let current = objective(this.state);
    const promised = (current - linear.model.sumOfSquares) / linear.model.variance;
    for (let step = 1; ; step++) {
      this.offset = Math.sqrt(Math.max(0, 1 - linear.model.sumOfSquares / current));
      const lowered = this.halveUntilLower(currentEffects(linear), objective, current);
      this.isStuck = lowered === null && this.offset > control.stepTolerance;
      if (lowered === null || step >= control.maxSteps || this.offset < control.stepTolerance)
        return promised;
      current = lowered;
      linear.reload(this.state.linearization());
      linear.requireValue(x, this.labels);
    }
  }

  private halveUntilLower(proposal: Effects, objective: (state: MeanState) => number, current: number) {
    for (let factor = 1; factor >= this.control.leastStepFactor; factor /= 2) {
      const trial = new MeanState(this.model, between(this.state.effects, proposal, factor));
      const value = objective(trial);
      if (value <= current * (1 + 1e-13)) {
        this.state = trial;
        return value;
      }
    }
    return null;
  }
}

/** `labels` name the fixed effects. */
export function fitNonlinear(
  model: NonlinearModel,
  variances: VarianceModel,
  start: Effects,
  labels: readonly string[],
  control: NonlinearControl,
): Fit {
  const fit = new Alternation(model, variances, start, labels, control);
  let search: Search;
  let [rounds, relaxation, settled] = [0, 1, false];
  let lastMove: Float64Array | null = null;
  do {
    rounds++;
    const before = fit.state.effects.fixed;
    search = fit.improveVariances(relaxation);
    const deviance = fit.target.value(fit.x);
    const gain = search.gain + fit.improveEffects();
    const move = relativeMove(fit.linear, before, fit.state.effects.fixed);
    const change = largestOf(move);
    const rate = lastMove === null ? 0 : dot(move, lastMove) / dot(lastMove, lastMove) || 0;
    lastMove = move;
    control.onRound?.(rounds, deviance, fit.state.effects.fixed, change);
    settled = hasSettled(fit.linear, change, fit.isStuck ? search.gain : gain, control);
    // The last round allowed need only be as near the fixed point as the Gauss-Newton steps must be to theirs.
    const distance = change / Math.max(1 - Math.max(rate, 0), 0.01);
    if (rounds >= control.maxRounds) settled ||= Math.max(distance, gain) < control.stepTolerance;
    // Rounds that undo each other are circling the fixed point, and shorter moves close in on it.
    if (rate < -0.8) relaxation = Math.max(0.25, relaxation * 0.6);
    else if (rate > -0.3) relaxation = Math.min(1, relaxation * 1.5);
  } while (!settled && rounds < control.maxRounds);
  fit.reload();
  const estimates = varianceEstimates(fit.target, search, control);
  fit.linear.requireValue(fit.linear.interior(search.x), labels);
  const stuck = fit.isStuck ? "step halving factor reduced below minimum (minScale)" : null;
  return {
    ...estimates,
    effects: fit.state.effects,
    fitted: fit.state.fittedByLevel(),
    covarianceRoot: fit.linear.model.covarianceRoot(),
    design: fixedColumns(fit.state.linearization(), labels.length),
    rounds,
    failure: stuck ?? (settled ? search.failure : ROUNDS_EXHAUSTED),
  };
}
