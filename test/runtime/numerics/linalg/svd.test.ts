import { describe, expect, test } from "vitest";
import {
  crossProduct,
  identity,
  multiply,
  singularValues,
  svd,
  transposedCrossProduct,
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
  random: randomMatrix,
  zero: (rows, columns) => tabulate(rows, columns, () => 0),
  ones: (rows, columns) => tabulate(rows, columns, () => 1),
  identity,
  hilbert: (rows, columns) => tabulate(rows, columns, (i, j) => 1 / (i + j + 1)),
  differences: (rows, columns) => tabulate(rows, columns, (i, j) => [1, -1][j - i] ?? 0),
  shift: (rows, columns) => tabulate(rows, columns, (i, j) => (j === i + 1 ? 1 : 0)),
  lowRank: (rows, columns) => multiply(randomMatrix(rows, 2), randomMatrix(2, columns)),
  graded: (rows, columns) => {
    const a = randomMatrix(rows, columns);
    return tabulate(rows, columns, (i, j) => at(a, i, j) * 0.3 ** j);
  },
};

const shapes = [
  [1, 1],
  [1, 4],
  [2, 2],
  [5, 4],
  [4, 5],
  [20, 6],
  [6, 20],
  [60, 60],
  [130, 110],
  [55, 70],
  [40, 150],
];

describe.each(Object.keys(families))("%s matrices", (family) => {
  test.each(shapes)("of %i by %i are decomposed", (rows, columns) => {
    const a = families[family](rows, columns);
    const { values, u, v } = svd(a);
    expectMatrix(crossProduct(u), identity(values.length), 1e-13);
    expectMatrix(crossProduct(v), identity(values.length), 1e-13);
    expectMatrix(transposedCrossProduct(scaleColumns(u, values), v), a, 1e-12);
    expectValues(singularValues(a), values, 1e-12);
  });
});

test.each([
  [9, 3],
  [5, 4],
  [3, 9],
])("complete vectors of %i by %i are square and orthogonal", (rows, columns) => {
  const { u, v } = svd(randomMatrix(rows, columns), { complete: true });
  expectMatrix(crossProduct(u), identity(rows));
  expectMatrix(crossProduct(v), identity(columns));
});

test("tiny singular values keep their digits", () => {
  const values = singularValues(fromColumns([1, 0, 0], [1, 1e-20, 0], [0, 1e-20, 1e-40]));
  expect((values[0] * values[1] * values[2]) / 1e-60).toBeCloseTo(1, 12);
});
