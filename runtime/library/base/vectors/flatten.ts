// Joins values into one vector, as `c` and `unlist` do.
import {
  allocate,
  allocateDoubles,
  box,
  coerceVector,
  commonType,
  doubles,
  type Elements,
  elementsOf,
  Int,
  isList,
  isVector,
  listElements,
  NA_INT,
  NA_REAL,
  type Names,
  namesAttribute,
  namesOf,
  typeOf,
  type Value,
  type Vector,
  type VectorType,
} from "../../../values/index.ts";

/** Above this, `TypedArray.set` beats a loop. */
const LONG_COPY = 24;

/** The type and length of the result, and whether anything in it has names. */
class Survey {
  type: VectorType | null = null;
  length = 0;
  hasNames = false;

  constructor(
    values: readonly Value[],
    private readonly recursive: boolean,
  ) {
    this.visitEach(values);
  }

  private visitEach(values: readonly Value[]): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (isVector(value)) this.visitVector(value);
      else if (value !== null) this.count(scalarType(value), 1);
    }
  }

  private visitVector(vector: Vector): void {
    if (vector.attrs !== null && namesOf(vector) !== null) this.hasNames = true;
    if (this.recursive && isList(vector)) this.visitEach(vector.data);
    else this.count(vector.type === "pairlist" ? "list" : vector.type, vector.length);
  }

  private count(type: VectorType, length: number): void {
    if (type !== this.type) this.type = this.type === null ? type : commonType(this.type, type);
    this.length += length;
  }
}

function scalarType(value: Value): VectorType {
  return typeof value !== "object" || value instanceof Int ? (typeOf(value) as VectorType) : "list";
}

function copyDoubles(target: Float64Array, at: number, source: Float64Array): void {
  if (source.length > LONG_COPY) target.set(source, at);
  else for (let i = 0; i < source.length; i++) target[at + i] = source[i];
}

function copyIntegers(target: Int32Array, at: number, source: Int32Array): void {
  if (source.length > LONG_COPY) target.set(source, at);
  else for (let i = 0; i < source.length; i++) target[at + i] = source[i];
}

function widenIntegers(target: Float64Array, at: number, source: Int32Array): void {
  for (let i = 0; i < source.length; i++) {
    if (source[i] === NA_INT) target[at + i] = NA_REAL;
    else target[at + i] = source[i];
  }
}

function copyElements(target: Elements, at: number, source: ArrayLike<Elements[number]>): void {
  for (let i = 0; i < source.length; i++) target[at + i] = source[i];
}

function writeVector(result: Vector, at: number, part: Vector): void {
  if (result.type === "double" && part.data instanceof Int32Array) widenIntegers(result.data, at, part.data);
  else if (isList(result)) copyElements(elementsOf(result), at, listElements(part));
  else {
    const { data } = coerceVector(part, result.type);
    if (result.type === "double") copyDoubles(result.data, at, data as Float64Array);
    else if (result.data instanceof Int32Array) copyIntegers(result.data, at, data as Int32Array);
    else copyElements(elementsOf(result), at, data);
  }
}

function writeSingle(result: Vector, at: number, value: Value): void {
  if (result.type === "double") result.data[at] = value instanceof Int ? value.value : Number(value);
  else if (result.data instanceof Int32Array)
    result.data[at] = value instanceof Int ? value.value : Number(value);
  else if (typeof value === "string" || isList(result)) elementsOf(result)[at] = value;
  else writeVector(result, at, box(value) as Vector);
}

/** Writes the values from position `start` on, and gives the position after them. */
function writeEach(result: Vector, start: number, values: readonly Value[], recursive: boolean): number {
  let at = start;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === null) continue;
    if (!isVector(value)) writeSingle(result, at++, value);
    else if (recursive && isList(value)) at = writeEach(result, at, value.data, true);
    else {
      writeVector(result, at, value);
      at += value.length;
    }
  }
  return at;
}

/** The part of the result that lies under one name. Its unnamed elements are numbered, unless there is only one. */
interface Scope {
  readonly prefix: string | null;
  readonly start: number;
  readonly isSingle: boolean;
}

class Namer {
  readonly names: (string | null)[] = [];

  constructor(private readonly recursive: boolean) {}

  visitEach(values: readonly Value[], tags: Names | null, scope: Scope): void {
    for (let i = 0; i < values.length; i++) {
      const tag = tags === null ? "" : tags[i];
      this.visit(values[i], tag === "" ? scope : this.scopeFor(values[i], tag, scope));
    }
  }

  private scopeFor(value: Value, tag: string | null, outer: Scope): Scope {
    const prefix = outer.prefix === "" ? tag : `${outer.prefix ?? "NA"}.${tag ?? "NA"}`;
    return { prefix, start: this.names.length, isSingle: this.leafCount(value) === 1 };
  }

  /** The elements that take their name from the scope; those under a name of their own in a list do not. */
  private leafCount(value: Value): number {
    if (!isVector(value)) return value === null ? 0 : 1;
    if (!this.recursive || !isList(value)) return value.length;
    const tags = namesOf(value);
    let count = 0;
    for (let i = 0; i < value.length && count < 2; i++) {
      if (tags === null || tags[i] === "") count += this.leafCount(value.data[i]);
    }
    return count;
  }

  private visit(value: Value, scope: Scope): void {
    if (value === null) return;
    if (!isVector(value)) this.addName("", scope);
    else if (this.recursive && isList(value)) this.visitEach(value.data, namesOf(value), scope);
    else {
      const tags = namesOf(value);
      for (let i = 0; i < value.length; i++) this.addName(tags === null ? "" : tags[i], scope);
    }
  }

  private addName(tag: string | null, { prefix, start, isSingle }: Scope): void {
    if (prefix === "") this.names.push(tag);
    else if (tag !== "") this.names.push(`${prefix ?? "NA"}.${tag ?? "NA"}`);
    else this.names.push(isSingle ? prefix : `${prefix ?? "NA"}${this.names.length - start + 1}`);
  }
}

/** The commonest case: numbers, and vectors of doubles without attributes. */
function joinPlainDoubles(values: readonly Value[]): Vector | undefined {
  let length = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "number") length++;
    else if (isVector(value) && value.type === "double" && value.attrs === null) length += value.data.length;
    else return undefined;
  }
  const data = allocateDoubles(length);
  for (let i = 0, at = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "number") data[at++] = value;
    else {
      const part = (value as Vector).data as Float64Array;
      copyDoubles(data, at, part);
      at += part.length;
    }
  }
  return doubles(data);
}

/** The elements of all the values in their common type; NULL if there is no vector among them. */
export function flatten(
  values: readonly Value[],
  tags: Names | null = null,
  recursive = false,
  usesNames = true,
): Vector | null {
  const plain = tags === null && values.length > 0 ? joinPlainDoubles(values) : undefined;
  if (plain !== undefined) return plain;
  const { type, length, hasNames } = new Survey(values, recursive);
  if (type === null) return null;
  const result: Vector = allocate(type, length);
  writeEach(result, 0, values, recursive);
  if (usesNames && length > 0 && (hasNames || tags !== null)) {
    const namer = new Namer(recursive);
    namer.visitEach(values, tags, { prefix: "", start: 0, isSingle: false });
    result.attrs = namesAttribute(namer.names);
  }
  return result;
}
