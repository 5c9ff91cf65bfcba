// The Kalman filter and smoother for one observed series (Durbin and Koopman 2001, chapter 4):
// y = Z'a + noise of variance h, and next a = T a + noise of variance V. Matrices are column-major.
import { crossProduct, matrix, multiply, transposedCrossProduct } from "../linalg/index.ts";
import { NA_REAL } from "../missing.ts";
import { dot, stepFrom, symmetricTimes } from "../optimize/vectors.ts";

export interface StateSpaceModel {
  Z: Float64Array;
  T: Float64Array;
  V: Float64Array;
  h: number;
  /** The current estimate of the state, and its variance. */
  a: Float64Array;
  P: Float64Array;
  /** The variance of the latest one-step prediction of the state. */
  Pn: Float64Array;
}

export interface FilterRun {
  /** Prediction errors, NA where the series is, and their variances. */
  errors: Float64Array;
  variances: Float64Array;
  /** The model after the last observation. */
  model: StateSpaceModel;
}

export interface FilterOptions {
  /** Observations up to this index take `Pn` as given instead of predicting it from `P`. */
  lastGivenVariance: number;
  onPrediction?: (t: number, model: StateSpaceModel) => void;
  onUpdate?: (t: number, model: StateSpaceModel) => void;
}

/** A square matrix kept as its non-zero entries: transition matrices have few. */
class SparseMatrix {
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    dense: Float64Array,
    private readonly size: number,
  ) {
    const positions = [...dense.keys()].filter((position) => dense[position] !== 0);
    this.rows = Int32Array.from(positions, (position) => position % size);
    this.columns = Int32Array.from(positions, (position) => position / size);
    this.values = Float64Array.from(positions, (position) => dense[position]);
    this.scratch = new Float64Array(size * size);
  }

  applyInPlace(vector: Float64Array): void {
    const { rows, columns, values, scratch } = this;
    for (let i = 0; i < this.size; i++) {
      scratch[i] = vector[i];
      vector[i] = 0;
    }
    for (let k = 0; k < values.length; k++) vector[rows[k]] += values[k] * scratch[columns[k]];
  }

  /** out = T · variance · T' + noise */
  propagate(variance: Float64Array, noise: Float64Array, out: Float64Array): void {
    const { rows, columns, values, scratch, size } = this;
    scratch.fill(0);
    for (let k = 0; k < values.length; k++) {
      const [to, from, value] = [rows[k] * size, columns[k] * size, values[k]];
      for (let i = 0; i < size; i++) scratch[to + i] += value * variance[from + i];
    }
    out.set(noise);
    for (let k = 0; k < values.length; k++) {
      const [row, column, value] = [rows[k], columns[k], values[k]];
      for (let at = 0; at < out.length; at += size) out[at + row] += value * scratch[at + column];
    }
  }
}

function copyOf(model: StateSpaceModel): StateSpaceModel {
  return { ...model, a: model.a.slice(), P: model.P.slice(), Pn: model.Pn.slice() };
}

/** Writes Pn · Z into `out`. */
function covarianceWithObservation({ Z, Pn }: StateSpaceModel, out: Float64Array): void {
  const size = Z.length;
  out.fill(0);
  for (let j = 0; j < size; j++) {
    if (Z[j] !== 0) for (let i = 0; i < size; i++) out[i] += Pn[j * size + i] * Z[j];
  }
}

export function kalmanFilter(y: Float64Array, start: StateSpaceModel, options: FilterOptions): FilterRun {
  const model = copyOf(start);
  const { Z, a, P, Pn } = model;
  const size = Z.length;
  const transition = new SparseMatrix(model.T, size);
  const errors = new Float64Array(y.length).fill(NA_REAL);
  const variances = new Float64Array(y.length);
  const covariance = new Float64Array(size);
  for (let t = 0; t < y.length; t++) {
    transition.applyInPlace(a);
    if (t > options.lastGivenVariance) transition.propagate(P, model.V, Pn);
    options.onPrediction?.(t, model);
    covarianceWithObservation(model, covariance);
    variances[t] = model.h + dot(Z, covariance);
    if (Number.isNaN(y[t])) P.set(Pn);
    else {
      errors[t] = y[t] - dot(Z, a);
      stepFrom(a, errors[t] / variances[t], covariance, a);
      for (let j = 0; j < size; j++) {
        const gain = covariance[j] / variances[t];
        for (let i = 0; i < size; i++) P[j * size + i] = Pn[j * size + i] - covariance[i] * gain;
      }
    }
    options.onUpdate?.(t, model);
  }
  return { errors, variances, model };
}

/** The sums that make up the likelihood, leaving out predictions whose variance reaches `diffuseVariance`. */
export function likelihoodSums({ errors, variances }: FilterRun, diffuseVariance = Infinity) {
  const sums = { squares: 0, logVariances: 0, count: 0 };
  for (let t = 0; t < errors.length; t++) {
    if (Number.isNaN(errors[t]) || variances[t] >= diffuseVariance) continue;
    sums.squares += errors[t] ** 2 / variances[t];
    sums.logVariances += Math.log(variances[t]);
    sums.count++;
  }
  return sums;
}

/** The mean and variance of each state given the whole series. */
export function kalmanSmooth(y: Float64Array, start: StateSpaceModel, lastGivenVariance: number) {
  const { Z, T } = start;
  const size = Z.length;
  const square = (data: Float64Array) => matrix(size, size, data);
  const means: Float64Array[] = [];
  const variances: Float64Array[] = [];
  const run = kalmanFilter(y, start, {
    lastGivenVariance,
    onPrediction: (_, { a, Pn }) => {
      means.push(a.slice());
      variances.push(Pn.slice());
    },
  });
  let pull = matrix(1, size);
  let information = matrix(size, size);
  for (let t = y.length - 1; t >= 0; t--) {
    const precision = Number.isNaN(y[t]) ? 0 : 1 / run.variances[t];
    const prior = square(variances[t]);
    const gain = multiply(square(T), matrix(size, 1, symmetricTimes(prior.data, Z))).data;
    const passedOn = square(
      T.map((entry, at) => entry - gain[at % size] * precision * Z[Math.floor(at / size)]),
    );
    pull = multiply(pull, passedOn);
    if (precision > 0) stepFrom(pull.data, run.errors[t] * precision, Z, pull.data);
    information = crossProduct(passedOn, multiply(information, passedOn));
    stepFrom(information.data, precision, transposedCrossProduct(matrix(size, 1, Z)).data, information.data);
    stepFrom(means[t], 1, symmetricTimes(prior.data, pull.data), means[t]);
    stepFrom(prior.data, -1, multiply(prior, multiply(information, prior)).data, prior.data);
  }
  return { means, variances };
}
