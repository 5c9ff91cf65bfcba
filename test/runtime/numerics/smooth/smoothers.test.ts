import { describe, expect, test } from "vitest";
import { matrix } from "../../../../runtime/numerics/linalg/index.ts";
import { BSplineBasis } from "../../../../runtime/numerics/smooth/b-spline.ts";
import { evaluateCubicSpline, fitCubicSpline } from "../../../../runtime/numerics/smooth/cubic-spline.ts";
import { isotonicRegression } from "../../../../runtime/numerics/smooth/isotonic.ts";
import {
  DirectSurface,
  InterpolatedSurface,
  partition,
} from "../../../../runtime/numerics/smooth/loess/surface.ts";
import { lowess } from "../../../../runtime/numerics/smooth/lowess.ts";
import { runningMedian } from "../../../../runtime/numerics/smooth/medians.ts";
import { SplineSmoother } from "../../../../runtime/numerics/smooth/smoothing-spline.ts";

const vector = (...values) => Float64Array.from(values);
const sequence = (length, term) => Float64Array.from({ length }, (_, i) => term(i));
const expectClose = (actual, expected, digits = 9) =>
  expect([...actual]).toEqual([...expected].map((value) => expect.closeTo(value, digits)));
const scattered = (i) => (Math.sin(12.9898 * i * i) + 1) / 2;

describe("cubic splines", () => {
  const x = vector(0, 1, 2.5, 3, 5, 8);

  test("fmm ends reproduce a cubic, also beyond the data", () => {
    const cubic = (t) => t ** 3 - 2 * t + 1;
    const at = vector(-1, 0.5, 4, 9);
    expectClose(evaluateCubicSpline(fitCubicSpline(x, x.map(cubic), "fmm"), at), at.map(cubic));
  });

  test("periodic ends join with equal slope and curvature", () => {
    const { b, c } = fitCubicSpline(x, vector(1, 3, 0, 2, 5, 1), "periodic");
    expectClose([b[5], c[5]], [b[0], c[0]]);
  });
});

test("B-splines sum to one, and their derivatives to zero", () => {
  const basis = new BSplineBasis(vector(0, 0, 0, 0, 1, 1, 3, 4, 4, 4, 4), 4);
  const ones = new Float64Array(basis.size).fill(1);
  for (const x of [0, 0.3, 1, 2, 4])
    expectClose(
      [0, 1, 2].map((order) => basis.evaluate(ones, x, order)),
      [1, 0, 0],
    );
});

test("a smoothing spline runs from interpolation to a straight line", () => {
  const x = sequence(12, (i) => i / 11);
  const y = sequence(12, scattered);
  const smoother = new SplineSmoother({
    x,
    y,
    weights: x.map(() => 1),
    knots: vector(0, 0, 0, ...x, 1, 1, 1),
  });
  expectClose(smoother.fit(1e-12).fitted, y, 5);
  expect(smoother.fit(1e4).leverages.reduce((sum, leverage) => sum + leverage)).toBeCloseTo(2, 4);
});

test("lowess ignores an outlier", () => {
  const x = sequence(30, Number);
  const line = x.map((t) => 2 * t + scattered(t) / 100);
  expectClose(lowess(x, line.with(12, 500), 0.5, 3, 0), line, 1);
});

describe("loess", () => {
  const x = matrix(60, 2, sequence(120, scattered));
  const model = { x, span: 0.6, degree: 2, parametric: [false, false], dropSquare: [false, false] };
  const weights = new Float64Array(60).fill(1);
  const surfaces = [
    ["direct", new DirectSurface(model, weights)],
    ["interpolated", new InterpolatedSurface(model, weights, partition(model, 0.8))],
  ];

  test.each(surfaces)("a %s surface reproduces a plane", (_, surface) => {
    const plane = sequence(60, (i) => 1 + 2 * x.data[i] - x.data[60 + i]);
    expectClose(surface.evaluate(x, plane), plane);
  });

  test.each(surfaces)("the traces of a %s surface are those of its operator", (_, surface) => {
    const residualRows = Array.from(weights, (_one, i) =>
      surface.operatorRow(vector(x.data[i], x.data[60 + i])).map((share, j) => Number(i === j) - share),
    );
    const products = residualRows.map((a) =>
      residualRows.map((b) => a.reduce((sum, value, k) => sum + value * b[k], 0)),
    );
    const { oneDelta, twoDelta } = surface.traces();
    expect(oneDelta).toBeCloseTo(
      products.reduce((sum, row, i) => sum + row[i], 0),
      8,
    );
    expect(twoDelta).toBeCloseTo(
      products.flat().reduce((sum, value) => sum + value * value, 0),
      8,
    );
  });
});

test("running medians agree with sorting each window", () => {
  const x = sequence(80, (i) => Math.round(9 * scattered(i)));
  const expected = x.map((value, i) => (i < 3 || i > 76 ? value : x.slice(i - 3, i + 4).sort()[3]));
  expect(runningMedian(x, 7)).toEqual(expected);
});

test("isotonic regression pools violators", () => {
  expectClose(isotonicRegression(vector(1, 3, 2, 6, 5, 1, 7)).fitted, [1, 2.5, 2.5, 4, 4, 4, 7]);
});
