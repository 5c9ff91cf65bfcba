import { NA_REAL } from "../missing.ts";

function laggedMeanProduct(later: Float64Array, earlier: Float64Array, lag: number): number {
  let sum = 0;
  let pairs = 0;
  for (let t = lag; t < later.length; t++) {
    const product = later[t] * earlier[t - lag];
    if (product !== product) continue;
    sum += product;
    pairs++;
  }
  return pairs > 0 ? sum / (pairs + lag) : NA_REAL;
}

/**
 * Covariances between the columns of `x`, already centred, skipping missing pairs. Entry [lag, i, j] of the
 * column-major result pairs series i at time t + lag with series j at time t.
 */
export function autocovariances(x: Float64Array, seriesCount: number, maxLag: number): Float64Array {
  const length = x.length / seriesCount;
  const series = (i: number) => x.subarray(i * length, (i + 1) * length);
  const result = new Float64Array((maxLag + 1) * seriesCount * seriesCount);
  let position = 0;
  for (let j = 0; j < seriesCount; j++) {
    for (let i = 0; i < seriesCount; i++) {
      for (let lag = 0; lag <= maxLag; lag++)
        result[position++] = laggedMeanProduct(series(i), series(j), lag);
    }
  }
  return result;
}
