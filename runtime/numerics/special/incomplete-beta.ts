// The regularised incomplete beta function. Callers pass both x and y = 1 - x, since either may be tiny.
import { lgamma1p, logGammaRatio } from "./gamma.ts";
import { logNormalIntegral } from "./normal-integral.ts";
import { halfDeviance, logBinomialTerm, logOfShare } from "./saddle-point.ts";
import { fromLogTail, outsideSupport } from "./tails.ts";

const NEGLIGIBLE = Number.EPSILON / 4;
const HUGE_SHAPE = 1e11;

/** log(x^a y^b / beta(a, b)). */
export function logBetaKernel(x: number, y: number, a: number, b: number): number {
  return logBinomialTerm(a, b, x, y) + Math.log(Math.min(a, b) * (Math.max(a, b) / (a + b)));
}

/** Keeps its relative accuracy when the lower tail is nearly 1, as it is for a tiny first shape. */
function logLowerBySeries(x: number, y: number, a: number, b: number): number {
  let sum = 0;
  let term = 1;
  for (let n = 1; Math.abs(term) > NEGLIGIBLE * Math.abs(sum); n++) {
    term *= ((n - b) * x) / n;
    sum += term / (a + n);
  }
  return a * logOfShare(x, y) + logGammaRatio(b, a) - lgamma1p(a) + Math.log1p(a * sum);
}

/** The continued fraction of DiDonato and Morris (1992), summed as differences between convergents. */
function logLowerByFraction(x: number, y: number, a: number, b: number): number {
  const distance = a * y - b * x + 1;
  let ratio = (a + 1) / a / distance;
  let difference = ratio;
  let sum = ratio;
  for (let n = 1; Math.abs(difference) > NEGLIGIBLE * sum; n++) {
    const odd = a + 2 * n - 1;
    const shared = n * (((b - n) * x) / odd);
    const carried = shared * ((a + n - 1) / odd) * ((a + b + n - 1) * x * ratio);
    const denominator = n + shared + ((a + n) / (odd + 2)) * (distance + n * (1 + y));
    ratio = 1 / (denominator + carried);
    difference *= -carried * ratio;
    sum += difference;
  }
  return logBetaKernel(x, y, a, b) + Math.log(sum);
}

/** The signed root of the deviance, corrected for skewness: normal to within 1 / min(a, b). */
function normalScore(x: number, y: number, a: number, b: number): number {
  const total = a + b;
  const excess = a * y - b * x;
  const root = Math.sqrt(2 * (halfDeviance(a, total * x, excess) + halfDeviance(b, total * y, -excess)));
  return (b - a) / total / (3 * Math.sqrt(a * (b / total))) - Math.sign(excess) * root;
}

function logLowerTail(x: number, y: number, a: number, b: number): number {
  return a < 1 ? logLowerBySeries(x, y, a, b) : logLowerByFraction(x, y, a, b);
}

/** A tail of the beta distribution, for finite positive shapes. */
export function incompleteBeta(
  x: number,
  y: number,
  a: number,
  b: number,
  lower: boolean,
  log: boolean,
): number {
  if (x <= 0 || y <= 0) return outsideSupport(x > 0, lower, log);
  if (x === y && a === b) return log ? -Math.LN2 : 0.5;
  if (Math.min(a, b) > HUGE_SHAPE) {
    // The fraction is slow only near the centre.
    const score = normalScore(x, y, a, b);
    if (Math.abs(score) < 3) return fromLogTail(logNormalIntegral(score), lower, log);
  }
  if (x * (b + 1) < y * (a + 1)) return fromLogTail(logLowerTail(x, y, a, b), lower, log);
  return fromLogTail(logLowerTail(y, x, b, a), !lower, log);
}
