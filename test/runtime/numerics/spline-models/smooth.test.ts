import { describe, expect, test } from "vitest";
import {
  columnVector,
  crossProduct,
  crossProductVector,
  invert,
  multiply,
  multiplyVector,
} from "../../../../runtime/numerics/linalg/index.ts";
import { poissonFamily, smoothFamily } from "../../../../runtime/numerics/spline-models/families.ts";
import { polynomialKernel, tabulate } from "../../../../runtime/numerics/spline-models/kernels.ts";
import { Posterior } from "../../../../runtime/numerics/spline-models/posterior.ts";
import {
  Complement,
  combineKernels,
  reduce,
  trace,
} from "../../../../runtime/numerics/spline-models/problem.ts";
import {
  logScoreDerivatives,
  surfacePoint,
} from "../../../../runtime/numerics/spline-models/score-surface.ts";
import { smooth } from "../../../../runtime/numerics/spline-models/smooth.ts";

const n = 90;
const sequence = (step) => new Float64Array(n).map((_, i) => ((i + 1) * step) % 1);
const [x, z] = [sequence(Math.SQRT2), sequence(Math.PI)];
const y = x.map((value, i) => Math.sin(6 * value) + 4 * (z[i] - 0.4) ** 2 + 0.4 * Math.sin(i * i));
const nullSpace = tabulate(n, 3, false, (i, j) => [1, x[i], z[i]][j]);
const kernels = [polynomialKernel(x, x, 2), polynomialKernel(z, z, 2)];
const one = { nullSpace, kernels: kernels.slice(0, 1), root: null };
const two = { nullSpace, kernels, root: null };
const criteria = ["gcv", "gml", "ubr"].map((kind) => ({ kind, variance: 0.08 }));
const line = { limits: [-10, 3], intervals: 0 };
const newton = { theta: null, precision: 1e-10, maxIterations: 30 };

function expectClose(found, expected, digits = 8) {
  expect(found.length).toBe(expected.length);
  for (const [i, value] of found.entries()) expect(value).toBeCloseTo(expected[i], digits);
}

describe.each(criteria)("$kind", (criterion) => {
  test("a line search beats every point of a grid", () => {
    const { gridScores } = smooth(one, y, criterion, { ...line, intervals: 300 });
    const ratio = smooth(one, y, criterion, line).score / Math.min(...gridScores);
    expect(ratio).toBeLessThanOrEqual(1);
    expect(ratio).toBeGreaterThan(0.999);
  });

  test("Newton's method agrees with the line search on one kernel", () => {
    expectClose(smooth(one, y, criterion, newton).fitted, smooth(one, y, criterion, line).fitted, 5);
  });

  test("derivatives match differences", () => {
    const problem = reduce(two, new Complement(two), y);
    const pointAt = (a, b) => surfacePoint(problem, criterion, Float64Array.of(6 + a, 3 + b));
    const derivativesAt = (a, b) => logScoreDerivatives(problem, criterion, pointAt(a, b));
    const h = 1e-4;
    const slope = (a, b) => Math.log(pointAt(a, b).score / pointAt(-a, -b).score) / (2 * h);
    const curvature = (a, b) => {
      const below = derivativesAt(-a, -b).gradient;
      return derivativesAt(a, b).gradient.map((value, k) => (value - below[k]) / (2 * h));
    };
    const { gradient, hessian } = derivativesAt(0, 0);
    expectClose(gradient, [slope(h, 0), slope(0, h)], 7);
    expectClose(hessian.data, [...curvature(h, 0), ...curvature(0, h)], 7);
  });

  test("a start that leaves out a kernel reaches the same minimum", () => {
    const found = smooth(two, y, criterion, { ...newton, theta: Float64Array.of(0, -15) });
    expect(found.info).toBe(0);
    expectClose(found.theta, smooth(two, y, criterion, newton).theta, 3);
  });
});

test("a weighted fit solves its normal equations", () => {
  const root = tabulate(n, n, false, (i, j) => (i === j ? 1 + z[i] : j === i + 1 ? -0.3 : 0));
  const fit = smooth({ ...one, root }, y, criteria[0], line);
  const residuals = y.map((value, i) => value - fit.fitted[i]);
  expectClose(
    multiplyVector(crossProduct(root), residuals),
    fit.c.map((value) => value * 10 ** fit.logPenalty),
  );
  expectClose(crossProductVector(nullSpace, fit.c), [0, 0, 0]);
});

test("a response in the null space is not interpolated", () => {
  expect(
    smooth(
      one,
      x.map((value) => 0.3 + value),
      criteria[0],
      line,
    ).df,
  ).toBeCloseTo(3, 2);
});

test("failures carry their codes", () => {
  const failing = (design) => () => smooth(design, y, criteria[0], line);
  expect(failing({ ...one, kernels: [combineKernels(kernels, [1, -1])] })).toThrow("info -2");
  expect(failing({ ...one, nullSpace: tabulate(n, 3, false, (i, j) => x[i] + j) })).toThrow("info 3");
  expect(smooth(two, y, criteria[0], { ...newton, maxIterations: 1 }).info).toBe(-4);
});

test("a Poisson fit of large counts makes the penalised likelihood stationary", () => {
  const counts = x.map((value, i) => Math.round(Math.exp(6 + Math.sin(6 * value)) + 25 * Math.sin(i * i)));
  const settings = { estimatesVariance: false, precision: 1e-14, maxIterations: 30 };
  const fit = smoothFamily(one, poissonFamily(counts), criteria[1], line, settings);
  expect(fit.info).toBe(0);
  expectClose(
    counts.map((count, i) => count - fit.mean[i]),
    fit.c.map((value) => value * 10 ** fit.logPenalty),
    5,
  );
});

test("the posterior is the limit of a wide prior on the null space", () => {
  const scaled = combineKernels(one.kernels, [500]);
  const wide = tabulate(n, n, true, (i, j) => 1e4 * (1 + x[i] * x[j] + z[i] * z[j]));
  const prior = combineKernels([scaled, wide], [1, 1]);
  const hat = multiply(prior, invert(combineKernels([prior], [1], 1)));
  const posterior = new Posterior(one, Float64Array.of(500));
  expect(trace(posterior.weightedHat())).toBeCloseTo(trace(hat), 3);
  const firstRow = {
    bases: columnVector(Float64Array.of(1, x[0], z[0])),
    sections: columnVector(scaled.data.slice(0, n)),
    priorVariances: scaled.data.slice(0, 1),
  };
  expect(posterior.relativeVariances(firstRow)[0]).toBeCloseTo(hat.data[0], 5);
});
