// Gamma deviates, and the chi-squared, t and F deviates made from them.
import { horner } from "../special/elementary.ts";
import { standardExponential } from "./continuous.ts";
import type { RandomGenerator } from "./generator.ts";

// The coefficients q and a of Ahrens and Dieter (1982), "Generating gamma variates by a modified rejection technique".
const QUOTIENT_AT_ZERO = [0.04166669, 0.02083148, 0.00801191, 0.00144121, -7.388e-5, 2.4511e-4, 2.424e-4];
const QUOTIENT_SERIES = [0.3333333, -0.250003, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795];
const LEAST_HAT_POINT = -0.71874483771719;

/** Algorithm GS of Ahrens and Dieter (1974), for shape < 1. */
function smallShapeGamma(random: RandomGenerator, shape: number): number {
  const bound = 1 + 0.36787944117144233 * shape;
  for (;;) {
    const p = bound * random.uniform();
    const x = p >= 1 ? -Math.log((bound - p) / shape) : Math.exp(Math.log(p) / shape);
    if (standardExponential(random) >= (p >= 1 ? (1 - shape) * Math.log(x) : x)) return x;
  }
}

/** The log quotient of the transformed gamma density and the normal density at t. */
function logQuotient(t: number, shape: number, root: number): number {
  const atZero = horner(QUOTIENT_AT_ZERO, 1 / shape) * (1 / shape);
  const v = t / (root + root);
  if (Math.abs(v) <= 0.25) return atZero + 0.5 * t * t * horner(QUOTIENT_SERIES, v) * v;
  return atZero - root * t + 0.25 * t * t + (2 * shape - 1) * Math.log(1 + v);
}

/** Rejection from a double-exponential hat, for the few draws that the normal proposal fails. */
function drawUnderHat(random: RandomGenerator, shape: number, root: number): number {
  let centre = 1.77;
  let spread = 0.75;
  let height = 0.1515 / root;
  if (shape <= 3.686) {
    centre = 0.463 + root + 0.178 * (shape - 0.5);
    spread = 1.235;
    height = 0.195 / root - 0.079 + 0.16 * root;
  } else if (shape <= 13.022) {
    centre = 1.654 + 0.0076 * (shape - 0.5);
    spread = 1.68 / root + 0.275;
    height = 0.062 / root + 0.024;
  }
  for (;;) {
    const distance = standardExponential(random);
    const signed = 2 * random.uniform() - 1;
    const t = signed < 0 ? centre - spread * distance : centre + spread * distance;
    if (t < LEAST_HAT_POINT) continue;
    const excess = Math.expm1(logQuotient(t, shape, root));
    if (excess > 0 && height * Math.abs(signed) <= excess * Math.exp(distance - 0.5 * t * t)) return t;
  }
}

/** Algorithm GD, for shape >= 1: the square of a nearly normal variable. */
function largeShapeGamma(random: RandomGenerator, shape: number): number {
  const root = Math.sqrt(shape - 0.5);
  const t = random.normal();
  const x = root + 0.5 * t;
  if (t >= 0) return x * x;
  const u = random.uniform();
  if ((5.656854 - 12 * root) * u <= t * t * t) return x * x;
  if (x > 0 && Math.log(1 - u) <= logQuotient(t, shape, root)) return x * x;
  const other = root + 0.5 * drawUnderHat(random, shape, root);
  return other * other;
}

export function rgamma(random: RandomGenerator, shape: number, scale: number): number {
  if (Number.isNaN(shape) || Number.isNaN(scale)) return NaN;
  if (shape <= 0 || scale <= 0) return shape === 0 || scale === 0 ? 0 : NaN;
  if (shape === Infinity || scale === Infinity) return Infinity;
  return scale * (shape < 1 ? smallShapeGamma(random, shape) : largeShapeGamma(random, shape));
}

export function rchisq(random: RandomGenerator, df: number): number {
  return df < Infinity ? rgamma(random, df / 2, 2) : NaN;
}

function meanSquare(random: RandomGenerator, df: number): number {
  return df === Infinity ? 1 : rchisq(random, df) / df;
}

export function rt(random: RandomGenerator, df: number): number {
  return df > 0 ? random.normal() / Math.sqrt(meanSquare(random, df)) : NaN;
}

export function rf(random: RandomGenerator, df1: number, df2: number): number {
  return df1 > 0 && df2 > 0 ? meanSquare(random, df1) / meanSquare(random, df2) : NaN;
}
