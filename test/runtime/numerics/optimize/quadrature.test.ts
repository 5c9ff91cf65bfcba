import { expect, test } from "vitest";
import { integrate } from "../../../../runtime/numerics/optimize/quadrature/adaptive.ts";

const options = { absoluteTolerance: 1e-9, relativeTolerance: 1e-9, maxSubdivisions: 100 };
const integral = (f, from, to) => integrate((points) => points.map((x) => f(x)), from, to, options);

test.each([
  ["a polynomial", (x) => x ** 19, 0, 2, 2 ** 20 / 20],
  ["a logarithmic end", Math.log, 0, 1, -1],
  ["an inner pole", (x) => Math.abs(x - 0.3) ** -0.5, 0, 1, 2 * (Math.sqrt(0.3) + Math.sqrt(0.7))],
  ["a half line", (x) => 1 / ((x + 1) * Math.sqrt(x)), 0, Infinity, Math.PI],
  ["the whole line", (x) => Math.exp(-((x - 1) ** 2)), -Infinity, Infinity, Math.sqrt(Math.PI)],
  ["reversed limits", Math.exp, 0, -Infinity, -1],
])("integrates %s", (_, f, from, to, value) => {
  expect(integral(f, from, to)).toMatchObject({ status: "converged", value: expect.closeTo(value, 8) });
});

test("reports integrals that do not exist", () => {
  expect(integral((x) => x ** -1.5, 0, 1).status).toBe("divergent");
  expect(integral((x) => 1 / x, 0, 1).status).not.toBe("converged");
});
