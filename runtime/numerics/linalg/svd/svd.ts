import type { Block } from "../blocks/block.ts";
import { withWorkspace } from "../blocks/choose-workspace.ts";
import { applyReflectors, factorQR } from "../householder.ts";
import { identity, type Matrix } from "../matrix.ts";
import { transpose } from "../products.ts";
import { magnitudeOf, scaleValues } from "../scaling.ts";
import type { SingularVectors } from "./bidiagonal-qr.ts";
import { bidiagonalSvd } from "./bidiagonal-svd.ts";
import { bidiagonalize } from "./bidiagonalize.ts";

/** a = u · diag(values) · vᵀ */
export interface SVD {
  /** In decreasing order. */
  readonly values: Float64Array;
  readonly u: Matrix;
  readonly v: Matrix;
}

/** From this shape on it is cheaper to decompose the triangle of a QR (Chan). */
function isLongEnoughForQR(rows: number, columns: number): boolean {
  return rows > columns && rows >= Math.floor((11 * columns) / 6);
}

function swapSides(vectors: SingularVectors | undefined, isWanted: boolean): SingularVectors | undefined {
  return vectors && isWanted ? { u: vectors.v, v: vectors.u } : vectors;
}

/**
 * Decomposes a matrix with no more columns than rows; `vectors.u` starts as an identity. A wide matrix comes
 * transposed, but its core is turned back, which decides the signs of the vectors as R does.
 */
function decomposeUpright(a: Block, wasWide: boolean, vectors?: SingularVectors): Float64Array {
  const { space, columns: order } = a;
  const core = swapSides(vectors && { u: vectors.u.part(0, 0, order, order), v: vectors.v }, wasWide);
  if (isLongEnoughForQR(a.rows, order)) {
    const reflectors = factorQR(a);
    const triangle = space.allocate(order, order).copyFrom(a);
    triangle.clearBelowDiagonal();
    const values = decomposeUpright(
      wasWide ? space.allocate(order, order).copyTransposeOf(triangle) : triangle,
      false,
      core,
    );
    if (vectors) applyReflectors(reflectors, vectors.u, false);
    return values;
  }
  const reduction = bidiagonalize(a);
  const values = bidiagonalSvd(reduction, wasWide, core);
  if (vectors) {
    applyReflectors(reduction.left, vectors.u, false);
    applyReflectors(reduction.right, vectors.v.rowRange(1), false);
  }
  return values;
}

function withScaledUpright<Result>(
  a: Matrix,
  largestArray: number,
  work: (upright: Block, decompose: (vectors?: SingularVectors) => Float64Array) => Result,
): Result {
  const isWide = a.rows < a.columns;
  const magnitude = magnitudeOf(a.data);
  return withWorkspace(largestArray, 4 * Math.min(a.rows, a.columns), (space) => {
    const upright = isWide ? space.adopt(transpose(a)) : space.load(a);
    upright.scale(1 / magnitude);
    return work(upright, (vectors) => {
      const values = decomposeUpright(upright, isWide, vectors);
      scaleValues(values, magnitude);
      return values;
    });
  });
}

/** The singular value decomposition of a finite matrix. With `complete`, both `u` and `v` are square. */
export function svd(a: Matrix, { complete = false } = {}): SVD {
  if (a.data.length === 0) {
    const [u, v] = [a.rows, a.columns].map((order) => identity(order, complete ? order : 0));
    return { values: new Float64Array(0), u, v };
  }
  const largestArray = complete ? Math.max(a.rows, a.columns) ** 2 : a.data.length;
  return withScaledUpright(a, largestArray, ({ space, rows, columns }, decompose) => {
    const vectors = {
      u: space.allocate(rows, complete ? rows : columns).fillDiagonal(1),
      v: space.allocate(columns, columns),
    };
    const values = decompose(vectors);
    const [u, v] = [space.export(vectors.u), space.export(vectors.v)];
    return a.rows < a.columns ? { values, u: v, v: u } : { values, u, v };
  });
}

/** The singular values alone, in decreasing order. */
export function singularValues(a: Matrix): Float64Array {
  return a.data.length === 0
    ? new Float64Array(0)
    : withScaledUpright(a, a.data.length, (_, decompose) => decompose());
}
