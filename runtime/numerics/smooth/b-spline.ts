// B-splines by the recurrences of de Boor, A Practical Guide to Splines, chapter 10.
import { intervalOf } from "./interpolation.ts";

export class BSplineBasis {
  /** The number of basis functions. */
  readonly size: number;
  /** After `locate`, the `order` functions that can be non-zero there. */
  readonly values: Float64Array;

  constructor(
    readonly knots: Float64Array,
    readonly order: number,
  ) {
    this.size = knots.length - order;
    this.values = new Float64Array(order);
  }

  /** True if `x` lies where the functions sum to one. */
  covers(x: number): boolean {
    return x >= this.knots[this.order - 1] && x <= this.knots[this.size];
  }

  /** Fills `values` for a covered point and returns the index of the first of those functions. */
  locate(x: number, derivative = 0): number {
    const { knots, order, values } = this;
    let interval = Math.max(order - 1, Math.min(intervalOf(knots, x), this.size - 1));
    while (interval >= order && knots[interval] === knots[interval + 1]) interval--;
    values.fill(0);
    if (derivative < order) values[0] = 1;
    for (let degree = 1; degree < order; degree++) {
      const differentiate = degree >= order - derivative;
      let carried = 0;
      for (let j = 0; j < degree; j++) {
        const right = knots[interval + j + 1];
        const left = knots[interval + j + 1 - degree];
        const share = right === left ? 0 : values[j] / (right - left);
        values[j] = carried + (differentiate ? -degree : right - x) * share;
        carried = (differentiate ? degree : x - left) * share;
      }
      values[degree] = carried;
    }
    return interval - order + 1;
  }

  /** The spline with these coefficients at a covered point. */
  evaluate(coefficients: Float64Array, x: number, derivative = 0): number {
    const first = this.locate(x, derivative);
    let sum = 0;
    for (let j = 0; j < this.order; j++) sum += coefficients[first + j] * this.values[j];
    return sum;
  }

  /** A column-major matrix with a row for each point; `derivatives` is recycled. Other points get NaN. */
  design(points: Float64Array, derivatives: Int32Array): Float64Array {
    const rows = points.length;
    const matrix = new Float64Array(rows * this.size);
    for (let i = 0; i < rows; i++) {
      if (!this.covers(points[i])) {
        for (let j = 0; j < this.size; j++) matrix[j * rows + i] = NaN;
        continue;
      }
      const first = this.locate(points[i], derivatives[i % derivatives.length]);
      for (let j = 0; j < this.order; j++) matrix[(first + j) * rows + i] = this.values[j];
    }
    return matrix;
  }
}
