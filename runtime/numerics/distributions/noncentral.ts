// The noncentral chi-squared, beta, F and t distributions, as mixtures of central ones.
import { logNormalIntegral } from "../special/normal-integral.ts";
import {
  edgeQuantile,
  fromLogDensity,
  fromLogTail,
  isInterior,
  outsideSupport,
  toLogTail,
  zeroDensity,
} from "../special/tails.ts";
import { BETA_ODDS, dbeta, shareFromOdds } from "./beta.ts";
import { dchisq, pchisq } from "./gamma.ts";
import { invertPositive, type PositiveLaw } from "./inversion.ts";
import { logPoissonMixture, logStudentMixture } from "./mixture.ts";
import { dnorm, qnorm } from "./normal.ts";
import { dt, pt, qt } from "./student.ts";

/** Sums the tail that lies beyond x as seen from the centre, since a sum near 1 says little of its complement. */
function tailOf(
  law: PositiveLaw,
  x: number,
  centre: number,
  lower: boolean,
  log: boolean,
  a: number,
  b: number,
  c = 0,
): number {
  let useLower = x < centre;
  let logTail = law.logTail(x, useLower, a, b, c);
  if (logTail > -0.1) {
    useLower = !useLower;
    logTail = law.logTail(x, useLower, a, b, c);
  }
  return fromLogTail(logTail, useLower === lower, log);
}

function isFiniteSize(parameter: number): boolean {
  return parameter >= 0 && parameter < Infinity;
}

const CHI_SQUARED: PositiveLaw = {
  logTail: (x, lower, df, ncp) => logPoissonMixture(ncp / 2, (j) => pchisq(x, df + 2 * j, lower, true)),
  logDensity: (x, df, ncp) => logPoissonMixture(ncp / 2, (j) => dchisq(x, df + 2 * j, true)),
};

export function dnchisq(x: number, df: number, ncp: number, log = false): number {
  if (!(isFiniteSize(df) && isFiniteSize(ncp))) return NaN;
  if (x <= 0) return fromLogDensity(dchisq(x, df, true) - ncp / 2, log);
  return fromLogDensity(CHI_SQUARED.logDensity(x, df, ncp, 0), log);
}

export function pnchisq(q: number, df: number, ncp: number, lower = true, log = false): number {
  if (!(isFiniteSize(df) && isFiniteSize(ncp))) return NaN;
  if (q === 0 && df === 0) return fromLogTail(-ncp / 2, lower, log);
  if (q <= 0 || q === Infinity) return outsideSupport(q > 0, lower, log);
  return tailOf(CHI_SQUARED, q, df + ncp, lower, log, df, ncp);
}

export function qnchisq(p: number, df: number, ncp: number, lower = true, log = false): number {
  if (!(isFiniteSize(df) && isFiniteSize(ncp))) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  if (df === 0 && toLogTail(p, lower, log) <= -ncp / 2) return 0;
  return invertPositive(CHI_SQUARED, p, lower, log, df + ncp, df, ncp);
}

const ODDS: PositiveLaw = {
  logTail: (odds, lower, a, b, ncp) =>
    logPoissonMixture(ncp / 2, (j) => BETA_ODDS.logTail(odds, lower, a + j, b, 0)),
  logDensity: (odds, a, b, ncp) => logPoissonMixture(ncp / 2, (j) => BETA_ODDS.logDensity(odds, a + j, b, 0)),
};

function areValidShapes(a: number, b: number, ncp: number): boolean {
  return a > 0 && b > 0 && a + b < Infinity && isFiniteSize(ncp);
}

function oddsTail(odds: number, a: number, b: number, ncp: number, lower: boolean, log: boolean): number {
  if (!areValidShapes(a, b, ncp)) return NaN;
  if (odds <= 0 || odds === Infinity) return outsideSupport(odds > 0, lower, log);
  return tailOf(ODDS, odds, (a + ncp / 2) / b, lower, log, a, b, ncp);
}

function oddsQuantile(p: number, a: number, b: number, ncp: number, lower: boolean, log: boolean): number {
  if (!areValidShapes(a, b, ncp)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  return invertPositive(ODDS, p, lower, log, (a + ncp / 2) / b, a, b, ncp);
}

export function dnbeta(x: number, a: number, b: number, ncp: number, log = false): number {
  if (!areValidShapes(a, b, ncp)) return NaN;
  return fromLogDensity(
    logPoissonMixture(ncp / 2, (j) => dbeta(x, a + j, b, true)),
    log,
  );
}

export function pnbeta(q: number, a: number, b: number, ncp: number, lower = true, log = false): number {
  return oddsTail(q >= 1 ? Infinity : Math.max(q, 0) / (1 - q), a, b, ncp, lower, log);
}

export function qnbeta(p: number, a: number, b: number, ncp: number, lower = true, log = false): number {
  return shareFromOdds(oddsQuantile(p, a, b, ncp, lower, log));
}

export function dnf(x: number, df1: number, df2: number, ncp: number, log = false): number {
  if (df2 === Infinity && df1 > 0)
    return fromLogDensity(dnchisq(x * df1, df1, ncp, true) + Math.log(df1), log);
  if (!areValidShapes(df1, df2, ncp)) return NaN;
  if (x < 0 || x === Infinity) return zeroDensity(log);
  const ratio = df1 / df2;
  const logDensity =
    x === 0 ? dnbeta(0, df1 / 2, df2 / 2, ncp, true) : ODDS.logDensity(x * ratio, df1 / 2, df2 / 2, ncp);
  return fromLogDensity(logDensity + Math.log(ratio), log);
}

export function pnf(q: number, df1: number, df2: number, ncp: number, lower = true, log = false): number {
  if (df2 === Infinity && df1 > 0) return pnchisq(q * df1, df1, ncp, lower, log);
  return oddsTail(q * (df1 / df2), df1 / 2, df2 / 2, ncp, lower, log);
}

export function qnf(p: number, df1: number, df2: number, ncp: number, lower = true, log = false): number {
  if (df2 === Infinity && df1 > 0) return qnchisq(p, df1, ncp, lower, log) / df1;
  return oddsQuantile(p, df1 / 2, df2 / 2, ncp, lower, log) * (df2 / df1);
}

const STUDENT: PositiveLaw = {
  logTail: (t, lower, df, ncp) =>
    logStudentMixture(df, ncp * ncp, t, 1e6, (x) => logNormalIntegral(lower ? x - ncp : ncp - x)),
  logDensity: (t, df, ncp) =>
    logStudentMixture(df, ncp * ncp, 1, 1e6 / Math.abs(t), (s) => Math.log(s) + dnorm(t * s, ncp, 1, true)),
};

export function dnt(x: number, df: number, ncp: number, log = false): number {
  if (ncp === 0 || !(df > 0)) return dt(x, df, log);
  if (!Number.isFinite(x - ncp)) return zeroDensity(log);
  return fromLogDensity(STUDENT.logDensity(x, df, ncp, 0), log);
}

export function pnt(q: number, df: number, ncp: number, lower = true, log = false): number {
  if (ncp === 0 || !(df > 0)) return pt(q, df, lower, log);
  if (!Number.isFinite(q - ncp)) return outsideSupport(q === Infinity || q > ncp, lower, log);
  return tailOf(STUDENT, q, ncp, lower, log, df, ncp);
}

export function qnt(p: number, df: number, ncp: number, lower = true, log = false): number {
  if (ncp === 0 || !(df > 0) || !isInterior(p, log)) return qt(p, df, lower, log);
  // The quantile has the sign of its normal counterpart, and -T is noncentral t too.
  const normal = qnorm(p, ncp, 1, lower, log);
  if (df === Infinity || normal === 0 || !Number.isFinite(normal)) return normal;
  if (normal > 0) return invertPositive(STUDENT, p, lower, log, normal, df, ncp);
  return -invertPositive(STUDENT, p, !lower, log, -normal, df, -ncp);
}
