// Connects Fisher scoring and proportional fitting to S values.
import { arg, builtin, type Context, isFunction } from "../../../eval/index.ts";
import {
  binomialDeviance,
  logitMean,
  logitSlope,
  poissonDeviance,
} from "../../../numerics/regression/family-formulas.ts";
import { fitProportionally } from "../../../numerics/regression/proportional-fitting.ts";
import {
  type Family,
  fisherScoring,
  ScoringError,
  type ScoringFit,
} from "../../../numerics/regression/scoring.ts";
import {
  allocateDoubles,
  asDoubles,
  asIntegers,
  asLogicals,
  attrsOf,
  dimAttributes,
  dimnamesOf,
  dimOf,
  double,
  doubles,
  fieldOf,
  firstDouble,
  Int,
  listElements,
  makeCall,
  NA_REAL,
  namesAttribute,
  record,
  SError,
  sym,
  type Value,
} from "../../../values/index.ts";
import { designOf, namedEffects, pickNames, qrObject, usedRowNames } from "../linear/decomposition.ts";

/** Any list of the usual functions serves as a family, so a user's own is fitted like the built-in ones. */
function familyOf(context: Context, family: Value, y: Value, weights: Float64Array): Family {
  function call(name: string, formals: readonly string[], ...args: Value[]): Value {
    const fn = fieldOf(family, name);
    if (isFunction(fn)) return context.apply(fn, args, null, makeCall(name, ...formals.map(sym)));
    if (name.startsWith("valid")) return true;
    throw new SError(`'family' argument seems not to be a valid family object: it has no function '${name}'`);
  }
  function perRow(name: string, formal: string, input: Float64Array): Float64Array {
    const result = asDoubles(call(name, [formal], doubles(input)));
    if (result.length !== input.length)
      throw new SError(`the family's '${name}' must give one value for each observation`);
    return result;
  }
  const holds = (name: string, formal: string, input: Float64Array) =>
    asLogicals(call(name, [formal], doubles(input)))[0] === 1;
  return {
    mean: (eta) => perRow("linkinv", "eta", eta),
    slope: (eta) => perRow("mu.eta", "eta", eta),
    variance: (mu) => perRow("variance", "mu", mu),
    deviance(mu) {
      const contributions = call("dev.resids", ["y", "mu", "weights"], y, doubles(mu), doubles(weights));
      return firstDouble(context.callStandard("sum", [contributions]));
    },
    isValid: (eta, mu) => holds("valideta", "eta", eta) && holds("validmu", "mu", mu),
  };
}

function describeFit(x: Value, fit: ScoringFit, tolerance: number): Value {
  const { regression } = fit;
  const columns = dimnamesOf(x, 1);
  const coefficients = fit.coefficients?.slice() ?? allocateDoubles(0);
  for (const aliased of regression.pivot.subarray(regression.rank)) coefficients[aliased] = NA_REAL;
  const labels = [usedRowNames(x, fit.weighted.rows), pickNames(columns, regression.pivot)];
  return record({
    coefficients: doubles(coefficients, namesAttribute(columns)),
    effects: namedEffects(regression, columns, null),
    qr: qrObject(regression, dimAttributes([regression.qr.rows, regression.qr.columns], labels), tolerance),
    eta: doubles(fit.eta),
    mu: doubles(fit.mu),
    weights: doubles(fit.weights),
    deviance: double(fit.deviance),
    iter: new Int(fit.iterations),
    converged: fit.converged,
    boundary: fit.atBoundary,
  });
}

function elementwise(name: string, formula: (eta: number) => number) {
  return builtin(name, [arg.value("eta")], { pure: true }, (_, eta) => {
    const input = asDoubles(eta);
    const output = allocateDoubles(input.length);
    for (let i = 0; i < input.length; i++) output[i] = formula(input[i]);
    return doubles(output, attrsOf(eta));
  });
}

function weightedDeviance(name: string, formula: (y: number, mu: number) => number) {
  const params = [arg.value("y"), arg.doubles("mu"), arg.doubles("wt")] as const;
  return builtin(name, params, { pure: true }, (_, response, mu, weights) => {
    const y = asDoubles(response);
    if ([mu, weights].some(({ length }) => length !== y.length && length !== 1))
      throw new SError(`arguments 'mu' and 'wt' must be numeric vectors of length 1 or length ${y.length}`);
    const output = allocateDoubles(y.length);
    const meanStep = mu.length === 1 ? 0 : 1;
    const weightStep = weights.length === 1 ? 0 : 1;
    for (let i = 0; i < y.length; i++) output[i] = weights[i * weightStep] * formula(y[i], mu[i * meanStep]);
    return doubles(output, attrsOf(response));
  });
}

export const definitions = [
  elementwise(".logitMean", logitMean),
  elementwise(".logitSlope", logitSlope),
  weightedDeviance(".binomialDeviance", binomialDeviance),
  weightedDeviance(".poissonDeviance", poissonDeviance),
  /** Iterates a generalised linear model from the linear predictor `eta`. */
  builtin(
    ".fisherScoring",
    [
      arg.value("x"),
      arg.doubles("y"),
      arg.doubles("weights"),
      arg.doubles("offset"),
      arg.value("family"),
      arg.doubles("eta"),
      arg.nullable(arg.doubles("start")),
      arg.number("epsilon"),
      arg.integer("maxit"),
      arg.nullable(arg.fn("trace")),
    ],
    {},
    (context, x, y, priorWeights, offset, family, eta, start, epsilon, maxIterations, tracer) => {
      const design = designOf(x);
      if ([y, priorWeights, offset, eta].some(({ length }) => length !== design.rows))
        throw new SError("incompatible dimensions");
      const problem = {
        x: design,
        y,
        priorWeights,
        offset,
        family: familyOf(context, family, doubles(y), priorWeights),
      };
      const tolerance = Math.min(1e-7, epsilon / 1000);
      const trace = (deviance: number, iteration: number) =>
        tracer && context.apply(tracer, [double(deviance), iteration]);
      try {
        const control = { epsilon, maxIterations, tolerance, warn: context.warn, trace };
        return describeFit(x, fisherScoring(problem, eta, start, control), tolerance);
      } catch (error) {
        throw error instanceof ScoringError ? new SError(error.message) : error;
      }
    },
  ),
  /** Scales `start` until it has the `margins` of `table`, which are lists of valid dimensions. */
  builtin(
    ".fitMargins",
    [arg.value("table"), arg.vector("margins"), arg.doubles("start"), arg.number("eps"), arg.integer("iter")],
    { pure: true },
    (_, table, margins, start, tolerance, maxIterations) => {
      const axes = listElements(margins).map((margin) => asIntegers(margin).map((axis) => axis - 1));
      const fit = fitProportionally(
        asDoubles(table),
        dimOf(table) ?? [],
        axes,
        start,
        tolerance,
        maxIterations,
      );
      return record({
        fit: doubles(fit.fitted, attrsOf(table)),
        iterations: fit.iterations,
        deviation: double(fit.deviation),
      });
    },
  ),
];
