// The correlations and covariances that a group's covariate determines.
import { type Correlation, type Group, pairCount } from "./correlation.ts";

/** A matrix whose elements depend on the covariate's values in the two rows. */
export function byPosition(
  covariate: Float64Array,
  between: (s: number, t: number) => number,
  variance: (t: number) => number = () => 1,
): Correlation {
  return {
    covariate,
    valueCount: (size) => size,
    fill({ size, firstValue }: Group, out: Float64Array) {
      for (let j = 0; j < size; j++) {
        const t = covariate[firstValue + j];
        out[j + j * size] = variance(t);
        for (let i = 0; i < j; i++) {
          out[i + j * size] = between(covariate[firstValue + i], t);
          out[j + i * size] = out[i + j * size];
        }
      }
    },
  };
}

/** Correlations that are given for the pairs of each group, in the order of `dist`. */
export function byPair(correlations: Float64Array): Correlation {
  return {
    covariate: correlations,
    valueCount: pairCount,
    fill({ size, firstValue }, out) {
      let next = firstValue;
      for (let j = 0; j < size; j++) {
        out[j + j * size] = 1;
        for (let i = j + 1; i < size; i++, next++) {
          out[i + j * size] = correlations[next];
          out[j + i * size] = correlations[next];
        }
      }
    },
  };
}

/** Whole matrices, one after another. */
export function given(elements: Float64Array): Correlation {
  return {
    covariate: elements,
    valueCount: (size) => size * size,
    fill({ firstValue }, out) {
      for (let k = 0; k < out.length; k++) out[k] = elements[firstValue + k];
    },
  };
}

/** Each group takes the rows and columns of one matrix that its covariate numbers from 0. */
export function general(covariate: Float64Array, whole: Float64Array): Correlation {
  const order = Math.round(Math.sqrt(whole.length));
  return byPosition(covariate, (s, t) => whole[s + t * order]);
}

/** One correlation for all pairs. The mean and Helmert's contrasts are uncorrelated, and take linear time. */
export function compoundSymmetry(covariate: Float64Array, rho: number): Correlation {
  const across = 1 / Math.sqrt(1 - rho);
  return {
    ...byPosition(covariate, () => rho),
    whitenDirectly({ firstRow, size }, { data, rows }) {
      const along = 1 + (size - 1) * rho;
      if (!(along > 0 && rho < 1)) return Infinity;
      for (let at = firstRow; at < data.length; at += rows) {
        let sum = data[at];
        for (let i = 1; i < size; i++) {
          const value = data[at + i];
          data[at + i] = ((i * value - sum) * across) / Math.sqrt(i * (i + 1));
          sum += value;
        }
        data[at] = sum / Math.sqrt(size * along);
      }
      return (Math.log(along) + (size - 1) * Math.log1p(-rho)) / 2;
    },
  };
}

/** White noise of unit variance, plus a process with the given covariance. */
function noisePlus(covariate: Float64Array, covariance: (s: number, t: number) => number): Correlation {
  return byPosition(covariate, covariance, (t) => 1 + covariance(t, t));
}

export function brownianMotion(times: Float64Array, kappa: number): Correlation {
  return noisePlus(times, (s, t) => kappa * Math.min(s, t));
}

export function fractionalBrownianMotion(times: Float64Array, kappa: number, hurst: number): Correlation {
  const power = (t: number) => Math.abs(t) ** (2 * hurst);
  return noisePlus(times, (s, t) => (kappa / 2) * (power(s) + power(t) - power(s - t)));
}

/** exp(−x) − 1 + x, without the cancellation that a small x brings. */
function exponentialRemainder(x: number): number {
  if (Math.abs(x) > 1e-3) return Math.expm1(-x) + x;
  return ((x * x) / 2) * (1 - (x / 3) * (1 - (x / 4) * (1 - x / 5)));
}

/** Taylor, Cumberland and Sy (1994). */
export function integratedOrnsteinUhlenbeck(times: Float64Array, kappa: number, alpha: number): Correlation {
  const scale = kappa / (2 * alpha ** 3);
  const spread = (t: number) => exponentialRemainder(alpha * t);
  return noisePlus(times, (s, t) => scale * (spread(s) + spread(t) - spread(Math.abs(s - t))));
}
