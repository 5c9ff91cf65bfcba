// Null distributions of the Kolmogorov-Smirnov statistics. Each function gives P(D >= statistic).
import { identity, type Matrix, matrix } from "../linalg/matrix.ts";
import { multiply } from "../linalg/products.ts";
import { lchoose } from "../special/beta.ts";
import { SQRT_TWO_PI } from "../special/elementary.ts";
import { gamma, lgamma } from "../special/gamma.ts";

/** The two-sided limit, for a statistic already scaled by the root of the sample size. */
export function kolmogorovLimitTail(x: number): number {
  if (x <= 0) return 1;
  let sum = 0;
  if (x < 1) {
    for (let k = 7; k >= 1; k -= 2) sum += Math.exp(-((k * Math.PI) ** 2) / (8 * x * x));
    return 1 - (SQRT_TWO_PI * sum) / x;
  }
  for (let k = 6; k >= 1; k--) sum = Math.exp(-2 * k * k * x * x) - sum;
  return 2 * sum;
}

/** One sample, one side: the formula of Birnbaum and Tingey (1951). */
export function kolmogorovOneSidedTail(statistic: number, n: number): number {
  if (statistic <= 0) return 1;
  let sum = 0;
  for (let j = 0; j < n * (1 - statistic); j++) {
    const reach = Math.min(1, statistic + j / n);
    sum += Math.exp(lchoose(n, j) + (n - j) * Math.log1p(-reach) + (j - 1) * Math.log(reach));
  }
  return statistic * sum;
}

function durbinMatrix(order: number, gap: number): Matrix {
  const result = matrix(order, order);
  for (let j = 0; j < order; j++) {
    for (let i = Math.max(0, j - 1); i < order; i++) {
      const steps = i - j + 1;
      let weight = 1;
      if (j === 0) weight -= gap ** steps;
      if (i === order - 1) weight -= gap ** steps;
      if (steps === order) weight += Math.max(0, 2 * gap - 1) ** steps;
      // Dividing by e keeps every power of the matrix below 1.
      result.data[i + j * order] = weight / gamma(steps + 1) / Math.E;
    }
  }
  return result;
}

/** One sample, two sides: Durbin's matrix power, as in Marsaglia, Tsang and Wang (2003). */
export function kolmogorovTwoSidedTail(statistic: number, n: number): number {
  // Far out a sample hardly ever strays to both sides, and the complement of the power has no digits left.
  if (statistic >= 0.5 || n * statistic ** 2 > 5) return 2 * kolmogorovOneSidedTail(statistic, n);
  const reach = Math.floor(n * statistic) + 1;
  const order = 2 * reach - 1;
  let square = durbinMatrix(order, reach - n * statistic);
  let power = identity(order);
  for (let bits = n; bits > 0; bits >>= 1) {
    if (bits & 1) power = multiply(power, square);
    if (bits > 1) square = multiply(square, square);
  }
  return 1 - power.data[(reach - 1) * (order + 1)] * Math.exp(lgamma(n + 1) + n - n * Math.log(n));
}

/**
 * Two samples, exactly: the share of lattice paths that stray as far. With ties a path is judged only where
 * `endsRun` marks the last of a run of equal values in the sorted pooled sample.
 */
export function smirnovTail(
  statistic: number,
  m: number,
  n: number,
  twoSided: boolean,
  endsRun: Int32Array,
): number {
  const limit = Math.ceil(statistic * m * n - 1e-7);
  const strayed = new Float64Array(n + 1);
  for (let i = 0; i <= m; i++) {
    for (let j = i === 0 ? 1 : 0; j <= n; j++) {
      const lead = i * n - j * m;
      if (endsRun[i + j - 1] && (twoSided ? Math.abs(lead) : lead) >= limit) strayed[j] = 1;
      else if (j > 0) strayed[j] = (i * strayed[j] + j * strayed[j - 1]) / (i + j);
    }
  }
  return strayed[n];
}
