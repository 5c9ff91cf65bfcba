// Gauss-Newton with step halving and the relative-offset criterion (Bates and Watts 1988, section 2.2).
import { applyQTransposed, columnVector, type Matrix, qr, solveTriangular } from "../../linalg/index.ts";

/** A model evaluated at one value of its parameters. Weights, if any, are already applied. */
export interface ModelPoint {
  parameters: Float64Array;
  residuals: Float64Array;
  deviance: number;
  /** The derivatives of the fitted values. Asked for only at the newest point. */
  jacobian(): Matrix;
}

export type LeastSquaresModel<Point extends ModelPoint = ModelPoint> = (parameters: Float64Array) => Point;

export interface GaussNewtonOptions<Point extends ModelPoint> {
  maxIterations: number;
  tolerance: number;
  minFactor: number;
  /** Added to the residual sum of squares in the criterion, so that exact data can converge. */
  offsetSquares: number;
  progress?: (point: Point, offset: number) => void;
}

export type GaussNewtonStatus = "converged" | "singular gradient" | "step too small" | "iteration limit";

export interface GaussNewtonResult<Point extends ModelPoint> {
  point: Point;
  status: GaussNewtonStatus;
  iterations: number;
  evaluations: number;
  /** The last value of the criterion, and the last step factor. */
  offset: number;
  factor: number;
}

/** The Gauss-Newton increment and the relative offset; null if the gradient is singular. */
export function linearize(
  point: ModelPoint,
  offsetSquares: number,
): { increment: Float64Array; offset: number } | null {
  const jacobian = point.jacobian();
  const size = jacobian.columns;
  const decomposition = qr(jacobian);
  if (decomposition.rank < size) return null;
  const effects = applyQTransposed(decomposition, columnVector(point.residuals)).data;
  let [tangential, orthogonal] = [0, 0];
  for (let i = 0; i < size; i++) tangential += effects[i] * effects[i];
  for (let i = size; i < effects.length; i++) orthogonal += effects[i] * effects[i];
  return {
    increment: solveTriangular(decomposition.qr, columnVector(effects.slice(0, size))).data,
    offset: Math.sqrt(tangential / (offsetSquares + orthogonal)),
  };
}

export function gaussNewton<Point extends ModelPoint>(
  model: LeastSquaresModel<Point>,
  start: Point,
  options: GaussNewtonOptions<Point>,
): GaussNewtonResult<Point> {
  const state = { point: start, iterations: 0, evaluations: 1, offset: NaN, factor: 1 };

  function descend(increment: Float64Array): boolean {
    for (; state.factor >= options.minFactor; state.factor /= 2) {
      const trial = model(state.point.parameters.map((value, i) => value + state.factor * increment[i]));
      state.evaluations++;
      if (!(trial.deviance <= state.point.deviance)) continue;
      state.point = trial;
      state.factor = Math.min(2 * state.factor, 1);
      return true;
    }
    return false;
  }

  for (; ; state.iterations++) {
    const linear = linearize(state.point, options.offsetSquares);
    if (!linear) return { ...state, status: "singular gradient" };
    options.progress?.(state.point, linear.offset);
    if (state.iterations >= options.maxIterations) return { ...state, status: "iteration limit" };
    state.offset = linear.offset;
    if (linear.offset <= options.tolerance) return { ...state, status: "converged" };
    if (!descend(linear.increment)) return { ...state, status: "step too small" };
  }
}
