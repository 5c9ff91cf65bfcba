import { allocateDoubles } from "../../allocate.ts";
import type { Block } from "../blocks/block.ts";
import { DeferredUpdate, REDUCTION_PANEL } from "../deferred-update.ts";
import { makeReflector, type Reflectors, reflectorVector } from "../householder.ts";

export interface Bidiagonal {
  readonly diagonal: Float64Array;
  /** Element i lies to the right of diagonal element i; the last one is zero in a square matrix. */
  readonly offDiagonal: Float64Array;
}

export interface Bidiagonalization extends Bidiagonal {
  readonly left: Reflectors;
  /** These act on the columns after the first. */
  readonly right: Reflectors;
}

function reducePanel(a: Block, first: number, width: number, reduction: Bidiagonalization): void {
  const { diagonal, offDiagonal, left, right } = reduction;
  const { space } = a;
  const pending = new DeferredUpdate(a, 2 * width);
  const [uSpace, xSpace] = [space.allocate(a.rows, 1), space.allocate(a.rows, 1)];
  const [vSpace, ySpace] = [space.allocate(a.columns, 1), space.allocate(a.columns, 1)];
  for (let j = first; j < first + width; j++) {
    const column = a.column(j, j);
    pending.correctColumn(column, j);
    left.scales[j] = makeReflector(column);
    diagonal[j] = a.get(j, j);
    if (j + 1 === a.columns) return;
    const u = reflectorVector(column, uSpace);
    const y = ySpace.rowRange(j + 1);
    space.setTransposedVector(y, a.part(j, j + 1), u);
    pending.correctProduct(y, u, true);
    y.scale(left.scales[j]);
    pending.append(u, y);

    const row = right.vectors.column(j, j).copyTransposeOf(a.part(j, j + 1));
    pending.correctRow(row, j);
    right.scales[j] = makeReflector(row);
    offDiagonal[j] = row.get(0, 0);
    const v = reflectorVector(row, vSpace);
    const x = xSpace.rowRange(j + 1);
    x.clear();
    space.addMatrixVector(x, 1, a.part(j + 1, j + 1), v);
    pending.correctProduct(x, v);
    x.scale(right.scales[j]);
    pending.append(x, v);
  }
  pending.apply(a, first + width, a.columns - first - width);
}

/** Golub and Kahan's reduction to upper bidiagonal form, of a matrix with no more columns than rows. */
export function bidiagonalize(a: Block): Bidiagonalization {
  const { space, columns } = a;
  const reduction = {
    diagonal: allocateDoubles(columns),
    offDiagonal: allocateDoubles(columns),
    left: { vectors: a, scales: allocateDoubles(columns) },
    right: { vectors: space.allocate(columns - 1, columns - 1), scales: allocateDoubles(columns) },
  };
  for (let first = 0; first < columns; first += REDUCTION_PANEL) {
    space.scoped(() => reducePanel(a, first, Math.min(REDUCTION_PANEL, columns - first), reduction));
  }
  return reduction;
}
