// Connects the MM-estimate to S values. A loss is a list of `name`, `tuning` and, for the scale, `mean`.
import { arg, builtin } from "../../../eval/index.ts";
import { allFinite } from "../../../numerics/linalg/index.ts";
import { elementalFits } from "../../../numerics/regression/elemental-fits.ts";
import {
  mEstimate,
  type RobustFit,
  type RobustProblem,
  sEstimate,
} from "../../../numerics/regression/mm-estimate.ts";
import { bisquareLoss, type Loss, optimalLoss } from "../../../numerics/regression/robust-loss.ts";
import {
  double,
  doubles,
  fieldOf,
  firstDouble,
  firstString,
  record,
  SError,
  type Value,
} from "../../../values/index.ts";
import { designOf } from "../../stats/linear/decomposition.ts";

function lossOf(loss: Value): Loss {
  const make = firstString(fieldOf(loss, "name")) === "bisquare" ? bisquareLoss : optimalLoss;
  return make(firstDouble(fieldOf(loss, "tuning")));
}

function problemOf(
  x: Value,
  y: Float64Array,
  loss: Value,
  tolerance: number,
  maxIterations: number,
): RobustProblem {
  if (!allFinite(y)) throw new SError("NA/NaN/Inf in 'y'");
  return { x: designOf(x), y, loss: lossOf(loss), tolerance, maxIterations };
}

function describeFit({ coefficients, scale, converged }: RobustFit): Value {
  return record({ coefficients: doubles(coefficients), scale: double(scale), converged });
}

const PROBLEM = [
  arg.value("x"),
  arg.doubles("y"),
  arg.value("loss"),
  arg.number("tolerance"),
  arg.integer("iterations"),
] as const;

export const definitions = [
  /** The S-estimate, from `start` or else from `draws` subsets of the rows; 0 draws means all. */
  builtin(
    ".sEstimate",
    [...PROBLEM, arg.nullable(arg.doubles("start")), arg.integer("draws", 0), arg.integer("seed", 0)],
    { pure: true },
    (_, x, y, loss, tolerance, iterations, start, draws, seed) => {
      const problem = problemOf(x, y, loss, tolerance, iterations);
      const candidates = start === null ? elementalFits(problem.x, y, { draws, seed }) : [start];
      const fit = sEstimate(problem, firstDouble(fieldOf(loss, "mean")), candidates);
      if (fit === null) throw new SError("every subset of the rows is singular");
      return describeFit(fit);
    },
  ),
  /** The M-estimate that is reached from `start`. */
  builtin(
    ".mEstimate",
    [...PROBLEM, arg.doubles("start"), arg.number("scale")],
    { pure: true },
    (_, x, y, loss, tolerance, iterations, start, scale) =>
      describeFit(mEstimate(problemOf(x, y, loss, tolerance, iterations), start, scale)),
  ),
  /** A loss, its weight, its derivative and its second derivative at the scaled residuals `u`. */
  builtin(".robustLoss", [arg.doubles("u"), arg.value("loss")], { pure: true }, (_, u, description) => {
    const loss = lossOf(description);
    return record({
      rho: doubles(u.map(loss.rho)),
      weight: doubles(u.map(loss.weight)),
      psi: doubles(u.map((value) => value * loss.weight(value))),
      curvature: doubles(u.map(loss.curvature)),
    });
  }),
];
