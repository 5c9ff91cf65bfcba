import { describe, expect, test } from "vitest";
import { complexEigen, hermitianEigen } from "../../../../runtime/numerics/linalg/complex/eigen.ts";
import {
  complexMatrix,
  complexMultiply,
  conjugateTranspose,
  mapParts,
} from "../../../../runtime/numerics/linalg/complex/matrix.ts";
import { applyComplexQ, complexQR, complexSolve } from "../../../../runtime/numerics/linalg/complex/solve.ts";
import { complexSvd } from "../../../../runtime/numerics/linalg/complex/svd.ts";
import { generalEigen, identity, selectColumns } from "../../../../runtime/numerics/linalg/index.ts";
import { triangleOf } from "../../../../runtime/numerics/linalg/matrix.ts";
import {
  at,
  expectMatrix,
  expectValues,
  fromColumns,
  randomMatrix,
  scaleColumns,
  tabulate,
} from "./support.ts";

const randomComplex = (rows, columns) =>
  complexMatrix(randomMatrix(rows, columns, 1), randomMatrix(rows, columns, 2));

function expectComplex(actual, expected) {
  expectMatrix(actual.real, expected.real);
  expectMatrix(actual.imaginary, expected.imaginary);
}

function expectEigenpairs(a, { values, vectors }) {
  const diagonal = mapParts(values, ({ rows, data }) => scaleColumns(identity(rows), data));
  expectComplex(complexMultiply(a, vectors), complexMultiply(vectors, diagonal));
  const gram = complexMultiply(conjugateTranspose(vectors), vectors).real;
  for (let j = 0; j < gram.rows; j++) expect(at(gram, j, j)).toBeCloseTo(1, 12);
}

const families = {
  random: (order) => randomMatrix(order, order),
  zero: (order) => tabulate(order, order, () => 0),
  cycle: (order) => tabulate(order, order, (i, j) => ((i + 1) % order === j ? 1 : 0)),
  jordan: (order) => tabulate(order, order, (i, j) => [2, 1][i - j] ?? 0),
  sparse: (order) => tabulate(order, order, (i, j) => ((3 * i + 7 * j * j) % 11 < 2 ? i - 2 * j : 0)),
  unbalanced: (order) => tabulate(order, order, (i, j) => Math.cos(i * i + 2 * j) * 4 ** ((i % 5) - (j % 5))),
};

describe.each(Object.keys(families))("%s matrices", (family) => {
  test.each([1, 2, 3, 4, 9, 40])("of order %i have eigenpairs, as real and as complex", (order) => {
    const a = complexMatrix(families[family](order));
    const decomposition = generalEigen(a.real);
    expectEigenpairs(a, decomposition);
    expectComplex(generalEigen(a.real, { valuesOnly: true }).values, decomposition.values);
    expectEigenpairs(a, complexEigen(a));
  });
});

test("a rotation has a conjugate pair, the upper one first", () => {
  const { values } = generalEigen(fromColumns([0, 1], [-1, 0]));
  expectValues(values.imaginary.data, [1, -1]);
});

describe.each([1, 2, 7, 30])("complex matrices of order %i", (order) => {
  const a = randomComplex(order, order);

  test("are solved", () => {
    const b = randomComplex(order, 3);
    expectComplex(complexMultiply(a, complexSolve(a, b)), b);
  });

  test("have eigenpairs", () => expectEigenpairs(a, complexEigen(a)));

  test("have real eigenvalues when Hermitian", () => {
    const hermitian = complexMultiply(conjugateTranspose(a), a);
    const { values, vectors } = hermitianEigen(hermitian);
    expectEigenpairs(hermitian, { values: complexMatrix(fromColumns(values)), vectors });
  });
});

test.each([
  [1, 1],
  [6, 4],
  [4, 6],
  [40, 30],
])("complex QR and SVD of %i by %i restore the matrix", (rows, columns) => {
  const a = randomComplex(rows, columns);
  const decomposition = complexQR(a);
  const restored = applyComplexQ(decomposition, mapParts(decomposition.qr, triangleOf), false);
  expectComplex(
    restored,
    mapParts(a, (part) => selectColumns(part, decomposition.pivot)),
  );
  const { values, u, v } = complexSvd(a);
  expectComplex(
    complexMultiply(
      mapParts(u, (part) => scaleColumns(part, values)),
      conjugateTranspose(v),
    ),
    a,
  );
});
