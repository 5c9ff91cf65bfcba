// Fits a linear model with any nested random effects and any model of the errors: `lme` and `gls`.
import { type Matrix, matrix } from "../linalg/index.ts";
import { addByGroup, addMultiple, columnOf } from "./columns.ts";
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
import { Likelihood, type VarianceModel } from "./likelihood.ts";
import type { Grouping } from "./linear-model.ts";
import { minimizeDeviance, type Search } from "./minimize.ts";

const EXACT_FIT = "the model fits the data exactly, so the likelihood has no maximum";

/** The columns of X among rows laid out as for `LinearModel`. */
export function fixedColumns({ rows, columns, data }: Matrix, count: number): Matrix {
  return matrix(rows, count, data.subarray((columns - 1 - count) * rows, (columns - 1) * rows));
}

/** X·β, and then what it becomes as each level adds its Z·b, from the outermost in. */
export function linearPredictions(design: Matrix, levels: readonly Grouping[], effects: Effects): Matrix {
  const fitted = matrix(design.rows, levels.length + 1);
  let column = design.columns - 1 - effects.fixed.length;
  let sum = columnOf(fitted, 0);
  for (const [j, coefficient] of effects.fixed.entries())
    addMultiple(sum, coefficient, columnOf(design, column + j));
  for (let k = levels.length - 1; k >= 0; k--) {
    const { size, starts } = levels[k];
    const outer = sum;
    sum = columnOf(fitted, levels.length - k);
    sum.set(outer);
    column -= size;
    for (let j = 0; j < size; j++)
      addByGroup(sum, effects.random[k].subarray(j), size, starts, columnOf(design, column + j));
  }
  return fitted;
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
    const change = largestOf(relativeMove(likelihood, before, after));
    control.onRound?.(rounds, deviance, after, change);
    settled ||= rounds > 1 && hasSettled(likelihood, change, search.gain, control);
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
    failure: likelihood.fitsExactly ? EXACT_FIT : (search.failure ?? (settled ? null : ROUNDS_EXHAUSTED)),
  };
}
