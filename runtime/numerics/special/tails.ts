// Conversions between the four forms of a probability: either tail, as it is or as a logarithm.
import { logOneMinusExp } from "./elementary.ts";

/** The requested form, from the logarithm of one tail; `isWanted` tells whether that is the requested tail. */
export function fromLogTail(logTail: number, isWanted: boolean, log: boolean): number {
  const bounded = Math.min(logTail, 0);
  if (isWanted) return log ? bounded : Math.exp(bounded);
  return log ? logOneMinusExp(bounded) : 0 - Math.expm1(bounded);
}

/** The requested form at a point below or above the whole distribution. */
export function outsideSupport(isAbove: boolean, lower: boolean, log: boolean): number {
  if (isAbove === lower) return log ? 0 : 1;
  return log ? -Infinity : 0;
}

/** The tail that was given (`isGiven`) or the other one, as a plain probability. */
export function toTail(p: number, isGiven: boolean, log: boolean): number {
  if (isGiven) return log ? Math.exp(p) : p;
  return log ? -Math.expm1(p) : 1 - p;
}

/** The logarithm of the tail that was given (`isGiven`) or of the other one. */
export function toLogTail(p: number, isGiven: boolean, log: boolean): number {
  if (isGiven) return log ? p : Math.log(p);
  return log ? logOneMinusExp(p) : Math.log1p(-p);
}

/** True for a probability strictly between 0 and 1. */
export function isInterior(p: number, log: boolean): boolean {
  return log ? p < 0 && p > -Infinity : p > 0 && p < 1;
}

/** The quantile for a `p` that is not interior: an end of the support, or NaN. */
export function edgeQuantile(p: number, lower: boolean, log: boolean, least: number, most: number): number {
  if (p === outsideSupport(false, lower, log)) return least;
  return p === outsideSupport(true, lower, log) ? most : NaN;
}

export function fromLogDensity(logDensity: number, log: boolean): number {
  return log ? logDensity : Math.exp(logDensity);
}

export function zeroDensity(log: boolean): number {
  return log ? -Infinity : 0;
}

/** The density of a distribution that is all at one point. */
export function pointDensity(x: number, point: number, log: boolean): number {
  return x === point ? Infinity : zeroDensity(log);
}
