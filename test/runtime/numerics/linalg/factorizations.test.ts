import { describe, expect, test } from "vitest";
import * as linalg from "../../../../runtime/numerics/linalg/index.ts";
import { at, expectMatrix, expectValues, fromColumns, randomMatrix, tabulate } from "./support.ts";

const { crossProduct, identity, multiply, selectColumns, transpose } = linalg;

describe.each([0, 1, 2, 5, 17, 50, 131])("order %i", (order) => {
  const positiveDefinite = crossProduct(randomMatrix(2 * order, order));
  const b = randomMatrix(order, 23);

  test("Cholesky factors, solves and inverts", () => {
    const { factor, failedMinor } = linalg.cholesky(positiveDefinite);
    expect(failedMinor).toBe(0);
    expectMatrix(crossProduct(factor), positiveDefinite);
    expectMatrix(multiply(positiveDefinite, linalg.choleskySolve(factor, b)), b);
    expectMatrix(multiply(positiveDefinite, linalg.choleskyInverse(factor)), identity(order));
  });

  test("every form of triangular solve reads only its triangle", () => {
    for (let bits = 0; bits < 8; bits++) {
      const form = { lower: !!(bits & 1), transposed: !!(bits & 2), unitDiagonal: !!(bits & 4) };
      const stored = tabulate(order, order, (i, j) => (i === j ? 2 : Math.sin(i + 3 * j) / order));
      const triangle = tabulate(order, order, (i, j) => {
        if (i === j) return form.unitDiagonal ? 1 : 2;
        return i > j === form.lower ? at(stored, i, j) : 0;
      });
      const solution = linalg.solveTriangular(stored, b, form);
      expectMatrix(multiply(form.transposed ? transpose(triangle) : triangle, solution), b);
    }
  });

  test("LU solves and inverts", () => {
    const a = randomMatrix(order, order);
    expectMatrix(multiply(a, linalg.solve(a, b)), b, 1e-9);
    expectMatrix(multiply(a, linalg.invert(a)), identity(order), 1e-9);
  });
});

test("Cholesky names the minor that fails", () => {
  const a = tabulate(60, 60, (i, j) => (i === j ? 41 - i : 0));
  expect(linalg.cholesky(a).failedMinor).toBe(42);
});

test("pivoted Cholesky finds the rank", () => {
  const a = crossProduct(randomMatrix(7, 70));
  const { factor, pivot, rank } = linalg.pivotedCholesky(a);
  expect(rank).toBe(7);
  expectMatrix(
    crossProduct(factor),
    tabulate(70, 70, (i, j) => at(a, pivot[i], pivot[j])),
  );
});

test("LU gives the determinant and reports singularity", () => {
  const { modulus, sign } = linalg.luLogDeterminant(linalg.lu(fromColumns([1, 2], [3, 4])));
  expect(sign * Math.exp(modulus)).toBeCloseTo(-2, 12);
  expect(linalg.lu(fromColumns([1, 2], [2, 4])).singularAt).toBe(2);
});

describe.each([
  [1, 1],
  [6, 3],
  [3, 6],
  [40, 40],
  [200, 70],
  [60, 150],
  [9000, 20],
])("QR of %i by %i", (rows, columns) => {
  const a = randomMatrix(rows, columns);

  test.each([linalg.qr, linalg.fullyPivotedQR])("restores the matrix", (decompose) => {
    const decomposition = decompose(a);
    const q = linalg.qrQ(decomposition);
    expectMatrix(crossProduct(q), identity(q.columns));
    expectMatrix(multiply(q, linalg.qrR(decomposition)), selectColumns(a, decomposition.pivot));
  });

  test("leaves residuals orthogonal to the design", () => {
    const y = randomMatrix(rows, 2, 5);
    const fit = linalg.leastSquares(linalg.copyMatrix(a), y, { overwrite: true });
    expectMatrix(crossProduct(a, fit.residuals), linalg.matrix(columns, 2));
    expectMatrix(multiply(selectColumns(a, fit.pivot), fit.coefficients), linalg.qrFitted(fit, y), 1e-9);
  });
});

test("QR moves aliased columns to the end, in order", () => {
  const independent = randomMatrix(150, 90);
  const aliased = [3, 4, 30, 61];
  const a = tabulate(150, 90, (i, j) => at(independent, i, aliased.includes(j) ? 1 : j));
  const decomposition = linalg.qr(a);
  expect(decomposition.rank).toBe(86);
  expect([...decomposition.pivot.subarray(86)]).toEqual(aliased);
  expectMatrix(
    multiply(linalg.qrQ(decomposition), linalg.qrR(decomposition)),
    selectColumns(a, decomposition.pivot),
  );
});

test("QR is stored as S stores it", () => {
  const { qr, qraux } = linalg.qr(fromColumns([1, 2], [3, 4]));
  expectValues(qr.data, [-2.236068, 0.8944272, -4.9193496, -0.8944272], 1e-7);
  expectValues(qraux, [1.4472136, 0.8944272], 1e-7);
});
