// One weighted polynomial fit of local regression (Cleveland and Devlin 1988).
import { type Matrix, matrix, symmetricEigen } from "../../linalg/index.ts";
import { UnsolvableProblem } from "../../optimize/problem.ts";
import { selectRank } from "../robustness.ts";

export interface LoessModel {
  /** One column for each predictor, on comparable scales. */
  x: Matrix;
  span: number;
  degree: number;
  /** For each predictor: is it left out of distances, and is its square left out of the polynomial? */
  parametric: boolean[];
  dropSquare: boolean[];
}

/** Row 0 gives the fitted value as weights on the responses of `neighbours`; row k gives the slope in predictor k. */
export interface LocalOperator {
  neighbours: Int32Array;
  rows: Float64Array[];
}

const SINGULAR_EIGENVALUE = 1e-14;

/** Each term of the polynomial, as the predictors that it multiplies. */
export function polynomialTerms({ x, degree, dropSquare }: LoessModel): number[][] {
  const terms: number[][] = [[]];
  for (let i = 0; i < x.columns && degree > 0; i++) terms.push([i]);
  for (let i = 0; i < x.columns && degree > 1; i++) {
    for (let j = dropSquare[i] ? i + 1 : i; j < x.columns; j++) terms.push([i, j]);
  }
  return terms;
}

export class LocalFitter {
  /** Set when a neighbourhood could not determine the whole polynomial. */
  usedPseudoinverse = false;
  /** Set when a neighbourhood had no point with any weight. */
  hadEmptyNeighbourhood = false;
  private readonly terms: number[][];
  private readonly neighbourCount: number;

  constructor(
    private readonly model: LoessModel,
    private readonly weights: Float64Array,
  ) {
    this.terms = polynomialTerms(model);
    this.neighbourCount = Math.min(model.x.rows, Math.floor(model.x.rows * model.span + 1e-5));
    if (this.neighbourCount < 1) throw new UnsolvableProblem("span is too small");
  }

  operatorAt(point: Float64Array): LocalOperator {
    const { neighbours, weights } = this.neighbourhood(point);
    const columns = this.terms.map((term) => this.termColumn(term, neighbours, point));
    const inverse = this.inverseGram(columns, weights);
    const rows = Array.from({ length: point.length + 1 }, () => new Float64Array(neighbours.length));
    for (let k = 0; k < Math.min(rows.length, columns.length); k++) {
      const row = rows[k];
      columns.forEach((column, j) => {
        const entry = inverse[k * columns.length + j];
        for (let i = 0; i < row.length; i++) row[i] += entry * column[i] * weights[i];
      });
    }
    return { neighbours, rows };
  }

  private neighbourhood(point: Float64Array): { neighbours: Int32Array; weights: Float64Array } {
    const { x, parametric, span } = this.model;
    const squares = new Float64Array(x.rows);
    for (let k = 0; k < x.columns; k++) {
      if (!parametric[k])
        for (let i = 0; i < x.rows; i++) squares[i] += (x.data[k * x.rows + i] - point[k]) ** 2;
    }
    const radiusSquared = selectRank(squares.slice(), this.neighbourCount - 1) * Math.max(1, span);
    const neighbours = new Int32Array(x.rows);
    const weights = new Float64Array(x.rows);
    let count = 0;
    for (let i = 0; i < x.rows; i++) {
      if (!(squares[i] < radiusSquared) || this.weights[i] === 0) continue;
      const ratio = Math.sqrt(squares[i] / radiusSquared);
      const complement = 1 - ratio * ratio * ratio;
      neighbours[count] = i;
      weights[count++] = this.weights[i] * complement * complement * complement;
    }
    if (count === 0) this.hadEmptyNeighbourhood = true;
    return { neighbours: neighbours.subarray(0, count), weights: weights.subarray(0, count) };
  }

  private termColumn(term: number[], neighbours: Int32Array, point: Float64Array): Float64Array {
    const { rows, data } = this.model.x;
    const column = new Float64Array(neighbours.length).fill(1);
    for (const k of term) {
      for (let i = 0; i < column.length; i++) column[i] *= data[k * rows + neighbours[i]] - point[k];
    }
    return column;
  }

  /** The pseudoinverse of X'WX, taken with the columns scaled to unit length. */
  private inverseGram(columns: Float64Array[], weights: Float64Array): Float64Array {
    const size = columns.length;
    const product = (a: Float64Array, b: Float64Array) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * a[i] * b[i];
      return sum;
    };
    const lengths = columns.map((column) => Math.sqrt(product(column, column)) || 1);
    const gram = matrix(size, size);
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++)
        gram.data[j * size + i] = product(columns[i], columns[j]) / (lengths[i] * lengths[j]);
    }
    const { values, vectors } = symmetricEigen(gram);
    const rank = values.filter((value) => value > SINGULAR_EIGENVALUE * values[0]).length;
    if (rank < size) this.usedPseudoinverse = true;
    return gram.data.map((_, position) => {
      const [i, j] = [position % size, Math.floor(position / size)];
      let sum = 0;
      for (let k = 0; k < rank; k++)
        sum += (vectors.data[k * size + i] * vectors.data[k * size + j]) / values[k];
      return sum / (lengths[i] * lengths[j]);
    });
  }
}
