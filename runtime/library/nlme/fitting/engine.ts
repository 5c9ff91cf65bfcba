// The entry points of the fitting engines. Rows are sorted by group, and levels run from the innermost out.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { type Matrix, matrix, transpose } from "../../../numerics/linalg/index.ts";
import type { Fit } from "../../../numerics/mixed/estimates.ts";
import type { VarianceModel } from "../../../numerics/mixed/likelihood.ts";
import { fitLinear } from "../../../numerics/mixed/linear-fit.ts";
import { fitNonlinear } from "../../../numerics/mixed/nonlinear-fit.ts";
import type { EffectColumn, ModelValue, NonlinearModel } from "../../../numerics/mixed/nonlinear-mean.ts";
import {
  asDoubles,
  asIntegers,
  asStrings,
  attr,
  dimnamesOf,
  double,
  doubles,
  fieldOf,
  integer,
  integers,
  isNumeric,
  lengthOf,
  list,
  record,
  SError,
  type Value,
} from "../../../values/index.ts";
import { setting, solving } from "../../stats/optimize/callbacks.ts";
import { callback, controlFrom, elementsIn, matrixFrom, matrixValue, variancesFrom } from "./problem.ts";

const namesIn = (value: Value) => asStrings(value).map(String);

function fitValue(fit: Fit, { levels }: VarianceModel): Value {
  const byGroup = (effects: Float64Array, k: number) =>
    matrixValue(transpose(matrix(levels[k].size, levels[k].starts.length - 1, effects)));
  return record({
    fixed: doubles(fit.effects.fixed),
    random: list(fit.effects.random.map(byGroup)),
    fitted: matrixValue(fit.fitted),
    covarianceRoot: matrixValue(fit.covarianceRoot),
    sigma: double(fit.sigma),
    logLik: double(fit.logLikelihood),
    blockParameters: list(fit.blockParameters.map((parameters) => doubles(parameters))),
    blockCovariances: list(fit.blockCovariances.map(matrixValue)),
    errorParameters: doubles(fit.errorParameters),
    natural: doubles(fit.natural),
    naturalCovariance: fit.naturalCovariance && matrixValue(fit.naturalCovariance),
    columnLevels: integers(columnLevels(fit.design, levels.map(({ starts }) => starts).reverse())),
    rounds: integer(fit.rounds),
    failure: fit.failure,
  });
}

/**
 * For each column, the outermost level (from 1) within whose groups it is constant; one more than the number
 * of levels if there is none, and 0 if it is constant throughout.
 */
function columnLevels({ data, rows, columns }: Matrix, levels: readonly Int32Array[]): Int32Array {
  const partitions = [Int32Array.of(0, rows), ...levels];
  return new Int32Array(columns).map((_, j) => {
    const column = data.subarray(j * rows, (j + 1) * rows);
    const found = partitions.findIndex((starts) => isConstantWithin(column, starts));
    return found < 0 ? partitions.length : found;
  });
}

function isConstantWithin(column: Float64Array, starts: Int32Array): boolean {
  let largest = 0;
  for (let i = 0; i < column.length; i++) largest = Math.max(largest, Math.abs(column[i]));
  for (let g = 1; g < starts.length; g++) {
    for (let i = starts[g - 1] + 1; i < starts[g]; i++) {
      if (Math.abs(column[i] - column[i - 1]) > 1e-9 * largest) return false;
    }
  }
  return true;
}

function effectColumns(design: Value): EffectColumn[] {
  const { data, rows } = matrixFrom(fieldOf(design, "columns"));
  return Array.from(asIntegers(fieldOf(design, "owners")), (owner, j) => ({
    parameter: owner - 1,
    values: data.subarray(j * rows, (j + 1) * rows),
  }));
}

function modelValue(value: Value, names: readonly string[], rowCount: number): ModelValue {
  if (!isNumeric(value) || lengthOf(value) !== rowCount) {
    throw new SError(`the model must give a number for each of the ${rowCount} rows`);
  }
  const gradient = attr(value, "gradient");
  const given = lengthOf(gradient) === rowCount * names.length ? (dimnamesOf(gradient, 1) ?? []) : [];
  const slopes = names.map((name) => {
    const column = given.indexOf(name);
    return column < 0 ? undefined : asDoubles(gradient).subarray(column * rowCount, (column + 1) * rowCount);
  });
  return { values: asDoubles(value), slopes };
}

function nonlinearModelFrom(context: Context, mean: Value, { levels }: VarianceModel): NonlinearModel {
  const parameterNames = namesIn(fieldOf(mean, "parameters"));
  const rowCount = setting(mean, "rowCount");
  const valueAt = callback(context, mean, "valueAt");
  if (valueAt === null) throw new SError("invalid nonlinear model");
  return {
    parameterNames,
    rowCount,
    observed: asIntegers(fieldOf(mean, "observed")).map((row) => row - 1),
    response: asDoubles(fieldOf(mean, "response")),
    fixed: effectColumns(fieldOf(mean, "fixed")),
    random: elementsIn(fieldOf(mean, "random")).map((design, k) => ({
      ...levels[k],
      columns: effectColumns(design),
      allStarts: asIntegers(fieldOf(design, "allStarts")),
      observedGroups: asIntegers(fieldOf(design, "observedGroups")).map((group) => group - 1),
    })),
    evaluate: (parameters) =>
      modelValue(
        valueAt(list(parameters.map((values) => doubles(values.slice())))),
        parameterNames,
        rowCount,
      ),
  };
}

export const definitions = [
  /** Fits the rows `[Z, X, y]` under the variances that `problem` describes. */
  builtin(
    ".fitLinearMixed",
    [arg.value("problem"), arg.value("rows"), arg.value("labels"), arg.value("control")],
    {},
    (context, problem, given, labels, control) => {
      const rows = matrixFrom(given);
      const variances = variancesFrom(context, problem, rows.rows);
      const settings = controlFrom(context, control);
      return fitValue(
        solving(() => fitLinear(variances, rows, namesIn(labels), settings)),
        variances,
      );
    },
  ),

  /** Fits the nonlinear `mean` from the effects `start`. */
  builtin(
    ".fitNonlinearMixed",
    [arg.value("problem"), arg.value("mean"), arg.value("start"), arg.value("labels"), arg.value("control")],
    {},
    (context, problem, mean, start, labels, control) => {
      const variances = variancesFrom(context, problem, lengthOf(fieldOf(mean, "response")));
      const model = nonlinearModelFrom(context, mean, variances);
      const effects = {
        fixed: asDoubles(fieldOf(start, "fixed")),
        random: elementsIn(fieldOf(start, "random")).map((level) => transpose(matrixFrom(level)).data),
      };
      const settings = {
        ...controlFrom(context, control),
        maxSteps: setting(control, "maxSteps"),
        stepTolerance: setting(control, "stepTolerance"),
        leastStepFactor: setting(control, "minScale"),
      };
      return fitValue(
        solving(() => fitNonlinear(model, variances, effects, namesIn(labels), settings)),
        variances,
      );
    },
  ),
];
