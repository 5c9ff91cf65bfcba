// Standard errors, tests and measures of fit from a least-squares decomposition.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { pnorm } from "../../../numerics/distributions/normal.ts";
import { pt } from "../../../numerics/distributions/student.ts";
import { choleskyInverse, leadingPart, matrix } from "../../../numerics/linalg/index.ts";
import {
  allocateDoubles,
  asDoubles,
  asIntegers,
  attr,
  attrsOf,
  dimAttributes,
  dimnamesOf,
  dimOf,
  double,
  doubles,
  fieldOf,
  firstDouble,
  integers,
  lengthOf,
  list,
  logicals,
  type Names,
  namesAttribute,
  namesOf,
  putAttribute,
  SError,
  strings,
  type Value,
} from "../../../values/index.ts";
import { pickNames } from "./decomposition.ts";

const SUMMARY_CLASS = strings(["summary.lm"]);
const F_NAMES = namesAttribute(["value", "numdf", "dendf"]);

/** The inverse of the cross-products of the estimable columns, in the order of the decomposition. */
function unscaledCovariance(fit: Value) {
  const rank = firstDouble(fieldOf(fit, "rank"));
  if (rank === 0) return doubles([], dimAttributes([0, 0]));
  const stored = fieldOf(fieldOf(fit, "qr"), "qr");
  const dim = dimOf(stored);
  if (dim?.length !== 2 || !(rank <= Math.min(dim[0], dim[1])))
    throw new SError(
      "lm object does not have a proper 'qr' component.\n Rank zero or should not have used lm(.., qr=FALSE).",
    );
  const { data } = choleskyInverse(leadingPart(matrix(dim[0], dim[1], asDoubles(stored)), rank, rank));
  const names = dimnamesOf(stored, 1)?.slice(0, rank) ?? null;
  return doubles(data, dimAttributes([rank, rank], [names, names]));
}

/** Estimates with t tests on `df` degrees of freedom, or z tests if that is null. */
function coefficientTable(
  estimates: Float64Array,
  names: Names | null,
  errors: Float64Array,
  df: number | null,
): Value {
  const count = estimates.length;
  const table = allocateDoubles(4 * count);
  for (let j = 0; j < count; j++) {
    const statistic = estimates[j] / errors[j];
    table[j] = estimates[j];
    table[j + count] = errors[j];
    table[j + 2 * count] = statistic;
    if (Number.isNaN(statistic) || df === 0) table[j + 3 * count] = statistic * NaN;
    else
      table[j + 3 * count] = 2 * (df === null ? pnorm(-Math.abs(statistic)) : pt(-Math.abs(statistic), df));
  }
  const tests = df === null ? ["z value", "Pr(>|z|)"] : ["t value", "Pr(>|t|)"];
  return doubles(table, dimAttributes([count, 4], [names, ["Estimate", "Std. Error", ...tests]]));
}

function weightedMean(values: Float64Array, weights: Float64Array | null): number {
  let sum = 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights === null ? 1 : weights[i];
    sum += weight * values[i];
    total += weight;
  }
  return sum / total;
}

function squaresAbout(centre: number, values: Float64Array, weights: Float64Array | null): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++)
    sum += (weights === null ? 1 : weights[i]) * (values[i] - centre) ** 2;
  return sum;
}

/** R-squared and the F test against the model of the intercept alone, or of nothing. */
function overallTest(explained: number, rss: number, modelDf: number, df: number): Record<string, Value> {
  if (modelDf <= 0) return { "r.squared": 0, "adj.r.squared": 0 };
  const share = explained / (explained + rss);
  return {
    "r.squared": double(share),
    "adj.r.squared": double(1 - (1 - share) * ((df + modelDf) / df)),
    fstatistic: doubles([explained / modelDf / (rss / df), modelDf, df], F_NAMES),
  };
}

function linearSummary(context: Context, fit: Value): Value {
  const [terms, coefficients, residuals, given] = ["terms", "coefficients", "residuals", "weights"].map(
    (name) => fieldOf(fit, name),
  );
  if (terms === null) throw new SError("invalid 'lm' object:  no 'terms' component");
  if (dimOf(coefficients) !== null) throw new SError("a fit with several responses needs summary.mlm");
  const rank = firstDouble(fieldOf(fit, "rank"));
  const df = firstDouble(fieldOf(fit, "df.residual"));
  const weights = given === null ? null : asDoubles(given);
  const fitted = asDoubles(fieldOf(fit, "fitted.values"));
  const errors = asDoubles(residuals);
  const rss = squaresAbout(0, errors, weights);
  const variance = rss / df;
  if (rank > 0 && variance < (squaresAbout(0, fitted, null) / fitted.length) * 1e-30)
    context.warn("essentially perfect fit: summary may be unreliable");

  const unscaled = unscaledCovariance(fit);
  const all = asDoubles(coefficients);
  const columns = asIntegers(fieldOf(fieldOf(fit, "qr"), "pivot"))
    .slice(0, rank)
    .map((column) => column - 1);
  const estimates = allocateDoubles(rank).map((_, j) => all[columns[j]]);
  const deviations = estimates.map((_, j) => Math.sqrt(unscaled.data[j * (rank + 1)] * variance));
  const intercept = firstDouble(attr(terms, "intercept"));
  const explained = squaresAbout(intercept > 0 ? weightedMean(fitted, weights) : 0, fitted, weights);
  const parts = Object.entries({
    call: fieldOf(fit, "call"),
    terms,
    weights: given,
    residuals:
      weights === null
        ? residuals
        : doubles(
            errors.map((error, i) => error * Math.sqrt(weights[i])),
            attrsOf(residuals),
          ),
    coefficients: coefficientTable(estimates, pickNames(namesOf(coefficients), columns), deviations, df),
    aliased: logicals(
      all.map((value) => (Number.isNaN(value) ? 1 : 0)),
      attrsOf(coefficients),
    ),
    sigma: double(Math.sqrt(variance)),
    df: integers([rank, df, lengthOf(coefficients)]),
    ...overallTest(explained, rss, rank - intercept, df),
    "cov.unscaled": unscaled,
    "na.action": fieldOf(fit, "na.action"),
  }).filter(([, value]) => value !== null);
  const summary = list(
    parts.map(([, value]) => value),
    parts.map(([name]) => name),
  );
  return summary.withAttrs(putAttribute(summary.attrs, "class", SUMMARY_CLASS));
}

export const definitions = [
  /** The covariance of a fit's estimable coefficients, for a unit residual variance. */
  builtin(".unscaledCovariance", [arg.value("object")], { pure: true }, (_, fit) => unscaledCovariance(fit)),
  /** Estimates and their standard errors with t tests on `df` degrees of freedom, or z tests if that is NULL. */
  builtin(
    ".coefficientTable",
    [arg.value("estimates"), arg.doubles("errors"), arg.nullable(arg.number("df"))],
    { pure: true },
    (_, estimates, errors, df) => coefficientTable(asDoubles(estimates), namesOf(estimates), errors, df),
  ),
  /** The components of `summary.lm`, without the correlations. */
  builtin(".linearSummary", [arg.value("object")], { pure: true }, linearSummary),
];
