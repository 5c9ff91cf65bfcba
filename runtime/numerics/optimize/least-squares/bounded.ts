// Least squares with bounds: the trust-region minimiser on the Gauss-Newton model, which is Levenberg-Marquardt.
import { crossProduct, crossProductVector, type Matrix } from "../../linalg/index.ts";
import { type Bounds, projected } from "../problem.ts";
import {
  type SmoothProblem,
  type TrustRegionOptions,
  type TrustRegionResult,
  trustRegionMinimize,
} from "../trust-region/minimize.ts";
import { norm } from "../vectors.ts";
import type { LeastSquaresModel } from "./gauss-newton.ts";

/** The value that is minimised and reported is half the residual sum of squares. */
export function boundedLeastSquares(
  model: LeastSquaresModel,
  start: Float64Array,
  bounds: Bounds,
  options: Partial<TrustRegionOptions>,
): TrustRegionResult {
  let point = model(projected(start, bounds));
  let jacobian: Matrix | null = null;
  function pointAt(x: Float64Array) {
    if (x.some((value, i) => value !== point.parameters[i])) [point, jacobian] = [model(x.slice()), null];
    return point;
  }
  function jacobianAt(x: Float64Array): Matrix {
    const current = pointAt(x);
    jacobian ??= current.jacobian();
    return jacobian;
  }
  const { rows, data } = jacobianAt(point.parameters);
  const scale = start.map((_, j) => norm(data.subarray(j * rows, (j + 1) * rows)) || 1);
  const problem: SmoothProblem = {
    objective: (x) => pointAt(x).deviance / 2,
    gradient: (x, out) => out.set(crossProductVector(jacobianAt(x), point.residuals).map((pull) => -pull)),
    hessian: (x, out) => out.set(crossProduct(jacobianAt(x)).data),
    bounds,
    scale,
  };
  // In this scale a unit step changes the fit by about one unit.
  const firstRadius = Math.sqrt(point.deviance) / 10 || 1;
  return trustRegionMinimize(problem, start, { firstRadius, ...options });
}
