// The weight functions of Cleveland (1979), shared by lowess, loess and stl.

export function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The tricube weight, taken as exactly 1 or 0 within a thousandth of either end. */
export function tricube(distance: number, radius: number): number {
  if (distance <= 0.001 * radius) return 1;
  if (distance > 0.999 * radius) return 0;
  const ratio = distance / radius;
  const complement = 1 - ratio * ratio * ratio;
  return complement * complement * complement;
}

/** Six times the median absolute residual: residuals beyond it get no weight. */
export function robustnessCutoff(residuals: Float64Array): number {
  return 6 * median(residuals.map(Math.abs));
}

export function bisquareWeights(residuals: Float64Array, cutoff: number): Float64Array {
  return residuals.map((residual) => {
    const size = Math.abs(residual);
    if (size <= 0.001 * cutoff) return 1;
    return size > 0.999 * cutoff ? 0 : (1 - (size / cutoff) ** 2) ** 2;
  });
}
