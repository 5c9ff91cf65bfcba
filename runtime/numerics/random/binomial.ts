// Binomial deviates by inversion and by algorithm BTPE of Kachitvichyanukul and Schmeiser (1988).
import { qbinom } from "../distributions/counts.ts";
import { MAX_INT } from "../missing.ts";
import type { RandomGenerator } from "./generator.ts";

const LARGE_MEAN = 30;
const LARGEST_INVERTED_COUNT = 110;

function wholePower(base: number, exponent: number): number {
  let result = 1;
  let square = base;
  for (let bits = exponent; bits > 0; bits >>= 1) {
    if (bits & 1) result *= square;
    square *= square;
  }
  return result;
}

function drawByInversion(random: RandomGenerator, size: number, p: number): number {
  const odds = p / (1 - p);
  const chanceOfNone = wholePower(1 - p, size);
  for (;;) {
    let u = random.uniform();
    let mass = chanceOfNone;
    for (let count = 0; count <= LARGEST_INVERTED_COUNT + 1; count++) {
      if (u < mass) return count;
      u -= mass;
      mass *= (odds * (size + 1)) / (count + 1) - odds;
    }
  }
}

function stirlingTerms(x: number): number {
  const square = x * x;
  return (13860 - (462 - (132 - (99 - 140 / square) / square) / square) / square) / x / 166320;
}

function massRelativeToMode(count: number, mode: number, size: number, p: number): number {
  const odds = p / (1 - p);
  let ratio = 1;
  for (let i = mode + 1; i <= count; i++) ratio *= (odds * (size + 1)) / i - odds;
  for (let i = count + 1; i <= mode; i++) ratio /= (odds * (size + 1)) / i - odds;
  return ratio;
}

/** The paper's final test, which adds all four Stirling corrections. */
function logMassRelativeToMode(count: number, mode: number, size: number, p: number): number {
  const modeFailures = size + 1 - mode;
  const failures = size + 1 - count;
  const leading =
    (mode + 0.5) * Math.log((mode + 1) / (count + 1)) +
    (size - mode + 0.5) * Math.log(modeFailures / failures) +
    (count - mode) * Math.log((failures * p) / ((count + 1) * (1 - p)));
  return (
    leading +
    stirlingTerms(mode + 1) +
    stirlingTerms(modeFailures) +
    stirlingTerms(count + 1) +
    stirlingTerms(failures)
  );
}

function isUnderMass(height: number, count: number, mode: number, size: number, p: number): boolean {
  const variance = size * p * (1 - p);
  const distance = Math.abs(count - mode);
  if (distance <= 20 || distance >= variance / 2 - 1)
    return height <= massRelativeToMode(count, mode, size, p);
  const margin = (distance / variance) * ((distance * (distance / 3 + 0.625) + 1 / 6) / variance + 0.5);
  const normal = (-distance * distance) / (2 * variance);
  const logHeight = Math.log(height);
  if (logHeight < normal - margin) return true;
  return logHeight <= normal + margin && logHeight <= logMassRelativeToMode(count, mode, size, p);
}

/** The hat is a triangle, two parallelograms and two exponential tails. */
function drawByRejection(random: RandomGenerator, size: number, p: number): number {
  const q = 1 - p;
  const peak = size * p + p;
  const mode = Math.floor(peak);
  const radius = Math.floor(2.195 * Math.sqrt(size * p * q) - 4.6 * q) + 0.5;
  const centre = mode + 0.5;
  const left = centre - radius;
  const right = centre + radius;
  const band = 0.134 + 20.5 / (15.3 + mode);
  const leftSlope = (peak - left) / (peak - left * p);
  const leftRate = leftSlope * (1 + 0.5 * leftSlope);
  const rightSlope = (right - peak) / (right * q);
  const rightRate = rightSlope * (1 + 0.5 * rightSlope);
  const throughBands = radius * (1 + band + band);
  const throughLeftTail = throughBands + band / leftRate;
  const area = throughLeftTail + band / rightRate;
  for (;;) {
    const u = random.uniform() * area;
    let height = random.uniform();
    if (u <= radius) return Math.floor(centre - radius * height + u);
    let x: number;
    if (u <= throughBands) {
      x = left + (u - radius) / band;
      height = height * band + 1 - Math.abs(centre - x) / radius;
      if (height > 1 || height <= 0) continue;
    } else if (u <= throughLeftTail) {
      x = left + Math.log(height) / leftRate;
      height *= (u - throughBands) * leftRate;
    } else {
      x = right - Math.log(height) / rightRate;
      height *= (u - throughLeftTail) * rightRate;
    }
    const count = Math.trunc(x) + 0;
    if (count >= 0 && count <= size && isUnderMass(height, count, mode, size, p)) return count;
  }
}

export function rbinom(random: RandomGenerator, size: number, prob: number): number {
  if (!(size >= 0 && Number.isInteger(size) && prob >= 0 && prob <= 1)) return NaN;
  if (size === 0 || prob === 0) return 0;
  if (prob === 1) return size;
  if (size >= MAX_INT) return qbinom(random.uniform(), size, prob, false);
  const p = Math.min(prob, 1 - prob);
  const count = size * p < LARGE_MEAN ? drawByInversion(random, size, p) : drawByRejection(random, size, p);
  return prob > 0.5 ? size - count : count;
}
