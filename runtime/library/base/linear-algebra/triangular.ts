import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import { cholesky, choleskyInverse, pivotedCholesky } from "../../../numerics/linalg/cholesky.ts";
import { leadingPart, type Matrix } from "../../../numerics/linalg/matrix.ts";
import { firstZeroOnDiagonal, solveTriangular } from "../../../numerics/linalg/triangular.ts";
import {
  inherits,
  integer,
  integers,
  lengthOf,
  SError,
  setAttributes,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import {
  fromMatrix,
  isComplex,
  isMatrix,
  numericMatrix,
  permuteColumnNames,
  refuseDefunct,
  toMatrix,
  withDimnames,
} from "./operands.ts";

function pivotedFactor(context: Context, x: Vector, a: Matrix, tolerance: number): Value {
  const { factor, pivot, rank } = pivotedCholesky(a, tolerance);
  if (rank < a.rows) context.warn("the matrix is either rank-deficient or indefinite");
  return setAttributes(fromMatrix(factor, permuteColumnNames(x.attrs, pivot)), {
    pivot: integers(pivot.map((j) => j + 1)),
    rank: integer(rank),
  });
}

function choleskyFactor(
  context: Context,
  given: Value,
  pivot: boolean,
  linpack: boolean,
  tolerance: number,
): Value {
  refuseDefunct("LINPACK", linpack);
  if (isComplex(given)) throw new SError("complex matrices not permitted at present");
  const x = numericMatrix(context, given, "a");
  const a = toMatrix(context, x);
  if (a.rows !== a.columns) throw new SError("'a' must be a square matrix");
  if (a.rows === 0) throw new SError("'a' must have dims > 0");
  if (pivot) return pivotedFactor(context, x, a, tolerance);
  const { factor, failedMinor } = cholesky(a);
  if (failedMinor > 0) throw new SError(`the leading minor of order ${failedMinor} is not positive definite`);
  return fromMatrix(factor, x.attrs);
}

function inverseFromFactor(context: Context, x: Value, size: number | undefined, linpack: boolean): Value {
  refuseDefunct("LINPACK", linpack);
  if (!isMatrix(x) && lengthOf(x) !== 1) throw new SError("'a' must be a numeric matrix");
  const factor = toMatrix(context, numericMatrix(context, x, "a"));
  const order = size ?? factor.columns;
  if (order < 1) throw new SError("'size' argument must be a positive integer");
  if (order > factor.columns) throw new SError(`'size' cannot exceed ncol(x) = ${factor.columns}`);
  if (order > factor.rows) throw new SError(`'size' cannot exceed nrow(x) = ${factor.rows}`);
  const zero = firstZeroOnDiagonal(factor, order);
  if (zero > 0) throw new SError(`element (${zero}, ${zero}) is zero, so the inverse cannot be computed`);
  return fromMatrix(choleskyInverse(factor, order));
}

function triangularSolver(name: string, triangleName: string, isUpperByDefault: boolean) {
  const params = [
    arg.value(triangleName),
    arg.value("x"),
    arg.optional(arg.integer("k")),
    arg.flag("upper.tri", isUpperByDefault),
    arg.flag("transpose", false),
  ] as const;
  return builtin(name, params, { pure: true, borrows: true }, (context, given, x, k, isUpper, transposed) => {
    const triangle = toMatrix(context, numericMatrix(context, given, triangleName));
    const b = toMatrix(context, numericMatrix(context, x, "x"));
    const order = k ?? triangle.columns;
    if (order < 1 || order > Math.min(triangle.rows, triangle.columns, b.rows))
      throw new SError("invalid 'k' argument");
    const zero = firstZeroOnDiagonal(triangle, order);
    if (zero > 0) throw new SError(`singular matrix in 'backsolve'. First zero in diagonal [${zero}]`);
    const solution = solveTriangular(triangle, order < b.rows ? leadingPart(b, order, b.columns) : b, {
      lower: !isUpper,
      transposed,
    });
    const isVectorResult = !isMatrix(x) && !inherits(x, "data.frame");
    return fromMatrix(solution, isVectorResult ? null : withDimnames(solution));
  });
}

export const definitions = [
  /** The upper triangular Cholesky factor of a positive definite matrix, or with `pivot` a semi-definite one. */
  ...generic(
    "chol",
    [arg.value("x"), arg.flag("pivot", false), arg.flag("LINPACK", false), arg.number("tol", -1), arg.dots()],
    { pure: true, borrows: true },
    choleskyFactor,
  ),

  /** The inverse of a matrix, from its Cholesky factor or the R of a QR decomposition. */
  builtin(
    "chol2inv",
    [arg.value("x"), arg.optional(arg.integer("size")), arg.flag("LINPACK", false)],
    { pure: true, borrows: true },
    inverseFromFactor,
  ),

  /** Solves a triangular system, by default an upper one. */
  triangularSolver("backsolve", "r", true),

  /** Solves a triangular system, by default a lower one. */
  triangularSolver("forwardsolve", "l", false),
];
