// The binomial, Poisson, geometric and negative binomial distributions.
import { isNearlyWhole } from "../special/elementary.ts";
import { incompleteBeta } from "../special/incomplete-beta.ts";
import { incompleteGamma } from "../special/incomplete-gamma.ts";
import { logBinomialTerm, logOfShare, logPoissonTerm } from "../special/saddle-point.ts";
import {
  edgeQuantile,
  fromLogDensity,
  fromLogTail,
  isInterior,
  outsideSupport,
  toLogTail,
  zeroDensity,
} from "../special/tails.ts";
import { guessCount, invertCount, type LogTail } from "./inversion.ts";

export function isCount(x: number): boolean {
  return x >= 0 && x < Infinity && isNearlyWhole(x);
}

/** The largest count not above q, forgiving rounding error. */
export function countAtMost(q: number): number {
  return Math.floor(q + 1e-7);
}

function isChance(prob: number): boolean {
  return prob >= 0 && prob <= 1;
}

export function dbinom(x: number, size: number, prob: number, log = false): number {
  if (!(isChance(prob) && size >= 0 && isNearlyWhole(size))) return NaN;
  if (!isCount(x) || size === Infinity) return zeroDensity(log);
  const successes = Math.round(x);
  return fromLogDensity(logBinomialTerm(successes, Math.round(size) - successes, prob, 1 - prob), log);
}

export function pbinom(q: number, size: number, prob: number, lower = true, log = false): number {
  if (!(isChance(prob) && isCount(size))) return NaN;
  const count = countAtMost(q);
  const trials = Math.round(size);
  if (q < 0 || count >= trials) return outsideSupport(q >= 0, lower, log);
  return incompleteBeta(prob, 1 - prob, count + 1, trials - count, !lower, log);
}

const binomialTail: LogTail = (count, lower, size, prob) => pbinom(count, size, prob, lower, true);

export function qbinom(p: number, size: number, prob: number, lower = true, log = false): number {
  if (!(isChance(prob) && size >= 0 && Number.isInteger(size))) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, size);
  const sd = Math.sqrt(size * prob * (1 - prob));
  const guess = Math.min(size, guessCount(p, lower, log, size * prob, sd, (1 - 2 * prob) / sd));
  return invertCount(binomialTail, p, lower, log, guess, size, prob);
}

export function dpois(x: number, lambda: number, log = false): number {
  if (!(lambda >= 0)) return NaN;
  return isCount(x) ? fromLogDensity(logPoissonTerm(Math.round(x), lambda), log) : zeroDensity(log);
}

export function ppois(q: number, lambda: number, lower = true, log = false): number {
  if (!(lambda >= 0)) return NaN;
  if (q < 0 || q === Infinity) return outsideSupport(q > 0, lower, log);
  return incompleteGamma(lambda, countAtMost(q) + 1, !lower, log);
}

const poissonTail: LogTail = (count, lower, lambda) => ppois(count, lambda, lower, true);

export function qpois(p: number, lambda: number, lower = true, log = false): number {
  if (!(lambda >= 0 && lambda < Infinity)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, lambda === 0 ? 0 : Infinity);
  const sd = Math.sqrt(lambda);
  return invertCount(poissonTail, p, lower, log, guessCount(p, lower, log, lambda, sd, 1 / sd), lambda);
}

export function dgeom(x: number, prob: number, log = false): number {
  if (!(prob > 0 && prob <= 1)) return NaN;
  if (!isCount(x)) return zeroDensity(log);
  const logFailures = logBinomialTerm(0, Math.round(x), prob, 1 - prob);
  return log ? Math.log(prob) + logFailures : prob * Math.exp(logFailures);
}

export function pgeom(q: number, prob: number, lower = true, log = false): number {
  if (!(prob > 0 && prob <= 1)) return NaN;
  if (q < 0) return outsideSupport(false, lower, log);
  return fromLogTail(Math.log1p(-prob) * (countAtMost(q) + 1), !lower, log);
}

export function qgeom(p: number, prob: number, lower = true, log = false): number {
  if (!(prob > 0 && prob <= 1)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, prob === 1 ? 0 : Infinity);
  return Math.max(0, Math.ceil(toLogTail(p, !lower, log) / Math.log1p(-prob) - 1 - 1e-12));
}

// The negative binomial takes the chances of success and of failure apart: given a mean, either may be tiny.
function negativeBinomialDensity(
  x: number,
  size: number,
  success: number,
  failure: number,
  log: boolean,
): number {
  if (!isCount(x)) return zeroDensity(log);
  const count = Math.round(x);
  if (count === 0)
    return fromLogDensity(size === 0 || failure === 0 ? 0 : size * logOfShare(success, failure), log);
  if (size === 0 || size === Infinity) return zeroDensity(log);
  return fromLogDensity(logBinomialTerm(size, count, success, failure) - Math.log1p(count / size), log);
}

const negativeBinomialTail: LogTail = (q, lower, size, success, failure) => {
  if (q < 0 || q === Infinity || size === 0) return outsideSupport(q >= 0, lower, true);
  return incompleteBeta(success, failure, size, countAtMost(q) + 1, lower, true);
};

function negativeBinomialQuantile(
  p: number,
  size: number,
  success: number,
  failure: number,
  lower: boolean,
  log: boolean,
): number {
  const isAllAtZero = size === 0 || failure === 0;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, isAllAtZero ? 0 : Infinity);
  if (isAllAtZero) return 0;
  const root = Math.sqrt(size * failure);
  const guess = guessCount(p, lower, log, (size * failure) / success, root / success, (1 + failure) / root);
  return invertCount(negativeBinomialTail, p, lower, log, guess, size, success, failure);
}

export function dnbinom(x: number, size: number, prob: number, log = false): number {
  return size >= 0 && prob > 0 && prob <= 1 ? negativeBinomialDensity(x, size, prob, 1 - prob, log) : NaN;
}

export function pnbinom(q: number, size: number, prob: number, lower = true, log = false): number {
  if (!(size >= 0 && size < Infinity && prob > 0 && prob <= 1)) return NaN;
  return fromLogTail(negativeBinomialTail(q, lower, size, prob, 1 - prob), true, log);
}

export function qnbinom(p: number, size: number, prob: number, lower = true, log = false): number {
  if (size === 0 && prob === 0) return 0;
  if (!(size >= 0 && size < Infinity && prob > 0 && prob <= 1)) return NaN;
  return negativeBinomialQuantile(p, size, prob, 1 - prob, lower, log);
}

export function dnbinomByMean(x: number, size: number, mu: number, log = false): number {
  if (!(size >= 0 && mu >= 0)) return NaN;
  if (size === Infinity) return dpois(x, mu, log);
  return negativeBinomialDensity(x, size, size / (size + mu), mu / (size + mu), log);
}

export function pnbinomByMean(q: number, size: number, mu: number, lower = true, log = false): number {
  if (!(size >= 0 && mu >= 0 && mu < Infinity)) return NaN;
  if (size === Infinity) return ppois(q, mu, lower, log);
  return fromLogTail(negativeBinomialTail(q, lower, size, size / (size + mu), mu / (size + mu)), true, log);
}

export function qnbinomByMean(p: number, size: number, mu: number, lower = true, log = false): number {
  if (!(size >= 0 && mu >= 0 && mu < Infinity)) return NaN;
  if (size === Infinity) return qpois(p, mu, lower, log);
  return negativeBinomialQuantile(p, size, size / (size + mu), mu / (size + mu), lower, log);
}
