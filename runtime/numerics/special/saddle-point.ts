// Poisson and binomial terms without cancellation, after Loader (2000), "Fast and accurate computation of
// binomial probabilities". Counts may be fractional, which makes these the gamma and beta kernels too.
import { LOG_SQRT_TWO_PI, logRatio } from "./elementary.ts";
import { lgamma1p, STIRLING_START, stirlingSeries } from "./gamma.ts";

/** atanh(y) / y - 1, for |y| <= 1/2. */
function atanhExcess(y: number): number {
  let sum = 0;
  let power = 1;
  for (let divisor = 3; ; divisor += 2) {
    power *= y * y;
    const next = sum + power / divisor;
    if (!(next > sum)) return sum;
    sum = next;
  }
}

// Stirling's error at the halves below STIRLING_START, by its downward recurrence.
const ERROR_AT_HALVES = new Float64Array(2 * STIRLING_START + 2);
for (let twice = ERROR_AT_HALVES.length - 1; twice > 0; twice--) {
  ERROR_AT_HALVES[twice] =
    twice >= 2 * STIRLING_START
      ? stirlingSeries(twice / 2)
      : ERROR_AT_HALVES[twice + 2] + atanhExcess(1 / (twice + 1));
}

/** log n! less Stirling's formula, for n > 0. */
export function stirlingError(n: number): number {
  if (n >= STIRLING_START) return stirlingSeries(n);
  if (Number.isInteger(2 * n)) return ERROR_AT_HALVES[2 * n];
  return lgamma1p(n) - (n + 0.5) * Math.log(n) + n - LOG_SQRT_TWO_PI;
}

/** x log(x / mean) + mean - x. A caller that knows x - mean better than by subtraction passes it. */
export function halfDeviance(x: number, mean: number, excess = x - mean): number {
  const relative = (0.5 * excess) / (0.5 * x + 0.5 * mean);
  if (Math.abs(relative) < 0.25) return relative * (excess + x * (2 * atanhExcess(relative)));
  return x * logRatio(x, mean) - excess;
}

/** log(mean^x exp(-mean) / x!). */
export function logPoissonTerm(x: number, mean: number): number {
  if (mean === 0) return x === 0 ? 0 : -Infinity;
  if (mean === Infinity || x === Infinity || x < 0) return -Infinity;
  if (x < 1) return x * Math.log(mean) - mean - lgamma1p(x);
  return -stirlingError(x) - halfDeviance(x, mean) - LOG_SQRT_TWO_PI - 0.5 * Math.log(x);
}

/** The logarithm of p, given also q = 1 - p. */
export function logOfShare(p: number, q: number): number {
  return p > 0.5 ? Math.log1p(-q) : Math.log(p);
}

/** The log probability of so many successes and failures, with chances p and q = 1 - p. */
export function logBinomialTerm(successes: number, failures: number, p: number, q: number): number {
  if (successes < 0 || failures < 0) return -Infinity;
  if (successes === 0) return failures === 0 ? 0 : failures * logOfShare(q, p);
  if (failures === 0) return successes * logOfShare(p, q);
  if (p === 0 || q === 0) return -Infinity;
  const trials = successes + failures;
  const excess = successes * q - failures * p;
  const errors = stirlingError(trials) - stirlingError(successes) - stirlingError(failures);
  const deviance = halfDeviance(successes, trials * p, excess) + halfDeviance(failures, trials * q, -excess);
  const spread = Math.min(successes, failures) * (Math.max(successes, failures) / trials);
  return errors - deviance - LOG_SQRT_TWO_PI - 0.5 * Math.log(spread);
}
