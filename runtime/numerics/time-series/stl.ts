// Seasonal-trend decomposition by loess (Cleveland, Cleveland, McRae and Terpenning 1990).
import { joinWithLine, LocalLine } from "../smooth/local-line.ts";
import { bisquareWeights, robustnessCutoff } from "../smooth/robustness.ts";

export interface StlSmoother {
  /** An odd number of points. */
  window: number;
  degree: number;
  /** Only every `jump`th point is fitted; the rest are interpolated. */
  jump: number;
}

export interface StlOptions {
  period: number;
  seasonal: StlSmoother;
  trend: StlSmoother;
  lowPass: StlSmoother;
  innerPasses: number;
  robustnessPasses: number;
}

export interface StlFit {
  seasonal: Float64Array;
  trend: Float64Array;
  weights: Float64Array;
}

/** The smooth of a regular series, with one extra point at each end. */
function extendedSmooth(
  y: Float64Array,
  { window, degree, jump }: StlSmoother,
  robustness: Float64Array | null,
) {
  const count = y.length;
  const times = y.map((_, t) => t);
  const line = new LocalLine(times, y, robustness, degree);
  const valueAt = (t: number) => {
    const first = Math.max(0, Math.min(t - (window >> 1), count - window));
    const last = Math.min(count, first + window) - 1;
    const widening = Math.max(0, window - count) >> 1;
    return line.valueAt(t, first, last, Math.max(t - first, last - t) + widening);
  };
  const extended = new Float64Array(count + 2);
  const fitted = extended.subarray(1, count + 1);
  fitted[0] = valueAt(0) ?? y[0];
  for (let done = 0; done < count - 1; done += jump) {
    const t = Math.min(done + jump, count - 1);
    fitted[t] = valueAt(t) ?? y[t];
    joinWithLine(times, fitted, done, t);
  }
  extended[0] = valueAt(-1) ?? fitted[0];
  extended[count + 1] = valueAt(count) ?? fitted[count - 1];
  return extended;
}

function smooth(y: Float64Array, smoother: StlSmoother, robustness: Float64Array | null): Float64Array {
  return extendedSmooth(y, smoother, robustness).subarray(1, y.length + 1);
}

/** Smooths each season's own series, reaching one period beyond both ends. */
function smoothSeasons(y: Float64Array, { period, seasonal }: StlOptions, robustness: Float64Array | null) {
  const cycles = new Float64Array(y.length + 2 * period);
  for (let season = 0; season < period; season++) {
    const length = Math.ceil((y.length - season) / period);
    const pick = (values: Float64Array) =>
      new Float64Array(length).map((_, k) => values[season + k * period]);
    extendedSmooth(pick(y), seasonal, robustness && pick(robustness)).forEach((value, k) => {
      cycles[season + k * period] = value;
    });
  }
  return cycles;
}

function movingAverage(x: Float64Array, width: number): Float64Array {
  const averages = new Float64Array(x.length - width + 1);
  let sum = x.subarray(0, width - 1).reduce((total, value) => total + value, 0);
  for (let t = 0; t < averages.length; t++) {
    sum += x[t + width - 1];
    averages[t] = sum / width;
    sum -= x[t];
  }
  return averages;
}

export function stl(y: Float64Array, options: StlOptions): StlFit {
  const { period } = options;
  const fit: StlFit = { seasonal: y.map(() => 0), trend: y.map(() => 0), weights: y.map(() => 1) };
  const without = (part: Float64Array) => y.map((value, t) => value - part[t]);
  for (let outer = 0; outer <= options.robustnessPasses; outer++) {
    if (outer > 0) {
      const residuals = without(fit.trend).map((value, t) => value - fit.seasonal[t]);
      fit.weights = bisquareWeights(residuals, robustnessCutoff(residuals));
    }
    const robustness = outer > 0 ? fit.weights : null;
    for (let inner = 0; inner < options.innerPasses; inner++) {
      const cycles = smoothSeasons(without(fit.trend), options, robustness);
      const level = smooth([period, period, 3].reduce(movingAverage, cycles), options.lowPass, null);
      fit.seasonal = level.map((value, t) => cycles[t + period] - value);
      fit.trend = smooth(without(fit.seasonal), options.trend, robustness);
    }
  }
  return fit;
}
