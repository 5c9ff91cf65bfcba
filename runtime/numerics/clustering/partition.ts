import type { Matrix } from "../linalg/matrix.ts";
import { transpose } from "../linalg/products.ts";

/** Points assigned to clusters with centres. Points and centres are stored one after another. */
export class Partition {
  readonly count: number;
  readonly dimension: number;
  readonly centres: Float64Array;
  /** Counted from 0; −1 before a point is assigned. */
  readonly cluster: Int32Array;
  readonly sizes: Int32Array;
  private readonly points: Float64Array;

  constructor(points: Matrix, centres: Matrix) {
    this.count = points.rows;
    this.dimension = points.columns;
    this.points = transpose(points).data;
    this.centres = transpose(centres).data;
    this.cluster = new Int32Array(points.rows).fill(-1);
    this.sizes = new Int32Array(centres.rows);
  }

  squaredDistance(point: number, centre: number): number {
    const { dimension, points, centres } = this;
    let sum = 0;
    for (let k = 0; k < dimension; k++) {
      const difference = points[point * dimension + k] - centres[centre * dimension + k];
      sum += difference * difference;
    }
    return sum;
  }

  nearestCentre(point: number, excluded = -1): number {
    let best = excluded === 0 ? 1 : 0;
    let smallest = Infinity;
    for (let centre = 0; centre < this.sizes.length; centre++) {
      const distance = centre === excluded ? Infinity : this.squaredDistance(point, centre);
      if (distance < smallest) {
        smallest = distance;
        best = centre;
      }
    }
    return best;
  }

  /** Gives each point to its nearest centre, and tells whether any moved. */
  assignToNearest(): boolean {
    let moved = false;
    for (let point = 0; point < this.count; point++) {
      const nearest = this.nearestCentre(point);
      moved ||= nearest !== this.cluster[point];
      this.cluster[point] = nearest;
    }
    return moved;
  }

  recomputeCentres(): void {
    const { dimension, points, centres, cluster, sizes } = this;
    centres.fill(0);
    sizes.fill(0);
    for (let point = 0; point < this.count; point++) {
      sizes[cluster[point]]++;
      for (let k = 0; k < dimension; k++)
        centres[cluster[point] * dimension + k] += points[point * dimension + k];
    }
    for (let i = 0; i < centres.length; i++) centres[i] /= sizes[Math.floor(i / dimension)];
  }

  /** Moves a point, and the two centres with it. */
  transfer(point: number, to: number): void {
    const { dimension, points, centres, sizes } = this;
    const from = this.cluster[point];
    for (let k = 0; k < dimension; k++) {
      const coordinate = points[point * dimension + k];
      centres[from * dimension + k] =
        (centres[from * dimension + k] * sizes[from] - coordinate) / (sizes[from] - 1);
      centres[to * dimension + k] = (centres[to * dimension + k] * sizes[to] + coordinate) / (sizes[to] + 1);
    }
    sizes[from]--;
    sizes[to]++;
    this.cluster[point] = to;
  }

  withinSumsOfSquares(): Float64Array {
    const sums = new Float64Array(this.sizes.length);
    for (let point = 0; point < this.count; point++)
      sums[this.cluster[point]] += this.squaredDistance(point, this.cluster[point]);
    return sums;
  }
}
