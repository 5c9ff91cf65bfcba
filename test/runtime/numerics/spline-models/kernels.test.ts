import { describe, expect, test } from "vitest";
import { matrix } from "../../../../runtime/numerics/linalg/index.ts";
import * as kernels from "../../../../runtime/numerics/spline-models/kernels.ts";
import {
  sphericalKernel,
  thinPlateSemiKernel,
} from "../../../../runtime/numerics/spline-models/spatial-kernels.ts";

function simpson(f, upper, intervals = 2000) {
  const step = upper / intervals;
  let sum = f(0) + f(upper);
  for (let i = 1; i < intervals; i++) sum += (i % 2 ? 4 : 2) * f(i * step);
  return (sum * step) / 3;
}

const at = (kernel, s, t, ...rest) => kernel(Float64Array.of(s), Float64Array.of(t), ...rest).data[0];
const logistic = (x) => 1 / (1 + Math.exp(-x));

describe("a kernel from the origin is the integral of its Green's functions", () => {
  test.each([
    ["cubes", kernels.truncatedPowerKernel, 3, (s, u) => (s - u) ** 3],
    ["steps", kernels.truncatedPowerKernel, 0, () => 1],
    ["decay", kernels.exponentialKernel, 1.7, (s, u) => -Math.expm1(-1.7 * (s - u)) / 1.7],
    ["slow decay", kernels.exponentialKernel, 1e-7, (s, u) => -Math.expm1(-1e-7 * (s - u)) / 1e-7],
    ["growth", kernels.exponentialKernel, -0.5, (s, u) => Math.expm1(0.5 * (s - u)) / 0.5],
    ["logistic", kernels.logisticKernel, 0, (s, u) => logistic(s) / logistic(u)],
    ["line and sinusoid", kernels.linearPeriodicKernel, 0, (s, u) => s - u - Math.sin(s - u)],
  ])("%s", (_, kernel, parameter, green) => {
    for (const [s, t] of [
      [0.3, 2],
      [3.1, 1.2],
      [1, 1],
    ]) {
      const expected = simpson((u) => green(s, u) * green(t, u), Math.min(s, t));
      expect(at(kernel, s, t, parameter) / expected).toBeCloseTo(1, 8);
    }
  });
});

test("the periodic kernel is its Fourier series", () => {
  for (const order of [2, 3, 4]) {
    let sum = 0;
    for (let v = 1; v < 3000; v++)
      sum += (2 * Math.cos(2 * Math.PI * v * 0.15)) / (2 * Math.PI * v) ** (2 * order);
    expect(at(kernels.periodicKernel, -0.85, 2, order) / sum).toBeCloseTo(1, 8);
  }
});

test("the cubic kernel has a mean of zero and equal ends", () => {
  const section = (u) => at(kernels.polynomialKernel, 0.3, u, 2);
  expect(simpson(section, 1)).toBeCloseTo(0, 12);
  expect(section(0)).toBeCloseTo(section(1), 14);
  expect(at(kernels.polynomialKernel, 0, 0, 2)).toBeCloseTo(1 / 120, 14);
});

test("the spherical kernel is its integral", () => {
  for (const order of [2, 6]) {
    for (const angle of [0.4, Math.PI]) {
      const integrand = (h) => (1 - h) ** (2 * order - 2) / Math.sqrt(1 - 2 * h * Math.cos(angle) + h * h);
      const found = sphericalKernel(matrix(1, 2), matrix(1, 2, Float64Array.of(angle, 0)), order);
      expect(found.data[0]).toBeCloseTo(simpson(integrand, 1) - 1 / (2 * order - 1), 10);
    }
  }
});

test("the thin-plate semi-kernel has the sign and power of its dimension", () => {
  const atDistanceTwo = (dimension, order) => {
    const point = matrix(1, dimension);
    point.data[0] = 2;
    return thinPlateSemiKernel(matrix(1, dimension), point, order).data[0];
  };
  expect([atDistanceTwo(1, 1), atDistanceTwo(1, 2), atDistanceTwo(3, 2), atDistanceTwo(3, 3)]).toEqual([
    -2, 8, -2, 8,
  ]);
  expect(atDistanceTwo(2, 2)).toBeCloseTo(4 * Math.log(4));
  expect(atDistanceTwo(4, 3)).toBeCloseTo(4 * Math.log(4));
});
