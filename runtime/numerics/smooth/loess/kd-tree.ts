// The partition of predictor space at whose corners loess is fitted (Cleveland and Grosse 1991, section 2).
import type { Matrix } from "../../linalg/index.ts";

export interface Cell {
  lower: Float64Array;
  upper: Float64Array;
  /** Corner k lies on the upper side in the dimensions whose bits are set in k. */
  corners: number[];
  split?: { dimension: number; at: number; below: Cell; above: Cell };
}

const MARGIN = 0.005;

function rangeOf(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return [least, most];
}

/** The index nearest the middle after which the sorted values change, or the middle if there is none. */
function medianCut(sorted: Float64Array): number {
  const middle = (sorted.length - 1) >> 1;
  for (let offset = 0; middle + offset + 1 < sorted.length && middle + offset >= 0; ) {
    if (sorted[middle + offset] !== sorted[middle + offset + 1]) return middle + offset;
    offset = offset > 0 ? -offset : 1 - offset;
  }
  return middle;
}

export class KdTree {
  readonly vertices: Float64Array[] = [];
  readonly root: Cell;
  private readonly vertexIndex = new Map<string, number>();

  /** Cells are cut along the dimensions `splittable` until none holds more than `capacity` points. */
  constructor(
    private readonly x: Matrix,
    private readonly splittable: number[],
    private readonly capacity: number,
  ) {
    const lower = new Float64Array(x.columns);
    const upper = new Float64Array(x.columns);
    for (let k = 0; k < x.columns; k++) {
      const [least, most] = rangeOf(x.data.subarray(k * x.rows, (k + 1) * x.rows));
      const margin = MARGIN * Math.max(most - least, 1e-10 * Math.max(-least, most) + 1e-30);
      [lower[k], upper[k]] = [least - margin, most + margin];
    }
    this.root = this.grow(
      lower,
      upper,
      new Int32Array(x.rows).map((_, i) => i),
    );
  }

  /** The leaf that holds the point. A point on a cut belongs below it, except along `aboveIn`. */
  leafAt(point: Float64Array, aboveIn = -1): Cell {
    let cell = this.root;
    while (cell.split) {
      const { dimension, at, below, above } = cell.split;
      cell = point[dimension] < at || (point[dimension] === at && dimension !== aboveIn) ? below : above;
    }
    return cell;
  }

  private grow(lower: Float64Array, upper: Float64Array, points: Int32Array): Cell {
    const corners = Array.from({ length: 1 << lower.length }, (_, corner) =>
      this.vertexAt(lower.map((low, k) => ((corner >> k) & 1 ? upper[k] : low))),
    );
    const cell: Cell = { lower, upper, corners };
    if (points.length <= Math.max(1, this.capacity)) return cell;
    const coordinates = (k: number) => Float64Array.from(points, (i) => this.x.data[k * this.x.rows + i]);
    const widths = this.splittable.map((k) => rangeOf(coordinates(k))).map(([least, most]) => most - least);
    const dimension = this.splittable[widths.indexOf(Math.max(...widths))];
    const along = coordinates(dimension);
    const order = points.map((_, i) => i).sort((i, j) => along[i] - along[j]);
    const cut = medianCut(Float64Array.from(order, (i) => along[i]));
    const at = along[order[cut]];
    if (at === lower[dimension] || at === upper[dimension]) return cell;
    const sorted = order.map((i) => points[i]);
    const below = this.grow(lower, upper.with(dimension, at), sorted.subarray(0, cut + 1));
    const above = this.grow(lower.with(dimension, at), upper, sorted.subarray(cut + 1));
    return { ...cell, split: { dimension, at, below, above } };
  }

  private vertexAt(position: Float64Array): number {
    const key = position.join();
    const index = this.vertexIndex.get(key) ?? this.vertices.push(position) - 1;
    this.vertexIndex.set(key, index);
    return index;
  }
}
