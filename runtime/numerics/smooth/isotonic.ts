export interface IsotonicFit {
  fitted: Float64Array;
  /** The number of points up to the end of each level stretch. */
  blockEnds: Int32Array;
}

/** The closest non-decreasing sequence, by pooling adjacent violators. */
export function isotonicRegression(y: Float64Array): IsotonicFit {
  const sums = new Float64Array(y.length + 1);
  for (let i = 0; i < y.length; i++) sums[i + 1] = sums[i] + y[i];
  const meanOf = (from: number, to: number) => (sums[to] - sums[from]) / (to - from);
  const edges = [0];
  for (let end = 1; end <= y.length; end++) {
    for (let top = edges.length - 1; top > 0; top--) {
      if (meanOf(edges[top - 1], end) >= meanOf(edges[top - 1], edges[top])) break;
      edges.pop();
    }
    edges.push(end);
  }
  const fitted = new Float64Array(y.length);
  for (let k = 1; k < edges.length; k++) fitted.fill(meanOf(edges[k - 1], edges[k]), edges[k - 1], edges[k]);
  return { fitted, blockEnds: Int32Array.from(edges.slice(1)) };
}
