import { describe, expect, test } from "vitest";
import {
  cholesky,
  crossProduct,
  matrix,
  solveTriangular,
} from "../../../../runtime/numerics/linalg/index.ts";
import { Likelihood } from "../../../../runtime/numerics/mixed/likelihood.ts";
import { fitLinear } from "../../../../runtime/numerics/mixed/linear-fit.ts";
import { minimizeDeviance } from "../../../../runtime/numerics/mixed/minimize.ts";
import { fitNonlinear } from "../../../../runtime/numerics/mixed/nonlinear-fit.ts";
import {
  compoundSymmetricPattern,
  diagonalPattern,
  generalPattern,
  identityPattern,
} from "../../../../runtime/numerics/mixed/patterns.ts";

const noise = (i) => (Math.sin(i * 12.9898) * 43758.5453) % 1;
const independent = { start: new Float64Array(0), whitener: () => () => 0 };
const search = { maxIterations: 50, maxEvaluations: 200, tolerance: 1e-9 };
const control = { search, emIterations: 25, maxRounds: 50, tolerance: 1e-6, wantsCovariance: true };

const level = (size, starts, pattern) => ({
  size,
  starts: Int32Array.from(starts),
  blocks: [{ size, pattern, start: null }],
});

const model = (levels, restricted) => ({
  levels,
  errors: independent,
  criterion: { restricted, sigma: null },
});

const fromColumns = (...columns) =>
  matrix(columns[0].length, columns.length, Float64Array.from(columns.flat()));

/** The deviance from the whole N × N covariance matrix. */
function denseDeviance(rows, levels, covariances, restricted) {
  const n = rows.rows;
  const whole = matrix(n, n);
  for (let i = 0; i < n; i++) whole.data[i + i * n] = 1;
  let column = 0;
  for (const [k, { size, starts }] of levels.entries()) {
    const z = (i, a) => rows.data[i + (column + a) * n];
    const elements = Array.from(covariances[k], (d, c) => [c % size, Math.floor(c / size), d]).filter(
      ([, , d]) => d !== 0,
    );
    const groupOf = (i) => starts.findIndex((start) => start > i);
    for (let at = 0; at < n * n; at++) {
      const [i, j] = [at % n, Math.floor(at / n)];
      if (groupOf(i) !== groupOf(j)) continue;
      for (const [a, b, d] of elements) whole.data[at] += z(i, a) * d * z(j, b);
    }
    column += size;
  }
  const { factor } = cholesky(whole);
  const rest = matrix(n, rows.columns - column, rows.data.slice(column * n));
  const top = cholesky(crossProduct(solveTriangular(factor, rest, { transposed: true }))).factor;
  const logDeterminant = (upper, order) =>
    Array.from({ length: order }, (_, i) => 2 * Math.log(upper.data[i + i * upper.rows])).reduce(
      (a, b) => a + b,
    );
  const df = restricted ? n - top.rows + 1 : n;
  const profiled = df * (Math.log((2 * Math.PI * top.data.at(-1) ** 2) / df) + 1);
  return profiled + logDeterminant(factor, n) + (restricted ? logDeterminant(top, top.rows - 1) : 0);
}

describe.each([
  [
    "three nested levels",
    24,
    [
      level(2, [0, 1, 4, 9, 11, 12, 18, 24], generalPattern),
      level(2, [0, 4, 11, 12, 24], compoundSymmetricPattern),
      level(1, [0, 11, 24], diagonalPattern),
    ],
  ],
  [
    "a large block outside small groups",
    80,
    [level(1, [0, 20, 45, 80], identityPattern), level(60, [0, 80], identityPattern)],
  ],
])("%s", (_, count, levels) => {
  const width = levels.reduce((sum, { size }) => sum + size, 3);
  const rows = matrix(
    count,
    width,
    new Float64Array(count * width).map((_, i) => noise(i + 1)),
  );

  test.each([true, false])("agree with the dense deviance and its differences (REML: %s)", (restricted) => {
    const likelihood = new Likelihood(model(levels, restricted), rows);
    const x = likelihood.start.map((_, i) => 0.4 + 0.2 * i);
    expect(likelihood.value(x)).toBeCloseTo(
      denseDeviance(rows, levels, likelihood.covariances(x), restricted),
      8,
    );
    for (const [j, slope] of likelihood.exactGradient().entries()) {
      const difference = likelihood.value(x.with(j, x[j] + 1e-5)) - likelihood.value(x.with(j, x[j] - 1e-5));
      expect(slope).toBeCloseTo(difference / 2e-5, 5);
    }
  });
});

describe("a balanced one-way layout", () => {
  const ones = new Array(6).fill(1);
  const fitted = (y) =>
    fitLinear(
      model([level(1, [0, 2, 4, 6], generalPattern)], true),
      fromColumns(ones, ones, y),
      ["mean"],
      control,
    );

  test("has the estimates of the analysis of variance", () => {
    const { sigma, blockCovariances, effects, failure } = fitted([1, 3, 5, 7, 9, 11]);
    expect(failure).toBeNull();
    expect(sigma ** 2).toBeCloseTo(2, 6);
    expect(blockCovariances[0].data[0] * sigma ** 2).toBeCloseTo(15, 5);
    expect(effects.random[0][2]).toBeCloseTo(3.75, 6);
  });

  test("converges on the boundary when the groups do not differ", () => {
    const { blockCovariances, failure } = fitted([1, 3, 3, 1, 0, 4]);
    expect(failure).toBeNull();
    expect(blockCovariances[0].data[0]).toBeLessThan(1e-8);
  });

  test("reports a likelihood without a maximum", () => {
    expect(fitted([1, 1, 5, 5, 6, 6]).failure).toMatch(/no maximum/);
  });
});

test("the search leaves a saddle", () => {
  const surface = {
    exactCount: 0,
    value: ([a, b]) => (a * a - 1) ** 2 + b * b,
    exactGradient: () => new Float64Array(0),
    logSigma: () => 0,
  };
  expect(Math.abs(minimizeDeviance(surface, Float64Array.of(0, 0), search).x[0])).toBeCloseTo(1, 5);
});

test("a nonlinear fit of a linear model is the linear fit", () => {
  const ones = new Float64Array(6).fill(1);
  const response = Float64Array.of(1, 3, 5, 8, 9, 12);
  const groups = level(1, [0, 2, 4, 6], generalPattern);
  const columns = [{ parameter: 0, values: ones }];
  const mean = {
    parameterNames: ["a"],
    rowCount: 6,
    observed: Int32Array.of(0, 1, 2, 3, 4, 5),
    response,
    fixed: columns,
    random: [{ ...groups, columns, allStarts: groups.starts, observedGroups: Int32Array.of(0, 1, 2) }],
    evaluate: ([a]) => ({ values: a.map((value) => 2 * value), slopes: [] }),
  };
  const start = { fixed: Float64Array.of(1), random: [new Float64Array(3)] };
  const steps = { ...control, maxSteps: 7, stepTolerance: 1e-3, leastStepFactor: 1e-3 };
  const nonlinear = fitNonlinear(mean, model([groups], false), start, ["a"], steps);
  const linear = fitLinear(
    model([groups], false),
    fromColumns([...ones], [...ones], [...response]),
    ["a"],
    control,
  );
  expect(nonlinear.logLikelihood).toBeCloseTo(linear.logLikelihood, 7);
  expect(2 * nonlinear.effects.fixed[0]).toBeCloseTo(linear.effects.fixed[0], 7);
});
