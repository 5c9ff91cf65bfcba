// The gamma and chi-squared distributions.
import { logRatio } from "../special/elementary.ts";
import { lgamma1p } from "../special/gamma.ts";
import { incompleteGamma } from "../special/incomplete-gamma.ts";
import { logPoissonTerm } from "../special/saddle-point.ts";
import {
  edgeQuantile,
  fromLogDensity,
  isInterior,
  outsideSupport,
  pointDensity,
  toLogTail,
  zeroDensity,
} from "../special/tails.ts";
import { invertPositive, type PositiveLaw } from "./inversion.ts";
import { qnorm } from "./normal.ts";

export function dgamma(x: number, shape: number, scale = 1, log = false): number {
  if (!(shape >= 0 && scale > 0)) return NaN;
  if (x < 0) return zeroDensity(log);
  if (shape === 0 || (x === 0 && shape < 1)) return pointDensity(x, 0, log);
  if (shape < 1) return fromLogDensity(logPoissonTerm(shape, x / scale) + logRatio(shape, x), log);
  const logDensity = logPoissonTerm(shape - 1, x / scale);
  return log ? logDensity - Math.log(scale) : Math.exp(logDensity) / scale;
}

export function pgamma(q: number, shape: number, scale = 1, lower = true, log = false): number {
  if (!(shape >= 0 && scale > 0) || Number.isNaN(q / scale)) return NaN;
  return shape === 0 ? outsideSupport(q > 0, lower, log) : incompleteGamma(q / scale, shape, lower, log);
}

const UNIT_GAMMA: PositiveLaw = {
  logTail: (x, lower, shape) => incompleteGamma(x, shape, lower, true),
  logDensity: (x, shape) => dgamma(x, shape, 1, true),
};

/** The Wilson-Hilferty cube, or near zero the first term of the series, which is a lower bound. */
function guessQuantile(p: number, shape: number, lower: boolean, log: boolean): number {
  const root = 1 - 1 / (9 * shape) + qnorm(p, 0, 1, lower, log) / (3 * Math.sqrt(shape));
  const nearZero = Math.exp((toLogTail(p, lower, log) + lgamma1p(shape)) / shape);
  return Math.max(shape * root * root * root, nearZero);
}

export function qgamma(p: number, shape: number, scale = 1, lower = true, log = false): number {
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  if (!(shape >= 0 && scale >= 0)) return NaN;
  if (shape === 0 || shape === Infinity) return shape;
  return scale * invertPositive(UNIT_GAMMA, p, lower, log, guessQuantile(p, shape, lower, log), shape);
}

export function dchisq(x: number, df: number, log = false): number {
  return dgamma(x, df / 2, 2, log);
}

export function pchisq(q: number, df: number, lower = true, log = false): number {
  return pgamma(q, df / 2, 2, lower, log);
}

export function qchisq(p: number, df: number, lower = true, log = false): number {
  return qgamma(p, df / 2, 2, lower, log);
}
