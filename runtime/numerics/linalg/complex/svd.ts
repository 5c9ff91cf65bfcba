import { plainWorkspace } from "../blocks/plain-workspace.ts";
import { triangleOf } from "../matrix.ts";
import { bidiagonalSvd } from "../svd/bidiagonal-svd.ts";
import { ComplexBlock, type ComplexMatrix, conjugateTranspose, mapParts } from "./matrix.ts";
import { applyComplexReflectors, ComplexReflector, reduceColumn } from "./reflector.ts";

/** a = u · diag(values) · v* */
export interface ComplexSVD {
  readonly values: Float64Array;
  readonly u: ComplexMatrix;
  readonly v: ComplexMatrix;
}

/** For a long matrix it is cheaper to decompose the triangle of a QR. */
function throughQR(block: ComplexBlock, isWide: boolean, complete: boolean): ComplexSVD {
  const { rows, columns: order } = block;
  const reflectors = Array.from({ length: order }, (_, k) => reduceColumn(block, k));
  const triangle = mapParts(block.part(0, 0, order).toMatrix(), triangleOf);
  const { values, u, v } = complexSvd(isWide ? conjugateTranspose(triangle) : triangle);
  const long = ComplexBlock.identity(rows, complete ? rows : order);
  const core = ComplexBlock.on(isWide ? v : u);
  long.real.part(0, 0, order, order).copyFrom(core.real);
  long.imaginary.part(0, 0, order, order).copyFrom(core.imaginary);
  const vectors = applyComplexReflectors(reflectors, long).toMatrix();
  return isWide ? { values, u, v: vectors } : { values, u: vectors, v };
}

/** Reflects the matrix to a real bidiagonal one and decomposes that. With `complete`, `u` and `v` are square. */
export function complexSvd(a: ComplexMatrix, { complete = false } = {}): ComplexSVD {
  const isWide = a.real.rows < a.real.columns;
  const block = isWide ? ComplexBlock.on(conjugateTranspose(a)) : ComplexBlock.copyOf(a);
  const { rows, columns: order } = block;
  if (rows > order && rows >= Math.floor((17 * order) / 9)) return throughQR(block, isWide, complete);
  const diagonal = new Float64Array(order);
  const offDiagonal = new Float64Array(order);
  const left: ComplexReflector[] = [];
  const right: ComplexReflector[] = [];
  for (let k = 0; k < order; k++) {
    left.push(reduceColumn(block, k));
    diagonal[k] = block.real.get(k, k);
    if (k + 1 === order) break;
    const row = ComplexBlock.on(conjugateTranspose(block.part(k, k + 1, 1).toMatrix()));
    right.push(ComplexReflector.annihilating(row));
    right[k].applyFromRight(block.part(k + 1, 0));
    offDiagonal[k] = row.real.get(0, 0);
  }
  const long = ComplexBlock.identity(rows, complete ? rows : order);
  const short = new ComplexBlock(
    plainWorkspace.allocate(order, order),
    plainWorkspace.allocate(order, order),
  );
  const core = long.real.part(0, 0, order, order);
  const values = bidiagonalSvd(
    { diagonal, offDiagonal },
    isWide,
    isWide ? { u: short.real, v: core } : { u: core, v: short.real },
  );
  const u = applyComplexReflectors(left, long).toMatrix();
  const v = applyComplexReflectors(right, short).toMatrix();
  return isWide ? { values, u: v, v: u } : { values, u, v };
}
