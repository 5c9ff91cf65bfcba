import type { Block } from "../blocks/block.ts";
import { plainWorkspace } from "../blocks/plain-workspace.ts";
import { columnNorm, hypotenuse } from "../householder.ts";
import { copyMatrix, identity, type Matrix, matrix } from "../matrix.ts";
import { multiply, transpose } from "../products.ts";
import { Complex } from "./scalar.ts";

/** The two parts are kept apart, so that the real kernels do the work. */
export interface ComplexMatrix {
  readonly real: Matrix;
  readonly imaginary: Matrix;
}

export function complexMatrix(real: Matrix, imaginary = matrix(real.rows, real.columns)): ComplexMatrix {
  return { real, imaginary };
}

/** Applies a rearrangement, such as a transpose, to both parts. */
export function mapParts(a: ComplexMatrix, rearrange: (part: Matrix) => Matrix): ComplexMatrix {
  return complexMatrix(rearrange(a.real), rearrange(a.imaginary));
}

export function conjugateTranspose(a: ComplexMatrix): ComplexMatrix {
  const result = mapParts(a, transpose);
  plainWorkspace.adopt(result.imaginary).scale(-1);
  return result;
}

export function complexMultiply(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const result = complexMatrix(multiply(a.real, b.real), multiply(a.real, b.imaginary));
  const target = ComplexBlock.on(result);
  const [left, right] = [ComplexBlock.on(a), ComplexBlock.on(b)];
  plainWorkspace.addProduct(target.real, -1, left.imaginary, right.imaginary);
  plainWorkspace.addProduct(target.imaginary, 1, left.imaginary, right.real);
  return result;
}

/** A window on a complex matrix. The methods that name a vector take a block of one column. */
export class ComplexBlock {
  constructor(
    readonly real: Block,
    readonly imaginary: Block,
  ) {}

  static on(a: ComplexMatrix): ComplexBlock {
    return new ComplexBlock(plainWorkspace.adopt(a.real), plainWorkspace.adopt(a.imaginary));
  }

  static copyOf(a: ComplexMatrix): ComplexBlock {
    return ComplexBlock.on(mapParts(a, copyMatrix));
  }

  static identity(rows: number, columns = rows): ComplexBlock {
    return ComplexBlock.on(complexMatrix(identity(rows, columns)));
  }

  get rows(): number {
    return this.real.rows;
  }

  get columns(): number {
    return this.real.columns;
  }

  get(row: number, column = 0): Complex {
    return new Complex(this.real.get(row, column), this.imaginary.get(row, column));
  }

  set(row: number, column: number, value: Complex): void {
    this.real.set(row, column, value.real);
    this.imaginary.set(row, column, value.imaginary);
  }

  part(row: number, column: number, rows?: number, columns?: number): ComplexBlock {
    return new ComplexBlock(
      this.real.part(row, column, rows, columns),
      this.imaginary.part(row, column, rows, columns),
    );
  }

  column(column: number, firstRow = 0, rows?: number): ComplexBlock {
    return this.part(firstRow, column, rows, 1);
  }

  toMatrix(): ComplexMatrix {
    return complexMatrix(this.real.toMatrix(), this.imaginary.toMatrix());
  }

  swapColumns(first: number, second: number): void {
    this.real.swapColumns(first, second);
    this.imaginary.swapColumns(first, second);
  }

  vectorNorm(): number {
    return hypotenuse(columnNorm(this.real), columnNorm(this.imaginary));
  }

  scaleVector(factor: Complex): void {
    for (let i = 0; i < this.rows; i++) this.set(i, 0, this.get(i).times(factor));
  }

  /** this += factor · x */
  addVector({ real, imaginary }: Complex, x: ComplexBlock): void {
    for (let i = 0; i < this.rows; i++) {
      const xReal = x.real.get(i, 0);
      const xImaginary = x.imaginary.get(i, 0);
      this.real.set(i, 0, this.real.get(i, 0) + real * xReal - imaginary * xImaginary);
      this.imaginary.set(i, 0, this.imaginary.get(i, 0) + real * xImaginary + imaginary * xReal);
    }
  }

  /** The inner product, in which this vector is conjugated. */
  innerProduct(x: ComplexBlock): Complex {
    const { real, imaginary } = this;
    return new Complex(
      plainWorkspace.dot(real, x.real) + plainWorkspace.dot(imaginary, x.imaginary),
      plainWorkspace.dot(real, x.imaginary) - plainWorkspace.dot(imaginary, x.real),
    );
  }
}
