// What follows from a QR decomposition. Each column of `y` is a separate response.
import { withWorkspace } from "./blocks/choose-workspace.ts";
import { applyReflectors } from "./householder.ts";
import { copyMatrix, identity, leadingPart, type Matrix, matrix, triangleOf } from "./matrix.ts";
import { type QR, type QROptions, qr } from "./qr.ts";
import { solveTriangular } from "./triangular.ts";

export interface LeastSquaresFit extends QR {
  /** One row for each column of x, in pivoted order; the rows from `rank` on are zero. */
  readonly coefficients: Matrix;
  readonly residuals: Matrix;
  /** Qᵀ · y */
  readonly effects: Matrix;
}

function multiplyInPlace(decomposition: QR, y: Matrix, transposed: boolean): Matrix {
  const { qr: stored, qraux, rank, fullyPivoted } = decomposition;
  const count = fullyPivoted ? rank : Math.max(0, Math.min(rank, stored.rows - 1));
  const heads = fullyPivoted ? undefined : qraux;
  const scales = fullyPivoted ? qraux : qraux.map((head) => (head === 0 ? 0 : 1 / head));
  return withWorkspace(stored.data.length + y.data.length, Math.min(count, y.columns), (space) => {
    const target = space.adopt(y);
    applyReflectors(
      { vectors: space.adopt(stored).columnRange(0, count), scales, heads },
      target,
      transposed,
    );
    return target.copyTo(y);
  });
}

/** Q · y, where Q is square. */
export function applyQ(decomposition: QR, y: Matrix): Matrix {
  return multiplyInPlace(decomposition, copyMatrix(y), false);
}

/** Qᵀ · y, where Q is square. */
export function applyQTransposed(decomposition: QR, y: Matrix): Matrix {
  return multiplyInPlace(decomposition, copyMatrix(y), true);
}

/** The leading columns of Q. */
export function qrQ(
  decomposition: QR,
  columns = Math.min(decomposition.qr.rows, decomposition.qr.columns),
): Matrix {
  return multiplyInPlace(decomposition, identity(decomposition.qr.rows, columns), false);
}

/** The leading rows of R, with its columns in pivoted order. */
export function qrR({ qr: stored }: Pick<QR, "qr">, rows = Math.min(stored.rows, stored.columns)): Matrix {
  return triangleOf(leadingPart(stored, rows, stored.columns));
}

function coefficientsFromEffects({ qr: stored, rank }: QR, effects: Matrix): Matrix {
  const estimable = solveTriangular(stored, leadingPart(effects, rank, effects.columns));
  if (rank === stored.columns) return estimable;
  const padded = matrix(stored.columns, effects.columns);
  for (let j = 0; j < effects.columns; j++) {
    padded.data.set(estimable.data.subarray(j * rank, (j + 1) * rank), j * padded.rows);
  }
  return padded;
}

/** Clears the effects from row `first` up to `end`, and rotates the others back, in place. */
function dropEffects(decomposition: QR, effects: Matrix, first: number, end: number): Matrix {
  for (let j = 0; j < effects.columns; j++)
    effects.data.fill(0, j * effects.rows + first, j * effects.rows + end);
  return multiplyInPlace(decomposition, effects, false);
}

/** One row for each column of the decomposed matrix, in pivoted order; the rows from `rank` on are zero. */
export function qrCoefficients(decomposition: QR, y: Matrix): Matrix {
  return coefficientsFromEffects(decomposition, applyQTransposed(decomposition, y));
}

export function qrResiduals(decomposition: QR, y: Matrix): Matrix {
  return dropEffects(decomposition, applyQTransposed(decomposition, y), 0, decomposition.rank);
}

export function qrFitted(decomposition: QR, y: Matrix): Matrix {
  return dropEffects(decomposition, applyQTransposed(decomposition, y), decomposition.rank, y.rows);
}

/** Regresses `y` on `x`. With `overwrite`, the storage of `x` becomes the `qr` of the result. */
export function leastSquares(x: Matrix, y: Matrix, options: QROptions = {}): LeastSquaresFit {
  const decomposition = qr(x, options);
  const effects = applyQTransposed(decomposition, y);
  return {
    qr: decomposition.qr,
    qraux: decomposition.qraux,
    pivot: decomposition.pivot,
    rank: decomposition.rank,
    coefficients: coefficientsFromEffects(decomposition, effects),
    residuals: dropEffects(decomposition, copyMatrix(effects), 0, decomposition.rank),
    effects,
  };
}
