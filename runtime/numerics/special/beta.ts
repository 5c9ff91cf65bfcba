// The beta function and binomial coefficients.
import { isNearlyWhole, LOG_SQRT_TWO_PI, nearestWhole } from "./elementary.ts";
import { gamma, lgamma, STIRLING_START, stirlingSeries } from "./gamma.ts";

const LONGEST_PRODUCT = 30;

export function lbeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  if (!(small >= 0)) return NaN;
  if (small === 0) return Infinity;
  if (large === Infinity) return -Infinity;
  const total = small + large;
  if (large < STIRLING_START) {
    if (small < 1e-300) return lgamma(small) + lgamma(large) - lgamma(total);
    return Math.log(gamma(small) * (gamma(large) / gamma(total)));
  }
  const ofLarge = stirlingSeries(large) - stirlingSeries(total) + (large - 0.5) * Math.log1p(-small / total);
  if (small < STIRLING_START) return ofLarge + lgamma(small) + small - small * Math.log(total);
  const ofSmall = stirlingSeries(small) + small * Math.log(small / total) - 0.5 * Math.log(small);
  return LOG_SQRT_TWO_PI + ofLarge + ofSmall;
}

export function beta(a: number, b: number): number {
  if (a > 0 && b > 0 && a + b < 171) return (gamma(a) / gamma(a + b)) * gamma(b);
  return Math.exp(lbeta(a, b));
}

function chooseByProduct(n: number, k: number): number {
  let product = 1;
  for (let j = 1; j <= k; j++) product *= (n - j + 1) / j;
  return product;
}

/** n (n - 1) ... (n - k + 1) / k! for any real n; k is rounded. */
export function choose(n: number, count: number): number {
  const k = nearestWhole(count);
  if (Number.isNaN(n + k)) return n + k;
  if (k <= 0) return k === 0 ? 1 : 0;
  const isWhole = isNearlyWhole(n);
  if (isWhole && n >= 0 && Math.round(n) - k < k) {
    return Math.round(n) < k ? 0 : choose(n, Math.round(n) - k);
  }
  if (k < LONGEST_PRODUCT) return isWhole ? Math.round(chooseByProduct(n, k)) : chooseByProduct(n, k);
  if (n < 0) return (k % 2 === 0 ? 1 : -1) * choose(k - n - 1, k);
  const size = Math.exp(lchoose(n, k));
  if (isWhole) return Math.round(size);
  const negativeFactors = Math.max(0, k - Math.ceil(n));
  return negativeFactors % 2 === 0 ? size : -size;
}

/** The logarithm of the absolute value of `choose`. */
export function lchoose(n: number, count: number): number {
  const k = nearestWhole(count);
  if (Number.isNaN(n + k)) return n + k;
  if (k <= 0) return k === 0 ? 0 : -Infinity;
  if (k === 1) return Math.log(Math.abs(n));
  if (n < 0) return lchoose(k - n - 1, k);
  if (isNearlyWhole(n)) {
    const rest = Math.round(n) - k;
    if (rest < 2) return rest < 0 ? -Infinity : lchoose(Math.round(n), rest);
  } else if (n < k - 1) {
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
  }
  return -Math.log(n + 1) - lbeta(n - k + 1, k + 1);
}
