import { tricube } from "./robustness.ts";

/** Tricube-weighted lines through a window of sorted points: the kernel of lowess and stl. */
export class LocalLine {
  private readonly weights: Float64Array;

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly robustness: Float64Array | null,
    private readonly degree: number = 1,
  ) {
    this.weights = new Float64Array(y.length);
  }

  /** The fit at `at` from the points `first` to `last`; null if none of them has weight. */
  valueAt(at: number, first: number, last: number, radius: number): number | null {
    const { x, y, weights, robustness } = this;
    let total = 0;
    let centre = 0;
    for (let j = first; j <= last; j++) {
      weights[j] = tricube(Math.abs(x[j] - at), radius) * (robustness ? robustness[j] : 1);
      total += weights[j];
      centre += weights[j] * x[j];
    }
    if (total <= 0) return null;
    centre /= total;
    let spread = 0;
    for (let j = first; j <= last; j++) spread += weights[j] * (x[j] - centre) * (x[j] - centre);
    spread /= total;
    const hasSlope = this.degree > 0 && radius > 0 && Math.sqrt(spread) > 0.001 * (x[y.length - 1] - x[0]);
    const tilt = hasSlope ? (at - centre) / spread : 0;
    let value = 0;
    for (let j = first; j <= last; j++) value += (weights[j] / total) * (1 + tilt * (x[j] - centre)) * y[j];
    return value;
  }
}

/** Fills the fitted values strictly between two computed ones with the line that joins them. */
export function joinWithLine(x: Float64Array, fitted: Float64Array, from: number, to: number): void {
  for (let j = from + 1; j < to; j++) {
    const share = (x[j] - x[from]) / (x[to] - x[from]);
    fitted[j] = share * fitted[to] + (1 - share) * fitted[from];
  }
}
