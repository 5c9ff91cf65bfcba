// Stationary serial correlation, whitened by predicting each row from those before it.
import type { Matrix } from "../../linalg/index.ts";
import { type Arma, armaAutocovariances } from "../../time-series/arma.ts";
import type { Correlation, Group } from "./correlation.ts";
import { byPosition } from "./families.ts";

function increases(times: Float64Array, { firstValue, size }: Group): boolean {
  for (let i = firstValue + 1; i < firstValue + size; i++) {
    if (!(times[i] > times[i - 1])) return false;
  }
  return true;
}

/** The correlation φ^|s − t|. With times in order, a row depends on the one before it alone. */
export function firstOrder(times: Float64Array, phi: number): Correlation {
  let gap = NaN;
  let carried = 0;
  let scale = 1;
  let logDeviation = 0;
  const stepOver = (newGap: number) => {
    gap = newGap;
    carried = phi ** gap;
    scale = 1 / Math.sqrt(1 - carried * carried);
    logDeviation = Math.log1p(-carried * carried) / 2;
  };
  return {
    ...byPosition(times, (s, t) => phi ** Math.abs(s - t)),
    whitenDirectly(group, { data, rows }) {
      if (!increases(times, group)) return undefined;
      let total = 0;
      for (let i = group.size - 1; i > 0; i--) {
        const step = times[group.firstValue + i] - times[group.firstValue + i - 1];
        if (step !== gap) stepOver(step);
        if (!(scale < Infinity)) return Infinity;
        for (let at = group.firstRow + i; at < data.length; at += rows) {
          data[at] = (data[at] - carried * data[at - 1]) * scale;
        }
        total += logDeviation;
      }
      return total;
    },
  };
}

const NEGLIGIBLE_PARTIAL = 1e-14;

/** Shorter series are quicker through a factor that all the groups share. */
const LEAST_RECURSIVE_SIZE = 40;

/** The best linear prediction from ever more past values (Durbin and Levinson), until more add nothing. */
class Predictor {
  readonly weights: Float64Array;
  order = 0;
  variance = 1;
  private negligibleRun = 0;

  constructor(
    private readonly correlations: Float64Array,
    private readonly memory: number,
  ) {
    this.weights = new Float64Array(correlations.length);
  }

  extend(): void {
    if (this.negligibleRun > this.memory) return;
    const { weights, correlations, order } = this;
    let unexplained = correlations[order + 1];
    for (let k = 0; k < order; k++) unexplained -= weights[k] * correlations[order - k];
    const partial = unexplained / this.variance;
    for (let low = 0, high = order - 1; low <= high; low++, high--) {
      const [early, late] = [weights[low], weights[high]];
      weights[low] = early - partial * late;
      weights[high] = late - partial * early;
    }
    weights[order] = partial;
    this.order++;
    this.variance *= 1 - partial * partial;
    this.negligibleRun = Math.abs(partial) < NEGLIGIBLE_PARTIAL ? this.negligibleRun + 1 : 0;
  }
}

function whitenRegularSeries(
  predictor: Predictor,
  { firstRow, size }: Group,
  { data, rows, columns }: Matrix,
): number {
  const original = new Float64Array(size * columns);
  for (let j = 0; j < columns; j++) {
    original.set(data.subarray(firstRow + j * rows, firstRow + j * rows + size), j * size);
  }
  let total = 0;
  for (let i = 1; i < size; i++) {
    predictor.extend();
    const { weights, order, variance } = predictor;
    if (!(variance > 0)) return Infinity;
    const deviation = Math.sqrt(variance);
    for (let j = 0; j < columns; j++) {
      const at = i + j * size;
      let innovation = original[at];
      for (let k = 0; k < order; k++) innovation -= weights[k] * original[at - 1 - k];
      data[firstRow + i + j * rows] = innovation / deviation;
    }
    total += Math.log(deviation);
  }
  return total;
}

export function arma(times: Float64Array, model: Arma, maxLag: number): Correlation {
  const covariances = armaAutocovariances(model, maxLag);
  const correlations = covariances.map((covariance) => covariance / covariances[0]);
  const isRegular = (group: Group) =>
    times[group.firstValue + group.size - 1] - times[group.firstValue] === group.size - 1 &&
    increases(times, group);
  return {
    ...byPosition(times, (s, t) => correlations[Math.round(Math.abs(s - t))]),
    whitenDirectly(group, rows) {
      if (group.size < LEAST_RECURSIVE_SIZE || !isRegular(group)) return undefined;
      const predictor = new Predictor(
        correlations.subarray(0, group.size),
        model.phi.length + model.theta.length,
      );
      return whitenRegularSeries(predictor, group, rows);
    },
  };
}

/** What decides which serial structures a covariate can carry. */
export interface Spacing {
  repeated: boolean;
  consecutive: boolean;
  wholeLags: boolean;
  maxLag: number;
}

export function spacingOf(times: Float64Array, sizes: Int32Array): Spacing {
  const spacing = { repeated: false, consecutive: true, wholeLags: true, maxLag: 0 };
  const group: Group = { firstRow: 0, firstValue: 0, size: 0 };
  for (const size of sizes) {
    group.size = size;
    let sorted = times.subarray(group.firstValue, group.firstValue + size);
    if (!increases(times, group)) {
      spacing.consecutive = false;
      sorted = sorted.slice().sort();
    }
    for (let i = 1; i < size; i++) {
      const gap = sorted[i] - sorted[i - 1];
      if (gap === 0) spacing.repeated = true;
      if (gap !== 1) spacing.consecutive = false;
      if (Math.abs(gap - Math.round(gap)) > 1e-8) spacing.wholeLags = false;
    }
    if (size > 0) spacing.maxLag = Math.max(spacing.maxLag, sorted[size - 1] - sorted[0]);
    group.firstValue += size;
  }
  return spacing;
}
