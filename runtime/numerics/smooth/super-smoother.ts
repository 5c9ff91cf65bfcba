// The variable-span smoother of Friedman (1984), "A variable span smoother", SLAC PUB-3477.

const [TWEETER, MIDRANGE, WOOFER] = [0.05, 0.2, 0.5];

export interface SuperSmootherData {
  /** Sorted; within [0, 1] if periodic. */
  x: Float64Array;
  weights: Float64Array;
  periodic: boolean;
}

/** Weighted means and sums of squares that points can join and leave. */
class RunningMoments {
  weight = 0;
  meanX = 0;
  meanY = 0;
  squares = 0;
  products = 0;

  /** A negative weight removes the point. */
  add(x: number, y: number, weight: number): void {
    const dx = x - this.meanX;
    const dy = y - this.meanY;
    const total = this.weight + weight;
    const share = total > 0 ? weight / total : 0;
    this.squares += this.weight * share * dx * dx;
    this.products += this.weight * share * dx * dy;
    this.meanX += share * dx;
    this.meanY += share * dy;
    this.weight = total;
  }
}

function averageTies({ x, weights }: SuperSmootherData, values: Float64Array): void {
  for (let first = 0, end = 0; first < x.length; first = end) {
    let [sum, total] = [0, 0];
    for (; end < x.length && x[end] === x[first]; end++) {
      sum += weights[end] * values[end];
      total += weights[end];
    }
    if (end - first > 1) values.fill(total > 0 ? sum / total : 0, first, end);
  }
}

/** Running lines, with the absolute leave-one-out residuals. */
function runningLines(data: SuperSmootherData, y: Float64Array, span: number, negligibleSquares: number) {
  const { x, weights, periodic } = data;
  const count = x.length;
  const half = Math.max(2, Math.floor(0.5 * span * count + 0.5));
  const moments = new RunningMoments();
  const include = (position: number, sign: number) => {
    const turns = Math.floor(position / count);
    const i = position - turns * count;
    moments.add(x[i] + turns, y[i], sign * weights[i]);
  };
  for (let i = 0; i < Math.min(2 * half + 1, count); i++) include(periodic ? i - half - 1 : i, 1);
  const fitted = new Float64Array(count);
  const errors = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (periodic || (i > half && i + half < count)) {
      include(i - half - 1, -1);
      include(i + half, 1);
    }
    const offset = x[i] - moments.meanX;
    const inverseSquares = moments.squares > negligibleSquares ? 1 / moments.squares : 0;
    fitted[i] = moments.meanY + moments.products * inverseSquares * offset;
    const leverage =
      weights[i] * ((moments.weight > 0 ? 1 / moments.weight : 0) + offset * offset * inverseSquares);
    errors[i] = leverage < 1 ? Math.abs(y[i] - fitted[i]) / (1 - leverage) : errors[Math.max(i - 1, 0)];
  }
  averageTies(data, fitted);
  return { fitted, errors };
}

/** The interquartile range of `x`, widened until it is positive. */
function spreadOf(x: Float64Array): number {
  let low = Math.max(0, (x.length >> 2) - 1);
  let high = Math.max(0, 3 * (x.length >> 2) - 1);
  while (x[high] <= x[low]) [low, high] = [Math.max(0, low - 1), Math.min(x.length - 1, high + 1)];
  return x[high] - x[low];
}

/** Smooths with a fixed span, or with `span` 0 chooses one at each point; `bass` up to 10 favours wide ones. */
export function superSmooth(
  data: SuperSmootherData,
  y: Float64Array,
  span: number,
  bass: number,
): Float64Array {
  if (data.x[0] === data.x[data.x.length - 1]) {
    const mean = y.slice();
    averageTies(data, mean);
    return mean;
  }
  const negligibleSquares = (1e-3 * spreadOf(data.x)) ** 2;
  const smooth = (values: Float64Array, width: number) =>
    runningLines(data, values, width, negligibleSquares);
  if (span > 0) return smooth(y, span).fitted;
  const spans = [TWEETER, MIDRANGE, WOOFER];
  const fits = spans.map((width) => smooth(y, width));
  const errors = fits.map((fit) => smooth(fit.errors, MIDRANGE).fitted);
  const bestSpans = y.map((_, i) => {
    const local = errors.map((error) => error[i]);
    const least = Math.min(...local);
    const best = spans[local.indexOf(least)];
    if (bass <= 0 || bass > 10 || least <= 0 || least >= local[2]) return best;
    return best + (WOOFER - best) * Math.max(1e-7, least / local[2]) ** (10 - bass);
  });
  const blended = smooth(bestSpans, MIDRANGE).fitted.map((width, i) => {
    const [other, extreme] = width >= MIDRANGE ? [fits[2], WOOFER] : [fits[0], TWEETER];
    const share = Math.min(1, (width - MIDRANGE) / (extreme - MIDRANGE));
    return (1 - share) * fits[1].fitted[i] + share * other.fitted[i];
  });
  return smooth(blended, TWEETER).fitted;
}
