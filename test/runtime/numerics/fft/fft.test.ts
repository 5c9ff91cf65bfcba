import { expect, test } from "vitest";
import { polynomialRoots } from "../../../../runtime/numerics/fft/polynomial-roots.ts";
import { fourierTransform, nextComposite } from "../../../../runtime/numerics/fft/transform.ts";
import { expectValues, randomMatrix } from "../linalg/support.ts";

function byDefinition(values, rows, columns) {
  const result = new Float64Array(values.length);
  for (let k = 0; k < rows * columns; k++) {
    for (let j = 0; j < rows * columns; j++) {
      const turns =
        ((k % rows) * (j % rows)) / rows + (Math.floor(k / rows) * Math.floor(j / rows)) / columns;
      const [cosine, sine] = [Math.cos(2 * Math.PI * turns), -Math.sin(2 * Math.PI * turns)];
      result[2 * k] += values[2 * j] * cosine - values[2 * j + 1] * sine;
      result[2 * k + 1] += values[2 * j] * sine + values[2 * j + 1] * cosine;
    }
  }
  return result;
}

test.each([
  [1, 1],
  [2, 1],
  [7, 1],
  [32, 1],
  [360, 1],
  [143, 1],
  [302, 1],
  [6, 10],
  [3, 157],
])("the transform of %i by %i follows the definition, and inverts", (rows, columns) => {
  const { data } = randomMatrix(2 * rows, columns);
  const values = data.slice();
  fourierTransform(values, [rows, columns]);
  expectValues(values, byDefinition(data, rows, columns));
  fourierTransform(values, [rows, columns], true);
  expectValues(
    values,
    data.map((value) => value * rows * columns),
  );
});

test("the next composite length", () => {
  expect([0, 13, 101, 1000, 1001].map((n) => nextComposite(n))).toEqual([1, 15, 108, 1000, 1024]);
  expect(nextComposite(50, [7])).toBe(343);
});

const realPolynomial = (...coefficients) => Float64Array.from(coefficients.flatMap((value) => [value, 0]));

test("roots come from the smallest, with zeros first", () => {
  expectValues(polynomialRoots(realPolynomial(0, 6, -5, 1, 0)), [0, 0, 2, 0, 3, 0]);
  expectValues(polynomialRoots(realPolynomial(1, 0, 1)), [0, 1, 0, -1]);
  expect(polynomialRoots(realPolynomial(3))).toHaveLength(0);
});

test("the roots of unity of a high degree lie on the circle", () => {
  const roots = polynomialRoots(realPolynomial(-1, ...new Array(29).fill(0), 1));
  const moduli = Array.from({ length: 30 }, (_, i) => Math.hypot(roots[2 * i], roots[2 * i + 1]));
  expectValues(moduli, new Array(30).fill(1), 1e-8);
});
