import type { Matrix } from "../matrix.ts";
import type { Block } from "./block.ts";

export interface ProductForm {
  readonly transposeA?: boolean;
  readonly transposeB?: boolean;
  /** Only the upper triangle of the result matters; what lies below it may or may not be updated. */
  readonly upperOnly?: boolean;
}

export interface TriangleForm {
  /** Read the lower triangle, not the upper one. */
  readonly lower?: boolean;
  /** Solve with the transpose of the triangle. */
  readonly transposed?: boolean;
  /** Take the diagonal to be ones, whatever is stored there. */
  readonly unitDiagonal?: boolean;
}

/**
 * Storage together with the kernels that work on it. Each factorisation is written once against this
 * interface, and runs on plain arrays or in WebAssembly memory. The blocks of one call share a workspace,
 * and vectors are blocks of one column.
 */
export interface Workspace {
  /** A block of zeros that lives until the enclosing `scoped` call ends. */
  allocate(rows: number, columns: number): Block;
  /** `a` as a block, which may or may not share its storage; write changes back with `copyTo`. */
  adopt(a: Matrix): Block;
  /** A private copy of `a`. */
  load(a: Matrix): Block;
  /** A whole block from `allocate` or `load`, as a matrix that outlives the workspace. */
  export(block: Block): Matrix;
  scoped<Result>(work: () => Result): Result;

  /** c += factor · a · b */
  addProduct(c: Block, factor: number, a: Block, b: Block, form?: ProductForm): void;
  /** Overwrites `b` with the solution of a triangular system of at most `largestSubstitution` unknowns. */
  substitute(triangle: Block, b: Block, form: TriangleForm): void;
  readonly largestSubstitution: number;
  dot(x: Block, y: Block): number;
  /** y += factor · a · x */
  addMatrixVector(y: Block, factor: number, a: Block, x: Block): void;
  /** y = aᵀ · x */
  setTransposedVector(y: Block, a: Block, x: Block): void;
  /** a += factor · x · yᵀ */
  addOuter(a: Block, factor: number, x: Block, y: Block): void;
  /** y += a · x, where the lower triangle of `a` stands for a symmetric matrix. */
  addSymmetricVector(y: Block, a: Block, x: Block): void;
}
