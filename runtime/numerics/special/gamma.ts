import { horner, LOG_SQRT_TWO_PI, SQRT_TWO_PI, sinPi } from "./elementary.ts";

/** From here on Stirling's series is exact to double precision. */
export const STIRLING_START = 10;
const LARGEST_FACTORIAL = 170;
const GAMMA_OVERFLOW = 171.6243769563027;

/** B(2k) / (2k (2k - 1)), for the Bernoulli numbers B. */
const STIRLING_SERIES = [
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
];

/** The Taylor series of log gamma(2 + x) / x: 1 - Euler's constant, then (-1)^k (zeta(k) - 1) / k. */
const SERIES_AT_TWO = [
  0.42278433509846713, 0.3224670334241132, -0.0673523010531981, 0.020580808427784546, -0.007385551028673986,
  0.0028905103307415234, -0.001192753911703261, 0.0005096695247430425, -0.00022315475845357939,
  9.945751278180853e-5, -4.492623673813314e-5, 2.050721277567069e-5, -9.439488275268397e-6,
  4.374866789907488e-6, -2.039215753801366e-6, 9.55141213040742e-7, -4.492469198764566e-7,
  2.1207184805554665e-7, -1.0043224823968099e-7, 4.7698101693639804e-8, -2.2711094608943164e-8,
  1.0838659214896955e-8, -5.183475041970047e-9, 2.4836745438024785e-9, -1.1921401405860912e-9,
  5.731367241678862e-10, -2.7595228851242334e-10, 1.330476437424449e-10,
];

const FACTORIALS = new Float64Array(LARGEST_FACTORIAL + 1).fill(1);
for (let n = 2; n <= LARGEST_FACTORIAL; n++) FACTORIALS[n] = n * FACTORIALS[n - 1];

function logGammaNearTwo(offset: number): number {
  return offset * horner(SERIES_AT_TWO, offset);
}

/** log gamma(x) less Stirling's formula, for x >= STIRLING_START. */
export function stirlingSeries(x: number): number {
  return horner(STIRLING_SERIES, 1 / (x * x)) / x;
}

function smallGamma(x: number): number {
  if (x < 0.5) return Math.exp(logGammaNearTwo(x)) / (x * (1 + x));
  if (x < 1.5) return Math.exp(logGammaNearTwo(x - 1)) / x;
  let product = 1;
  let reduced = x;
  while (reduced > 2.5) product *= --reduced;
  return product * Math.exp(logGammaNearTwo(reduced - 2));
}

/** The gamma function; NaN at its poles. */
export function gamma(x: number): number {
  if (x > GAMMA_OVERFLOW) return Infinity;
  if (x === Math.floor(x)) return x > 0 ? FACTORIALS[x - 1] : NaN;
  if (x < -0.5) return -Math.PI / (x * sinPi(x)) / gamma(-x);
  if (x < STIRLING_START) return smallGamma(x);
  const halfPower = Math.pow(x, 0.5 * x - 0.25);
  return SQRT_TWO_PI * Math.exp(stirlingSeries(x)) * (halfPower * Math.exp(-x)) * halfPower;
}

/** The logarithm of the gamma function's absolute value. */
export function lgamma(x: number): number {
  if (x >= STIRLING_START) {
    return x === Infinity ? x : LOG_SQRT_TWO_PI + (x - 0.5) * Math.log(x) - x + stirlingSeries(x);
  }
  if (x > 2.5) return Math.log(gamma(x));
  if (x >= 1.5) return logGammaNearTwo(x - 2);
  if (x >= 0.5) return lgamma1p(x - 1);
  if (x >= -0.5) return lgamma1p(x) - Math.log(Math.abs(x));
  if (x === Math.floor(x)) return Infinity;
  return x === x ? Math.log(Math.PI / Math.abs(x * sinPi(x))) - lgamma(-x) : x;
}

/** log gamma(1 + x), accurate for small x. */
export function lgamma1p(x: number): number {
  return Math.abs(x) <= 0.5 ? logGammaNearTwo(x) - Math.log1p(x) : lgamma(1 + x);
}

/** log gamma(x + shift) - log gamma(x) for positive arguments, accurate however small the shift. */
export function logGammaRatio(x: number, shift: number): number {
  let sum = 0;
  let base = x;
  for (; base < STIRLING_START; base++) sum -= Math.log1p(shift / base);
  const growth = Math.log1p(shift / base);
  let power = 1 / base;
  for (let k = 0; k < STIRLING_SERIES.length; k++) {
    sum += STIRLING_SERIES[k] * power * Math.expm1(-(2 * k + 1) * growth);
    power /= base * base;
  }
  return sum + ((base - 0.5) * growth - shift) + shift * Math.log(base + shift);
}
