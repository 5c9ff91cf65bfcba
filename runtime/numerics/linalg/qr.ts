import { allocateDoubles } from "../allocate.ts";
import type { Block } from "./blocks/block.ts";
import { withWorkspace } from "./blocks/choose-workspace.ts";
import {
  columnNorm,
  divideColumn,
  makeReflector,
  reflect,
  triangularize,
  withSignOf,
} from "./householder.ts";
import { identityPermutation, type Matrix, swapElements } from "./matrix.ts";

/** a[, pivot] = Q · R, stored as in the components of S's `qr` objects. */
export interface QR {
  /** R on and above the diagonal, the tails of the reflectors below it. */
  readonly qr: Matrix;
  readonly qraux: Float64Array;
  /** Counted from 0: column j of R belongs to column `pivot[j]` of the input. */
  readonly pivot: Int32Array;
  readonly rank: number;
  /** Set by `fullyPivotedQR`: the reflectors have heads of one, and `qraux` holds their scales. */
  readonly fullyPivoted?: boolean;
}

export interface QROptions {
  /** A column is aliased when less than this share of its length is left. The default is 1e-7. */
  readonly tolerance?: number;
  /** Factor in the storage of the input, which spares a copy. */
  readonly overwrite?: boolean;
}

function rotateToEnd(values: Float64Array | Int32Array, position: number): void {
  const moved = values[position];
  values.copyWithin(position, position + 1);
  values[values.length - 1] = moved;
}

function moveColumnToEnd(a: Block, column: number): void {
  a.space.scoped(() => {
    const moved = a.space.allocate(a.rows, 1).copyFrom(a.column(column));
    a.data.copyWithin(a.index(0, column), a.index(0, column + 1), a.index(a.rows, a.columns - 1));
    a.column(a.columns - 1).copyFrom(moved);
  });
}

function factorWithLimitedPivoting(a: Block, tolerance: number): Omit<QR, "qr"> {
  const { rows, columns } = a;
  const pivot = identityPermutation(columns);
  const heads = allocateDoubles(columns);
  const scales = allocateDoubles(columns);
  const thresholds = allocateDoubles(columns);
  for (let j = 0; j < columns; j++) thresholds[j] = tolerance * (columnNorm(a.column(j)) || 1);
  let kept = columns;

  // The stored u is the unit vector along the column plus the first axis, so its scale is 1 / head.
  function reduceColumn(j: number): boolean {
    const x = a.column(j, j);
    const norm = columnNorm(x);
    if (j < kept && norm < thresholds[pivot[j]]) return false;
    heads[j] = norm;
    if (norm === 0 || j === rows - 1) return true;
    const signedNorm = x.get(0, 0) === 0 ? norm : withSignOf(norm, x.get(0, 0));
    divideColumn(x, signedNorm);
    heads[j] = 1 + x.get(0, 0);
    scales[j] = 1 / heads[j];
    x.set(0, 0, -signedNorm);
    return true;
  }

  const reflectors = { vectors: a, scales, heads };
  let reached = triangularize(reflectors, 0, columns, reduceColumn);
  while (reached < Math.min(rows, columns)) {
    // A run of aliased columns needs no arithmetic in between.
    do {
      moveColumnToEnd(a, reached);
      rotateToEnd(pivot, reached);
      kept--;
    } while (reached < kept && columnNorm(a.column(reached, reached)) < thresholds[pivot[reached]]);
    reached = triangularize(reflectors, reached, columns, reduceColumn);
  }
  for (let j = rows; j < columns && rows > 0; j++) heads[j] = Math.abs(a.get(rows - 1, j));
  return { qraux: heads, pivot, rank: Math.min(kept, rows) };
}

/** Householder QR that keeps the order of the columns, except that aliased ones move to the end. */
export function qr(a: Matrix, { tolerance = 1e-7, overwrite = false }: QROptions = {}): QR {
  return withWorkspace(a.data.length, Math.min(a.rows, a.columns), (space) => {
    const block = overwrite ? space.adopt(a) : space.load(a);
    const { qraux, pivot, rank } = factorWithLimitedPivoting(block, tolerance);
    return { qr: overwrite ? block.copyTo(a) : space.export(block), qraux, pivot, rank };
  });
}

/** Businger and Golub's pivoting; lengths are downdated, and measured afresh once half their digits are gone. */
function factorWithFullPivoting(a: Block, pivot: Int32Array, scales: Float64Array): void {
  const { rows, columns } = a;
  const norms = Float64Array.from(pivot, (j) => columnNorm(a.column(j)));
  const measuredNorms = norms.slice();
  const work = a.space.allocate(columns, 1);
  for (let j = 0; j < scales.length; j++) {
    let best = j;
    for (let k = j + 1; k < columns; k++) if (norms[k] > norms[best]) best = k;
    a.swapColumns(j, best);
    for (const values of [pivot, norms, measuredNorms]) swapElements(values, j, best);
    scales[j] = makeReflector(a.column(j, j));
    reflect(a.column(j, j), 1, scales[j], a.part(j, j + 1), work);
    for (let k = j + 1; k < columns && j + 1 < rows; k++) {
      if (norms[k] === 0) continue;
      norms[k] *= Math.sqrt(Math.max(0, 1 - (a.get(j, k) / norms[k]) ** 2));
      if ((norms[k] / measuredNorms[k]) ** 2 > Math.sqrt(Number.EPSILON / 2)) continue;
      norms[k] = columnNorm(a.column(k, j + 1));
      measuredNorms[k] = norms[k];
    }
  }
}

/** Householder QR that takes the longest remaining column at each step. It does not judge the rank. */
export function fullyPivotedQR(a: Matrix): QR {
  const rank = Math.min(a.rows, a.columns);
  return withWorkspace(a.data.length, rank, (space) => {
    const block = space.load(a);
    const pivot = identityPermutation(a.columns);
    const qraux = allocateDoubles(rank);
    factorWithFullPivoting(block, pivot, qraux);
    return { qr: space.export(block), qraux, pivot, rank, fullyPivoted: true };
  });
}
