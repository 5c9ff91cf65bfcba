import { filterAttributes, putAttribute } from "../attributes.ts";
import { asStrings, coerceVector, commonType, listToCall } from "../coerce.ts";
import { SError, type Warn } from "../error.ts";
import { lengthOf, namesOf, typeOf } from "../inspect.ts";
import { Call, MISSING } from "../language.ts";
import type { Names, Value } from "../value.ts";
import {
  allocate,
  box,
  checkLength,
  copyVector,
  elementAt,
  elementsOf,
  isList,
  isVector,
  type ListVector,
  list,
  missingElement,
  strings,
  type Vector,
  type VectorType,
} from "../vector.ts";
import { gather, scatter } from "./gather.ts";
import {
  allPositions,
  axisPositions,
  cellPositions,
  matrixSubscriptPositions,
  NOWHERE,
  outOfBounds,
  positionsOf,
  singlePosition,
} from "./positions.ts";
import { element, singleCell, subscriptable } from "./read.ts";

/** How a replacement is made. Every error and warning comes before the first change. */
export interface Writing {
  /** A vector that this object owns is changed in place; any other is copied, and the copy is the holder's. */
  readonly holder: object;
  readonly warn: Warn;
  /** The S dialect's rules. */
  readonly lenient: boolean;
}

/** `vector` if `holder` owns it, else a copy that it does. */
export function own<V extends Vector>(vector: V, holder: object): V {
  if (vector.owner === holder) return vector;
  // The copy of a list shares its elements, so the original may no longer change them.
  vector.owner = null;
  const copy = copyVector(vector);
  copy.owner = holder;
  return copy;
}

function ownAs(vector: Vector, type: VectorType, holder: object): Vector {
  if (vector.type === type) return own(vector, holder);
  vector.owner = null;
  const converted = coerceVector(vector, type);
  if (converted.data === vector.data) return own(converted, holder);
  converted.owner = holder;
  return converted;
}

type TypedData = Float64Array | Int32Array | Uint8Array;

/** Buffers that were made with room to spare, which only their one vector can reach. */
const growable = new WeakSet<ArrayBufferLike>();

function lengthen(data: TypedData, length: number): TypedData {
  const Typed = data.constructor as new (
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ) => TypedData;
  const bytes = length * data.BYTES_PER_ELEMENT;
  const { byteOffset } = data;
  if (growable.has(data.buffer) && byteOffset + bytes <= data.buffer.byteLength)
    return new Typed(data.buffer, byteOffset, length);
  const buffer = new ArrayBuffer(Math.max(bytes, 2 * data.byteLength, 128));
  growable.add(buffer);
  const longer = new Typed(buffer, 0, length);
  longer.set(data);
  return longer;
}

/** Extends an owned vector with missing elements, in amortised constant time for each. */
export function grow(vector: Vector, length: number, addedNames: Names | null = null): void {
  const before = vector.length;
  const names = namesOf(vector);
  const filler = missingElement(vector.type);
  checkLength(vector.type, length);
  if (Array.isArray(vector.data)) {
    for (let i = before; i < length; i++) elementsOf(vector)[i] = filler;
  } else {
    (vector as { data: TypedData }).data = lengthen(vector.data, length);
    for (let i = before; i < length; i++) elementsOf(vector)[i] = filler;
  }
  if (vector.attrs === null && addedNames === null) return;
  vector.attrs = filterAttributes(
    vector.attrs,
    (key) => key !== "dim" && key !== "dimnames" && key !== "tsp",
  );
  if (names === null && addedNames === null) return;
  const blanks = (count: number): Names => new Array<string>(count).fill("");
  const longer = (names ?? blanks(before)).concat(addedNames ?? blanks(length - before));
  vector.attrs = putAttribute(vector.attrs, "names", strings(longer));
}

function withoutElements(vector: ListVector, positions: Iterable<number>): Vector {
  const isRemoved = new Uint8Array(vector.length);
  for (const position of positions) isRemoved[position] = 1;
  const remaining = new Int32Array(vector.length);
  let count = 0;
  for (let i = 0; i < remaining.length; i++) if (isRemoved[i] === 0) remaining[count++] = i;
  const kept = remaining.subarray(0, count);
  if (kept.length === vector.length) return vector;
  vector.owner = null;
  const result = gather(vector, kept);
  const names = namesOf(vector);
  const others = filterAttributes(vector.attrs, (key) => key !== "dim" && key !== "dimnames");
  result.attrs = putAttribute(others, "names", names && gather(strings(names), kept));
  return result;
}

/** As for any other assignment, R first lengthens a list to the furthest position that is to be removed. */
function reaching(vector: ListVector, positions: Int32Array): ListVector {
  const length = positions.reduce((most, position) => Math.max(most, position + 1), 0);
  if (length <= vector.length) return vector;
  const longer = own(vector, {});
  grow(longer, length);
  return longer;
}

/** Gives each new name a position past the end, and returns those names. */
function placeNewNames(wanted: Names, positions: Int32Array, length: number): Names | null {
  if (!positions.includes(NOWHERE)) return null;
  const added: (string | null)[] = [];
  const placed = new Map<string | null, number>();
  wanted.forEach((name, i) => {
    if (positions[i] !== NOWHERE) return;
    positions[i] = placed.get(name) ?? length + added.push(name) - 1;
    if (name) placed.set(name, positions[i]);
  });
  return added;
}

function backToCall(original: Value, result: Value): Value {
  if (!isVector(result)) return result;
  if (original instanceof Call)
    return result.length === 0 ? null : listToCall(result).withAttrs(original.attrs);
  return result.type === "pairlist" && result.length === 0 ? null : result;
}

function resultType(target: Vector, source: Vector): VectorType {
  if (isList(target)) return source.type === "expression" ? "expression" : target.type;
  if ((target.type === "raw") !== (source.type === "raw") && !isList(source)) {
    throw new SError(`incompatible types (from ${source.type} to ${target.type}) in subassignment type fix`);
  }
  return commonType(target.type, source.type === "pairlist" ? "list" : source.type);
}

/** `x[...] <- value` without dispatch. */
export function assignSubset(x: Value, subscripts: readonly Value[], value: Value, writing: Writing): Value {
  const boxed = box(value);
  if (x === null && lengthOf(boxed) === 0) return null;
  const source = boxed === null || isVector(boxed) ? boxed : list([boxed]);
  const target = x === null ? allocate(source?.type ?? "logical", 0) : subscriptable(x);
  if (source !== boxed && x !== null && !isList(target)) {
    throw new SError(
      `incompatible types (from ${typeOf(boxed)} to ${target.type}) in subassignment type fix`,
    );
  }
  const result =
    subscripts.length > 1
      ? assignCells(target, subscripts, source, writing)
      : assignPositions(target, subscripts.length === 0 ? MISSING : subscripts[0], source, writing);
  return backToCall(x, result);
}

const NOT_A_MULTIPLE = "number of items to replace is not a multiple of replacement length";

function checkSource(positions: Int32Array, source: Vector | null): Vector {
  if (source === null || (source.length === 0 && positions.length > 0)) {
    throw new SError("replacement has length zero");
  }
  if (source.length > 1 && positions.includes(NOWHERE)) {
    throw new SError("NAs are not allowed in subscripted assignments");
  }
  return source;
}

function assignPositions(target: Vector, subscript: Value, given: Vector | null, writing: Writing): Vector {
  const cells = matrixSubscriptPositions(target, subscript);
  const positions = cells ?? positionsOf(subscript, target.length, namesOf(target), false);
  if (given === null && isList(target))
    return writing.lenient ? target : withoutElements(reaching(target, positions), positions);
  if (given === null && positions.length === 0) return target;
  const byName = cells === undefined && typeOf(subscript) === "character";
  const addedNames = byName ? placeNewNames(asStrings(subscript), positions, target.length) : null;
  const source = checkSource(positions, given);
  if (positions.length > 0 && positions.length % source.length !== 0) writing.warn(NOT_A_MULTIPLE);
  let length = Math.max(
    target.length,
    typeOf(subscript) === "logical" && isVector(subscript) ? subscript.length : 0,
  );
  for (let i = 0; i < positions.length; i++) if (positions[i] >= length) length = positions[i] + 1;
  const result = ownAs(target, resultType(target, source), writing.holder);
  if (length > result.length) grow(result, length, addedNames);
  scatter(result, positions, coerceVector(source, result.type));
  return result;
}

function assignCells(
  target: Vector,
  subscripts: readonly Value[],
  given: Vector | null,
  writing: Writing,
): Vector {
  const dim = target.attrs?.dim;
  if (dim?.length !== subscripts.length) {
    throw new SError(`incorrect number of subscripts${subscripts.length === 2 ? " on matrix" : ""}`);
  }
  const positions = cellPositions(axisPositions(target, subscripts, false), dim);
  if (given === null && positions.length === 0) return target;
  const source = checkSource(positions, given);
  if (positions.length > 0 && positions.length % source.length !== 0) throw new SError(NOT_A_MULTIPLE);
  const result = ownAs(target, resultType(target, source), writing.holder);
  scatter(result, positions, coerceVector(source, result.type));
  return result;
}

/** `x[[...]] <- value` without dispatch. */
export function assignElement(x: Value, subscripts: readonly Value[], value: Value, writing: Writing): Value {
  if (x === null && value === null) return null;
  if (subscripts.length === 0 || subscripts.includes(MISSING))
    throw new SError("[[ ]] with missing subscript");
  const target = x === null ? list([]) : subscriptable(x);
  const [subscript] = subscripts;
  if (subscripts.length > 1)
    return store(target, singleCell(target, subscripts, false), null, value, writing);
  if (isList(target) && isVector(subscript) && subscript.length > 1) {
    return backToCall(x, assignNested(target, subscript, value, writing));
  }
  const position = singlePosition(subscript, target.length, namesOf(target), false);
  if (value === null && isList(target)) return backToCall(x, withoutElements(target, [position]));
  if (position !== NOWHERE) return backToCall(x, store(target, position, null, value, writing));
  const type = typeOf(subscript);
  if (type !== "character" && type !== "symbol") throw outOfBounds();
  return backToCall(x, store(target, target.length, asStrings(subscript), value, writing));
}

function assignNested(target: ListVector, path: Vector, value: Value, writing: Writing): Value {
  const first = [elementAt(path, 0)];
  const child = element(target, first);
  if (child === null) throw new SError("no such index at level 1");
  const rest = gather(path, allPositions(path.length).slice(1));
  return assignElement(
    target,
    first,
    assignElement(child, [rest], value, { ...writing, holder: {} }),
    writing,
  );
}

function store(
  target: Vector,
  position: number,
  addedNames: Names | null,
  value: Value,
  writing: Writing,
): Vector {
  const boxed = isList(target) ? list([value]) : box(value);
  if (lengthOf(boxed) === 0) throw new SError("replacement has length zero");
  if (isVector(boxed) && !isList(boxed) && boxed.length > 1) {
    throw new SError("more elements supplied than there are to replace");
  }
  const source = isList(target) || (isVector(boxed) && !isList(boxed)) ? (boxed as Vector) : list([value]);
  const result = ownAs(target, resultType(target, source), writing.holder);
  if (position >= result.length) grow(result, position + 1, addedNames);
  elementsOf(result)[position] = isList(result) ? value : coerceVector(source, result.type).data[0];
  return result;
}

/** `x$name <- value` without dispatch. */
export function assignField(x: Value, name: string, value: Value, writing: Writing): Value {
  let target = x;
  if (x !== null && !(x instanceof Call) && !isList(x)) {
    const vector = subscriptable(x);
    if (vector.length > 0) writing.warn("Coercing LHS to a list");
    target = coerceVector(vector, "list");
  }
  return assignElement(target, [name], value, writing);
}
