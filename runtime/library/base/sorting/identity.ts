// Exact equality of any two values, and a hash code that agrees with it.
import { Builtin, Closure, Environment } from "../../../eval/index.ts";
import {
  type Attributes,
  box,
  Call,
  type Complex,
  Int,
  isList,
  isNAReal,
  isVector,
  S4Object,
  Sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";

export interface Strictness {
  /** Whether 0 differs from -0. */
  readonly signedZeros: boolean;
  /** Whether attributes must come in the same order. */
  readonly attributeOrder: boolean;
  /** Whether functions must have the same environment. */
  readonly environments: boolean;
}

const USUAL: Strictness = { signedZeros: false, attributeOrder: false, environments: true };

/** NA equals NA and NaN equals NaN, but not each other. */
export function sameDouble(a: number, b: number): boolean {
  return a === b || (a !== a && b !== b && isNAReal(a) === isNAReal(b));
}

function sameElements<T>(a: ArrayLike<T>, b: ArrayLike<T>, same: (x: T, y: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

function sameDoubles(a: Float64Array, b: Float64Array, signedZeros: boolean): boolean {
  for (let i = 0; i < a.length; i++) {
    if (!sameDouble(a[i], b[i]) || (signedZeros && !Object.is(a[i], b[i]))) return false;
  }
  return true;
}

const isEqual = (a: unknown, b: unknown) => a === b;
const sameComplex = (a: Complex, b: Complex) => sameDouble(a.re, b.re) && sameDouble(a.im, b.im);

function sameValues(a: readonly Value[], b: readonly Value[], strictness: Strictness): boolean {
  return sameElements(a, b, (x, y) => identical(x, y, strictness));
}

function sameData(a: Vector, b: Vector, strictness: Strictness): boolean {
  if (a.type !== b.type || a.length !== b.length) return false;
  if (a.data === b.data) return true;
  if (a.type === "double") return sameDoubles(a.data, b.data as Float64Array, strictness.signedZeros);
  if (a.type === "complex") return sameElements(a.data, b.data as Complex[], sameComplex);
  return isList(a)
    ? sameValues(a.data, b.data as Value[], strictness)
    : sameElements<unknown>(a.data, b.data, isEqual);
}

function sameAttributes(a: Attributes | null, b: Attributes | null, strictness: Strictness): boolean {
  if (a === b) return true;
  if (a === null || b === null || a.keys.length !== b.keys.length) return false;
  if (strictness.attributeOrder && !sameElements(a.keys, b.keys, isEqual)) return false;
  return a.keys.every((key, i) => identical(a.values[i], b.get(key), strictness));
}

function sameCall(a: Call, b: Call, strictness: Strictness): boolean {
  return (
    identical(a.fn, b.fn, strictness) &&
    sameValues(a.args, b.args, strictness) &&
    a.args.every((_, i) => (a.names?.[i] ?? "") === (b.names?.[i] ?? ""))
  );
}

function sameClosure(a: Closure, b: Closure, strictness: Strictness): boolean {
  return (
    (a.env === b.env || !strictness.environments) &&
    sameElements(a.code.formals.names, b.code.formals.names, isEqual) &&
    sameValues(a.code.defaults, b.code.defaults, strictness) &&
    identical(a.code.body, b.code.body, strictness)
  );
}

export function identical(left: Value, right: Value, strictness = USUAL): boolean {
  if (left === right) return !strictness.signedZeros || Object.is(left, right);
  if (typeof left !== "object" && typeof right !== "object") return false;
  if (left instanceof Int && right instanceof Int) return left.value === right.value;
  const a = box(left);
  const b = box(right);
  if (a === null || b === null || a instanceof Environment) return false;
  if (!sameAttributes(a.attrs, b.attrs, strictness)) return false;
  if (isVector(a)) return isVector(b) && sameData(a, b, strictness);
  if (a instanceof Call) return b instanceof Call && sameCall(a, b, strictness);
  if (a instanceof Closure) return b instanceof Closure && sameClosure(a, b, strictness);
  if (a instanceof Builtin) return b instanceof Builtin && a.run === b.run && a.params === b.params;
  return a instanceof S4Object && b instanceof S4Object;
}

const scratch = new Float64Array(1);
const words = new Int32Array(scratch.buffer);

/** Folds a word into a hash code whose high bits are well mixed. */
function mix(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
}

export function hashDouble(x: number): number {
  if (x !== x) return 0;
  // Adding zero turns -0 into 0.
  scratch[0] = x + 0;
  return mix(mix(0, words[1]), words[0]);
}

export function hashString(text: string | null): number {
  if (text === null) return 0;
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash, 0);
}

function hashElement(vector: Vector, i: number): number {
  if (vector.type === "character") return hashString(vector.data[i]);
  if (vector.type === "complex") return mix(hashDouble(vector.data[i].re), hashDouble(vector.data[i].im));
  return isList(vector) ? hashValue(vector.data[i]) : hashDouble(vector.data[i]);
}

export function hashValue(value: Value): number {
  const boxed = box(value);
  if (boxed instanceof Sym) return hashString(boxed.name);
  if (boxed instanceof Call)
    return boxed.args.reduce((hash: number, part) => mix(hash, hashValue(part)), hashValue(boxed.fn));
  if (!isVector(boxed)) return 0;
  let hash = boxed.length;
  for (let i = 0; i < boxed.length; i++) hash = mix(hash, hashElement(boxed, i));
  return hash;
}
