import { arg, builtin, type Context } from "../../../eval/index.ts";
import { type ComplexMatrix, complexMatrix, mapParts } from "../../../numerics/linalg/complex/matrix.ts";
import { complexQR, complexSolve } from "../../../numerics/linalg/complex/solve.ts";
import {
  lookAheadCondition,
  matrixNorm,
  type NormKind,
  triangularReciprocalCondition,
} from "../../../numerics/linalg/condition.ts";
import { hypotenuse } from "../../../numerics/linalg/householder.ts";
import { qrR } from "../../../numerics/linalg/least-squares.ts";
import { reciprocalCondition } from "../../../numerics/linalg/lu.ts";
import { identity, type Matrix, matrix, triangleOf } from "../../../numerics/linalg/matrix.ts";
import { transpose } from "../../../numerics/linalg/products.ts";
import { qr } from "../../../numerics/linalg/qr.ts";
import { double, fieldOf, firstDouble, SError, type Value } from "../../../values/index.ts";
import { holdsNumbers, isComplex, isMatrix, numericMatrix, toComplexMatrix, toMatrix } from "./operands.ts";

const NORMS = new Map<string, Parameters<typeof matrixNorm>[1]>([
  ["O", "one"],
  ["1", "one"],
  ["I", "infinity"],
  ["F", "frobenius"],
  ["E", "frobenius"],
  ["M", "maximum"],
]);

function moduli({ real, imaginary }: ComplexMatrix): Matrix {
  return matrix(
    real.rows,
    real.columns,
    real.data.map((part, i) => hypotenuse(part, imaginary.data[i])),
  );
}

function sizesOf(context: Context, x: Value): Matrix {
  return isComplex(x) ? moduli(toComplexMatrix(x)) : toMatrix(context, x);
}

function spectralNorm(context: Context, given: Value): Value {
  const x = numericMatrix(context, given, "x");
  const largest = matrixNorm(sizesOf(context, x), "maximum");
  if (largest === 0 || !Number.isFinite(largest)) return double(largest);
  return firstDouble(fieldOf(context.callStandard("svd", [x, 0, 0]), "d"));
}

function norm(context: Context, x: Value, type: string): Value {
  if (type === "2") return spectralNorm(context, x);
  if (!isMatrix(x) || !holdsNumbers(x)) throw new SError("'A' must be a numeric matrix");
  const kind = NORMS.get(type.toUpperCase());
  if (kind) return double(matrixNorm(sizesOf(context, x), kind));
  const expected =
    type.length === 1 ? "one of 'M','1','O','I','F' or 'E'" : "a character string of string length 1";
  throw new SError(`argument type[1]='${type}' must be ${expected}`);
}

function upright(a: Matrix): Matrix {
  return a.rows < a.columns ? transpose(a) : a;
}

function realCondition(a: Matrix, kind: NormKind, isTriangular: boolean): number {
  if (a.rows !== a.columns) return reciprocalCondition(qrR(qr(upright(a))), kind);
  return isTriangular ? triangularReciprocalCondition(a, kind) : reciprocalCondition(a, kind);
}

function complexCondition(given: ComplexMatrix, kind: NormKind, isTriangular: boolean): number {
  let a = isTriangular ? mapParts(given, triangleOf) : given;
  if (a.real.rows !== a.real.columns)
    a = mapParts(complexQR(mapParts(given, upright)).qr, (part) => qrR({ qr: part }));
  const inverse = complexSolve(a, complexMatrix(identity(a.real.rows)));
  return inverse ? 1 / (matrixNorm(moduli(a), kind) * matrixNorm(moduli(inverse), kind)) : 0;
}

const PURE = { pure: true, borrows: true };

export const definitions = [
  /** A norm of a matrix: "O" one, "I" infinity, "F" Frobenius, "M" largest element, "2" spectral. */
  builtin("norm", [arg.value("x"), arg.strings("type", ["O"])], PURE, (context, x, type) =>
    norm(context, x, type[0] ?? "NA"),
  ),

  /** An estimate of the reciprocal condition number; with `triangular`, that of the upper triangle. */
  builtin(
    "rcond",
    [arg.value("x"), arg.choice("norm", ["O", "I", "1"]), arg.flag("triangular", false), arg.dots()],
    PURE,
    (context, x, type, isTriangular) => {
      if (!isMatrix(x) || !holdsNumbers(x)) throw new SError("'x' must be a numeric matrix");
      const kind = type === "I" ? "infinity" : "one";
      return double(
        isComplex(x)
          ? complexCondition(toComplexMatrix(x), kind, isTriangular)
          : realCondition(toMatrix(context, x), kind, isTriangular),
      );
    },
  ),

  builtin(".lookAheadCondition", [arg.value("x")], PURE, (context, x) => {
    const triangle = toMatrix(context, x);
    if (triangle.rows !== triangle.columns) throw new SError("triangular matrix should be square");
    return double(lookAheadCondition(triangle));
  }),
];
