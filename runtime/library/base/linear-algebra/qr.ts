import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import { type ComplexMatrix, mapParts } from "../../../numerics/linalg/complex/matrix.ts";
import { applyComplexQ, complexBackSolve, complexQR } from "../../../numerics/linalg/complex/solve.ts";
import {
  applyQ,
  applyQTransposed,
  qrCoefficients,
  qrFitted,
  qrR,
  qrResiduals,
} from "../../../numerics/linalg/least-squares.ts";
import { allFinite, leadingPart, type Matrix, matrix } from "../../../numerics/linalg/matrix.ts";
import { fullyPivotedQR, type QR, qr } from "../../../numerics/linalg/qr.ts";
import { firstZeroOnDiagonal } from "../../../numerics/linalg/triangular.ts";
import {
  type Attributes,
  asDoubles,
  asIntegers,
  attr,
  attrsOf,
  dimnamesOf,
  doubles,
  fieldOf,
  inherits,
  integer,
  integers,
  lengthOf,
  NA_REAL,
  namesAttribute,
  record,
  SError,
  setAttributes,
  type Value,
} from "../../../values/index.ts";
import {
  fromMatrix,
  holdsNumbers,
  isComplex,
  isMatrix,
  numericMatrix,
  permuteColumnNames,
  shapeOf,
  toComplexMatrix,
  toMatrix,
  withDimnames,
} from "./operands.ts";

/** The parts of a `qr` object, checked, since users can build and edit one. */
interface StoredQR {
  readonly stored: Value;
  readonly qraux: Value;
  readonly pivot: Int32Array;
  readonly rank: number;
  readonly fullyPivoted: boolean;
}

function qrObject(stored: Value, rank: number, qraux: Value, pivot: Int32Array, usesLapack = false): Value {
  const parts = record({ qr: stored, rank: integer(rank), qraux, pivot: integers(pivot.map((j) => j + 1)) });
  return setAttributes(parts, usesLapack ? { useLAPACK: true, class: "qr" } : { class: "qr" });
}

function decompose(context: Context, given: Value, tolerance: number, pivotsFully: boolean): Value {
  const x = numericMatrix(context, given, "x");
  if (isComplex(x)) {
    const { qr: stored, qraux, pivot } = complexQR(toComplexMatrix(x));
    return qrObject(
      fromMatrix(stored, permuteColumnNames(x.attrs, pivot)),
      qraux.real.rows,
      fromMatrix(qraux, null),
      pivot,
    );
  }
  const a = toMatrix(context, x);
  if (!pivotsFully && !allFinite(a.data)) throw new SError("NA/NaN/Inf in 'x'");
  const { qr: stored, rank, qraux, pivot } = pivotsFully ? fullyPivotedQR(a) : qr(a, { tolerance });
  return qrObject(
    fromMatrix(stored, permuteColumnNames(x.attrs, pivot)),
    rank,
    doubles(qraux),
    pivot,
    pivotsFully,
  );
}

function readQR(object: Value): StoredQR {
  if (!inherits(object, "qr")) throw new SError("first argument must be a QR decomposition");
  const [stored, qraux] = [fieldOf(object, "qr"), fieldOf(object, "qraux")];
  const { rows, columns } = shapeOf(stored);
  const [rank] = asIntegers(fieldOf(object, "rank"));
  const pivot = asIntegers(fieldOf(object, "pivot")).map((j) => j - 1);
  const isPivotValid = pivot.length === columns && pivot.every((j) => j >= 0 && j < columns);
  const isRankValid = rank >= 0 && rank <= Math.min(rows, columns, lengthOf(qraux));
  if (!isMatrix(stored) || !holdsNumbers(stored) || !isPivotValid || !isRankValid)
    throw new SError("invalid QR decomposition");
  return {
    stored,
    qraux,
    pivot,
    rank,
    fullyPivoted: isComplex(stored) || asIntegers(attr(object, "useLAPACK"))[0] === 1,
  };
}

function realQR(context: Context, { stored, qraux, pivot, rank, fullyPivoted }: StoredQR): QR {
  return { qr: toMatrix(context, stored), qraux: asDoubles(qraux), pivot, rank, fullyPivoted };
}

function responses(context: Context, { stored }: StoredQR, y: Value) {
  const checked = numericMatrix(context, y, "y");
  if (shapeOf(checked).rows !== shapeOf(stored).rows)
    throw new SError("'qr' and 'y' must have the same number of rows");
  return checked;
}

function rotateComplex({ stored, qraux }: StoredQR, y: Value, adjoint: boolean): ComplexMatrix {
  return applyComplexQ(
    { qr: toComplexMatrix(stored), qraux: toComplexMatrix(qraux) },
    toComplexMatrix(y),
    adjoint,
  );
}

/** A result that has the shape of `y` keeps its attributes, unless `y` is a data frame. */
function attributesLike(y: Value, converted: Value): Attributes | null {
  return attrsOf(holdsNumbers(y) ? y : converted);
}

function rotate(context: Context, object: Value, y: Value, transposed: boolean): Value {
  const decomposition = readQR(object);
  const checked = responses(context, decomposition, y);
  const attrs = decomposition.fullyPivoted ? checked.attrs : attributesLike(y, checked);
  if (isComplex(decomposition.stored))
    return fromMatrix(rotateComplex(decomposition, checked, transposed), attrs);
  return fromMatrix(
    (transposed ? applyQTransposed : applyQ)(realQR(context, decomposition), toMatrix(context, checked)),
    attrs,
  );
}

/** Puts estimable coefficients back in the order of the columns; the others are NA. */
function unpivot(pivoted: Matrix, { pivot, rank }: StoredQR): Matrix {
  const result = matrix(pivot.length, pivoted.columns);
  result.data.fill(NA_REAL);
  for (let j = 0; j < result.columns; j++) {
    for (let i = 0; i < rank; i++)
      result.data[pivot[i] + j * result.rows] = pivoted.data[i + j * pivoted.rows];
  }
  return result;
}

function solveForCoefficients(context: Context, decomposition: StoredQR, y: Value): Matrix | ComplexMatrix {
  if (isComplex(decomposition.stored)) {
    const effects = mapParts(rotateComplex(decomposition, y, true), (part) =>
      leadingPart(part, decomposition.rank, part.columns),
    );
    return mapParts(complexBackSolve(toComplexMatrix(decomposition.stored), effects), (part) =>
      unpivot(part, decomposition),
    );
  }
  const real = realQR(context, decomposition);
  if (firstZeroOnDiagonal(real.qr, real.rank) > 0) throw new SError("exact singularity in 'qr.coef'");
  return unpivot(qrCoefficients(real, toMatrix(context, y)), decomposition);
}

function coefficients(context: Context, object: Value, y: Value): Value {
  const decomposition = readQR(object);
  const checked = responses(context, decomposition, y);
  const solution = solveForCoefficients(context, decomposition, checked);
  const { pivot, stored } = decomposition;
  const pivotedNames = dimnamesOf(stored, 1);
  const names = pivotedNames && [...pivotedNames];
  if (names) for (const [position, j] of pivot.entries()) names[j] = pivotedNames[position];
  if (holdsNumbers(y) && !isMatrix(y)) return fromMatrix(solution, namesAttribute(names));
  return fromMatrix(
    solution,
    withDimnames({ rows: pivot.length, columns: shapeOf(checked).columns }, names, dimnamesOf(checked, 1)),
  );
}

function project(context: Context, object: Value, y: Value, compute: typeof qrFitted, rank?: number): Value {
  const decomposition = readQR(object);
  if (isComplex(decomposition.stored)) throw new SError("not implemented for complex 'qr'");
  if (decomposition.fullyPivoted) throw new SError("not supported for LAPACK QR");
  if (rank !== undefined && rank > decomposition.rank) throw new SError("'k' is too large");
  if (rank !== undefined && rank < 0) throw new SError("invalid 'k' argument");
  const checked = responses(context, decomposition, y);
  const real = { ...realQR(context, decomposition), rank: rank ?? decomposition.rank };
  return fromMatrix(compute(real, toMatrix(context, checked)), attributesLike(y, checked));
}

function upperTriangle(context: Context, object: Value, complete: boolean): Value {
  const { stored } = readQR(object);
  const { rows, columns } = shapeOf(stored);
  const kept = complete ? rows : Math.min(rows, columns);
  const cut = (part: Matrix) => qrR({ qr: part }, kept);
  const attrs = withDimnames(
    { rows: kept, columns },
    dimnamesOf(stored, 0)?.slice(0, kept),
    dimnamesOf(stored, 1),
  );
  return fromMatrix(
    isComplex(stored) ? mapParts(toComplexMatrix(stored), cut) : cut(toMatrix(context, stored)),
    attrs,
  );
}

const PURE = { pure: true, borrows: true };
const PARAMS = [arg.value("qr"), arg.value("y")] as const;

export const definitions = [
  /** The QR decomposition. Columns that are aliased within `tol` move to the end; `LAPACK` pivots fully. */
  ...generic(
    "qr",
    [arg.value("x"), arg.number("tol", 1e-7), arg.flag("LAPACK", false), arg.dots()],
    PURE,
    decompose,
  ),

  /** The least-squares coefficients; those of aliased columns are NA. */
  builtin("qr.coef", PARAMS, PURE, coefficients),

  /** `Q %*% y`, where Q is complete. */
  builtin("qr.qy", PARAMS, PURE, (context, object, y) => rotate(context, object, y, false)),

  /** `t(Q) %*% y`, where Q is complete. */
  builtin("qr.qty", PARAMS, PURE, (context, object, y) => rotate(context, object, y, true)),

  /** The least-squares residuals. */
  builtin("qr.resid", PARAMS, PURE, (context, object, y) => project(context, object, y, qrResiduals)),

  /** The least-squares fitted values, from the first `k` pivoted columns. */
  builtin("qr.fitted", [...PARAMS, arg.optional(arg.integer("k"))], PURE, (context, object, y, k) =>
    project(context, object, y, qrFitted, k),
  ),

  /** The triangular factor, with its columns in pivoted order. */
  builtin("qr.R", [arg.value("qr"), arg.flag("complete", false)], PURE, upperTriangle),
];
