import { expect } from "vitest";
import { matrix } from "../../../../runtime/numerics/linalg/index.ts";

/** Reproducible entries in (-1, 1), in a view that does not start at the beginning of its buffer. */
export function randomMatrix(rows, columns, seed = 1) {
  const data = new Float64Array(rows * columns + 1).subarray(1);
  let state = seed * 7919 + rows * 31 + columns;
  for (let i = 0; i < data.length; i++) {
    state = (state * 48271) % 2147483647;
    data[i] = (2 * ((state * 48271) % 2147483647)) / 2147483647 - 1;
  }
  return matrix(rows, columns, data);
}

export function tabulate(rows, columns, element) {
  const result = matrix(rows, columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result.data[i + j * rows] = element(i, j);
  return result;
}

export const at = (a, i, j) => a.data[i + j * a.rows];
export const fromColumns = (...columns) =>
  tabulate(columns[0].length, columns.length, (i, j) => columns[j][i]);
export const scaleColumns = (a, factors) => tabulate(a.rows, a.columns, (i, j) => at(a, i, j) * factors[j]);

export function textbookProduct(a, b) {
  return tabulate(a.rows, b.columns, (i, j) => {
    let sum = 0;
    for (let k = 0; k < a.columns; k++) sum += a.data[i + k * a.rows] * b.data[k + j * b.rows];
    return sum;
  });
}

export function expectValues(actual, expected, tolerance = 1e-10) {
  expect(actual.length).toBe(expected.length);
  let worst = 0;
  for (let i = 0; i < actual.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
  expect(worst).toBeLessThanOrEqual(tolerance);
}

export function expectMatrix(actual, expected, tolerance = 1e-10) {
  expect([actual.rows, actual.columns]).toEqual([expected.rows, expected.columns]);
  expectValues(actual.data, expected.data, tolerance);
}
