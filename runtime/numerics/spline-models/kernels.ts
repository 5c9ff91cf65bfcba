// Reproducing kernels on the line (Wahba, Spline Models for Observational Data, 1990, chapters 1, 2 and 10).
// Each gives the matrix of R(sᵢ, tⱼ), and expects points that lie in its domain.
import { type Matrix, matrix, transposedCrossProduct } from "../linalg/index.ts";
import { horner } from "../special/elementary.ts";

/** The matrix of `element(i, j)`. A symmetric one is computed on one triangle. */
export function tabulate(
  rows: number,
  columns: number,
  isSymmetric: boolean,
  element: (row: number, column: number) => number,
): Matrix {
  const result = matrix(rows, columns);
  const { data } = result;
  for (let j = 0; j < columns; j++) {
    for (let i = isSymmetric ? j : 0; i < rows; i++) {
      data[i + j * rows] = element(i, j);
      if (isSymmetric) data[j + i * rows] = data[i + j * rows];
    }
  }
  return result;
}

/** A kernel that depends on the lesser of its two points and the gap between them. */
function fromOrigin(s: Float64Array, t: Float64Array, at: (least: number, gap: number) => number): Matrix {
  return tabulate(s.length, t.length, s === t, (i, j) => at(Math.min(s[i], t[j]), Math.abs(s[i] - t[j])));
}

/** The coefficients of Bᵣ/r!: each is the antiderivative of the one before, with a mean of zero on [0, 1]. */
function scaledBernoulli(degree: number): number[] {
  let coefficients = [1];
  for (let r = 0; r < degree; r++) {
    const raised = coefficients.map((coefficient, power) => coefficient / (power + 1));
    const mean = raised.reduce((sum, coefficient, power) => sum + coefficient / (power + 2), 0);
    coefficients = [-mean, ...raised];
  }
  return coefficients;
}

function periodicPart(order: number): number[] {
  return scaledBernoulli(2 * order).map((coefficient) => (order % 2 === 1 ? coefficient : -coefficient));
}

/** Polynomial splines on [0, 1] that penalise the derivative of the given order. */
export function polynomialKernel(s: Float64Array, t: Float64Array, order: number): Matrix {
  const [leading, periodic] = [scaledBernoulli(order), periodicPart(order)];
  const [left, right] = [s, t].map((points) => points.map((point) => horner(leading, point)));
  const element = (i: number, j: number) => left[i] * right[j] + horner(periodic, Math.abs(s[i] - t[j]));
  return tabulate(s.length, t.length, s === t, element);
}

/** Splines of period one. */
export function periodicKernel(s: Float64Array, t: Float64Array, order: number): Matrix {
  const periodic = periodicPart(order);
  return fromOrigin(s, t, (_, gap) => horner(periodic, gap - Math.floor(gap)));
}

/** The integral of (s − u)ᵖ(t − u)ᵖ over u from 0 to min(s, t). */
export function truncatedPowerKernel(s: Float64Array, t: Float64Array, power: number): Matrix {
  return fromOrigin(s, t, (least, gap) => {
    let leastPower = least;
    for (let k = 0; k < power; k++) leastPower *= least;
    let [sum, binomial] = [0, 1];
    for (let k = 0; k <= power; k++) {
      sum = sum * gap + (binomial * leastPower) / (power + k + 1);
      binomial *= (power - k) / (k + 1);
      leastPower *= least;
    }
    return sum;
  });
}

const LOGARITHM_TAIL = Array.from({ length: 16 }, (_, k) => 1 / (k + 3));

/** The L-spline whose null space is 1 and exp(−rate · s). */
export function exponentialKernel(s: Float64Array, t: Float64Array, rate: number): Matrix {
  const cube = rate ** 3;
  return fromOrigin(s, t, (least, gap) => {
    const rise = -Math.expm1(-rate * least);
    const halfSquare = (rise * rise) / 2;
    // Near the origin the closed form cancels, and its series does not.
    const diagonal =
      Math.abs(rise) < 0.1 ? rise ** 3 * horner(LOGARITHM_TAIL, rise) : rate * least - rise - halfSquare;
    return (diagonal - Math.expm1(-rate * gap) * halfSquare) / cube;
  });
}

/** The L-spline whose null space is the logistic function. */
export function logisticKernel(s: Float64Array, t: Float64Array): Matrix {
  return fromOrigin(s, t, (least, gap) => {
    const integral = least - 2 * Math.expm1(-least) - Math.expm1(-2 * least) / 2;
    return integral / ((1 + Math.exp(-least)) * (1 + Math.exp(-least - gap)));
  });
}

/** The L-spline whose null space is 1, s, sin s and cos s. */
export function linearPeriodicKernel(s: Float64Array, t: Float64Array): Matrix {
  const { sin, cos } = Math;
  return fromOrigin(s, t, (least, gap) => {
    const lines = least * least * (least / 3 + gap / 2);
    const lineBySine = sin(least + gap) - sin(gap) - least * cos(least + gap);
    const sineByLine = sin(least) - least * cos(least) + gap * (1 - cos(least));
    const sines = (least * cos(gap)) / 2 - (sin(2 * least + gap) - sin(gap)) / 4;
    return lines - lineBySine - sineByLine + sines;
  });
}

const HARMONIC_COUNT = 50;

function weightedHarmonics(points: Float64Array, hasConstant: boolean): Matrix {
  return tabulate(points.length, 2 * HARMONIC_COUNT, false, (i, j) => {
    const frequency = 2 + (j >> 1);
    const angular = 2 * Math.PI * frequency;
    // The textbook has v² − 1 where published fits used 2v² − 1.
    const damping = (2 * Math.PI) ** 2 * (2 * frequency ** 2 - 1) * (hasConstant ? angular : 1);
    const wave = j % 2 === 0 ? Math.cos(angular * points[i]) : Math.sin(angular * points[i]);
    return (Math.SQRT2 * wave) / damping;
  });
}

/** The periodic L-spline whose null space is sin 2πs and cos 2πs, and optionally 1. */
export function sinusoidKernel(s: Float64Array, t: Float64Array, hasConstant: boolean): Matrix {
  const left = weightedHarmonics(s, hasConstant);
  return transposedCrossProduct(left, s === t ? left : weightedHarmonics(t, hasConstant));
}
