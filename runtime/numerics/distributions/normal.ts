// The normal and lognormal distributions.
import { LOG_SQRT_TWO_PI } from "../special/elementary.ts";
import { gaussianKernel, logNormalIntegral, normalIntegral } from "../special/normal-integral.ts";
import { CENTRAL_HALF_WIDTH, centralNormalQuantile, tailNormalQuantile } from "../special/normal-quantile.ts";
import {
  edgeQuantile,
  isInterior,
  outsideSupport,
  pointDensity,
  toLogTail,
  toTail,
  zeroDensity,
} from "../special/tails.ts";

const PEAK_DENSITY = 0.398942280401432677939946059934;

export function dnorm(x: number, mean = 0, sd = 1, log = false): number {
  if (sd <= 0) return sd === 0 ? pointDensity(x, mean, log) : NaN;
  if (sd === Infinity) return zeroDensity(log);
  const z = (x - mean) / sd;
  return log ? -(LOG_SQRT_TWO_PI + 0.5 * z * z + Math.log(sd)) : (PEAK_DENSITY * gaussianKernel(z)) / sd;
}

export function pnorm(q: number, mean = 0, sd = 1, lower = true, log = false): number {
  if (sd < 0 || Number.isNaN(q - mean)) return NaN;
  if (sd === 0 || !Number.isFinite(q - mean)) return outsideSupport(q >= mean, lower, log);
  const z = (lower ? q - mean : mean - q) / sd;
  return log ? logNormalIntegral(z) : normalIntegral(z);
}

export function qnorm(p: number, mean = 0, sd = 1, lower = true, log = false): number {
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, -Infinity, Infinity);
  if (sd <= 0) return sd === 0 ? mean : NaN;
  const offset = toTail(p, lower, log) - 0.5;
  if (Math.abs(offset) <= CENTRAL_HALF_WIDTH) return mean + sd * centralNormalQuantile(offset);
  const isBelow = offset < 0;
  const size = tailNormalQuantile(toLogTail(p, isBelow === lower, log));
  return mean + sd * (isBelow ? -size : size);
}

export function dlnorm(x: number, meanlog = 0, sdlog = 1, log = false): number {
  if (x <= 0) return sdlog >= 0 ? zeroDensity(log) : NaN;
  const logX = Math.log(x);
  return log ? dnorm(logX, meanlog, sdlog, true) - logX : dnorm(logX, meanlog, sdlog) / x;
}

export function plnorm(q: number, meanlog = 0, sdlog = 1, lower = true, log = false): number {
  if (q <= 0) return sdlog >= 0 ? outsideSupport(false, lower, log) : NaN;
  return pnorm(Math.log(q), meanlog, sdlog, lower, log);
}

export function qlnorm(p: number, meanlog = 0, sdlog = 1, lower = true, log = false): number {
  return Math.exp(qnorm(p, meanlog, sdlog, lower, log));
}
