import { plainWorkspace } from "../blocks/plain-workspace.ts";
import { bidiagonalSvd } from "../svd/bidiagonal-svd.ts";
import { ComplexBlock, type ComplexMatrix, conjugateTranspose } from "./matrix.ts";
import { applyComplexReflectors, ComplexReflector } from "./reflector.ts";

/** a = u · diag(values) · v* */
export interface ComplexSVD {
  readonly values: Float64Array;
  readonly u: ComplexMatrix;
  readonly v: ComplexMatrix;
}

/** Reflects the matrix to a real bidiagonal one and decomposes that. With `complete`, `u` and `v` are square. */
export function complexSvd(a: ComplexMatrix, { complete = false } = {}): ComplexSVD {
  const isWide = a.real.rows < a.real.columns;
  const block = isWide ? ComplexBlock.on(conjugateTranspose(a)) : ComplexBlock.copyOf(a);
  const { rows, columns: order } = block;
  const diagonal = new Float64Array(order);
  const offDiagonal = new Float64Array(order);
  const left: ComplexReflector[] = [];
  const right: ComplexReflector[] = [];
  for (let k = 0; k < order; k++) {
    left.push(ComplexReflector.annihilating(block.column(k, k)));
    left[k].applyFromLeft(block.part(0, k + 1), true);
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
