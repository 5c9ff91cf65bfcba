import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import { type ComplexMatrix, complexMatrix } from "../../../numerics/linalg/complex/matrix.ts";
import { complexSolve } from "../../../numerics/linalg/complex/solve.ts";
import { lu, luLogDeterminant, solveChecked } from "../../../numerics/linalg/lu.ts";
import { identity, type Matrix } from "../../../numerics/linalg/matrix.ts";
import {
  dimnamesOf,
  double,
  integer,
  namesAttribute,
  numberToString,
  record,
  SError,
  setAttribute,
  type Value,
} from "../../../values/index.ts";
import {
  fromMatrix,
  holdsNumbers,
  isComplex,
  isMatrix,
  numericMatrix,
  refuseDefunct,
  type Shape,
  shapeOf,
  toComplexMatrix,
  toMatrix,
  withDimnames,
} from "./operands.ts";

function checkSystem({ rows, columns }: Shape, right: Shape): void {
  if (rows === 0) throw new SError("'a' is 0-diml");
  if (rows !== columns) throw new SError(`'a' (${rows} x ${columns}) must be square`);
  if (right.columns === 0) throw new SError("no right-hand side in 'b'");
  if (right.rows !== rows) {
    throw new SError(
      `'b' (${right.rows} x ${right.columns}) must be compatible with 'a' (${rows} x ${columns})`,
    );
  }
}

// Programs match these messages, so they keep the wording that R users know.
function solveReal(a: Matrix, b: Matrix | undefined, tolerance: number): Matrix {
  const outcome = solveChecked(a, b, tolerance);
  if ("solution" in outcome) return outcome.solution;
  if ("singularAt" in outcome) {
    throw new SError(
      `Lapack routine dgesv: system is exactly singular: U[${outcome.singularAt},${outcome.singularAt}] = 0`,
    );
  }
  throw new SError(
    `system is computationally singular: reciprocal condition number = ${numberToString(outcome.reciprocalCondition, 6)}`,
  );
}

function solveComplex(a: Value, b: Value | undefined): ComplexMatrix {
  const solution = complexSolve(
    toComplexMatrix(a),
    b === undefined ? complexMatrix(identity(shapeOf(a).rows)) : toComplexMatrix(b),
  );
  if (!solution) throw new SError("Lapack routine zgesv: system is exactly singular");
  return solution;
}

function solveSystem(context: Context, given: Value, b: Value | undefined, tolerance: number): Value {
  const a = numericMatrix(context, given, "a");
  if (b !== undefined && !holdsNumbers(b)) throw new SError("'b' must be a numeric vector or matrix");
  const shape = shapeOf(b ?? a);
  checkSystem(shapeOf(a), shape);
  const solution =
    isComplex(a) || isComplex(b ?? null)
      ? solveComplex(a, b)
      : solveReal(toMatrix(context, a), b === undefined ? b : toMatrix(context, b), tolerance);
  const unknowns = dimnamesOf(a, 1);
  if (b !== undefined && !isMatrix(b)) return fromMatrix(solution, namesAttribute(unknowns));
  return fromMatrix(
    solution,
    withDimnames(shape, unknowns, b === undefined ? dimnamesOf(a, 0) : dimnamesOf(b, 1)),
  );
}

function determinantOf(context: Context, x: Value, logarithm: boolean): Value {
  if (isComplex(x)) throw new SError("'determinant' not currently defined for complex matrices");
  if (!isMatrix(x) || !holdsNumbers(x)) throw new SError("'x' must be a numeric matrix");
  const a = toMatrix(context, x);
  if (a.rows !== a.columns) throw new SError("'x' must be a square matrix");
  const decomposition = lu(a);
  const { modulus, sign } = luLogDeterminant(decomposition);
  let size = logarithm ? modulus : 1;
  for (let i = 0; i < a.rows && !logarithm; i++) size *= Math.abs(decomposition.factors.data[i + i * a.rows]);
  const result = record({ modulus: setAttribute(double(size), "logarithm", logarithm), sign: integer(sign) });
  return setAttribute(result, "class", "det");
}

export const definitions = [
  /** Solves `a %*% x = b` for `x`; without `b`, inverts `a`. */
  ...generic(
    "solve",
    [
      arg.value("a"),
      arg.optional(arg.value("b")),
      arg.number("tol", Number.EPSILON),
      arg.flag("LINPACK", false),
      arg.dots(),
    ],
    { pure: true, borrows: true },
    (context, a, b, tolerance, linpack) => {
      refuseDefunct("LINPACK", linpack);
      return solveSystem(context, a, b, tolerance);
    },
  ),

  /** The modulus of the determinant, by default as a logarithm, and its sign. */
  builtin(
    "determinant.matrix",
    [arg.value("x"), arg.flag("logarithm", true), arg.dots()],
    { pure: true, borrows: true },
    determinantOf,
  ),
];
