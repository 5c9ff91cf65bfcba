import type { Choice, Criterion } from "./criteria.ts";
import { chooseOne, type LineSearch } from "./one-parameter.ts";
import { type Coefficients, Complement, expand, reduce, type SplineDesign } from "./problem.ts";
import { chooseSeveral, type NewtonSearch } from "./several-parameters.ts";

export type Search = LineSearch | NewtonSearch;
export type SplineFit = Choice & Coefficients;

/** Fits a smoothing spline, choosing its smoothing parameters. A line search takes one kernel. */
export function smooth(
  design: SplineDesign,
  y: Float64Array,
  criterion: Criterion,
  search: Search,
): SplineFit {
  const complement = new Complement(design);
  const problem = reduce(design, complement, y);
  const choice =
    "limits" in search ? chooseOne(problem, criterion, search) : chooseSeveral(problem, criterion, search);
  return { ...choice, ...expand(design, complement, y, choice) };
}
