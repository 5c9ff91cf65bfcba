// Moments of ARMA processes, y[t] = phi[0] y[t-1] + ... + e[t] + theta[0] e[t-1] + ..., with unit innovation variance.
import { columnVector, matrix, solve } from "../linalg/index.ts";

export interface Arma {
  phi: Float64Array;
  theta: Float64Array;
}

const movingAverageWeight = ({ theta }: Arma, lag: number) => (lag === 0 ? 1 : (theta[lag - 1] ?? 0));

/** The weights of the infinite moving average, from lag 0. */
export function psiWeights(model: Arma, maxLag: number): Float64Array {
  const psi = new Float64Array(maxLag + 1);
  for (let lag = 0; lag <= maxLag; lag++) {
    psi[lag] = movingAverageWeight(model, lag);
    for (let j = 0; j < Math.min(lag, model.phi.length); j++) psi[lag] += model.phi[j] * psi[lag - 1 - j];
  }
  return psi;
}

/** Autocovariances from lag 0 (Brockwell and Davis 1991, section 3.3); NaN if there is a unit root. */
export function armaAutocovariances(model: Arma, maxLag: number): Float64Array {
  const { phi, theta } = model;
  const size = phi.length + 1;
  const psi = psiWeights(model, theta.length);
  const gamma = new Float64Array(Math.max(size, maxLag + 1));
  for (let lag = 0; lag < gamma.length; lag++) {
    for (let j = lag; j <= theta.length; j++) gamma[lag] += movingAverageWeight(model, j) * psi[j - lag];
  }
  const equations = matrix(size, size);
  for (let lag = 0; lag < size; lag++) {
    equations.data[lag + lag * size] += 1;
    for (let j = 1; j < size; j++) equations.data[lag + Math.abs(lag - j) * size] -= phi[j - 1];
  }
  const leading = solve(equations, columnVector(gamma.slice(0, size)));
  if (!leading) return new Float64Array(maxLag + 1).fill(NaN);
  gamma.set(leading.data);
  for (let lag = size; lag <= maxLag; lag++) {
    for (let j = 1; j < size; j++) gamma[lag] += phi[j - 1] * gamma[lag - j];
  }
  return gamma.slice(0, maxLag + 1);
}

/** The number of states in Harvey's form of the model. */
export function armaStateSize({ phi, theta }: Arma): number {
  return Math.max(phi.length, theta.length + 1);
}

/** The stationary covariance of those states. The first row comes from the autocovariances, the rest from P = TPT' + V. */
export function armaStateCovariance(model: Arma): Float64Array {
  const size = armaStateSize(model);
  const gamma = armaAutocovariances(model, size);
  const psi = psiWeights(model, size);
  const ar = (i: number) => model.phi[i] ?? 0;
  const ma = (i: number) => movingAverageWeight(model, i);
  const firstRow = new Float64Array(size + 1);
  for (let j = 0; j < size; j++) {
    for (let k = j; k < size; k++) firstRow[j] += ar(k) * gamma[k - j + 1] + ma(k) * psi[k - j];
  }
  const covariance = new Float64Array(size * size);
  for (let i = size - 1; i >= 0; i--) {
    for (let j = size - 1; j >= i; j--) {
      const shifted = j + 1 < size ? covariance[(i + 1) * size + j + 1] : 0;
      const fromPast = ar(i) * ar(j) * firstRow[0] + ar(i) * firstRow[j + 1] + ar(j) * firstRow[i + 1];
      covariance[i * size + j] = shifted + fromPast + ma(i) * ma(j);
      covariance[j * size + i] = covariance[i * size + j];
    }
  }
  return covariance;
}

/** Residuals with the innovations before `start` taken as zero. */
export function conditionalResiduals(y: Float64Array, { phi, theta }: Arma, start: number): Float64Array {
  const residuals = new Float64Array(y.length);
  for (let t = start; t < y.length; t++) {
    let residual = y[t];
    for (let j = 0; j < Math.min(t, phi.length); j++) residual -= phi[j] * y[t - 1 - j];
    for (let j = 0; j < Math.min(t - start, theta.length); j++) residual -= theta[j] * residuals[t - 1 - j];
    residuals[t] = residual;
  }
  return residuals;
}
