import { arg, builtin, type Context } from "../../../eval/index.ts";
import { complexEigen, hermitianEigen } from "../../../numerics/linalg/complex/eigen.ts";
import { type ComplexMatrix, conjugateTranspose, mapParts } from "../../../numerics/linalg/complex/matrix.ts";
import { complexSvd } from "../../../numerics/linalg/complex/svd.ts";
import { generalEigen } from "../../../numerics/linalg/eigen/general.ts";
import { symmetricEigen, symmetricEigenvalues } from "../../../numerics/linalg/eigen/symmetric.ts";
import { allFinite, columnVector, leadingPart, type Matrix } from "../../../numerics/linalg/matrix.ts";
import { transpose } from "../../../numerics/linalg/products.ts";
import { singularValues, svd } from "../../../numerics/linalg/svd/svd.ts";
import { doubles, record, SError, setAttribute, type Value } from "../../../values/index.ts";
import {
  fromMatrix,
  isComplex,
  numericMatrix,
  refuseDefunct,
  reportingDivergence,
  shapeOfResult,
  toComplexMatrix,
  toMatrix,
} from "./operands.ts";

type AnyMatrix = Matrix | ComplexMatrix;

const SYMMETRY_TOLERANCE = 100 * Number.EPSILON;

function finiteMatrix(context: Context, given: Value): AnyMatrix {
  const x = numericMatrix(context, given, "x");
  const a = isComplex(x) ? toComplexMatrix(x) : toMatrix(context, x);
  const parts = "real" in a ? [a.real, a.imaginary] : [a];
  if (!parts.every((part) => allFinite(part.data))) throw new SError("infinite or missing values in 'x'");
  return a;
}

/** As `all.equal` compares a matrix with its adjoint: by the mean relative difference of the unequal elements. */
function isNearlyHermitian(a: AnyMatrix): boolean {
  const { rows: order, data } = "real" in a ? a.real : a;
  const imaginary = "real" in a ? a.imaginary.data : undefined;
  let count = 0;
  let differences = 0;
  let sizes = 0;
  for (let j = 0; j < order; j++) {
    for (let i = 0; i < order; i++) {
      const [here, mirror] = [i + j * order, j + i * order];
      const difference =
        Math.abs(data[here] - data[mirror]) + (imaginary ? Math.abs(imaginary[here] + imaginary[mirror]) : 0);
      if (difference === 0) continue;
      count++;
      differences += difference;
      sizes += Math.abs(data[here]) + (imaginary ? Math.abs(imaginary[here]) : 0);
    }
  }
  return differences <= SYMMETRY_TOLERANCE * (sizes > SYMMETRY_TOLERANCE * count ? sizes : count);
}

/** A conjugate pair that is real to within rounding has the two parts of its vector as real eigenvectors. */
function realBasis(values: ComplexMatrix, { real, imaginary }: ComplexMatrix): Matrix {
  const isSecondOfPair = (i: number) => values.imaginary.data[Math.floor(i / real.rows)] < 0;
  return { ...real, data: real.data.map((part, i) => (isSecondOfPair(i) ? -imaginary.data[i] : part)) };
}

function eigenpairs(
  a: AnyMatrix,
  isSymmetric: boolean,
  valuesOnly: boolean,
): { values: AnyMatrix; vectors?: AnyMatrix } {
  if (isSymmetric) {
    if (valuesOnly && !("real" in a)) return { values: columnVector(symmetricEigenvalues(a)) };
    const { values, vectors } = "real" in a ? hermitianEigen(a) : symmetricEigen(a);
    return { values: columnVector(values), vectors };
  }
  if ("real" in a) return complexEigen(a, { valuesOnly });
  const { values, vectors } = generalEigen(a, { valuesOnly });
  const isReal = values.imaginary.data.every(
    (part, i) => Math.abs(part) <= 10 * Number.EPSILON * Math.abs(values.real.data[i]),
  );
  return isReal
    ? { values: values.real, vectors: vectors && realBasis(values, vectors) }
    : { values, vectors };
}

function eigen(
  context: Context,
  x: Value,
  symmetric: boolean | undefined,
  valuesOnly: boolean,
  eispack: boolean,
): Value {
  refuseDefunct("EISPACK", eispack);
  const a = finiteMatrix(context, x);
  const { rows, columns } = shapeOfResult(a);
  if (rows === 0) throw new SError("0 x 0 matrix");
  if (rows !== columns) throw new SError("non-square matrix in 'eigen'");
  const { values, vectors } = reportingDivergence(() =>
    eigenpairs(a, symmetric ?? isNearlyHermitian(a), valuesOnly),
  );
  if (valuesOnly || !vectors) return record({ values: fromMatrix(values, null), vectors: null });
  return setAttribute(
    record({ values: fromMatrix(values, null), vectors: fromMatrix(vectors) }),
    "class",
    "eigen",
  );
}

function leadingColumns(a: AnyMatrix, count: number): AnyMatrix {
  const cut = (part: Matrix) => (count < part.columns ? leadingPart(part, part.rows, count) : part);
  return "real" in a ? mapParts(a, cut) : cut(a);
}

function singularTriples(
  context: Context,
  x: Value,
  nu: number | undefined,
  nv: number | undefined,
  transposesV: boolean,
): Value {
  const a = finiteMatrix(context, x);
  const { rows, columns } = shapeOfResult(a);
  const shorter = Math.min(rows, columns);
  if (shorter === 0) throw new SError("a dimension is zero");
  const [leftCount, rightCount] = [nu ?? shorter, nv ?? shorter];
  if (leftCount < 0 || rightCount < 0) throw new SError("'nu' and 'nv' must not be negative");
  if (leftCount + rightCount === 0 && !("real" in a))
    return record({ d: doubles(reportingDivergence(() => singularValues(a))) });
  const options = { complete: Math.max(leftCount, rightCount) > shorter };
  const { values, u, v } = reportingDivergence(() =>
    "real" in a ? complexSvd(a, options) : svd(a, options),
  );
  const parts: Record<string, Value> = { d: doubles(values) };
  if (leftCount > 0) parts.u = fromMatrix(leadingColumns(u, leftCount));
  const right = leadingColumns(v, rightCount);
  if (rightCount > 0 && transposesV)
    parts.vt = fromMatrix("real" in right ? conjugateTranspose(right) : transpose(right));
  else if (rightCount > 0) parts.v = fromMatrix(right);
  return record(parts);
}

const PURE = { pure: true, borrows: true };
const SVD_PARAMS = [
  arg.value("x"),
  arg.optional(arg.integer("nu")),
  arg.optional(arg.integer("nv")),
] as const;

export const definitions = [
  /** Eigenvalues and eigenvectors. With `symmetric = TRUE` only the lower triangle is read. */
  builtin(
    "eigen",
    [
      arg.value("x"),
      arg.optional(arg.flag("symmetric")),
      arg.flag("only.values", false),
      arg.flag("EISPACK", false),
    ],
    PURE,
    eigen,
  ),

  /** The singular value decomposition, with `nu` left and `nv` right vectors. */
  builtin("svd", [...SVD_PARAMS, arg.flag("LINPACK", false)], PURE, (context, x, nu, nv, linpack) => {
    refuseDefunct("LINPACK", linpack);
    return singularTriples(context, x, nu, nv, false);
  }),

  /** As `svd`, with the right vectors in the rows of `vt`. */
  builtin("La.svd", SVD_PARAMS, PURE, (context, x, nu, nv) => singularTriples(context, x, nu, nv, true)),
];
