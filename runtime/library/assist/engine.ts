// The entry points of the spline engines. A design is a list of `s`, the list `q`, and `root`; the S functions
// in smoothers.R have checked its dimensions.
import { arg, builtin, type Context } from "../../eval/index.ts";
import type { Criterion } from "../../numerics/spline-models/criteria.ts";
import {
  binomialFamily,
  type Family,
  gammaFamily,
  poissonFamily,
  smoothFamily,
} from "../../numerics/spline-models/families.ts";
import { Posterior } from "../../numerics/spline-models/posterior.ts";
import { type SplineDesign, SplineFailure } from "../../numerics/spline-models/problem.ts";
import { type Search, type SplineFit, smooth } from "../../numerics/spline-models/smooth.ts";
import {
  asDoubles,
  double,
  doubles,
  fieldOf,
  firstString,
  integer,
  record,
  SError,
  type Value,
} from "../../values/index.ts";
import { fromMatrix, isMatrix, reportingDivergence, toMatrix } from "../base/linear-algebra/operands.ts";
import { elementsIn } from "../nlme/fitting/problem.ts";
import { setting } from "../stats/optimize/callbacks.ts";

function designFrom(context: Context, design: Value): SplineDesign {
  const root = fieldOf(design, "root");
  return {
    nullSpace: toMatrix(context, fieldOf(design, "s")),
    kernels: elementsIn(fieldOf(design, "q")).map((kernel) => toMatrix(context, kernel)),
    root: root === null ? null : isMatrix(root) ? toMatrix(context, root) : asDoubles(root),
  };
}

function criterionFrom(search: Value): Criterion {
  const vmu = firstString(fieldOf(search, "vmu"));
  if (vmu === "v" || vmu === "m") return { kind: vmu === "v" ? "gcv" : "gml", variance: NaN };
  return { kind: "ubr", variance: vmu === "u" ? setting(search, "varht") : NaN };
}

function searchFrom({ engine }: Context, search: Value): Search {
  if (fieldOf(search, "job") !== null) {
    const [job, limits] = [setting(search, "job"), asDoubles(fieldOf(search, "limnla"))];
    if (limits.length === 1) return { limits: [limits[0], limits[0]], intervals: 0 };
    return { limits: job === 0 ? null : [limits[0], limits[1]], intervals: job };
  }
  const theta = fieldOf(search, "theta");
  return {
    theta: theta === null ? null : asDoubles(theta),
    precision: setting(search, "prec"),
    maxIterations: setting(search, "maxit"),
    poll: () => engine.poll(),
  };
}

function familyFrom(response: Value): Family {
  const [name, y] = [firstString(fieldOf(response, "family")), asDoubles(fieldOf(response, "y"))];
  if (name === "poisson") return poissonFamily(y);
  return name === "gamma" ? gammaFamily(y) : binomialFamily(y, asDoubles(fieldOf(response, "totals")));
}

function componentsOf(fit: SplineFit): Record<string, Value> {
  return {
    info: integer(fit.info),
    fit: doubles(fit.fitted),
    c: doubles(fit.c),
    d: doubles(fit.d),
    varht: double(fit.variance),
    theta: doubles(fit.theta),
    nlaht: double(fit.logPenalty),
    score: fit.gridScores ? doubles(fit.gridScores) : double(fit.score),
    df: double(fit.df),
  };
}

/** A failure gives a list that holds only its code. */
function attempt(fit: () => Record<string, Value>): Value {
  try {
    return record(reportingDivergence(fit));
  } catch (error) {
    if (error instanceof SplineFailure) return record({ info: integer(error.info) });
    throw error;
  }
}

function posteriorOf(context: Context, design: Value, weights: Float64Array): Posterior {
  try {
    return new Posterior(designFrom(context, design), weights);
  } catch (error) {
    if (!(error instanceof SplineFailure)) throw error;
    throw new SError("the smoothing parameter is too small for the spline's posterior to be computed");
  }
}

export const definitions = [
  /** Smooths a Gaussian response. */
  builtin(
    ".smoothGaussian",
    [arg.value("design"), arg.doubles("y"), arg.value("search")],
    {},
    (context, design, y, search) =>
      attempt(() =>
        componentsOf(
          smooth(designFrom(context, design), y, criterionFrom(search), searchFrom(context, search)),
        ),
      ),
  ),

  /** Smooths a response from another exponential family. */
  builtin(
    ".smoothFamily",
    [
      arg.value("design"),
      arg.value("response"),
      arg.value("search"),
      arg.number("prec"),
      arg.number("maxit"),
    ],
    {},
    (context, design, response, search, precision, maxIterations) =>
      attempt(() => {
        const estimatesVariance = firstString(fieldOf(search, "vmu")) === "u~";
        const fit = smoothFamily(
          designFrom(context, design),
          familyFrom(response),
          criterionFrom(search),
          searchFrom(context, search),
          { estimatesVariance, precision, maxIterations, poll: () => context.engine.poll() },
        );
        return {
          ...componentsOf(fit),
          fit: doubles(fit.mean),
          eta: doubles(fit.fitted),
          w: doubles(fit.weights),
        };
      }),
  ),

  /** Posterior variances over the errors' variance, when the prior is the sum of the kernels times `weights`. */
  builtin(
    ".posteriorVariances",
    [
      arg.value("design"),
      arg.doubles("weights"),
      arg.value("bases"),
      arg.value("sections"),
      arg.doubles("prior"),
    ],
    {},
    (context, design, weights, bases, sections, priorVariances) =>
      doubles(
        posteriorOf(context, design, weights).relativeVariances({
          bases: toMatrix(context, bases),
          sections: toMatrix(context, sections),
          priorVariances,
        }),
      ),
  ),

  /** The hat matrix of the weighted problem. */
  builtin(".weightedHat", [arg.value("design"), arg.doubles("weights")], {}, (context, design, weights) =>
    fromMatrix(posteriorOf(context, design, weights).weightedHat()),
  ),
];
