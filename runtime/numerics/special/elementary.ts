// Elementary expressions in forms that keep their digits where the obvious ones cancel or overflow.

export const LOG_SQRT_TWO_PI = 0.918938533204672741780329736406;
export const SQRT_TWO_PI = 2.506628274631000502415765284811;
export const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** Evaluates a polynomial whose coefficients start with the constant term. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
  return sum;
}

/** log(1 - exp(x)) for x <= 0. */
export function logOneMinusExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log(1 + exp(x)). */
export function logOnePlusExp(x: number): number {
  return x <= 18 ? Math.log1p(Math.exp(x)) : x + Math.log1p(Math.exp(-x));
}

/** log(x / y), also where the ratio is not a double. */
export function logRatio(x: number, y: number): number {
  const ratio = x / y;
  return ratio > SMALLEST_NORMAL && ratio < Infinity ? Math.log(ratio) : Math.log(x) - Math.log(y);
}

/** sin(pi x), exact at multiples of a half. */
export function sinPi(x: number): number {
  const nearest = Math.round(x);
  if (x === nearest) return Number.isFinite(x) ? 0 : NaN;
  const value = Math.sin(Math.PI * (x - nearest));
  return nearest % 2 === 0 ? value : -value;
}

/** cos(pi x), exact at multiples of a half. */
export function cosPi(x: number): number {
  const reduced = Math.abs(x) % 2;
  return reduced < 0.25 ? Math.cos(Math.PI * reduced) : sinPi(0.5 - reduced);
}

/** True for a number within rounding error of a whole one, as counts computed in doubles are. */
export function isNearlyWhole(x: number): boolean {
  return !(Math.abs(x - Math.round(x)) > 1e-7 * Math.max(1, Math.abs(x)));
}

/** Rounds to the nearest whole number, and a tie to the even one. */
export function nearestWhole(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
