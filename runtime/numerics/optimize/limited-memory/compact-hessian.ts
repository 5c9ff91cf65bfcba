// The compact form of a limited-memory BFGS matrix, B = θI - W K⁻¹ W' (Byrd, Nocedal and Schnabel 1994).
import { columnVector, type LU, lu, luSolve, type Matrix, matrix, solve } from "../../linalg/index.ts";
import { dot, stepFrom } from "../vectors.ts";

interface Correction {
  step: Float64Array;
  change: Float64Array;
}

export class CompactHessian {
  theta = 1;
  /** The columns of W: the gradient changes, then θ times the steps. */
  private columns: Float64Array[] = [];
  private corrections: Correction[] = [];
  private middle: Matrix = matrix(0, 0);
  private middleFactors: LU | null = null;

  constructor(private readonly memory: number) {}

  get isEmpty(): boolean {
    return this.corrections.length === 0;
  }

  forget(): void {
    this.theta = 1;
    this.columns = [];
    this.corrections = [];
    this.middleFactors = null;
  }

  remember(step: Float64Array, change: Float64Array): void {
    const { corrections } = this;
    if (corrections.push({ step, change }) > this.memory) corrections.shift();
    const theta = dot(change, change) / dot(step, change);
    this.theta = theta;
    this.columns = [
      ...corrections.map((correction) => correction.change),
      ...corrections.map((correction) => correction.step.map((value) => theta * value)),
    ];
    const count = corrections.length;
    this.middle = matrix(2 * count, 2 * count);
    const set = (i: number, j: number, value: number) => {
      this.middle.data[i + j * 2 * count] = value;
      this.middle.data[j + i * 2 * count] = value;
    };
    corrections.forEach((later, i) => {
      set(i, i, -dot(later.step, later.change));
      for (let j = 0; j <= i; j++) set(count + i, count + j, theta * dot(later.step, corrections[j].step));
      for (let j = 0; j < i; j++) set(count + i, j, dot(later.step, corrections[j].change));
    });
    this.middleFactors = lu(this.middle);
    if (this.middleFactors.singularAt > 0) this.forget();
  }

  /** W' v */
  project(vector: Float64Array): Float64Array {
    return Float64Array.from(this.columns, (column) => dot(column, vector));
  }

  /** Row `index` of W. */
  row(index: number): Float64Array {
    return Float64Array.from(this.columns, (column) => column[index]);
  }

  /** K⁻¹ v */
  solveMiddle(vector: Float64Array): Float64Array {
    return this.middleFactors ? luSolve(this.middleFactors, columnVector(vector)).data : vector;
  }

  times(vector: Float64Array): Float64Array {
    const product = vector.map((value) => this.theta * value);
    this.solveMiddle(this.project(vector)).forEach((weight, k) => {
      stepFrom(product, -weight, this.columns[k], product);
    });
    return product;
  }

  /** Solves with the rows and columns `free` of B, by the Woodbury identity. Null if they are singular. */
  solveWithin(free: number[], rightSide: Float64Array): Float64Array | null {
    const { theta } = this;
    const isWhole = free.length === this.columns[0].length;
    const columns = isWhole
      ? this.columns
      : this.columns.map((column) => Float64Array.from(free, (i) => column[i]));
    const size = columns.length;
    const reduced = this.middle.data.slice();
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        reduced[i + j * size] -= dot(columns[i], columns[j]) / theta;
        reduced[j + i * size] = reduced[i + j * size];
      }
    }
    const projection = Float64Array.from(columns, (column) => dot(column, rightSide));
    const weights = solve(matrix(size, size, reduced), columnVector(projection));
    if (!weights) return null;
    const solution = rightSide.map((value) => value / theta);
    for (let k = 0; k < size; k++)
      stepFrom(solution, weights.data[k] / (theta * theta), columns[k], solution);
    return solution;
  }
}
