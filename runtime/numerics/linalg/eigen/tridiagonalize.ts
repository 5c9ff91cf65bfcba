import { allocateDoubles } from "../../allocate.ts";
import type { Block } from "../blocks/block.ts";
import { makeReflector, type Reflectors } from "../householder.ts";

export interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** Element i joins i and i + 1; a last, spare element makes the two arrays equally long. */
  readonly offDiagonal: Float64Array;
}

const PANEL = 16;
const UPDATE_STRIP = 128;

/**
 * Dongarra, Hammarling and Sorensen's blocked reduction. Within a panel the matrix is a − P · Qᵀ, where each
 * reflector u adds the pair of columns (u, w) to P and (w, u) to Q.
 */
function reducePanel(
  a: Block,
  width: number,
  { diagonal, offDiagonal }: Tridiagonal,
  scales: Float64Array,
): void {
  const { space, rows: order } = a;
  const p = space.allocate(order, 2 * width);
  const q = space.allocate(order, 2 * width);
  const weights = space.allocate(2 * width, 1);
  for (let j = 0; j < width; j++) {
    weights.rowRange(0, 2 * j).copyTransposeOf(q.rowRange(j));
    space.addMatrixVector(a.column(j, j), -1, p.part(j, 0, order - j, 2 * j), weights);
    diagonal[j] = a.get(j, j);
    const below = order - j - 1;
    if (below === 0) return;
    scales[j] = makeReflector(a.column(j, j + 1));
    offDiagonal[j] = a.get(j + 1, j);

    const u = p.column(2 * j, j + 1).copyFrom(a.column(j, j + 1));
    const w = p.column(2 * j + 1, j + 1);
    u.set(0, 0, 1);
    space.addSymmetricVector(w, a.part(j + 1, j + 1), u);
    space.setTransposedVector(weights, q.part(j + 1, 0, below, 2 * j), u);
    space.addMatrixVector(w, -1, p.part(j + 1, 0, below, 2 * j), weights);
    w.scale(scales[j]);
    weights.set(0, 0, space.dot(w, u));
    space.addMatrixVector(w, -scales[j] / 2, u, weights);
    q.column(2 * j, j + 1).copyFrom(w);
    q.column(2 * j + 1, j + 1).copyFrom(u);
  }
  for (let first = width; first < order; first += UPDATE_STRIP) {
    const count = Math.min(UPDATE_STRIP, order - first);
    space.addProduct(
      a.part(first, first, order - first, count),
      -1,
      p.rowRange(first),
      q.rowRange(first, count),
      { transposeB: true },
    );
  }
}

/** Reduces the symmetric matrix in the lower triangle of `a`. The reflectors act on the rows after the first. */
export function tridiagonalize(a: Block): Tridiagonal & { reflectors: Reflectors } {
  const order = a.rows;
  const diagonal = allocateDoubles(order);
  const offDiagonal = allocateDoubles(order);
  const scales = allocateDoubles(order);
  for (let first = 0; first < order; first += PANEL) {
    const rest = { diagonal: diagonal.subarray(first), offDiagonal: offDiagonal.subarray(first) };
    a.space.scoped(() =>
      reducePanel(a.part(first, first), Math.min(PANEL, order - first), rest, scales.subarray(first)),
    );
  }
  return { diagonal, offDiagonal, reflectors: { vectors: a.part(1, 0, order - 1, order - 1), scales } };
}
