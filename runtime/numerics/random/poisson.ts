// Poisson deviates by algorithm PD of Ahrens and Dieter (1982), and the mixtures of Poisson deviates.
import { horner, SQRT_TWO_PI } from "../special/elementary.ts";
import { gamma } from "../special/gamma.ts";
import { standardExponential } from "./continuous.ts";
import { rchisq, rgamma } from "./gamma.ts";
import type { RandomGenerator } from "./generator.ts";

const LARGE_MEAN = 10;
const LARGEST_INVERTED_COUNT = 35;
/** The paper's series for (log(1 + v) - v) / v^2. */
const LOG_SERIES = [-0.5, 0.3333333, -0.2500068, 0.2000118, -0.1661269, 0.1421878, -0.1384794, 0.125006];

function drawByInversion(random: RandomGenerator, mean: number): number {
  const chanceOfNone = Math.exp(-mean);
  for (;;) {
    const u = random.uniform();
    let mass = chanceOfNone;
    let cumulative = mass;
    for (let count = 0; count <= LARGEST_INVERTED_COUNT; count++) {
      if (u <= cumulative) return count;
      mass *= mean / (count + 1);
      cumulative += mass;
    }
  }
}

function poissonMass(count: number, mean: number): number {
  if (count < 10) return (Math.exp(-mean) * Math.pow(mean, count)) / gamma(count + 1);
  const leading = 1 / (12 * count);
  const stirling = leading - 4.8 * leading * leading * leading;
  const v = (mean - count) / count;
  const exponent =
    Math.abs(v) <= 0.25 ? count * v * v * horner(LOG_SERIES, v) : count * Math.log(1 + v) - (mean - count);
  return Math.exp(exponent - stirling) / (SQRT_TWO_PI * Math.sqrt(count));
}

/** The chance that the rounded normal proposal gives this count. */
function proposalMass(count: number, mean: number, sd: number): number {
  const b1 = 1 / (24 * mean);
  const b2 = 0.3 * b1 * b1;
  const c3 = (b1 * b2) / 7;
  const c2 = b2 - 15 * c3;
  const c1 = b1 - 6 * b2 + 45 * c3;
  const c0 = 1 - b1 + 3 * b2 - 15 * c3;
  const square = ((count + 0.5 - mean) / sd) ** 2;
  return (Math.exp(-0.5 * square) * (((c3 * square + c2) * square + c1) * square + c0)) / (SQRT_TWO_PI * sd);
}

function drawUnderHat(random: RandomGenerator, mean: number, sd: number): number {
  for (;;) {
    const distance = standardExponential(random);
    const signed = 2 * random.uniform() - 1;
    const t = signed < 0 ? 1.8 - distance : 1.8 + distance;
    if (t <= -0.6744) continue;
    const count = Math.floor(mean + sd * t);
    const shortfall = poissonMass(count, mean) - proposalMass(count, mean, sd);
    if ((0.1069 / mean) * Math.abs(signed) <= shortfall * Math.exp(distance)) return count;
  }
}

function drawFromNormal(random: RandomGenerator, mean: number): number {
  const sd = Math.sqrt(mean);
  const count = Math.floor(mean + sd * random.normal());
  if (count >= Math.floor(mean - 1.1484)) return count;
  if (count >= 0) {
    const u = random.uniform();
    const below = mean - count;
    if (6 * mean * mean * u >= below * below * below) return count;
    if (proposalMass(count, mean, sd) * (1 - u) <= poissonMass(count, mean)) return count;
  }
  return drawUnderHat(random, mean, sd);
}

export function rpois(random: RandomGenerator, mean: number): number {
  if (!(mean > 0 && mean < Infinity)) return mean === 0 ? 0 : NaN;
  return mean < LARGE_MEAN ? drawByInversion(random, mean) : drawFromNormal(random, mean);
}

export function rgeom(random: RandomGenerator, prob: number): number {
  if (!(prob > 0 && prob <= 1)) return NaN;
  return rpois(random, standardExponential(random) * ((1 - prob) / prob));
}

const STAND_IN_FOR_INFINITE_SIZE = Number.MAX_VALUE / 2;

export function rnbinom(random: RandomGenerator, size: number, prob: number): number {
  if (!(size > 0 && prob > 0 && prob <= 1)) return NaN;
  return rpois(random, rgamma(random, Math.min(size, STAND_IN_FOR_INFINITE_SIZE), (1 - prob) / prob));
}

export function rnbinomByMean(random: RandomGenerator, size: number, mu: number): number {
  if (!(size > 0 && mu >= 0 && mu < Infinity)) return NaN;
  const shape = Math.min(size, STAND_IN_FOR_INFINITE_SIZE);
  return rpois(random, rgamma(random, shape, mu / shape));
}

export function rnchisq(random: RandomGenerator, df: number, ncp: number): number {
  if (!(df >= 0 && ncp >= 0 && ncp < Infinity)) return NaN;
  return rchisq(random, 2 * rpois(random, ncp / 2)) + rgamma(random, df / 2, 2);
}
