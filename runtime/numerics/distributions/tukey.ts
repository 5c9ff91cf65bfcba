// The studentised range: the largest of `ranges` ranges of `means` normal variables, over an estimate of scale.
import { logOneMinusExp } from "../special/elementary.ts";
import { logNormalIntegral } from "../special/normal-integral.ts";
import { edgeQuantile, fromLogTail, isInterior, outsideSupport } from "../special/tails.ts";
import { invertPositive, type PositiveLaw } from "./inversion.ts";
import { logIntegral, logStudentMixture } from "./mixture.ts";
import { dnorm } from "./normal.ts";

const NARROW_RANGE = 1e-3;
/** The work grows in proportion to the number of means in all the ranges. */
const MOST_MEANS = 1e5;

/** log P(Z > top - width | Z < top). */
function logChanceWithin(top: number, width: number, logBelowTop: number): number {
  if (width > NARROW_RANGE) return logOneMinusExp(logNormalIntegral(top - width) - logBelowTop);
  const middle = top - width / 2;
  const curvature = Math.log1p((width * width * (middle * middle - 1)) / 24);
  return Math.log(width) + dnorm(middle, 0, 1, true) + curvature - logBelowTop;
}

/** A tail of one range of standard normal variables, by integrating over the largest of them. */
function logRangeTail(width: number, means: number, lower: boolean): number {
  if (width === 0) return outsideSupport(false, lower, true);
  // So wide a range all but surely comes from a single pair.
  if (width > 40) {
    const logUpper = Math.log(means * (means - 1)) + logNormalIntegral(-width / Math.SQRT2);
    return fromLogTail(logUpper, !lower, true);
  }
  const logIntegrand = (top: number) => {
    const logBelowTop = logNormalIntegral(top);
    const logAllWithin = (means - 1) * logChanceWithin(top, width, logBelowTop);
    return dnorm(top, 0, 1, true) + (means - 1) * logBelowTop + fromLogTail(logAllWithin, lower, true);
  };
  return Math.log(means) + logIntegral(logIntegrand, Math.min(width / 2, 2), 0.6 / Math.sqrt(means));
}

function logTail(q: number, lower: boolean, means: number, df: number, ranges: number): number {
  return logStudentMixture(df, 2 * means * ranges, q, 30, (width) => {
    const logOne = logRangeTail(width, means, lower);
    if (lower) return ranges * logOne;
    if (ranges === 1 || logOne < -40) return logOne + Math.log(ranges);
    return logOneMinusExp(ranges * fromLogTail(logOne, false, true));
  });
}

const STUDENTISED_RANGE: PositiveLaw = {
  logTail,
  // A difference quotient is enough to steer the search.
  logDensity(q, means, df, ranges) {
    const lower = q < 3;
    const here = logTail(q, lower, means, df, ranges);
    const change = logTail(q * (1 + 1e-6), lower, means, df, ranges) - here;
    return here + Math.log(Math.abs(change) / (q * 1e-6));
  },
};

function areValid(means: number, df: number, ranges: number): boolean {
  return means >= 2 && df >= 2 && ranges >= 1 && means * ranges <= MOST_MEANS;
}

export function ptukey(q: number, means: number, df: number, ranges = 1, lower = true, log = false): number {
  if (q <= 0) return outsideSupport(false, lower, log);
  if (!areValid(means, df, ranges)) return NaN;
  if (q === Infinity) return outsideSupport(true, lower, log);
  const useLower = q < 2 * Math.sqrt(Math.log(means * ranges));
  return fromLogTail(logTail(q, useLower, means, df, ranges), useLower === lower, log);
}

/** A quantile takes many double integrals, and a simulation asks for the same one again and again. */
let latest: { key: string; quantile: number } | undefined;

export function qtukey(p: number, means: number, df: number, ranges = 1, lower = true, log = false): number {
  if (!areValid(means, df, ranges)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  const key = [p, means, df, ranges, lower, log].join();
  if (latest?.key !== key)
    latest = { key, quantile: invertPositive(STUDENTISED_RANGE, p, lower, log, 4, means, df, ranges) };
  return latest.quantile;
}
