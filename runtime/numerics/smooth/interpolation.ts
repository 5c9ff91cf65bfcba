// Piecewise linear and piecewise constant interpolation.

/** The largest `i` with `knots[i] <= x`, or 0 if there is none. The knots are sorted. */
export function intervalOf(knots: Float64Array, x: number): number {
  let low = 0;
  let high = knots.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (x < knots[middle]) high = middle;
    else low = middle;
  }
  return low;
}

export interface InterpolationRule {
  /** The values to the left and the right of the data. */
  left: number;
  right: number;
  /** For a step function, the weight of the right-hand value within each step; null for straight lines. */
  stepWeight: number | null;
}

function interpolateAt(x: Float64Array, y: Float64Array, at: number, rule: InterpolationRule): number {
  if (Number.isNaN(at)) return at;
  if (at < x[0]) return rule.left;
  if (at > x[x.length - 1]) return rule.right;
  const i = intervalOf(x, at);
  if (at === x[i]) return y[i];
  const weight = rule.stepWeight;
  if (weight === null) return y[i] + (y[i + 1] - y[i]) * ((at - x[i]) / (x[i + 1] - x[i]));
  // A value with no weight must not spread its infinity or NA.
  return (weight === 1 ? 0 : y[i] * (1 - weight)) + (weight === 0 ? 0 : y[i + 1] * weight);
}

export function interpolate(
  x: Float64Array,
  y: Float64Array,
  at: Float64Array,
  rule: InterpolationRule,
): Float64Array {
  const values = new Float64Array(at.length);
  for (let i = 0; i < at.length; i++) values[i] = interpolateAt(x, y, at[i], rule);
  return values;
}
