// The weight functions of Cleveland (1979), shared by lowess, loess and stl.

/** The value of the given rank, counted from 0, by Hoare's selection. It reorders `values`. */
export function selectRank(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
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
  const sizes = residuals.map(Math.abs);
  return 3 * (selectRank(sizes, sizes.length >> 1) + selectRank(sizes, (sizes.length - 1) >> 1));
}

export function bisquareWeights(residuals: Float64Array, cutoff: number): Float64Array {
  return residuals.map((residual) => {
    const size = Math.abs(residual);
    if (size <= 0.001 * cutoff) return 1;
    return size > 0.999 * cutoff ? 0 : (1 - (size / cutoff) ** 2) ** 2;
  });
}
