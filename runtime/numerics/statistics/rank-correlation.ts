// Null distributions of Kendall's and Spearman's statistics for n pairs without ties.
import { horner } from "../special/elementary.ts";
import { gamma } from "../special/gamma.ts";
import { normalIntegral } from "../special/normal-integral.ts";

const LARGEST_ENUMERATED = 9;

/** The chance of at most `count` concordant pairs: each further point adds a uniform number of them. */
export function kendallLowerTail(count: number, n: number): number {
  if (count < 0) return 0;
  const pairs = (n * (n - 1)) / 2;
  if (2 * count > pairs) return 1 - kendallLowerTail(pairs - count - 1, n);
  const masses = new Float64Array(count + 1);
  masses[0] = 1;
  for (let size = 2; size <= n; size++) {
    for (let k = 1; k <= count; k++) masses[k] += masses[k - 1];
    for (let k = count; k >= 0; k--) masses[k] = (masses[k] - (k >= size ? masses[k - size] : 0)) / size;
  }
  return masses.reduce((sum, mass) => sum + mass, 0);
}

function countPermutationsReaching(needed: number, n: number, position: number, usedRanks: number): number {
  if (needed <= 0) return gamma(n - position + 1);
  let count = 0;
  for (let rank = 0; rank < n; rank++) {
    if (usedRanks & (1 << rank)) continue;
    count += countPermutationsReaching(
      needed - (rank - position) ** 2,
      n,
      position + 1,
      usedRanks | (1 << rank),
    );
  }
  return count;
}

/**
 * The chance that the sum of squared rank differences is at least (or, if `lower`, below) `statistic`:
 * by enumeration for a few pairs, else by the Edgeworth series of Best and Roberts (1975), algorithm AS 89.
 */
export function spearmanTail(statistic: number, n: number, lower: boolean): number {
  if (statistic <= 0 || statistic > (n * (n * n - 1)) / 3) return statistic <= 0 === lower ? 0 : 1;
  if (n <= LARGEST_ENUMERATED) {
    const reaching = countPermutationsReaching(statistic, n, 0, 0);
    return (lower ? gamma(n + 1) - reaching : reaching) / gamma(n + 1);
  }
  const z = ((6 * (statistic - 1)) / (n * (n * n - 1)) - 1) * Math.sqrt(n - 1);
  const square = z * z;
  const first = horner([0.2274, -0.0758], square);
  const second = horner([0.2531, 0.1033, -0.0879, 0.0072], square);
  const third = horner([0.1745, 0.3932, -0.0151, -0.0831, 0.0131, -0.00046], square);
  const correction = (z / n) * (first + (second + third / n) / n) * Math.exp(-square / 2);
  const tail = lower ? normalIntegral(z) - correction : normalIntegral(-z) + correction;
  return Math.min(1, Math.max(0, tail));
}
