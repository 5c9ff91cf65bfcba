// Complex linear systems and least squares.
import { columnVector, identityPermutation, swapElements } from "../matrix.ts";
import { ComplexBlock, type ComplexMatrix, complexMatrix } from "./matrix.ts";
import { applyComplexReflectors, ComplexReflector, reduceColumn } from "./reflector.ts";
import { Complex } from "./scalar.ts";

export interface ComplexQR {
  readonly qr: ComplexMatrix;
  /** The scales of the reflectors, as one column. */
  readonly qraux: ComplexMatrix;
  /** Counted from 0. */
  readonly pivot: Int32Array;
}

function backSubstitute(upper: ComplexBlock, b: ComplexBlock): ComplexMatrix {
  for (let j = 0; j < b.columns; j++) {
    for (let i = b.rows - 1; i >= 0; i--) {
      const unknown = b.get(i, j).over(upper.get(i, i));
      b.set(i, j, unknown);
      b.column(j, 0, i).addVector(unknown.scaled(-1), upper.column(i));
    }
  }
  return b.toMatrix();
}

/** Solves with the leading upper triangle whose order is the number of rows of `b`. */
export function complexBackSolve(upper: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  return backSubstitute(ComplexBlock.on(upper), ComplexBlock.copyOf(b));
}

/** One step of elimination in every column of `a`. */
function eliminate(a: ComplexBlock, row: number, pivotRow: number, multipliers: ComplexBlock): void {
  for (let j = 0; j < a.columns; j++) {
    const lead = a.get(pivotRow, j);
    a.set(pivotRow, j, a.get(row, j));
    a.set(row, j, lead);
    a.column(j, row + 1).addVector(lead, multipliers);
  }
}

/** Gaussian elimination with partial pivoting; undefined if `a` is exactly singular. */
export function complexSolve(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix | undefined {
  const [left, right] = [ComplexBlock.copyOf(a), ComplexBlock.copyOf(b)];
  for (let k = 0; k < left.rows; k++) {
    let best = k;
    for (let i = k + 1; i < left.rows; i++) if (left.get(i, k).size > left.get(best, k).size) best = i;
    const pivot = left.get(best, k);
    if (pivot.size === 0) return undefined;
    left.set(best, k, left.get(k, k));
    left.set(k, k, pivot);
    const multipliers = left.column(k, k + 1);
    multipliers.scaleVector(new Complex(-1).over(pivot));
    eliminate(left.part(0, k + 1), k, best, multipliers);
    eliminate(right, k, best, multipliers);
  }
  return backSubstitute(left, right);
}

/** Householder QR that takes the longest remaining column at each step. */
export function complexQR(a: ComplexMatrix): ComplexQR {
  const block = ComplexBlock.copyOf(a);
  const steps = Math.min(block.rows, block.columns);
  const pivot = identityPermutation(block.columns);
  const qraux = complexMatrix(columnVector(new Float64Array(steps)));
  for (let k = 0; k < steps; k++) {
    const norms = Float64Array.from(pivot, (_, j) => (j < k ? -1 : block.column(j, k).vectorNorm()));
    const best = norms.reduce((longest, norm, j) => (norm > norms[longest] ? j : longest), k);
    block.swapColumns(k, best);
    swapElements(pivot, k, best);
    ComplexBlock.on(qraux).set(k, 0, reduceColumn(block, k).scale);
  }
  return { qr: block.toMatrix(), qraux, pivot };
}

/** Q · y, or with `adjoint` Q* · y. */
export function applyComplexQ(
  { qr, qraux }: Omit<ComplexQR, "pivot">,
  y: ComplexMatrix,
  adjoint: boolean,
): ComplexMatrix {
  const [stored, scales] = [ComplexBlock.on(qr), ComplexBlock.on(qraux)];
  const reflectors = Array.from(
    { length: scales.rows },
    (_, k) => new ComplexReflector(stored.column(k, k), scales.get(k)),
  );
  return applyComplexReflectors(reflectors, ComplexBlock.copyOf(y), adjoint).toMatrix();
}
