import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import {
  allocate,
  allocateIntegers,
  box,
  type Complex,
  isList,
  isNAReal,
  isObject,
  isVector,
  lengthOf,
  logical,
  logicals,
  NA_INT,
  SError,
  shapeAttributes,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { FRESH_GENERIC_PRIMITIVE } from "./traits.ts";

const isMissingComplex = (z: Complex) => z.re !== z.re || z.im !== z.im;

function isMissingElement(element: Value): boolean {
  return isVector(element) && element.length === 1 && !isList(element) && hasMissing(element);
}

/** Whether any element is NA or NaN. */
export function hasMissing(vector: Vector): boolean {
  switch (vector.type) {
    case "double":
      return hasNaN(vector.data);
    case "integer":
    case "logical":
      return vector.data.includes(NA_INT);
    case "character":
      return vector.data.includes(null);
    case "complex":
      return vector.data.some(isMissingComplex);
    case "raw":
      return false;
    default:
      return vector.data.some(isMissingElement);
  }
}

function hasNaN(data: Float64Array): boolean {
  for (let i = 0; i < data.length; i++) if (data[i] !== data[i]) return true;
  return false;
}

function markNaN(mask: Int32Array, data: Float64Array): void {
  for (let i = 0; i < mask.length; i++) mask[i] = Number(data[i] !== data[i]);
}

function markMissingIntegers(mask: Int32Array, data: Int32Array): void {
  for (let i = 0; i < mask.length; i++) mask[i] = Number(data[i] === NA_INT);
}

function mark<T>(mask: Int32Array, data: ArrayLike<T>, test: (element: T) => boolean): void {
  for (let i = 0; i < mask.length; i++) mask[i] = Number(test(data[i]));
}

/** 1 for each element that is NA or NaN. */
export function missingMask(vector: Vector): Int32Array {
  const mask = allocateIntegers(vector.length);
  if (vector.type === "double") markNaN(mask, vector.data);
  else if (vector.data instanceof Int32Array) markMissingIntegers(mask, vector.data);
  else if (vector.type === "character") mark(mask, vector.data, (text) => text === null);
  else if (vector.type === "complex") mark(mask, vector.data, isMissingComplex);
  else if (isList(vector)) mark(mask, vector.data, isMissingElement);
  return mask;
}

function isMissing(context: Context, x: Value): Value {
  if (isVector(x)) return logicals(missingMask(x), shapeAttributes(x.attrs));
  if (typeof x !== "object" || typeOf(x) === "integer") return false;
  if (x !== null) context.warn(`is.na() applied to non-(list or vector) of type '${typeOf(x)}'`);
  return allocate("logical", lengthOf(x));
}

function anyMissing(context: Context, x: Value, recursive: boolean): boolean {
  if (!isVector(x)) return false;
  if (isObject(x) && !(recursive && isList(x))) {
    return context.callStandard("any", [context.callStandard("is.na", [x])]) === true;
  }
  if (!recursive || !isList(x)) return hasMissing(x);
  return x.data.some((element) => anyMissing(context, element, true));
}

function markFinite(mask: Int32Array, data: Float64Array): void {
  for (let i = 0; i < mask.length; i++) mask[i] = Number(Number.isFinite(data[i]));
}

const isInfinite = (x: number) => Math.abs(x) === Infinity;
const isPlainNaN = (x: number) => x !== x && !isNAReal(x);

function finiteMask(vector: Vector, mask: Int32Array): void {
  if (vector.type === "double") markFinite(mask, vector.data);
  else if (vector.data instanceof Int32Array) mark(mask, vector.data, (x) => x !== NA_INT);
  else if (vector.type === "complex")
    mark(mask, vector.data, (z) => Number.isFinite(z.re) && Number.isFinite(z.im));
}

/** A test that only doubles can pass, and complex numbers by either part. */
function eitherPartMask(test: (x: number) => boolean) {
  return (vector: Vector, mask: Int32Array) => {
    if (vector.type === "double") mark(mask, vector.data, test);
    else if (vector.type === "complex") mark(mask, vector.data, (z) => test(z.re) || test(z.im));
  };
}

function numberTest(name: string, compute: (x: number) => boolean | number, fill: typeof finiteMask) {
  const traits = {
    ...FRESH_GENERIC_PRIMITIVE,
    scalar: { params: ["x"], compute, result: "logical" },
  } as const;
  return builtin(name, [arg.value("x")], traits, (_, x) => {
    if (typeof x === "number") return compute(x);
    const vector = box(x) ?? allocate("logical", 0);
    if (!isVector(vector) || isList(vector)) {
      throw new SError(`default method not implemented for type '${typeOf(x)}'`);
    }
    const result = allocate("logical", vector.length, shapeAttributes(vector.attrs));
    fill(vector, result.data);
    return result;
  });
}

export const definitions = [
  /** Which elements are NA or NaN. */
  builtin(
    "is.na",
    [arg.value("x")],
    {
      ...FRESH_GENERIC_PRIMITIVE,
      scalar: { params: ["x"], compute: (x: number) => x !== x, result: "logical" },
    },
    isMissing,
  ),
  /** Makes the elements that `value` subscripts missing. */
  ...generic("is.na<-", [arg.value("x"), arg.value("value")], {}, (context, x, value) =>
    context.callStandard("[<-", [x, value, logical(NA_INT)], ["", "", "value"]),
  ),
  /** Whether any element is NA or NaN. */
  builtin("anyNA", [arg.value("x"), arg.flag("recursive", false)], FRESH_GENERIC_PRIMITIVE, anyMissing),
  /** Which elements are neither missing nor infinite. */
  numberTest("is.finite", (x) => x - x === 0, finiteMask),
  /** Which elements are Inf or -Inf. */
  numberTest("is.infinite", (x) => Math.abs(x) === Infinity, eitherPartMask(isInfinite)),
  /** Which elements are NaN but not NA. The scalar form leaves that distinction to the builtin. */
  numberTest("is.nan", (x) => (x === x ? false : Number.NaN), eitherPartMask(isPlainNaN)),
];
