// Fitting and prediction for `loess`. The predictors arrive already normalised.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { type Matrix, matrix } from "../../../numerics/linalg/index.ts";
import { approximateHatTrace, approximateTraces } from "../../../numerics/smooth/loess/approximate-traces.ts";
import type { LoessModel } from "../../../numerics/smooth/loess/local-fit.ts";
import {
  DirectSurface,
  InterpolatedSurface,
  type LoessSurface,
  type OperatorTraces,
  partition,
  rowOf,
} from "../../../numerics/smooth/loess/surface.ts";
import { bisquareWeights, robustnessCutoff } from "../../../numerics/smooth/robustness.ts";
import {
  asDoubles,
  asLogicals,
  dimOf,
  double,
  doubles,
  fieldOf,
  firstString,
  record,
  type Value,
} from "../../../values/index.ts";
import { setting, solving } from "../optimize/callbacks.ts";

function matrixOf(x: Value): Matrix {
  const data = asDoubles(x);
  const [rows, columns] = dimOf(x) ?? [data.length, 1];
  return matrix(rows, columns, data);
}

function modelOf(x: Value, pars: Value): LoessModel {
  const flags = (name: string) => Array.from(asLogicals(fieldOf(pars, name)), Boolean);
  return {
    x: matrixOf(x),
    span: setting(pars, "span"),
    degree: setting(pars, "degree"),
    parametric: flags("parametric"),
    dropSquare: flags("drop.square"),
  };
}

function surfaceOf(model: LoessModel, weights: Float64Array, pars: Value): LoessSurface {
  if (firstString(fieldOf(pars, "surface")) === "direct") return new DirectSurface(model, weights);
  return new InterpolatedSurface(model, weights, partition(model, setting(pars, "cell")));
}

function tracesOf(surface: LoessSurface, model: LoessModel, pars: Value, statistics: string): OperatorTraces {
  if (statistics === "none") return { hat: NaN, oneDelta: NaN, twoDelta: NaN };
  if (statistics === "exact" || model.degree === 0) return surface.traces();
  const isRough =
    firstString(fieldOf(pars, "trace.hat")) === "approximate" && surface instanceof InterpolatedSurface;
  return approximateTraces(model, isRough ? approximateHatTrace(model) : surface.hatTrace());
}

/** Responses whose least-squares fit has the scale of the robust one (Cleveland, Grosse and Shyu 1992, section 8.4). */
function pseudovalues(
  fitted: Float64Array,
  residuals: Float64Array,
  weights: Float64Array,
  robustness: Float64Array,
): Float64Array {
  const scaled = residuals.map((residual, i) => residual * Math.sqrt(weights[i]));
  const cutoff = robustnessCutoff(scaled);
  if (cutoff === 0) return fitted;
  const slopes = scaled.reduce(
    (sum, residual, i) => sum + (1 - 5 * (residual / cutoff) ** 2) * Math.sqrt(robustness[i]),
    0,
  );
  return fitted.map((value, i) => value + (fitted.length / slopes) * robustness[i] * residuals[i]);
}

function warnOfDegeneracy(context: Context, { fitter }: LoessSurface): void {
  if (fitter.hadEmptyNeighbourhood) context.warn("zero-width neighborhood. make span bigger");
  else if (fitter.usedPseudoinverse)
    context.warn("pseudoinverse used: some neighborhoods have too few distinct points. make span bigger");
}

function fitLoess(
  context: Context,
  model: LoessModel,
  y: Float64Array,
  weights: Float64Array,
  pars: Value,
  statistics: string,
): Value {
  const plain = surfaceOf(model, weights, pars);
  const misfit = (responses: Float64Array, fit: Float64Array) => responses.map((value, i) => value - fit[i]);
  let fitted = plain.evaluate(model.x, y);
  let robustness: Float64Array = y.map(() => 1);
  const iterations = setting(pars, "iterations");
  for (let iteration = 1; iteration < iterations; iteration++) {
    const residuals = misfit(y, fitted);
    const cutoff = robustnessCutoff(residuals);
    if (cutoff > 0) robustness = bisquareWeights(residuals, cutoff);
    fitted = plain.reweighted(weights.map((weight, i) => weight * robustness[i])).evaluate(model.x, y);
  }
  warnOfDegeneracy(context, plain);
  let errors = misfit(y, fitted);
  if (iterations > 1) {
    const pseudo = pseudovalues(fitted, errors, weights, robustness);
    errors = misfit(pseudo, plain.evaluate(model.x, pseudo));
  }
  const { hat, oneDelta, twoDelta } = tracesOf(plain, model, pars, statistics);
  return record({
    fitted: doubles(fitted),
    robust: doubles(robustness),
    enp: double(oneDelta + 2 * hat - y.length),
    s: double(Math.sqrt(errors.reduce((sum, error, i) => sum + weights[i] * error * error, 0) / oneDelta)),
    "one.delta": double(oneDelta),
    "two.delta": double(twoDelta),
    "trace.hat": double(hat),
  });
}

const DATA = [arg.value("x"), arg.doubles("weights"), arg.value("pars")] as const;

export const definitions = [
  builtin(
    ".loessFit",
    [...DATA, arg.doubles("y"), arg.string("statistics")],
    {},
    (context, x, weights, pars, y, statistics) =>
      solving(() => fitLoess(context, modelOf(x, pars), y, weights, pars, statistics)),
  ),

  builtin(".loessValues", [...DATA, arg.doubles("y"), arg.value("at")], {}, (_, x, weights, pars, y, at) =>
    solving(() => doubles(surfaceOf(modelOf(x, pars), weights, pars).evaluate(matrixOf(at), y))),
  ),

  builtin(".loessVarianceRatios", [...DATA, arg.value("at")], {}, (_, x, weights, pars, at) =>
    solving(() => {
      const surface = surfaceOf(modelOf(x, pars), weights, pars);
      const points = matrixOf(at);
      const ratioAt = (row: number) =>
        surface
          .operatorRow(rowOf(points, row))
          .reduce((sum, share, i) => sum + (share === 0 ? 0 : (share * share) / weights[i]), 0);
      return doubles(new Float64Array(points.rows).map((_zero, row) => ratioAt(row)));
    }),
  ),
];
