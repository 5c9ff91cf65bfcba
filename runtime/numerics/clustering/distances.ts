import type { Matrix } from "../linalg/matrix.ts";
import { transpose } from "../linalg/products.ts";
import { NA_REAL } from "../missing.ts";

export const DISTANCE_METHODS = [
  "euclidean",
  "maximum",
  "manhattan",
  "canberra",
  "binary",
  "minkowski",
] as const;
export type DistanceMethod = (typeof DISTANCE_METHODS)[number];

/** The distance between the `count` values from `first` on and those from `second` on. */
type Metric = (data: Float64Array, first: number, second: number, count: number, power: number) => number;

/** Sums a term over the coordinates where it is defined, scaled up for those where it is not. */
function scaledSum(term: (x: number, y: number, power: number) => number): Metric {
  return (data, first, second, count, power) => {
    let sum = 0;
    let used = 0;
    for (let k = 0; k < count; k++) {
      const value = term(data[first + k], data[second + k], power);
      if (value !== value) continue;
      sum += value;
      used++;
    }
    return used === 0 ? NA_REAL : sum / (used / count);
  };
}

const sumOfSquares = scaledSum((x, y) => (x - y) * (x - y));
const sumOfSizes = scaledSum((x, y) => Math.abs(x - y));
const sumOfPowers = scaledSum((x, y, power) => Math.abs(x - y) ** power);

// The two usual metrics first try a loop that assumes nothing is missing.
const METRICS: Record<DistanceMethod, Metric> = {
  euclidean(data, first, second, count, power) {
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const difference = data[first + k] - data[second + k];
      sum += difference * difference;
    }
    return Math.sqrt(sum === sum && count > 0 ? sum : sumOfSquares(data, first, second, count, power));
  },

  maximum(data, first, second, count) {
    let largest = -1;
    for (let k = 0; k < count; k++) {
      const size = Math.abs(data[first + k] - data[second + k]);
      if (size > largest) largest = size;
    }
    return largest < 0 ? NA_REAL : largest;
  },

  manhattan(data, first, second, count, power) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += Math.abs(data[first + k] - data[second + k]);
    return sum === sum && count > 0 ? sum : sumOfSizes(data, first, second, count, power);
  },

  canberra: scaledSum((x, y) => {
    const difference = Math.abs(x - y);
    return difference === Infinity ? 1 : difference / (Math.abs(x) + Math.abs(y));
  }),

  binary(data, first, second, count) {
    let used = 0;
    let either = 0;
    let justOne = 0;
    for (let k = 0; k < count; k++) {
      const [x, y] = [data[first + k], data[second + k]];
      if (!Number.isFinite(x) || !Number.isFinite(y)) continue;
      used++;
      if (x !== 0 || y !== 0) either++;
      if ((x === 0) !== (y === 0)) justOne++;
    }
    return used === 0 ? NA_REAL : justOne / Math.max(either, 1);
  },

  minkowski(data, first, second, count, power) {
    const sum = sumOfPowers(data, first, second, count, power);
    return sum === sum ? sum ** (1 / power) : sum;
  },
};

/** The position of the pair i < j in the lower triangle of `size` objects, stored by columns. */
export function pairIndex(size: number, i: number, j: number): number {
  return i * size - (i * (i + 1)) / 2 + j - i - 1;
}

/** The distances between the rows of `x`, in the order of `pairIndex`. */
export function rowDistances(x: Matrix, method: DistanceMethod, power = 2): Float64Array {
  const { rows, columns } = x;
  const { data } = transpose(x);
  const metric = METRICS[method];
  const distances = new Float64Array(Math.max(0, (rows * (rows - 1)) / 2));
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = i + 1; j < rows; j++)
      distances[at++] = metric(data, j * columns, i * columns, columns, power);
  }
  return distances;
}
