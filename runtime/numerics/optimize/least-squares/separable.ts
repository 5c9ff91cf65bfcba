// Variable projection for models that are linear in some parameters (Golub and Pereyra 1973).
import {
  applyQ,
  applyQTransposed,
  columnVector,
  crossProductVector,
  leastSquares,
  type Matrix,
  matrix,
  multiplyVector,
  solveTriangular,
} from "../../linalg/index.ts";
import { UnsolvableProblem } from "../problem.ts";
import { dot } from "../vectors.ts";
import type { ModelPoint } from "./gauss-newton.ts";

export interface SeparablePoint extends ModelPoint {
  linear: Float64Array;
}

/**
 * Solves for the coefficients of `columns`, leaving a problem in the other parameters alone.
 * `derivatives` gives the derivative of the whole matrix for each of them.
 */
export function projectOutLinear(
  parameters: Float64Array,
  response: Float64Array,
  columns: Matrix,
  derivatives: () => Matrix[],
): SeparablePoint {
  const fit = leastSquares(columns, columnVector(response));
  if (fit.rank < columns.columns) throw new UnsolvableProblem("singular matrix 'a' in solve");
  const linear = fit.coefficients.data;
  const residuals = fit.residuals.data;
  function jacobian(): Matrix {
    const rotated = matrix(columns.rows, parameters.length);
    derivatives().forEach((derivative, k) => {
      const column = applyQTransposed(fit, columnVector(multiplyVector(derivative, linear))).data;
      const pull = columnVector(crossProductVector(derivative, residuals));
      column.set(solveTriangular(fit.qr, pull, { transposed: true }).data);
      rotated.data.set(column, k * columns.rows);
    });
    return applyQ(fit, rotated);
  }
  return { parameters, linear, residuals, deviance: dot(residuals, residuals), jacobian };
}
