import type { Block } from "./blocks/block.ts";

/** How many reflectors a two-sided reduction gathers before it updates the rest of the matrix. */
export const REDUCTION_PANEL = 16;

/**
 * A pending subtraction of P · Qᵀ from a matrix, built up a pair of columns at a time, so that half the work
 * of a reduction is matrix products (Dongarra, Hammarling and Sorensen).
 */
export class DeferredUpdate {
  private readonly p: Block;
  private readonly q: Block;
  private readonly weights: Block;
  private count = 0;

  constructor({ space, rows, columns }: Block, capacity: number) {
    this.p = space.allocate(rows, capacity);
    this.q = space.allocate(columns, capacity);
    this.weights = space.allocate(capacity, 1);
  }

  /** Adds the term left · rightᵀ. Here and below, a short vector stands for the last elements. */
  append(left: Block, right: Block): void {
    this.p.column(this.count, this.p.rows - left.rows).copyFrom(left);
    this.q.column(this.count, this.q.rows - right.rows).copyFrom(right);
    this.count++;
  }

  correctColumn(values: Block, column: number): void {
    this.weights.rowRange(0, this.count).copyTransposeOf(this.q.rowRange(column));
    this.subtractWeighted(values, this.p);
  }

  correctRow(values: Block, row: number): void {
    this.weights.rowRange(0, this.count).copyTransposeOf(this.p.rowRange(row));
    this.subtractWeighted(values, this.q);
  }

  /** Corrects the product of the matrix, or of its transpose, with `x`. */
  correctProduct(product: Block, x: Block, transposed = false): void {
    x.space.setTransposedVector(this.weights, this.lastRows(transposed ? this.p : this.q, x.rows), x);
    this.subtractWeighted(product, transposed ? this.q : this.p);
  }

  /** Carries out the update on the window of `a` from (first, first) that is `width` columns wide. */
  apply(a: Block, first: number, width: number): void {
    const target = a.part(first, first, a.rows - first, width);
    const right = this.q.part(first, 0, width, this.count);
    a.space.addProduct(target, -1, this.lastRows(this.p, target.rows), right, { transposeB: true });
  }

  private lastRows(factor: Block, rows: number): Block {
    return factor.part(factor.rows - rows, 0, rows, this.count);
  }

  private subtractWeighted(values: Block, factor: Block): void {
    values.space.addMatrixVector(values, -1, this.lastRows(factor, values.rows), this.weights);
  }
}
