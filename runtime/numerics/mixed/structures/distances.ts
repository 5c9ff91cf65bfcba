// Distances between the rows of each group.
import { allocateDoubles } from "../../allocate.ts";
import type { Matrix } from "../../linalg/index.ts";
import { pairCount } from "./correlation.ts";

export const METRICS = ["euclidean", "maximum", "manhattan", "haversine"] as const;
export type Metric = (typeof METRICS)[number];

type Distance = (places: Matrix, first: number, second: number) => number;

const halfSine = (degrees: number) => Math.sin((degrees * Math.PI) / 360);
const cosine = (degrees: number) => Math.cos((degrees * Math.PI) / 180);

const DISTANCES: Record<Metric, Distance> = {
  euclidean({ data, rows }, first, second) {
    let sum = 0;
    for (let at = 0; at < data.length; at += rows) sum += (data[at + first] - data[at + second]) ** 2;
    return Math.sqrt(sum);
  },
  maximum({ data, rows }, first, second) {
    let largest = 0;
    for (let at = 0; at < data.length; at += rows) {
      largest = Math.max(largest, Math.abs(data[at + first] - data[at + second]));
    }
    return largest;
  },
  manhattan({ data, rows }, first, second) {
    let sum = 0;
    for (let at = 0; at < data.length; at += rows) sum += Math.abs(data[at + first] - data[at + second]);
    return sum;
  },
  /** On the unit sphere, from longitudes and latitudes in degrees. */
  haversine({ data, rows }, first, second) {
    const [from, to] = [data[rows + first], data[rows + second]];
    const square =
      halfSine(to - from) ** 2 + cosine(from) * cosine(to) * halfSine(data[second] - data[first]) ** 2;
    return 2 * Math.asin(Math.min(Math.sqrt(square), 1));
  },
};

/** For each group of consecutive rows, the distances in the order of `dist`; one group after another. */
export function withinGroupDistances(places: Matrix, sizes: Int32Array, metric: Metric): Float64Array {
  const distance = DISTANCES[metric];
  const result = allocateDoubles(sizes.reduce((sum, size) => sum + pairCount(size), 0));
  let next = 0;
  let first = 0;
  for (const size of sizes) {
    for (let j = first; j < first + size; j++) {
      for (let i = j + 1; i < first + size; i++) result[next++] = distance(places, i, j);
    }
    first += size;
  }
  return result;
}
