import { type Attributes, filterAttributes, isShapeAttribute, putAttribute } from "../attributes.ts";
import { SError, type Warn } from "../error.ts";
import { allocate, elementsOf, type Vector } from "../vector.ts";

/** The length and attributes of an element-wise operation's result. */
export interface Shape {
  readonly length: number;
  readonly attrs: Attributes | null;
}

function sameDim(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((extent, axis) => extent === b[axis]);
}

/** Checks that two operands conform. Comparisons keep only the shape; arithmetic keeps every attribute. */
export function resultShape(x: Vector, y: Vector, keepsAll: boolean, warn: Warn): Shape {
  const length = x.length === 0 || y.length === 0 ? 0 : Math.max(x.length, y.length);
  const attrs = x.attrs === null && y.attrs === null ? null : conformingAttributes(x, y, length, keepsAll);
  const isRecycledArray = (operand: Vector) => operand.length === 1 && Boolean(operand.attrs?.dim);
  if (length > 1 && (isRecycledArray(x) || isRecycledArray(y))) {
    const order = x.length === 1 ? "array-vector" : "vector-array";
    warn(
      `Recycling array of length 1 in ${order} arithmetic is deprecated.\n  Use c() or as.vector() instead.\n`,
    );
  }
  if (length > 0 && (length % x.length !== 0 || length % y.length !== 0)) {
    warn("longer object length is not a multiple of shorter object length");
  }
  return { length, attrs };
}

function conformingAttributes(x: Vector, y: Vector, length: number, keepsAll: boolean): Attributes | null {
  const xDim = x.attrs?.dim;
  const yDim = y.attrs?.dim;
  if (xDim && yDim && !sameDim(xDim, yDim)) throw new SError("non-conformable arrays");
  for (const operand of [x, y]) {
    if (operand.attrs?.dim && operand.length < length && (operand.length > 1 || !keepsAll)) {
      throw new SError(`dims [product ${operand.length}] do not match the length of object [${length}]`);
    }
  }
  return resultAttributes(
    x.length === length ? x.attrs : null,
    y.length === length ? y.attrs : null,
    keepsAll,
  );
}

/** The attributes of both operands; where they clash, the first's. */
export function resultAttributes(
  first: Attributes | null,
  second: Attributes | null,
  keepsAll: boolean,
): Attributes | null {
  let attrs = second ?? first;
  if (first !== null && second !== null && first !== second) {
    for (const key of first.keys) attrs = putAttribute(attrs, key, first.get(key));
  }
  const isArray = Boolean(attrs?.dim);
  return filterAttributes(attrs, (key) => (key === "names" ? !isArray : keepsAll || isShapeAttribute(key)));
}

/** An operand of length 1 or `length`, so that kernels need no modulus. */
export function recycled<V extends Vector>(operand: V, length: number): V {
  if (operand.length === 1 || operand.length === length) return operand;
  const result: Vector = allocate(operand.type, length);
  const source = elementsOf(operand);
  const target = elementsOf(result);
  for (let i = 0; i < length; i++) target[i] = source[i % source.length];
  return result as V;
}

/** `i & indexMask(data)` is `i` for a full operand and 0 for a single element. */
export function indexMask(data: { readonly length: number }): number {
  return data.length === 1 ? 0 : -1;
}
