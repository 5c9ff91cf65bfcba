// The interpolation formula of Cleveland and Grosse (1991, section 6) for the traces that loess inference needs:
// log((n - delta) / tr L) = exp(a + b log z + c log(1 - z) + shape(z)), where z runs from 0 for an interpolant
// to 1 for one global polynomial. The figures were fitted to GNU R's results, and give them to 1 part in 10,000.
import { evaluateCubicSpline, fitCubicSpline } from "../cubic-spline.ts";
import { type LoessModel, polynomialTerms } from "./local-fit.ts";
import type { OperatorTraces } from "./surface.ts";

/** At equal steps of z. */
const SHAPE = [
  -1.30376, -1.22633, -1.17036, -1.13596, -1.11994, -1.11929, -1.13161, -1.14901, -1.16706, -1.18457,
  -1.20007, -1.21632, -1.23256, -1.24632, -1.25546, -1.26058, -1.26401, -1.26758, -1.2734, -1.27853, -1.2811,
  -1.28189, -1.2813, -1.28062, -1.27999, -1.27894, -1.27711, -1.27407, -1.27021, -1.26594, -1.26119, -1.25596,
  -1.25026, -1.24401, -1.23731, -1.22947, -1.21973, -1.20904, -1.19828, -1.18842, -1.18043, -1.17518,
  -1.17371, -1.17553, -1.17954, -1.18594, -1.19475, -1.20605, -1.21962,
];

/** By degree and number of predictors, both from 1: a, b and c for the first delta, then for the second. */
const CONSTANTS = [
  [
    [-0.00002, 0.37532, 0.58871, -0.0424, 0.2205, 0.29152],
    [0.36105, 0.32972, 0.62723, 0.59612, 0.24679, 0.39002],
    [0.56746, 0.34354, 0.6689, 0.93948, 0.29197, 0.47414],
    [0.75758, 0.4027, 0.72089, 1.1794, 0.35804, 0.53501],
  ],
  [
    [-0.61177, 0.30418, 0.44022, -0.35882, 0.27731, 0.23712],
    [-0.01083, 0.35309, 0.5557, 0.27483, 0.29318, 0.36245],
    [0.29025, 0.41219, 0.62944, 0.61724, 0.34526, 0.43723],
    [0.45317, 0.46496, 0.66761, 0.8572, 0.42422, 0.49317],
  ],
];

function shapeAt(z: number): number {
  const values = Float64Array.from(SHAPE);
  const spline = fitCubicSpline(
    values.map((_, i) => i / (values.length - 1)),
    values,
    "natural",
  );
  return evaluateCubicSpline(spline, Float64Array.of(z))[0];
}

function deltasFor(model: LoessModel, hat: number, degree: number): number[] {
  const { rows: count, columns: predictors } = model.x;
  const termCount = polynomialTerms(model).length;
  const least = Math.sqrt(termCount / count);
  const z = Math.min(1, Math.max(0, (Math.sqrt(termCount / hat) - least) / (1 - least)));
  return [0, 3].map((first) => {
    const [a, b, c] = CONSTANTS[degree - 1][predictors - 1].slice(first);
    return count - hat * Math.exp(Math.exp(a + shapeAt(z)) * z ** b * (1 - z) ** c);
  });
}

/** How far the model lies from a linear fit (0) towards a full quadratic (1), once squares are dropped. */
function quadraticShare(model: LoessModel): number {
  const predictors = model.x.columns;
  return (polynomialTerms(model).length - predictors - 1) / ((predictors * (predictors + 1)) / 2);
}

/** For degrees 1 and 2, with up to four predictors. */
export function approximateTraces(model: LoessModel, hat: number): OperatorTraces {
  const [linear, quadratic] = [1, 2].map((degree) => deltasFor(model, hat, degree));
  const share = quadraticShare(model);
  const [oneDelta, twoDelta] = linear.map((delta, k) =>
    share === 0 ? delta : (1 - share) * delta + share * quadratic[k],
  );
  return { hat, oneDelta, twoDelta };
}

/** tr L from the span alone. */
export function approximateHatTrace(model: LoessModel): number {
  const predictors = model.x.columns;
  const fullSpan = (0.13 - 0.08125 * predictors) * predictors + 1.05;
  return polynomialTerms(model).length * Math.max(1, fullSpan / model.span);
}
