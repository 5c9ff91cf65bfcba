// Fits a linear model with any nested random effects and any model of the errors: `lme` and `gls`.
import { type Matrix, matrix } from "../linalg/index.ts";
import {
  currentEffects,
  type Effects,
  type Fit,
  type FitControl,
  hasSettled,
  ROUNDS_EXHAUSTED,
  refineStart,
  relativeChange,
  varianceEstimates,
} from "./estimates.ts";
import { Likelihood, type VarianceModel } from "./likelihood.ts";
import type { Grouping } from "./linear-model.ts";
import { minimizeDeviance, type Search } from "./minimize.ts";

/** The columns of X among rows laid out as for `LinearModel`. */
export function fixedColumns({ rows, columns, data }: Matrix, count: number): Matrix {
  return matrix(rows, count, data.subarray((columns - 1 - count) * rows, (columns - 1) * rows));
}

/** X·β, and then what it becomes as each level adds its Z·b, from the outermost in. */
export function linearPredictions(design: Matrix, levels: readonly Grouping[], effects: Effects): Matrix {
  const { rows, data } = design;
  const fitted = new Float64Array(rows * (levels.length + 1));
  let column = design.columns - 1 - effects.fixed.length;
  for (const [j, coefficient] of effects.fixed.entries()) {
    for (let i = 0, at = (column + j) * rows; i < rows; i++) fitted[i] += coefficient * data[at + i];
  }
  for (let k = levels.length - 1, to = rows; k >= 0; k--, to += rows) {
    const { size, starts } = levels[k];
    column -= size;
    fitted.copyWithin(to, to - rows, to);
    for (let j = 0; j < size; j++) {
      const at = (column + j) * rows;
      for (let g = 0; g + 1 < starts.length; g++) {
        const effect = effects.random[k][g * size + j];
        for (let i = starts[g]; i < starts[g + 1]; i++) fitted[to + i] += effect * data[at + i];
      }
    }
  }
  return matrix(rows, levels.length + 1, fitted);
}

/** `rows` are laid out as for `LinearModel`; `labels` name the fixed effects. */
export function fitLinear(
  variances: VarianceModel,
  rows: Matrix,
  labels: readonly string[],
  control: FitControl,
): Fit {
  const { levels, errors } = variances;
  const likelihood = new Likelihood(variances, rows);
  likelihood.requireValue(likelihood.start, labels);
  let x = refineStart(likelihood, control.emIterations);
  let search: Search;
  let rounds = 0;
  let settled = errors.refresh === undefined;
  do {
    rounds++;
    likelihood.value(x);
    const before = likelihood.model.coefficients();
    if (errors.refresh) {
      errors.refresh(linearPredictions(rows, levels, currentEffects(likelihood)));
      likelihood.reload();
      likelihood.requireValue(x, labels);
    }
    search = minimizeDeviance(likelihood, x, control.search);
    x = search.x;
    const deviance = likelihood.value(x);
    const after = likelihood.model.coefficients();
    const change = relativeChange(likelihood, before, after);
    control.onRound?.(rounds, deviance, after, change);
    settled ||= rounds > 1 && hasSettled(change, search.gain, control);
  } while (!settled && rounds < control.maxRounds);
  const estimates = varianceEstimates(likelihood, search, control);
  const effects = currentEffects(likelihood);
  return {
    ...estimates,
    effects,
    fitted: linearPredictions(rows, levels, effects),
    covarianceRoot: likelihood.model.covarianceRoot(),
    design: fixedColumns(rows, labels.length),
    rounds,
    failure: search.failure ?? (settled ? null : ROUNDS_EXHAUSTED),
  };
}
