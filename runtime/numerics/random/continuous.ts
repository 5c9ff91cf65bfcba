// Continuous deviates that are simple transformations. Invalid parameters give NaN and draw nothing.
import type { RandomGenerator } from "./generator.ts";

/** Partial sums of log(2)^k / k!, which tend to 1. */
const EXPONENTIAL_THRESHOLDS = [
  0.6931471805599453, 0.9333736875190459, 0.9888777961838675, 0.998495925291496, 0.9998292811061389,
  0.9999833164100727, 0.9999985691438767, 0.9999998906925558, 0.9999999924734159, 0.9999999995283275,
  0.9999999999728814, 0.9999999999985598, 0.9999999999999289, 0.9999999999999968, 0.9999999999999999, 1,
];

/** Algorithm SA of Ahrens and Dieter (1972). */
export function standardExponential(random: RandomGenerator): number {
  let whole = 0;
  let fraction = 2 * random.uniform();
  for (; fraction <= 1; fraction *= 2) whole += Math.LN2;
  fraction -= 1;
  if (fraction <= Math.LN2) return whole + fraction;
  let least = random.uniform();
  for (let k = 0; fraction > EXPONENTIAL_THRESHOLDS[k]; k++) least = Math.min(least, random.uniform());
  return whole + least * Math.LN2;
}

export function runif(random: RandomGenerator, min: number, max: number): number {
  if (!(min <= max && min > -Infinity && max < Infinity)) return NaN;
  return min === max ? min : min + (max - min) * random.uniform();
}

export function rnorm(random: RandomGenerator, mean: number, sd: number): number {
  if (!(sd >= 0 && sd < Infinity && mean === mean)) return NaN;
  return sd === 0 || !Number.isFinite(mean) ? mean : mean + sd * random.normal();
}

export function rlnorm(random: RandomGenerator, meanlog: number, sdlog: number): number {
  return Math.exp(rnorm(random, meanlog, sdlog));
}

export function rexp(random: RandomGenerator, rate: number): number {
  if (!(rate > 0)) return NaN;
  return rate === Infinity ? 0 : (1 / rate) * standardExponential(random);
}

export function rcauchy(random: RandomGenerator, location: number, scale: number): number {
  if (!(scale >= 0 && scale < Infinity && location === location)) return NaN;
  if (scale === 0 || !Number.isFinite(location)) return location;
  return location + scale * Math.tan(Math.PI * random.uniform());
}

export function rlogis(random: RandomGenerator, location: number, scale: number): number {
  if (!Number.isFinite(scale) || location !== location) return NaN;
  if (scale === 0 || !Number.isFinite(location)) return location;
  const u = random.uniform();
  return location + scale * Math.log(u / (1 - u));
}

export function rweibull(random: RandomGenerator, shape: number, scale: number): number {
  if (scale === 0) return 0;
  if (!(shape > 0 && shape < Infinity && scale > 0 && scale < Infinity)) return NaN;
  return scale * Math.pow(-Math.log(random.uniform()), 1 / shape);
}

// Loops of their own let V8 inline the two commonest draws.
export function fillUniform(random: RandomGenerator, values: Float64Array, min: number, max: number): void {
  for (let i = 0; i < values.length; i++) values[i] = runif(random, min, max);
}

export function fillNormal(random: RandomGenerator, values: Float64Array, mean: number, sd: number): void {
  for (let i = 0; i < values.length; i++) values[i] = rnorm(random, mean, sd);
}
