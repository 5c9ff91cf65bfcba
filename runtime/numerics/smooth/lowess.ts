// Robust locally weighted regression (Cleveland 1979).
import { joinWithLine, LocalLine } from "./local-line.ts";
import { bisquareWeights, robustnessCutoff } from "./robustness.ts";

function smoothOnce(x: Float64Array, y: Float64Array, neighbours: number, delta: number, line: LocalLine) {
  const count = x.length;
  const fitted = new Float64Array(count);
  let first = 0;
  let done = -1;
  for (let i = 0; done < count - 1; ) {
    while (first + neighbours < count && x[i] - x[first] > x[first + neighbours] - x[i]) first++;
    let last = first + neighbours - 1;
    const radius = Math.max(x[i] - x[first], x[last] - x[i]);
    while (last + 1 < count && x[last + 1] - x[i] <= 0.999 * radius) last++;
    fitted[i] = line.valueAt(x[i], first, last, radius) ?? y[i];
    joinWithLine(x, fitted, done, i);
    for (done = i; done + 1 < count && x[done + 1] === x[i]; done++) fitted[done + 1] = fitted[i];
    for (i = done + 1; i + 1 < count && x[i + 1] <= x[done] + delta; ) i++;
  }
  return fitted;
}

/** Smooths `y` against sorted `x`. Points within `delta` of a computed fit are interpolated. */
export function lowess(
  x: Float64Array,
  y: Float64Array,
  span: number,
  robustnessSteps: number,
  delta: number,
) {
  const count = x.length;
  if (count < 2) return y.slice();
  const neighbours = Math.max(2, Math.min(count, Math.floor(span * count + 1e-7)));
  let robustness: Float64Array | null = null;
  for (let step = 0; ; step++) {
    const fitted = smoothOnce(x, y, neighbours, delta, new LocalLine(x, y, robustness));
    if (step >= robustnessSteps) return fitted;
    const residuals = y.map((value, i) => value - fitted[i]);
    const cutoff = robustnessCutoff(residuals);
    const meanSize = residuals.reduce((sum, residual) => sum + Math.abs(residual), 0) / count;
    if (cutoff < 1e-7 * meanSize) return fitted;
    robustness = bisquareWeights(residuals, cutoff);
  }
}
