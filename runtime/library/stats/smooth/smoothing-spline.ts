import { arg, builtin } from "../../../eval/index.ts";
import {
  type ChosenFit,
  type SmoothingCriterion,
  SplineSmoother,
} from "../../../numerics/smooth/smoothing-spline.ts";
import {
  double,
  doubles,
  fieldOf,
  firstString,
  integer,
  NA_REAL,
  record,
  type Value,
} from "../../../values/index.ts";
import { setting, solving } from "../optimize/callbacks.ts";

function criterionFrom(settings: Value): SmoothingCriterion {
  const kind = firstString(fieldOf(settings, "criterion"));
  if (kind === "cv") return { kind };
  if (kind === "df") return { kind, df: setting(settings, "df") };
  const [withinSquares, penalty, dfOffset] = ["within", "penalty", "df.offset"].map((name) =>
    setting(settings, name),
  );
  return { kind: "gcv", withinSquares, penalty, dfOffset };
}

function chooseFit(smoother: SplineSmoother, settings: Value): ChosenFit {
  if (fieldOf(settings, "lambda") !== null) {
    return { spar: NA_REAL, iterations: 0, fit: smoother.fit(setting(settings, "lambda")) };
  }
  if (fieldOf(settings, "spar") !== null) {
    const spar = setting(settings, "spar");
    return { spar, iterations: 0, fit: smoother.fit(smoother.lambdaFor(spar)) };
  }
  const [low, high, tolerance, relativeTolerance, maxIterations] = ["low", "high", "tol", "eps", "maxit"].map(
    (name) => setting(settings, name),
  );
  return smoother.search(criterionFrom(settings), { low, high, tolerance, relativeTolerance, maxIterations });
}

export const definitions = [
  builtin(
    ".smoothingSpline",
    [arg.doubles("x"), arg.doubles("y"), arg.doubles("w"), arg.doubles("knots"), arg.value("settings")],
    { pure: true },
    (_, x, y, weights, knots, settings) =>
      solving(() => {
        const smoother = new SplineSmoother({ x, y, weights, knots });
        const { spar, iterations, fit } = chooseFit(smoother, settings);
        return record({
          coef: doubles(fit.coefficients),
          fitted: doubles(fit.fitted),
          lev: doubles(fit.leverages),
          crit: double(smoother.score(fit, criterionFrom(settings))),
          spar: double(spar),
          ratio: double(smoother.ratio),
          lambda: double(fit.lambda),
          iter: integer(iterations),
        });
      }),
  ),
];
