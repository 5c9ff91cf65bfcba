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
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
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

/** The points whose values lie below `at`, then those equal to it, then the rest. */
function arrangedAround(points: Int32Array, values: Float64Array, at: number): Int32Array {
  const arranged = new Int32Array(points.length);
  let filled = 0;
  for (const side of [-1, 0, 1]) {
    for (let i = 0; i < points.length; i++)
      if (Math.sign(values[i] - at) === side) arranged[filled++] = points[i];
  }
  return arranged;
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
    const columns = this.splittable.map((k) => this.coordinates(points, k));
    const widths = columns.map(rangeOf).map(([least, most]) => most - least);
    const widest = widths.indexOf(Math.max(...widths));
    const dimension = this.splittable[widest];
    const values = columns[widest].slice().sort();
    const cut = medianCut(values);
    const at = values[cut];
    if (at === lower[dimension] || at === upper[dimension]) return cell;
    const sorted = arrangedAround(points, columns[widest], at);
    const below = this.grow(lower, upper.with(dimension, at), sorted.subarray(0, cut + 1));
    const above = this.grow(lower.with(dimension, at), upper, sorted.subarray(cut + 1));
    return { ...cell, split: { dimension, at, below, above } };
  }

  private coordinates(points: Int32Array, dimension: number): Float64Array {
    const values = new Float64Array(points.length);
    for (let i = 0; i < points.length; i++) values[i] = this.x.data[dimension * this.x.rows + points[i]];
    return values;
  }

  private vertexAt(position: Float64Array): number {
    const key = position.join();
    const index = this.vertexIndex.get(key) ?? this.vertices.push(position) - 1;
    this.vertexIndex.set(key, index);
    return index;
  }
}
