// The regularised incomplete gamma function. Each method gives the logarithm of the tail it can do accurately.
import { horner, SQRT_TWO_PI } from "./elementary.ts";
import { lgamma1p } from "./gamma.ts";
import { scaledNormalTail } from "./normal-integral.ts";
import { halfDeviance, logPoissonTerm } from "./saddle-point.ts";
import { fromLogTail, outsideSupport } from "./tails.ts";

const NEGLIGIBLE = Number.EPSILON / 4;
const LARGE_SHAPE = 1e4;

// Taylor series of the first coefficients of Temme's (1979) uniform expansion.
const TEMME_0 = [
  -1 / 3,
  1 / 12,
  -2 / 135,
  1 / 864,
  1 / 2835,
  -139 / 777600,
  1 / 25515,
  -571 / 261273600,
  -281 / 151559100,
];
const TEMME_1 = [-1 / 540, -1 / 288, 1 / 378, -77 / 77760, 1 / 4860, -1 / 2488320, -2743 / 151559100];
const TEMME_2 = [25 / 6048, -139 / 51840, 1 / 1296, 1 / 497664];

/** Keeps its relative accuracy when the lower tail is nearly 1, as it is for a tiny shape. */
function logLowerForSmallShape(x: number, shape: number): number {
  let sum = 0;
  let term = 1;
  for (let n = 1; Math.abs(term) > NEGLIGIBLE * Math.abs(sum); n++) {
    term *= -x / n;
    sum += term / (shape + n);
  }
  return shape * Math.log(x) - lgamma1p(shape) + Math.log1p(shape * sum);
}

function logLowerBySeries(x: number, shape: number): number {
  let sum = 1;
  let term = 1;
  for (let n = 1; term > NEGLIGIBLE * sum; n++) {
    term *= x / (shape + n);
    sum += term;
  }
  return logPoissonTerm(shape, x) + Math.log(sum);
}

/** Legendre's continued fraction, summed as a series of differences between convergents. */
function logUpperByFraction(x: number, shape: number): number {
  let denominator = x - shape + 1;
  let ratio = 1 / denominator;
  let difference = ratio;
  let sum = ratio;
  for (let n = 1; Math.abs(difference) > NEGLIGIBLE * sum; n++) {
    denominator += 2;
    const carried = n * ((shape - n) * ratio);
    ratio = 1 / (denominator + carried);
    difference *= -carried * ratio;
    sum += difference;
  }
  return logPoissonTerm(shape, x) + Math.log(shape) + Math.log(sum);
}

/** The tail on the side of the mean where x lies. */
function logTailForLargeShape(x: number, shape: number): number {
  const exponent = halfDeviance(shape, x);
  const side = x < shape ? -1 : 1;
  const eta = side * Math.sqrt((2 * exponent) / shape);
  const series = horner(TEMME_0, eta) + (horner(TEMME_1, eta) + horner(TEMME_2, eta) / shape) / shape;
  const correction = (side * series) / (SQRT_TWO_PI * Math.sqrt(shape));
  return Math.log(scaledNormalTail(Math.sqrt(2 * exponent)) + correction) - exponent;
}

/** A tail of the gamma distribution with unit scale, for shape > 0. */
export function incompleteGamma(x: number, shape: number, lower: boolean, log: boolean): number {
  if (x <= 0 || x === Infinity) return outsideSupport(x > 0, lower, log);
  if (shape === Infinity) return outsideSupport(false, lower, log);
  if (shape < 1 && x < 1) return fromLogTail(logLowerForSmallShape(x, shape), lower, log);
  const isBelowMean = x < shape;
  if (shape > LARGE_SHAPE && Math.abs(x - shape) < 0.1 * shape) {
    return fromLogTail(logTailForLargeShape(x, shape), lower === isBelowMean, log);
  }
  const logTail = isBelowMean ? logLowerBySeries(x, shape) : logUpperByFraction(x, shape);
  return fromLogTail(logTail, lower === isBelowMean, log);
}
