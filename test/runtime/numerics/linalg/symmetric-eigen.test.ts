import { describe, expect, test } from "vitest";
import {
  crossProduct,
  identity,
  multiply,
  symmetricEigen,
  symmetricEigenvalues,
} from "../../../../runtime/numerics/linalg/index.ts";
import {
  at,
  expectMatrix,
  expectValues,
  fromColumns,
  randomMatrix,
  scaleColumns,
  tabulate,
} from "./support.ts";

const families = {
  random: (order) => {
    const a = randomMatrix(order, order);
    return tabulate(order, order, (i, j) => at(a, i, j) + at(a, j, i));
  },
  zero: (order) => tabulate(order, order, () => 0),
  ones: (order) => tabulate(order, order, () => 1),
  hilbert: (order) => tabulate(order, order, (i, j) => 1 / (i + j + 1)),
  laplacian: (order) => tabulate(order, order, (i, j) => [2, -1][Math.abs(i - j)] ?? 0),
  wilkinson: (order) => tabulate(order, order, (i, j) => [Math.abs((i % 21) - 10), 1][Math.abs(i - j)] ?? 0),
  lowRank: (order) => crossProduct(randomMatrix(3, order)),
};

describe.each(Object.keys(families))("%s matrices", (family) => {
  test.each([1, 2, 3, 20, 47, 140])("of order %i are diagonalised", (order) => {
    const a = families[family](order);
    const { values, vectors } = symmetricEigen(a);
    expectMatrix(crossProduct(vectors), identity(order), 1e-13);
    expectMatrix(multiply(a, vectors), scaleColumns(vectors, values), 1e-12);
    expectValues(symmetricEigenvalues(a), values, 1e-12);
  });
});

test.each([1e-300, 1e300])("a scale of %d does no harm", (scale) => {
  const { values } = symmetricEigen(tabulate(3, 3, (i, j) => (i === j ? 2 : 1) * scale));
  expectValues(
    values.map((value) => value / scale),
    [4, 1, 1],
  );
});

test("vectors have the signs that R gives them", () => {
  const half = Math.SQRT1_2;
  expectValues(symmetricEigen(fromColumns([2, 1], [1, 2])).vectors.data, [half, half, -half, half]);
  expect([...symmetricEigen(identity(3)).vectors.data]).toEqual([0, 0, 1, 0, 1, 0, 1, 0, 0]);
});
