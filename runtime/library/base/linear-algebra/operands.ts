// Between S values and the matrices of `numerics/linalg`.
import type { Context } from "../../../eval/index.ts";
import { type ComplexMatrix, complexMatrix } from "../../../numerics/linalg/complex/matrix.ts";
import { ConvergenceError, type Matrix, matrix } from "../../../numerics/linalg/matrix.ts";
import {
  type Attributes,
  asDoubles,
  asStrings,
  asVector,
  box,
  type Complex,
  type ComplexVector,
  complexes,
  type DoubleVector,
  dimAttributes,
  dimOf,
  doubles,
  isFactor,
  isObject,
  isVector,
  lengthOf,
  list,
  type Names,
  namesOf,
  putAttribute,
  SError,
  strings,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

export function isMatrix(value: Value): boolean {
  return dimOf(value)?.length === 2;
}

export function isComplex(value: Value): boolean {
  return typeOf(value) === "complex";
}

/** Logical, integer, double or complex, and not a factor. */
export function holdsNumbers(value: Value): boolean {
  const type = typeOf(value);
  return (
    type === "double" || type === "logical" || type === "complex" || (type === "integer" && !isFactor(value))
  );
}

/** Anything but a matrix counts as one column. */
export function shapeOf(value: Value): Shape {
  const dim = dimOf(value);
  return dim?.length === 2 ? { rows: dim[0], columns: dim[1] } : { rows: lengthOf(value), columns: 1 };
}

/** As `as.matrix` gives it; `name` is the argument to blame if it does not hold numbers. */
export function numericMatrix(context: Context, value: Value, name: string): Vector {
  const converted = box(
    isObject(value) && !isMatrix(value) ? context.callStandard("as.matrix", [value]) : value,
  );
  if (!isVector(converted) || !holdsNumbers(converted))
    throw new SError(`'${name}' must be a numeric matrix`);
  if (isMatrix(converted)) return converted;
  return converted.withAttrs(dimAttributes([converted.length, 1], [namesOf(converted), null]));
}

export function toMatrix(context: Context, value: Value, { rows, columns } = shapeOf(value)): Matrix {
  return matrix(rows, columns, asDoubles(value, context.warn));
}

export function toComplexMatrix(value: Value, { rows, columns } = shapeOf(value)): ComplexMatrix {
  const result = complexMatrix(matrix(rows, columns));
  for (const [i, { re, im }] of asVector(value, "complex").data.entries()) {
    result.real.data[i] = re;
    result.imaginary.data[i] = im;
  }
  return result;
}

export function shapeOfResult(a: Matrix | ComplexMatrix): Shape {
  return "real" in a ? a.real : a;
}

export function withDimnames(
  { rows, columns }: Shape,
  rowNames: Names | null = null,
  columnNames: Names | null = null,
): Attributes {
  return dimAttributes([rows, columns], [rowNames, columnNames]);
}

/** An S matrix, or a vector with other attributes. */
export function fromMatrix(
  a: Matrix | ComplexMatrix,
  attrs: Attributes | null = withDimnames(shapeOfResult(a)),
): DoubleVector | ComplexVector {
  if (!("real" in a)) return doubles(a.data, attrs);
  const elements = new Array<Complex>(a.real.data.length);
  for (let i = 0; i < elements.length; i++) elements[i] = { re: a.real.data[i], im: a.imaginary.data[i] };
  return complexes(elements, attrs);
}

/** Refuses the `LINPACK` and `EISPACK` arguments, which choose routines that no longer exist. */
export function refuseDefunct(name: string, isRequested: boolean): void {
  if (isRequested) throw new SError(`the ${name} argument is defunct`);
}

export function reportingDivergence<Result>(compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    throw error instanceof ConvergenceError ? new SError(error.message) : error;
  }
}

/** The attributes of a matrix whose columns have been put in the order of `pivot`, counted from 0. */
export function permuteColumnNames(attrs: Attributes | null, pivot: Int32Array): Attributes | null {
  const dimnames = attrs?.dimnames;
  if (!dimnames || dimnames.data[1] === null) return attrs;
  const names = asStrings(dimnames.data[1]);
  const permuted = strings(Array.from(pivot, (j) => names[j]));
  return putAttribute(attrs, "dimnames", list([dimnames.data[0], permuted], namesOf(dimnames)));
}
