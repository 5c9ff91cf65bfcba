import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { nodeKernelThreads } from "../../../../runtime/host/kernel-threads.ts";
import { plainWorkspace } from "../../../../runtime/numerics/linalg/blocks/plain-workspace.ts";
import * as linalg from "../../../../runtime/numerics/linalg/index.ts";
import { withSimdWorkspace } from "../../../../runtime/numerics/linalg/simd/shared-workspace.ts";
import { kernelThreads, provideKernelThreads } from "../../../../runtime/numerics/linalg/simd/threads.ts";
import { expectMatrix, fromColumns, randomMatrix, tabulate, textbookProduct } from "./support.ts";

const { crossProduct, multiply, transpose, transposedCrossProduct } = linalg;

const shapes = [
  [0, 3, 2],
  [3, 0, 2],
  [1, 1, 1],
  [7, 5, 3],
  [33, 31, 34],
  [64, 64, 64],
  [201, 251, 13],
  [5, 600, 197],
  [300, 300, 1],
];

describe.each(shapes)("%i by %i by %i", (rows, depth, columns) => {
  const a = randomMatrix(rows, depth);
  const b = randomMatrix(depth, columns, 2);
  const expected = textbookProduct(a, b);

  test("every form of product agrees with the definition", () => {
    expectMatrix(multiply(a, b), expected);
    expectMatrix(crossProduct(transpose(a), b), expected);
    expectMatrix(transposedCrossProduct(a, transpose(b)), expected);
  });

  test("a product with itself is exactly symmetric", () => {
    const square = transposedCrossProduct(a);
    expectMatrix(square, textbookProduct(a, transpose(a)));
    expectMatrix(square, transpose(square), 0);
    expectMatrix(crossProduct(transpose(a)), square);
  });
});

test.each([
  [2100, 9, 6],
  [6, 4200, 9],
  [9, 6, 2100],
])("%i by %i by %i is staged in tiles", (rows, depth, columns) => {
  const [a, b, c] = [randomMatrix(rows, depth), randomMatrix(depth, columns), linalg.matrix(rows, columns)];
  plainWorkspace.addProduct(plainWorkspace.adopt(c), 1, plainWorkspace.adopt(a), plainWorkspace.adopt(b));
  expectMatrix(c, textbookProduct(a, b));
});

test.each([3, 41])("a NaN reaches its own row only, even against zeros, at order %i", (order) => {
  const a = tabulate(order, order, (i, j) => (i === order - 1 && j === 0 ? NaN : 1));
  const { data } = multiply(a, linalg.matrix(order, order));
  expect([...data]).toEqual([...tabulate(order, order, (i) => (i === order - 1 ? NaN : 0)).data]);
});

test("condition estimates are exact for a small matrix", () => {
  const a = fromColumns([1, 2], [3, 4]);
  expect(linalg.reciprocalCondition(a)).toBeCloseTo(1 / 21, 14);
  expect(linalg.triangularReciprocalCondition(a)).toBeCloseTo(1 / 7, 14);
  expect(linalg.solveChecked(a, undefined, 0.1)).toHaveProperty("reciprocalCondition");
});

describe("with threads", () => {
  const previous = kernelThreads();
  const stopThreads = () => withSimdWorkspace((space) => space.close());
  beforeAll(stopThreads);
  afterAll(() => {
    stopThreads();
    provideKernelThreads(previous);
  });

  test("results are the same to the last bit", () => {
    const a = randomMatrix(500, 500);
    const compute = () => linalg.solve(crossProduct(a), multiply(a, a));
    provideKernelThreads(undefined);
    const alone = compute();
    let started = 0;
    const start = (data) => {
      started++;
      return nodeKernelThreads.start(data);
    };
    provideKernelThreads({ count: () => 2, start });
    for (let round = 0; round < 8; round++) expectMatrix(compute(), alone, 0);
    expect(started).toBe(2);
  });
});
