// The score as a function of the natural logarithms ρ of the kernels' weights, with L = 1, so that
// P = (I + Σ exp(ρₖ) Kₖ)⁻¹. The derivatives are those of Gu and Wahba (1991), taken of the score's logarithm.
import {
  cholesky,
  choleskyInverse,
  type Matrix,
  multiply,
  multiplyVector,
  transpose,
} from "../linalg/index.ts";
import { dot } from "../optimize/vectors.ts";
import { type Assessment, assess, type Criterion, type Shrinkage } from "./criteria.ts";
import { tabulate } from "./kernels.ts";
import { combineKernels, type ReducedProblem, trace } from "./problem.ts";

export interface SurfacePoint extends Assessment {
  readonly logWeights: Float64Array;
  readonly shrinkage: Shrinkage;
  /** P */
  readonly inverse: Matrix;
  /** Pz */
  readonly residual: Float64Array;
}

export interface Derivatives {
  readonly gradient: Float64Array;
  readonly hessian: Matrix;
}

/** Null where the weighted kernels are not positive definite. */
export function surfacePoint(
  { kernels, response, rowCount }: ReducedProblem,
  criterion: Criterion,
  logWeights: Float64Array,
): SurfacePoint | null {
  const { factor, failedMinor } = cholesky(combineKernels(kernels, logWeights.map(Math.exp), 1));
  if (failedMinor > 0) return null;
  const order = factor.rows;
  const inverse = choleskyInverse(factor);
  const residual = multiplyVector(inverse, response);
  let logDeterminant = 0;
  for (let i = 0; i < order; i++) logDeterminant -= 2 * Math.log(factor.data[i + i * order]);
  const shrinkage = {
    rowCount,
    order,
    residualSquares: dot(residual, residual),
    penalizedSquares: dot(residual, response),
    trace: trace(inverse),
    logDeterminant,
  };
  return { ...assess(criterion, shrinkage), logWeights, shrinkage, inverse, residual };
}

/** From derivatives in the weights to derivatives in their logarithms. */
function inLogWeights(
  weights: Float64Array,
  first: (k: number) => number,
  second: (k: number, l: number) => number,
): Derivatives {
  const gradient = weights.map((weight, k) => weight * first(k));
  const element = (k: number, l: number) =>
    weights[k] * weights[l] * second(k, l) + (k === l ? gradient[k] : 0);
  return { gradient, hessian: tabulate(weights.length, weights.length, true, element) };
}

function ofLogarithm(value: number, { gradient, hessian }: Derivatives): Derivatives {
  const slopes = gradient.map((slope) => slope / value);
  const count = slopes.length;
  const element = (k: number, l: number) => hessian.data[k + l * count] / value - slopes[k] * slopes[l];
  return { gradient: slopes, hessian: tabulate(count, count, true, element) };
}

function plusMultiple(base: Derivatives, factor: number, added: Derivatives): Derivatives {
  return {
    gradient: base.gradient.map((slope, k) => slope + factor * added.gradient[k]),
    hessian: combineKernels([base.hessian, added.hessian], [1, factor]),
  };
}

export function logScoreDerivatives(
  { kernels, rowCount }: ReducedProblem,
  criterion: Criterion,
  { logWeights, inverse, residual, shrinkage, score }: SurfacePoint,
): Derivatives {
  const weights = logWeights.map(Math.exp);
  const products = kernels.map((kernel) => multiply(inverse, kernel));
  const residualSlopes = products.map((product) => multiplyVector(product, residual));

  if (criterion.kind === "gml") {
    const images = kernels.map((kernel) => multiplyVector(kernel, residual));
    const transposes = products.map(transpose);
    const penalizedSquares = inLogWeights(
      weights,
      (k) => -dot(residual, images[k]),
      (k, l) => 2 * dot(images[k], residualSlopes[l]),
    );
    const logDeterminant = inLogWeights(
      weights,
      (k) => -trace(products[k]),
      (k, l) => dot(products[k].data, transposes[l].data),
    );
    const numerator = ofLogarithm(shrinkage.penalizedSquares, penalizedSquares);
    return plusMultiple(numerator, -1 / shrinkage.order, logDeterminant);
  }

  const twiceShrunk = multiplyVector(inverse, residual);
  const images = kernels.map((kernel) => multiplyVector(kernel, twiceShrunk));
  const sandwiches = products.map((product) => multiply(product, inverse));
  const crossTerm = (k: number, l: number) => dot(images[k], residualSlopes[l]);
  const residualSquares = inLogWeights(
    weights,
    (k) => -2 * dot(residual, residualSlopes[k]),
    (k, l) => 2 * (dot(residualSlopes[k], residualSlopes[l]) + crossTerm(k, l) + crossTerm(l, k)),
  );
  const residualDf = inLogWeights(
    weights,
    (k) => -trace(sandwiches[k]),
    (k, l) => 2 * dot(products[k].data, sandwiches[l].data),
  );
  if (criterion.kind === "ubr") {
    return ofLogarithm(rowCount * score, plusMultiple(residualSquares, -2 * criterion.variance, residualDf));
  }
  const numerator = ofLogarithm(shrinkage.residualSquares, residualSquares);
  return plusMultiple(numerator, -2, ofLogarithm(shrinkage.trace, residualDf));
}
