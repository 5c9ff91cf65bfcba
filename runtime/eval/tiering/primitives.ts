import { resultAttributes } from "../../values/arithmetic/operands.ts";
import {
  type Attributes,
  allocate,
  box,
  type Call,
  dimnamesOf,
  double,
  elementAt,
  Int,
  isList,
  isObject,
  isVector,
  NA_INT,
  NA_REAL,
  namesAttribute,
  type RealVector,
  share,
  unbox,
  type Value,
  type Vector,
  type VectorType,
  vectorOf,
} from "../../values/index.ts";
import { grow, own } from "../../values/subscript/write.ts";
import { applyBuiltin } from "../apply.ts";
import type { Builtin } from "../builtin.ts";
import { Environment } from "../environment.ts";
import { RETREAT } from "../signals.ts";

// What specialised code calls where a plain JavaScript operation will not do.

/** The number in a value that has been found to be a scalar. */
export function scalarOf(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof Int) return value.value;
  return typeof value === "boolean" ? +value : (value as RealVector).data[0];
}

export function isBareVector(value: Value, type: VectorType): boolean {
  return isVector(value) && value.type === type && value.attrs === null;
}

export function isIntegerScalar(value: Value): boolean {
  return value instanceof Int || (isVector(value) && value.type === "integer");
}

/** A number that is an integer or a double, as a value. */
export function boxNumber(value: number, isInteger: boolean): Value {
  return isInteger ? new Int(value | 0) : double(value);
}

export function labelScalar(value: Value, attrs: Attributes | null): Value {
  return attrs === null ? value : (box(value) as Vector).withAttrs(attrs);
}

/** The name that `x[i]` carries, given the 0-based position. */
export function elementLabel(x: Vector, position: number): Attributes | null {
  const names = x.attrs?.names ?? null;
  return names && namesAttribute([names[position]]);
}

/** The name that `x[i, j]` carries: one axis's label if only one axis has any. */
export function cellLabel(x: Vector, ...positions: number[]): Attributes | null {
  const labels = positions.flatMap(
    (position, axis) => dimnamesOf(x, axis)?.slice(position, position + 1) ?? [],
  );
  return labels.length === 1 ? namesAttribute(labels) : null;
}

/** The subscript that a name stands for among the names, or along an axis if one is given; 0 if there is none. */
export function labelledPosition(x: Vector, name: Value, axis: number): number {
  if (typeof name !== "string" || name === "") return 0;
  const names = axis < 0 ? (x.attrs?.names ?? null) : dimnamesOf(x, axis);
  for (let i = 0; names !== null && i < names.length; i++) if (names[i] === name) return i + 1;
  return 0;
}

/** The names that `c` gives to scalars with these names of their own. */
export function joinLabels(labels: readonly (Attributes | null)[]): Attributes | null {
  if (labels.every((attrs) => attrs === null)) return null;
  return namesAttribute(labels.map((attrs) => (attrs?.names ? attrs.names[0] : "")));
}

/** The names that a whole row or column carries. */
export function sliceLabels(x: Vector, axis: number): Attributes | null {
  return namesAttribute(dimnamesOf(x, axis));
}

/** The attributes of an element-wise result whose operands have one length. */
export function combineLabels(
  a: Attributes | null,
  b: Attributes | null,
  keepsAll: boolean,
): Attributes | null {
  return resultAttributes(a, b, keepsAll);
}

/** Room for a result: `spare`, which nothing else refers to, if it is the right size. */
export function vectorFor(
  type: VectorType,
  length: number,
  attrs: Attributes | null,
  spare: Vector | null,
): Vector {
  if (spare === null) return allocate(type, length, attrs);
  if (spare.data.length !== length) return resized(spare as RealVector, length, attrs);
  spare.attrs = attrs;
  return spare;
}

const SHORTEST_CUT = 256;

/** A vector that shrinks from step to step keeps its storage, since fresh memory is slow. */
function resized({ type, data }: RealVector, length: number, attrs: Attributes | null): Vector {
  const fits =
    length >= SHORTEST_CUT &&
    length < data.length &&
    4 * length * data.BYTES_PER_ELEMENT > data.buffer.byteLength;
  return fits ? vectorOf(type, data.subarray(0, length), attrs) : allocate(type, length, attrs);
}

/** Adds one element to an owned vector. Any other change of length is left to generic code. */
export function extend(x: Vector, subscript: number): void {
  if (subscript !== x.length + 1 || x.attrs !== null) throw RETREAT;
  grow(x, subscript);
}

/** A bare vector that is not empty, without its first element. It stays in its storage if `holder` owns it. */
export function withoutFirst(x: RealVector, holder: object): Vector {
  const owned = own(x, holder);
  return vectorOf(owned.type, owned.data.subarray(1));
}

/** An integer or a logical as a double, which can be NA without a guard. */
export function widened(element: number): number {
  return element === NA_INT ? NA_REAL : element;
}

/** A vector or list that `holder` may change. */
export function ownValue(x: Value, holder: object): Vector {
  if (isVector(x) && x.owner === holder) return x;
  const boxed = box(x);
  if (!isVector(boxed)) throw RETREAT;
  return own(boxed, holder);
}

/** As `ownValue`, but an environment needs no owner. */
export function ownContainer(x: Value, holder: object): Vector | Environment {
  return x instanceof Environment ? x : ownValue(x, holder);
}

/** An element of an owned, plain list, which that list then owns. */
export function ownItem(list: Vector | Environment, subscript: number): Vector {
  if (!isList(list) || list.attrs?.classes || !(subscript >= 1 && subscript <= list.data.length))
    throw RETREAT;
  const position = (subscript | 0) - 1;
  const item = ownValue(list.data[position], list);
  if (item !== list.data[position]) list.data[position] = item;
  return item;
}

/** `x[[subscript]]` for a vector or list without a class; undefined if there is more to it. */
export function plainItem(x: Value, subscript: number): Value | undefined {
  if (!isVector(x) || !(subscript >= 1 && subscript <= x.data.length) || x.attrs?.classes) return undefined;
  return elementAt(x, (subscript | 0) - 1);
}

/** `x[subscript]` for an atomic vector without attributes; undefined if there is more to it. */
export function plainElement(x: Value, subscript: number): Value | undefined {
  if (!isVector(x) || x.attrs !== null || isList(x) || !(subscript >= 1 && subscript <= x.data.length))
    return undefined;
  return elementAt(x, (subscript | 0) - 1);
}

export function callBuiltin(builtin: Builtin, args: Value[], call: Call, env: Environment): Value {
  // An environment's variables may be in JavaScript variables just now.
  if (args.some((value) => value instanceof Environment)) throw RETREAT;
  return applyBuiltin(builtin, args, call.names, call, env);
}

/** The vector that a `for` runs over. */
export function loopSequence(value: Value): Vector {
  const boxed = box(value) ?? allocate("list", 0);
  if (!isVector(boxed) || isObject(boxed)) throw RETREAT;
  return share(boxed);
}

/** A vector on its way to generic code. */
export function boxVector(vector: Vector): Value {
  return vector.data.length === 1 ? unbox(vector) : vector;
}

const FUEL = 1 << 22;

/** Lets the host interrupt, and gives the steps until it is asked again. */
export function refuel(env: Environment): number {
  env.engine.poll();
  return FUEL;
}

const LONGEST_JOURNAL = 3_000_000;

/** The stores that a statement has made before its end, so that it can be taken back. */
export class Journal {
  private readonly arrays: (Float64Array | Int32Array)[] = [];
  /** Position and old element, in turn. A typed array keeps NA apart from NaN. */
  private entries = new Float64Array(8);
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  note(data: Float64Array | Int32Array, position: number): void {
    if (2 * this.count === this.entries.length) this.enlarge();
    this.arrays[this.count] = data;
    this.entries[2 * this.count] = position;
    this.entries[2 * this.count++ + 1] = data[position];
  }

  undo(): void {
    while (this.count > 0) {
      const last = --this.count;
      this.arrays[last][this.entries[2 * last]] = this.entries[2 * last + 1];
    }
  }

  private enlarge(): void {
    if (this.count > LONGEST_JOURNAL) throw RETREAT;
    const larger = new Float64Array(2 * this.entries.length);
    larger.set(this.entries);
    this.entries = larger;
  }
}

export function newJournal(): Journal {
  return new Journal();
}

/** A new owner for the vectors of one call. */
export function newOwner(): object {
  return {};
}
