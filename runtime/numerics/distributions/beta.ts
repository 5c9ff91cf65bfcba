// The beta and F distributions. Both quantiles come from the odds x / (1 - x), which resolve either end.
import { incompleteBeta, logBetaKernel } from "../special/incomplete-beta.ts";
import { logBinomialTerm } from "../special/saddle-point.ts";
import {
  edgeQuantile,
  fromLogDensity,
  fromLogTail,
  isInterior,
  outsideSupport,
  pointDensity,
  toTail,
  zeroDensity,
} from "../special/tails.ts";
import { dgamma, pchisq, qchisq } from "./gamma.ts";
import { invertPositive, type PositiveLaw } from "./inversion.ts";
import { qnorm } from "./normal.ts";

/** A shape of 0 or infinity puts all the mass at one point, or with two zeros half at each end. */
function isDegenerate(a: number, b: number): boolean {
  return a === 0 || b === 0 || a === Infinity || b === Infinity;
}

function limitPoint(a: number, b: number): number {
  if (a === b) return 0.5;
  return a < b ? 0 : 1;
}

export function dbeta(x: number, a: number, b: number, log = false): number {
  if (!(a >= 0 && b >= 0)) return NaN;
  if (x < 0 || x > 1) return zeroDensity(log);
  if (a === 0 && b === 0) return pointDensity(x * (1 - x), 0, log);
  if (isDegenerate(a, b)) return pointDensity(x, limitPoint(a, b), log);
  if (a >= 1 && b >= 1) {
    const logTerm = logBinomialTerm(a - 1, b - 1, x, 1 - x);
    return log ? logTerm + Math.log(a + b - 1) : Math.exp(logTerm) * (a + b - 1);
  }
  if (x === 1) return dbeta(0, b, a, log);
  if (x > 0) return fromLogDensity(logBetaKernel(x, 1 - x, a, b) - Math.log(x) - Math.log1p(-x), log);
  if (a === 1) return log ? Math.log(b) : b;
  return a < 1 ? Infinity : zeroDensity(log);
}

export function pbeta(q: number, a: number, b: number, lower = true, log = false): number {
  if (!(a >= 0 && b >= 0)) return NaN;
  if (q <= 0 || q >= 1) return outsideSupport(q > 0, lower, log);
  if (a === 0 && b === 0) return fromLogTail(-Math.LN2, true, log);
  if (isDegenerate(a, b)) return outsideSupport(q >= limitPoint(a, b), lower, log);
  return incompleteBeta(q, 1 - q, a, b, lower, log);
}

/** The distribution of x / (1 - x) for a beta variable x. */
export const BETA_ODDS: PositiveLaw = {
  logTail: (odds, lower, a, b) => oddsTail(odds, a, b, lower, true),
  logDensity: (odds, a, b) => logBetaKernel(odds / (1 + odds), 1 / (1 + odds), a, b) - Math.log(odds),
};

function oddsTail(odds: number, a: number, b: number, lower: boolean, log: boolean): number {
  if (odds <= 0 || odds === Infinity) return outsideSupport(odds > 0, lower, log);
  return incompleteBeta(odds / (1 + odds), 1 / (1 + odds), a, b, lower, log);
}

function oddsQuantile(p: number, a: number, b: number, lower: boolean, log: boolean): number {
  if (a === b && toTail(p, true, log) === 0.5) return 1;
  const guess = (a / b) * Math.exp(qnorm(p, 0, Math.sqrt(1 / a + 1 / b), lower, log));
  return invertPositive(BETA_ODDS, p, lower, log, guess, a, b);
}

export function shareFromOdds(odds: number): number {
  return odds > 1 ? 1 - 1 / (1 + odds) : odds / (1 + odds);
}

export function qbeta(p: number, a: number, b: number, lower = true, log = false): number {
  if (!(a >= 0 && b >= 0)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, 1);
  if (a === 0 && b === 0) return (1 + Math.sign(toTail(p, lower, log) - 0.5)) / 2;
  return isDegenerate(a, b) ? limitPoint(a, b) : shareFromOdds(oddsQuantile(p, a, b, lower, log));
}

export function df(x: number, df1: number, df2: number, log = false): number {
  if (!(df1 > 0 && df2 > 0)) return NaN;
  if (x < 0 || x === Infinity) return zeroDensity(log);
  if (x === 0) return fromLogDensity(df1 === 2 ? 0 : (2 - df1) * Infinity, log);
  if (df2 === Infinity) return df1 === Infinity ? pointDensity(x, 1, log) : dgamma(x, df1 / 2, 2 / df1, log);
  if (df1 === Infinity) return fromLogDensity(dgamma(1 / x, df2 / 2, 2 / df2, true) - 2 * Math.log(x), log);
  const ratio = df1 / df2;
  return fromLogDensity(BETA_ODDS.logDensity(x * ratio, df1 / 2, df2 / 2, 0) + Math.log(ratio), log);
}

export function pf(q: number, df1: number, df2: number, lower = true, log = false): number {
  if (!(df1 > 0 && df2 > 0)) return NaN;
  if (q <= 0 || q === Infinity) return outsideSupport(q > 0, lower, log);
  if (df1 === Infinity && df2 === Infinity) {
    return q === 1 ? fromLogTail(-Math.LN2, true, log) : outsideSupport(q > 1, lower, log);
  }
  if (df2 === Infinity) return pchisq(q * df1, df1, lower, log);
  if (df1 === Infinity) return pchisq(df2 / q, df2, !lower, log);
  return oddsTail(q * (df1 / df2), df1 / 2, df2 / 2, lower, log);
}

export function qf(p: number, df1: number, df2: number, lower = true, log = false): number {
  if (!(df1 > 0 && df2 > 0)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  if (df2 === Infinity) return df1 === Infinity ? 1 : qchisq(p, df1, lower, log) / df1;
  if (df1 === Infinity) return df2 / qchisq(p, df2, !lower, log);
  return oddsQuantile(p, df1 / 2, df2 / 2, lower, log) * (df2 / df1);
}
