// Quantiles by searching a distribution function. Parameters travel as numbers so that no closure is made.
import { isInterior, toLogTail } from "../special/tails.ts";
import { qnorm } from "./normal.ts";

/** The logarithm of a tail at x, for up to three parameters. */
export type LogTail = (x: number, lower: boolean, a: number, b: number, c: number) => number;

/** A distribution on the positive numbers. */
export interface PositiveLaw {
  logTail: LogTail;
  logDensity(x: number, a: number, b: number, c: number): number;
}

const MOST_STEPS = 300;
const LONGEST_LOG_STEP = 100;

/**
 * The point with the given tail, by Newton's method on log x against the log of the smaller tail, where most
 * laws are nearly linear. A step that leaves the bracket, or shrinks too slowly, gives way to bisection.
 */
export function invertPositive(
  law: PositiveLaw,
  p: number,
  lower: boolean,
  log: boolean,
  guess: number,
  a: number,
  b = 0,
  c = 0,
): number {
  const useLower = toLogTail(p, true, log) < -Math.LN2 === lower;
  const target = toLogTail(p, useLower === lower, log);
  let low = 0;
  let high = Infinity;
  let lastStep = Infinity;
  let x = guess >= 0 ? clampPositive(guess) : 1;
  for (let i = 0; i < MOST_STEPS; i++) {
    const logTail = law.logTail(x, useLower, a, b, c);
    if (Number.isNaN(logTail)) return NaN;
    const shortfall = useLower ? target - logTail : logTail - target;
    if (shortfall === 0) return x;
    if (shortfall > 0) low = x;
    else high = x;
    if (high === Number.MIN_VALUE) return 0;
    if (low === Number.MAX_VALUE) return Infinity;
    // So far out, the difference of two logarithms has no digits left, but the tail is close to exp(-x).
    const slope = logTail < -1e13 ? -logTail : Math.exp(law.logDensity(x, a, b, c) + Math.log(x) - logTail);
    const step = shortfall / slope;
    let next = x + x * Math.expm1(step);
    if (Math.abs(step) < 1e-11 && Math.abs(shortfall) < 1e-7 * Math.max(1, -target)) return next;
    const isBracketed = low > 0 && high < Infinity;
    if (!(next > low && next < high) || (isBracketed && Math.abs(step) > 0.5 * lastStep))
      next = bisect(low, high);
    else if (!isBracketed && i > 20) next = bisect(low, high);
    if (next <= low || next >= high) return x;
    lastStep = Math.abs(Math.log(next / x));
    x = next;
  }
  return x;
}

function clampPositive(x: number): number {
  return Math.min(Math.max(x, Number.MIN_VALUE), Number.MAX_VALUE);
}

function bisect(low: number, high: number): number {
  if (low === 0) return clampPositive(high * Math.exp(-LONGEST_LOG_STEP));
  if (high === Infinity) return clampPositive(low * Math.exp(LONGEST_LOG_STEP));
  return high < 2 * low ? low + (high - low) / 2 : Math.sqrt(low) * Math.sqrt(high);
}

/** A start for `invertCount`, from the Cornish-Fisher expansion. */
export function guessCount(
  p: number,
  lower: boolean,
  log: boolean,
  mean: number,
  sd: number,
  skewness: number,
): number {
  const z = isInterior(p, log) ? qnorm(p, 0, 1, lower, log) : 0;
  const guess = Math.round(mean + sd * (z + (skewness * (z * z - 1)) / 6));
  return guess > 0 && guess < Infinity ? guess : 0;
}

/** The least count whose lower tail reaches p. Rounding error in p must not push it to the next count. */
export function invertCount(
  logTail: LogTail,
  p: number,
  lower: boolean,
  log: boolean,
  guess: number,
  a: number,
  b = 0,
  c = 0,
): number {
  const given = toLogTail(p, true, log);
  const roundingError = log ? 0 : Number.EPSILON * (0.25 + 64 * Math.min(1, -given));
  const slack = roundingError - 16 * Number.EPSILON * given;
  let low = -1;
  let high = Infinity;
  let count = guess;
  for (let stride = Math.max(1, guess * Number.EPSILON); count > low && count < high; stride *= 2) {
    const tail = logTail(count, lower, a, b, c);
    if (Number.isNaN(tail)) return NaN;
    if (lower ? tail >= given - slack : tail <= given + slack) high = count;
    else low = count;
    if (high === Infinity) count = Math.ceil(low + stride);
    else if (low < 0) count = Math.max(0, Math.floor(high - stride));
    else count = Math.floor(low + (high - low) / 2);
  }
  return high;
}
