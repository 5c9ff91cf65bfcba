import type { Block } from "../blocks/block.ts";
import { withWorkspace } from "../blocks/choose-workspace.ts";
import { plainWorkspace } from "../blocks/plain-workspace.ts";
import { ComplexBlock, complexMatrix } from "../complex/matrix.ts";
import { Complex } from "../complex/scalar.ts";
import { applyReflectors, makeReflector, reflect, reflectorVector } from "../householder.ts";
import { copyMatrix, type Matrix } from "../matrix.ts";
import { magnitudeOf, scaleValues } from "../scaling.ts";
import { balance } from "./balance.ts";
import { reduceToRealSchur } from "./real-schur.ts";
import { type GeneralEigen, schurEigenvectors, sortByModulus } from "./schur-vectors.ts";

/** Reduces `a` in place, and multiplies `basis` by the transformation. */
function reduceToHessenberg(a: Block, basis?: Block): void {
  const { space, rows: order } = a;
  const scales = new Float64Array(order);
  const [uSpace, work] = [space.allocate(order, 1), space.allocate(order, 1)];
  for (let k = 0; k + 2 < order; k++) {
    scales[k] = makeReflector(a.column(k, k + 1));
    const u = reflectorVector(a.column(k, k + 1), uSpace);
    const rest = a.columnRange(k + 1);
    work.clear();
    space.addMatrixVector(work, 1, rest, u);
    space.addOuter(rest, -scales[k], work, u);
    reflect(u, 1, scales[k], rest.rowRange(k + 1), work);
  }
  const tails = a.part(1, 0, order - 1, order - 1);
  if (basis) applyReflectors({ vectors: tails, scales }, basis.rowRange(1), false);
  tails.clearBelowDiagonal();
}

function eigenvaluesOnDiagonal(t: Block): Complex[] {
  const values: Complex[] = [];
  for (let i = 0; i < t.rows; i = values.length) {
    const under = i + 1 < t.rows ? t.get(i + 1, i) : 0;
    if (under === 0) {
      values.push(new Complex(t.get(i, i)));
    } else {
      const value = new Complex(
        t.get(i, i),
        Math.sqrt(Math.abs(under)) * Math.sqrt(Math.abs(t.get(i, i + 1))),
      );
      values.push(value, value.conjugate());
    }
  }
  return values;
}

/** The eigenvalues and, unless `valuesOnly`, the eigenvectors of a finite square matrix of order one or more. */
export function generalEigen(a: Matrix, { valuesOnly = false } = {}): GeneralEigen {
  const order = a.rows;
  const triangle = copyMatrix(a);
  const magnitude = magnitudeOf(a.data);
  scaleValues(triangle.data, 1 / magnitude);
  const balancing = balance([triangle]);
  const basis = withWorkspace(a.data.length, order, (space) => {
    const h = space.adopt(triangle);
    const transformation = valuesOnly ? undefined : space.allocate(order, order).fillDiagonal(1);
    reduceToHessenberg(h, transformation);
    reduceToRealSchur(h, transformation);
    h.copyTo(triangle);
    return transformation && complexMatrix(space.export(transformation));
  });
  const values = eigenvaluesOnDiagonal(plainWorkspace.adopt(triangle));
  const vectors =
    basis &&
    schurEigenvectors({ triangle: ComplexBlock.on(complexMatrix(triangle)), basis, values, balancing }, true);
  return sortByModulus(values, magnitude, vectors);
}
