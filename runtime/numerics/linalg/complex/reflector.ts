import { withSignOf } from "../householder.ts";
import { matrix } from "../matrix.ts";
import { ComplexBlock, complexMatrix } from "./matrix.ts";
import { Complex } from "./scalar.ts";

/** The unitary H = I − scale · u · u*, where the first element of u is one. It acts on the last rows or columns. */
export class ComplexReflector {
  private readonly u: ComplexBlock;

  /** Takes the tail of u from below the first element of `stored`. */
  constructor(
    stored: ComplexBlock,
    readonly scale: Complex,
  ) {
    this.u = ComplexBlock.on(stored.toMatrix());
    this.u.set(0, 0, Complex.one);
  }

  /** The reflector whose adjoint maps `x` to a real multiple of the first axis; `x` gets that, and the tail of u. */
  static annihilating(x: ComplexBlock): ComplexReflector {
    const first = x.get(0);
    const tail = x.column(0, 1);
    if (first.imaginary === 0 && tail.vectorNorm() === 0) return new ComplexReflector(x, Complex.zero);
    const image = new Complex(-withSignOf(x.vectorNorm(), first.real));
    tail.scaleVector(Complex.one.over(first.minus(image)));
    x.set(0, 0, image);
    return new ComplexReflector(x, image.minus(first).over(image));
  }

  applyFromLeft(a: ComplexBlock, adjoint: boolean): void {
    const factor = (adjoint ? this.scale.conjugate() : this.scale).scaled(-1);
    for (let j = 0; j < a.columns; j++) {
      const column = a.column(j, a.rows - this.u.rows);
      column.addVector(factor.times(this.u.innerProduct(column)), this.u);
    }
  }

  applyFromRight(a: ComplexBlock): void {
    const { u } = this;
    const first = a.columns - u.rows;
    const product = ComplexBlock.on(complexMatrix(matrix(a.rows, 1)));
    for (let j = 0; j < u.rows; j++) product.addVector(u.get(j), a.column(first + j));
    for (let j = 0; j < u.rows; j++) {
      a.column(first + j).addVector(this.scale.times(u.get(j).conjugate()).scaled(-1), product);
    }
  }
}

/** Multiplies `a` from the left by the product of the reflectors, or by its adjoint. */
export function applyComplexReflectors(
  reflectors: readonly ComplexReflector[],
  a: ComplexBlock,
  adjoint = false,
): ComplexBlock {
  for (const reflector of adjoint ? reflectors : reflectors.toReversed()) reflector.applyFromLeft(a, adjoint);
  return a;
}

/** Step k of a QR decomposition in place. */
export function reduceColumn(a: ComplexBlock, k: number): ComplexReflector {
  const reflector = ComplexReflector.annihilating(a.column(k, k));
  reflector.applyFromLeft(a.part(0, k + 1), true);
  return reflector;
}
