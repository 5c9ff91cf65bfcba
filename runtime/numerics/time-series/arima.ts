// Seasonal ARIMA models in state-space form (Harvey 1993, section 4.4), with a diffuse prior on the differenced states.
import { type Arma, armaStateCovariance, armaStateSize } from "./arma.ts";
import type { StateSpaceModel } from "./kalman.ts";

export interface ArimaOrders {
  ar: number;
  ma: number;
  seasonalAr: number;
  seasonalMa: number;
  period: number;
}

/** The coefficients after the leading 1 of (1 + sign · plain(B)) (1 + sign · seasonal(B^period)), times sign. */
function multiplyOut(
  plain: Float64Array,
  seasonal: Float64Array,
  period: number,
  sign: number,
): Float64Array {
  const product = new Float64Array(plain.length + period * seasonal.length);
  product.set(plain);
  seasonal.forEach((coefficient, j) => {
    const lag = (j + 1) * period;
    product[lag - 1] += coefficient;
    for (let i = 0; i < plain.length; i++) product[lag + i] += sign * plain[i] * coefficient;
  });
  return product;
}

/** `coefficients` holds the AR, MA, seasonal AR and seasonal MA terms in that order. */
export function expandSeasonal(coefficients: Float64Array, orders: ArimaOrders): Arma {
  let taken = 0;
  const [ar, ma, seasonalAr, seasonalMa] = [orders.ar, orders.ma, orders.seasonalAr, orders.seasonalMa].map(
    (count) => {
      taken += count;
      return coefficients.subarray(taken - count, taken);
    },
  );
  return {
    phi: multiplyOut(ar, seasonalAr, orders.period, -1),
    theta: multiplyOut(ma, seasonalMa, orders.period, 1),
  };
}

/** The series less `delta[0]` times its previous value, and so on, is the ARMA process. */
export function arimaStateSpace(arma: Arma, delta: Float64Array, priorVariance: number): StateSpaceModel {
  const stationary = armaStateSize(arma);
  const size = stationary + delta.length;
  const [T, V, P, Pn] = [0, 1, 2, 3].map(() => new Float64Array(size * size));
  const Z = new Float64Array(size);
  Z[0] = 1;
  Z.set(delta, stationary);
  T.set(arma.phi);
  const loadings = new Float64Array(stationary);
  loadings.set([1, ...arma.theta]);
  const covariance = armaStateCovariance(arma);
  for (let j = 0; j < stationary; j++) {
    if (j > 0) T[j * size + j - 1] = 1;
    for (let i = 0; i < stationary; i++) V[j * size + i] = loadings[i] * loadings[j];
    Pn.set(covariance.subarray(j * stationary, (j + 1) * stationary), j * size);
  }
  for (let i = stationary; i < size; i++) {
    Pn[i * size + i] = priorVariance;
    if (i > stationary) T[(i - 1) * size + i] = 1;
    else for (let j = 0; j < size; j++) T[j * size + i] = Z[j];
  }
  return { Z, T, V, h: 0, a: new Float64Array(size), P, Pn };
}
