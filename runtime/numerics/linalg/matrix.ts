import { allocateDoubles, allocateIntegers } from "../allocate.ts";

/** A dense column-major matrix: element (i, j) is `data[i + j * rows]`. A vector is a matrix of one column. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** Wraps `data` without copying it, or makes a matrix of zeros. */
export function matrix(rows: number, columns: number, data = allocateDoubles(rows * columns)): Matrix {
  return { rows, columns, data };
}

export function columnVector(data: Float64Array): Matrix {
  return matrix(data.length, 1, data);
}

export function identity(rows: number, columns = rows): Matrix {
  const result = matrix(rows, columns);
  for (let i = Math.min(rows, columns) - 1; i >= 0; i--) result.data[i + i * rows] = 1;
  return result;
}

export function copyMatrix(a: Matrix): Matrix {
  const result = matrix(a.rows, a.columns);
  result.data.set(a.data);
  return result;
}

/** A copy of the top left corner. */
export function leadingPart(a: Matrix, rows: number, columns: number): Matrix {
  const result = matrix(rows, columns);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) result.data[i + j * rows] = a.data[i + j * a.rows];
  }
  return result;
}

/** A copy with zeros outside the upper, or lower, triangle. */
export function triangleOf(a: Matrix, lower = false): Matrix {
  const result = copyMatrix(a);
  for (let j = 0; j < a.columns; j++) {
    const start = j * a.rows;
    if (lower) result.data.fill(0, start, start + Math.min(j, a.rows));
    else result.data.fill(0, start + j + 1, start + a.rows);
  }
  return result;
}

/** The matrix whose column j is column `order[j]` of `a`. */
export function selectColumns(a: Matrix, order: ArrayLike<number>): Matrix {
  const { rows } = a;
  const result = matrix(rows, order.length);
  for (let j = 0; j < order.length; j++) {
    result.data.set(a.data.subarray(order[j] * rows, (order[j] + 1) * rows), j * rows);
  }
  return result;
}

export function identityPermutation(length: number): Int32Array {
  const permutation = allocateIntegers(length);
  for (let i = 0; i < length; i++) permutation[i] = i;
  return permutation;
}

export function swapElements(values: Float64Array | Int32Array, first: number, second: number): void {
  const held = values[first];
  values[first] = values[second];
  values[second] = held;
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) return false;
  }
  return true;
}

/** Thrown when an iteration does not settle, which in practice means input that is not finite. */
export class ConvergenceError extends Error {}
