import { expect, test } from "vitest";
import { columnVector, crossProduct, matrix } from "../../../../runtime/numerics/linalg/index.ts";
import { elementalFits } from "../../../../runtime/numerics/regression/elemental-fits.ts";
import { mScale, sEstimate } from "../../../../runtime/numerics/regression/mm-estimate.ts";
import { orthogonalPolynomials } from "../../../../runtime/numerics/regression/orthogonal-polynomials.ts";
import { fitProportionally } from "../../../../runtime/numerics/regression/proportional-fitting.ts";
import { bisquareLoss, optimalLoss } from "../../../../runtime/numerics/regression/robust-loss.ts";
import { fisherScoring } from "../../../../runtime/numerics/regression/scoring.ts";
import {
  solveNormalEquations,
  weightedLeastSquares,
  weightedRows,
} from "../../../../runtime/numerics/regression/weighted-least-squares.ts";

const series = (length, value) => Float64Array.from({ length }, (_, i) => value(i));
const line = (x) => matrix(x.length, 2, Float64Array.of(...x.map(() => 1), ...x));
const near = (values, digits = 9) => Array.from(values, (value) => expect.closeTo(value, digits));

test("the normal equations agree with QR across panels and rows without weight", () => {
  const x = line(series(2500, Math.sin));
  const y = series(2500, (i) => Math.cos(i * i));
  const weighted = weightedRows(series(2500, (i) => (i < 1500 ? 1 + (i % 2) : i % 3)));
  const { coefficients } = weightedLeastSquares(x, columnVector(y), weighted);
  expect([...solveNormalEquations(x, y, weighted)]).toEqual(near(coefficients.data, 12));
});

test("the normal equations decline an ill-conditioned design", () => {
  const x = line(series(50, (i) => 1e6 + i));
  expect(solveNormalEquations(x, series(50, Math.sin), weightedRows(series(50, () => 1)))).toBeNull();
});

test("scoring finds the logarithms of two Poisson means", () => {
  const y = Float64Array.of(1, 3, 5, 7);
  const family = {
    mean: (eta) => eta.map(Math.exp),
    slope: (_, mu) => mu,
    variance: (mu) => mu,
    deviance: (mu) =>
      2 * y.reduce((sum, count, i) => sum + count * Math.log(count / mu[i]) - count + mu[i], 0),
    isValid: () => true,
  };
  const problem = {
    x: line([0, 0, 1, 1]),
    y,
    priorWeights: series(4, () => 1),
    offset: series(4, () => 0),
    family,
  };
  const control = { epsilon: 1e-12, maxIterations: 25, tolerance: 1e-11, warn: expect.unreachable };
  const fit = fisherScoring(problem, y.map(Math.log), null, control);
  expect([...fit.coefficients]).toEqual(near([Math.log(2), Math.log(3)]));
  expect(fisherScoring(problem, y.map(Math.log), null, { ...control, maxIterations: 1 }).converged).toBe(
    false,
  );
});

test("proportional fitting to both margins gives independence", () => {
  const fit = fitProportionally(
    Float64Array.of(1, 2, 3, 4),
    [2, 2],
    [[0], [1]],
    series(4, () => 1),
    1e-9,
    20,
  );
  expect([...fit.fitted]).toEqual(near([1.2, 1.8, 2.8, 4.2]));
});

test("polynomials of high degree stay orthonormal", () => {
  const { basis } = orthogonalPolynomials(
    series(40, (i) => 2000 + i),
    30,
  );
  expect([...crossProduct(basis).data]).toEqual(near(series(900, (at) => Number(at % 31 === 0))));
  expect(orthogonalPolynomials(Float64Array.of(1, 1, 2, 2), 2)).toBeNull();
});

test.each([optimalLoss(0.9), bisquareLoss(2.8)])(
  "a loss's weight and curvature are its derivatives",
  (loss) => {
    const slope = (f, u) => (f(u + 1e-6) - f(u - 1e-6)) / 2e-6;
    for (const u of [-2.5, 0.3, 2, 4]) {
      expect(u * loss.weight(u)).toBeCloseTo(slope(loss.rho, u), 6);
      expect(loss.curvature(u)).toBeCloseTo(
        slope((v) => v * loss.weight(v), u),
        6,
      );
    }
  },
);

test("the M-scale solves its equation", () => {
  const loss = optimalLoss(0.4047);
  const residuals = Float64Array.of(0, 0.1, -0.5, 2, 1e9, -1);
  const scale = mScale(loss, residuals, 1.5);
  expect(residuals.reduce((sum, residual) => sum + loss.rho(residual / scale), 0)).toBeCloseTo(1.5, 10);
});

test("every subset that is not singular is a candidate, and the best ignores outliers", () => {
  const x = line([1, 1, 2, 3, 4, 5, 6, 7]);
  const y = Float64Array.of(2.01, 1.99, 4, 6.01, 7.99, 10, -50, -60);
  const candidates = [...elementalFits(x, y, { draws: 0, seed: 0 })];
  expect(candidates).toHaveLength(27);
  const problem = { x, y, loss: optimalLoss(0.4047), tolerance: 1e-8, maxIterations: 100 };
  expect([...sEstimate(problem, 0.2661, candidates).coefficients]).toEqual(near([0, 2], 1));
});
