// Student's t distribution.
import { lbeta } from "../special/beta.ts";
import { LOG_SQRT_TWO_PI } from "../special/elementary.ts";
import { incompleteBeta } from "../special/incomplete-beta.ts";
import { stirlingError } from "../special/saddle-point.ts";
import {
  edgeQuantile,
  fromLogDensity,
  fromLogTail,
  isInterior,
  toLogTail,
  toTail,
} from "../special/tails.ts";
import { invertPositive, type PositiveLaw } from "./inversion.ts";
import { dnorm, pnorm, qnorm } from "./normal.ts";

/** Past this value of t^2 / df, adding 1 changes nothing, and the square may overflow. */
const HUGE_ODDS = 1e100;

function logOnePlusOdds(t: number, df: number): number {
  const odds = (t / df) * t;
  return odds > HUGE_ODDS ? 2 * Math.log(Math.abs(t)) - Math.log(df) : Math.log1p(odds);
}

export function dt(x: number, df: number, log = false): number {
  if (!(df > 0)) return NaN;
  if (df === Infinity) return dnorm(x, 0, 1, log);
  const half = df / 2;
  const logPeak =
    half * Math.log1p(1 / df) - 0.5 + stirlingError(half + 0.5) - stirlingError(half) - LOG_SQRT_TWO_PI;
  return fromLogDensity(logPeak - (half + 0.5) * logOnePlusOdds(x, df), log);
}

/** A tail of |T|. */
function sizeTail(t: number, df: number, lower: boolean, log: boolean): number {
  const odds = (t / df) * t;
  if (odds <= HUGE_ODDS) return incompleteBeta(odds / (1 + odds), 1 / (1 + odds), 0.5, df / 2, lower, log);
  return fromLogTail(-0.5 * df * logOnePlusOdds(t, df) - lbeta(df / 2, 0.5) - Math.log(df / 2), !lower, log);
}

export function pt(q: number, df: number, lower = true, log = false): number {
  if (!(df > 0)) return NaN;
  if (df === Infinity) return pnorm(q, 0, 1, lower, log);
  const isSmallerTail = q <= 0 === lower;
  if (isSmallerTail && log) return sizeTail(q, df, false, true) - Math.LN2;
  const tail = sizeTail(q, df, false, false) / 2;
  if (isSmallerTail) return tail;
  return log ? Math.log1p(-tail) : 1 - tail;
}

const SIZE_OF_T: PositiveLaw = {
  logTail: (t, lower, df) => sizeTail(t, df, lower, true),
  logDensity: (t, df) => dt(t, df, true) + Math.LN2,
};

export function qt(p: number, df: number, lower = true, log = false): number {
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, -Infinity, Infinity);
  if (!(df > 0)) return NaN;
  const z = qnorm(p, 0, 1, lower, log);
  if (df > 1e20 || z === 0) return z;
  const isGiven = z < 0 === lower;
  const logBothTails = log ? toLogTail(p, isGiven, true) + Math.LN2 : Math.log(2 * toTail(p, isGiven, false));
  const guess = Math.abs(z) * (1 + (z * z + 1) / (4 * df));
  return Math.sign(z) * invertPositive(SIZE_OF_T, logBothTails, false, true, guess, df);
}
