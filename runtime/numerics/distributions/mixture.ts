// Sums and integrals of functions with one peak, in logarithms, so that far tails keep their digits.
import { logPoissonTerm } from "../special/saddle-point.ts";

const LOG_NEGLIGIBLE = -40;
const MOST_TERMS = 1e6;

type LogTerm = (index: number) => number;

function findPeak(logTerm: LogTerm, start: number, least: number): number {
  let rising = least - 1;
  let falling = Infinity;
  let index = start;
  for (let stride = 1; index > rising && index < falling; stride *= 2) {
    if (logTerm(index + 1) > logTerm(index)) rising = index;
    else falling = index;
    const middle = Math.floor((rising + falling) / 2);
    index = index === rising ? Math.min(middle, index + stride) : Math.max(middle, index - stride);
  }
  return falling;
}

/** The terms beyond the peak in one direction, relative to the peak; NaN if they are too many to add. */
function sumSide(logTerm: LogTerm, peak: number, logPeak: number, stride: number, least: number): number {
  let sum = 0;
  for (let i = 1; peak + i * stride >= least; i++) {
    if (i > MOST_TERMS) return NaN;
    const logRelative = logTerm(peak + i * stride) - logPeak;
    if (!(logRelative > LOG_NEGLIGIBLE)) break;
    sum += Math.exp(logRelative);
  }
  return sum;
}

function logSumAround(logTerm: LogTerm, peak: number, stride: number, least: number): number {
  const logPeak = logTerm(peak);
  // Beside a logarithm this large the other terms cannot be told apart, and would add nothing.
  if (!(Math.abs(logPeak) < 1e15)) return logPeak;
  const others =
    sumSide(logTerm, peak, logPeak, stride, least) + sumSide(logTerm, peak, logPeak, -stride, least);
  return logPeak + Math.log1p(others) + Math.log(stride);
}

/** log E exp(logValue(N)) for a Poisson count N. A wide peak is smooth, so a sample of its terms is enough. */
export function logPoissonMixture(mean: number, logValue: LogTerm): number {
  const logTerm = (count: number) => logPoissonTerm(count, mean) + logValue(count);
  const peak = findPeak(logTerm, Math.floor(mean), 0);
  return logSumAround(logTerm, peak, Math.max(1, Math.floor(Math.sqrt(peak) / 4)), 0);
}

/** The log integral over the real line by the trapezoidal rule; `step` is at most half the peak's width. */
export function logIntegral(logIntegrand: (x: number) => number, start: number, step: number): number {
  const logTerm = (index: number) => logIntegrand(start + index * step);
  const least = -Number.MAX_SAFE_INTEGER;
  return logSumAround(logTerm, findPeak(logTerm, 0, least), 1, least) + Math.log(step);
}

/**
 * log E exp(logValue(size S)), where df S^2 is chi-squared: the step from a normal to a studentised law.
 * `sharpness` bounds the curvature of `logValue` against log S, and `logValue` is finite at `reach`.
 */
export function logStudentMixture(
  df: number,
  sharpness: number,
  size: number,
  reach: number,
  logValue: (x: number) => number,
): number {
  if (df > 1e15) return logValue(size);
  const half = df / 2;
  const logPeak = logPoissonTerm(half, half) + Math.log(df);
  const logIntegrand = (logS: number) =>
    logPeak - half * exponentialExcess(2 * logS) + logValue(size * Math.exp(logS));
  const start = Math.min(0, Math.log(reach / Math.abs(size)));
  return logIntegral(logIntegrand, start, 0.5 / Math.sqrt(2 * df + sharpness + 16));
}

/** exp(x) - 1 - x. */
function exponentialExcess(x: number): number {
  if (Math.abs(x) > 0.01) return Math.expm1(x) - x;
  let series = 1;
  for (let k = 8; k > 2; k--) series = 1 + (x * series) / k;
  return 0.5 * x * x * series;
}
