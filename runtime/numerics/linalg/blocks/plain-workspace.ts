import { allocateDoubles } from "../../allocate.ts";
import { copyMatrix, type Matrix, matrix } from "../matrix.ts";
import { Block } from "./block.ts";
import {
  addColumnCombination,
  addColumnDots,
  addPlainOuter,
  addPlainProduct,
  addPlainSymmetricVector,
  dotRange,
  substitutePlainly,
} from "./plain-kernels.ts";
import { addStagedProduct, isWorthStaging } from "./staged-product.ts";
import type { ProductForm, TriangleForm, Workspace } from "./workspace.ts";

/** Works on ordinary typed arrays, in place. */
class PlainWorkspace implements Workspace {
  readonly largestSubstitution = 16;

  allocate(rows: number, columns: number): Block {
    return new Block(this, allocateDoubles(rows * columns), 0, rows, columns, rows);
  }

  adopt(a: Matrix): Block {
    return new Block(this, a.data, 0, a.rows, a.columns, a.rows);
  }

  load(a: Matrix): Block {
    return this.adopt(copyMatrix(a));
  }

  export(block: Block): Matrix {
    return matrix(block.rows, block.columns, block.data);
  }

  scoped<Result>(work: () => Result): Result {
    return work();
  }

  addProduct(c: Block, factor: number, a: Block, b: Block, form: ProductForm = {}): void {
    if (isWorthStaging(c.rows, c.columns, form.transposeA ? a.rows : a.columns))
      addStagedProduct(c, factor, a, b, form);
    else addPlainProduct(c, factor, a, b, form);
  }

  substitute(triangle: Block, b: Block, form: TriangleForm): void {
    substitutePlainly(triangle, b, form);
  }

  dot(x: Block, y: Block): number {
    return dotRange(x.rows, x.data, x.offset, y.data, y.offset);
  }

  addMatrixVector(y: Block, factor: number, a: Block, x: Block): void {
    addColumnCombination(y.data, y.offset, factor, a, x.data, x.offset, 1);
  }

  setTransposedVector(y: Block, a: Block, x: Block): void {
    for (let j = 0; j < a.columns; j++) y.set(j, 0, 0);
    addColumnDots(y.data, y.offset, 1, a, x.data, x.offset);
  }

  addOuter(a: Block, factor: number, x: Block, y: Block): void {
    addPlainOuter(a, factor, x, y);
  }

  addSymmetricVector(y: Block, a: Block, x: Block): void {
    addPlainSymmetricVector(y, a, x);
  }
}

export const plainWorkspace: Workspace = new PlainWorkspace();
