// Kernel regression, and the binning behind kernel density estimates and their bandwidth rules.
import { NA_REAL } from "../missing.ts";

/** The normal kernel's standard deviation when its quartiles lie at a quarter of the bandwidth. */
const NORMAL_SCALE = 0.3706506;

/** The Nadaraya-Watson estimate. Both `x` and `at` are sorted. */
export function kernelRegression(
  x: Float64Array,
  y: Float64Array,
  at: Float64Array,
  kernel: "box" | "normal",
  bandwidth: number,
): Float64Array {
  const scale = (kernel === "box" ? 0.5 : NORMAL_SCALE) * bandwidth;
  const reach = kernel === "box" ? scale : 4 * scale;
  const values = new Float64Array(at.length);
  let first = 0;
  for (let j = 0; j < at.length; j++) {
    while (first < x.length && x[first] < at[j] - reach) first++;
    let sum = 0;
    let total = 0;
    for (let i = first; i < x.length && x[i] <= at[j] + reach; i++) {
      const distance = (x[i] - at[j]) / scale;
      const weight = kernel === "box" ? 1 : Math.exp(-0.5 * distance * distance);
      sum += weight * y[i];
      total += weight;
    }
    values[j] = total > 0 ? sum / total : NA_REAL;
  }
  return values;
}

/** Shares each weight between the two nearest of `size` equally spaced points. */
export function linearBins(x: Float64Array, weights: Float64Array, from: number, to: number, size: number) {
  const bins = new Float64Array(size);
  const spacing = (to - from) / (size - 1);
  for (let i = 0; i < x.length; i++) {
    const position = (x[i] - from) / spacing;
    const below = Math.floor(position);
    if (below >= 0 && below < size) bins[below] += weights[i] * (1 - (position - below));
    if (below >= -1 && below < size - 1) bins[below + 1] += weights[i] * (position - below);
  }
  return bins;
}

/** From the number of points in each bin, the number of pairs of points that lie 0, 1, 2, ... bins apart. */
export function pairCountsByLag(counts: Float64Array): Float64Array {
  const pairs = new Float64Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0) continue;
    pairs[0] += (counts[i] * (counts[i] - 1)) / 2;
    for (let j = 0; j < i; j++) pairs[i - j] += counts[i] * counts[j];
  }
  return pairs;
}
