import { allocateDoubles } from "../../allocate.ts";
import type { Block } from "../blocks/block.ts";
import { DeferredUpdate, REDUCTION_PANEL } from "../deferred-update.ts";
import { makeReflector, type Reflectors, reflectorVector } from "../householder.ts";

export interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** Element i joins i and i + 1; a last, spare element makes the two arrays equally long. */
  readonly offDiagonal: Float64Array;
}

const UPDATE_STRIP = 96;

function reducePanel(
  a: Block,
  first: number,
  width: number,
  { diagonal, offDiagonal }: Tridiagonal,
  scales: Float64Array,
): void {
  const { space, rows: order } = a;
  const pending = new DeferredUpdate(a, 2 * width);
  const [uSpace, wSpace, overlap] = [
    space.allocate(order, 1),
    space.allocate(order, 1),
    space.allocate(1, 1),
  ];
  for (let j = first; j < first + width; j++) {
    pending.correctColumn(a.column(j, j), j);
    diagonal[j] = a.get(j, j);
    if (j + 1 === order) return;
    scales[j] = makeReflector(a.column(j, j + 1));
    offDiagonal[j] = a.get(j + 1, j);

    const u = reflectorVector(a.column(j, j + 1), uSpace);
    const w = wSpace.rowRange(j + 1);
    w.clear();
    space.addSymmetricVector(w, a.part(j + 1, j + 1), u);
    pending.correctProduct(w, u);
    w.scale(scales[j]);
    overlap.set(0, 0, space.dot(w, u));
    space.addMatrixVector(w, -scales[j] / 2, u, overlap);
    pending.append(u, w);
    pending.append(w, u);
  }
  for (let column = first + width; column < order; column += UPDATE_STRIP) {
    pending.apply(a, column, Math.min(UPDATE_STRIP, order - column));
  }
}

/** Reduces the symmetric matrix in the lower triangle of `a`. The reflectors act on the rows after the first. */
export function tridiagonalize(a: Block): Tridiagonal & { reflectors: Reflectors } {
  const order = a.rows;
  const diagonal = allocateDoubles(order);
  const offDiagonal = allocateDoubles(order);
  const scales = allocateDoubles(order);
  for (let first = 0; first < order; first += REDUCTION_PANEL) {
    const width = Math.min(REDUCTION_PANEL, order - first);
    a.space.scoped(() => reducePanel(a, first, width, { diagonal, offDiagonal }, scales));
  }
  return { diagonal, offDiagonal, reflectors: { vectors: a.part(1, 0, order - 1, order - 1), scales } };
}
