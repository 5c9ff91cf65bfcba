import { describe, expect, test } from "vitest";
import { brentMinimum, brentRoot } from "../../../../runtime/numerics/optimize/brent.ts";
import { conjugateGradient } from "../../../../runtime/numerics/optimize/conjugate-gradient.ts";
import { limitedMemoryBfgs } from "../../../../runtime/numerics/optimize/limited-memory/minimize.ts";
import { nelderMead } from "../../../../runtime/numerics/optimize/nelder-mead.ts";
import { newtonMinimize } from "../../../../runtime/numerics/optimize/newton.ts";
import { UnsolvableProblem, unbounded } from "../../../../runtime/numerics/optimize/problem.ts";
import { trustRegionMinimize } from "../../../../runtime/numerics/optimize/trust-region/minimize.ts";
import { variableMetric } from "../../../../runtime/numerics/optimize/variable-metric.ts";

const vector = (...values) => Float64Array.from(values);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const valley = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
const valleyGradient = ([x, y], out) => out.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
const start = vector(-1.2, 1);
const box = { lower: vector(-2, -2), upper: vector(0.5, 2) };
const rule = {
  maxIterations: 500,
  absoluteTolerance: -Infinity,
  relativeTolerance: Math.sqrt(Number.EPSILON),
};

describe("Rosenbrock's valley takes as many evaluations as in GNU R", () => {
  test("Nelder-Mead", () => {
    const fit = nelderMead(valley, start, { ...rule, reflection: 1, contraction: 0.5, expansion: 2 });
    expect([...fit.x]).toEqual(near([1.000260139, 1.000505999], 8));
    expect(fit.evaluations).toBe(195);
  });

  test("BFGS", () => {
    const fit = variableMetric(valley, valleyGradient, start, rule);
    expect(fit).toMatchObject({ evaluations: 110, gradientEvaluations: 43, code: 0 });
  });

  test("conjugate gradients", () => {
    const fit = conjugateGradient(valley, valleyGradient, start, "Polak-Ribiere", {
      ...rule,
      maxIterations: 100,
    });
    expect(fit).toMatchObject({ evaluations: 385, code: 1, value: expect.closeTo(3.123777e-5, 10) });
  });

  test("L-BFGS-B", () => {
    const options = {
      memory: 5,
      maxIterations: 100,
      reductionTolerance: 1e7 * Number.EPSILON,
      gradientTolerance: 0,
    };
    expect(limitedMemoryBfgs(valley, valleyGradient, start, unbounded(2), options).evaluations).toBe(47);
    const bounded = limitedMemoryBfgs(valley, valleyGradient, start, box, options);
    expect([...bounded.x, bounded.evaluations]).toEqual(near([0.5, 0.25, 31], 8));
  });

  test("line-search Newton", () => {
    const problem = { objective: valley, typicalSizes: vector(1, 1), typicalValue: 1, noise: 1e-12 };
    const options = { gradientTolerance: 1e-6, stepTolerance: 1e-6, maxStep: 1500, maxIterations: 100 };
    expect(newtonMinimize(problem, start, options)).toMatchObject({ iterations: 23, code: 1 });
  });
});

test("a start outside the function's domain is refused", () => {
  expect(() => variableMetric(() => NaN, valleyGradient, start, rule)).toThrow(UnsolvableProblem);
  expect(trustRegionMinimize({ objective: () => NaN }, start).converged).toBe(false);
});

describe("the trust-region minimiser", () => {
  test.each([
    ["a curved valley", valley, [-1.2, 1], [1, 1]],
    ["a tiny objective", (x) => 1e-12 * valley(x), [-1.2, 1], [1, 1]],
    ["very unequal curvatures", ([x, y]) => 1000 + 1e-6 * (x - 500) ** 2 + 1e4 * y * y, [0, 1], [500, 0]],
    ["a restricted domain", ([x, y]) => x - 1e-3 * Math.log(x) + y * y, [5, 1], [1e-3, 0]],
    ["noise", (x) => 500 + valley(x) + 1e-11 * Math.sin(1e12 * x[0]), [-1.2, 1], [1, 1]],
  ])("copes with %s", (_, objective, from, minimum) => {
    const fit = trustRegionMinimize({ objective }, vector(...from));
    expect(fit.converged).toBe(true);
    expect([...fit.x]).toEqual(near(minimum, 3));
  });

  test("never looks outside the bounds, and ends exactly on one", () => {
    const objective = (x) => {
      expect(x[0]).toBeLessThanOrEqual(0.5);
      return valley(x);
    };
    const fit = trustRegionMinimize({ objective, bounds: box }, start);
    expect([...fit.x]).toEqual([0.5, expect.closeTo(0.25, 7)]);
  });

  test("leaves a saddle point when it has the Hessian", () => {
    const problem = {
      objective: ([x, y]) => x * x + (y * y - 1) ** 2,
      gradient: ([x, y], out) => out.set([2 * x, 4 * y * (y * y - 1)]),
      hessian: ([, y], out) => out.set([2, 0, 0, 12 * y * y - 4]),
    };
    expect(trustRegionMinimize(problem, vector(1, 0)).value).toBeCloseTo(0, 12);
  });

  test("does not claim a minimum of an unbounded function", () => {
    expect(trustRegionMinimize({ objective: ([x]) => x }, vector(1)).converged).toBe(false);
  });
});

test("Brent's searches", () => {
  expect(brentMinimum((x) => x * x - 3 * Math.log(x), 0.1, 5, 1e-9).x).toBeCloseTo(Math.sqrt(1.5), 7);
  const f = (x) => Math.cos(x) - x;
  const root = brentRoot(f, { x: 0, value: f(0) }, { x: 1, value: f(1) }, 1e-12, 100);
  expect(root.x).toBeCloseTo(0.7390851332151607, 11);
});
