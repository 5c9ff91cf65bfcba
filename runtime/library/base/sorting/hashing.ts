// Finds equal elements by hashing. Positions count from 0, and attributes are ignored.
import {
  allocateIntegers,
  asDoubles,
  listElements,
  NA_INT,
  type Names,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { hashDouble, hashString, hashValue, identical, sameDouble } from "./identity.ts";

/** A table of the distinct elements of some data. Each slot holds a position plus one, or 0 if it is free. */
interface Index<Data> {
  readonly slots: Int32Array;
  /** The slot that holds an element equal to `keys[i]`, or else the free one where it belongs. */
  slotFor(keys: Data, i: number): number;
}

/** Open addressing, at most half full, on the high bits of a hash code. */
abstract class HashedIndex<Data extends ArrayLike<unknown>> implements Index<Data> {
  readonly slots: Int32Array;
  protected readonly shift: number;

  constructor(protected readonly data: Data) {
    this.shift = Math.max(2, Math.clz32(Math.max(data.length, 2)) - 1);
    this.slots = allocateIntegers(1 << (32 - this.shift));
  }

  abstract slotFor(keys: Data, i: number): number;
}

class DoubleIndex extends HashedIndex<Float64Array> {
  slotFor(keys: Float64Array, i: number): number {
    const { slots, data } = this;
    let slot = hashDouble(keys[i]) >>> this.shift;
    while (slots[slot] !== 0 && !sameDouble(data[slots[slot] - 1], keys[i]))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}

class StringIndex extends HashedIndex<Names> {
  /** Comparing these first spares most visits to the strings, which lie all over the heap. */
  private readonly hashes = allocateIntegers(this.slots.length);

  slotFor(keys: Names, i: number): number {
    const { slots, data, hashes } = this;
    const hash = hashString(keys[i]);
    let slot = hash >>> this.shift;
    while (slots[slot] !== 0) {
      if (hashes[slot] === hash && data[slots[slot] - 1] === keys[i]) return slot;
      slot = (slot + 1) & (slots.length - 1);
    }
    hashes[slot] = hash;
    return slot;
  }
}

class ValueIndex extends HashedIndex<readonly Value[]> {
  slotFor(keys: readonly Value[], i: number): number {
    const { slots, data } = this;
    let slot = hashValue(keys[i]) >>> this.shift;
    while (slots[slot] !== 0 && !identical(data[slots[slot] - 1], keys[i]))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}

/** A slot for each integer in a narrow range, then one for NA, and one that stays free for all others. */
class DirectIndex implements Index<Int32Array> {
  readonly slots: Int32Array;

  constructor(
    private readonly lowest: number,
    private readonly span: number,
  ) {
    this.slots = allocateIntegers(span + 2);
  }

  static over(data: Int32Array, lookups: number): DirectIndex | undefined {
    let lowest = 0x7fffffff;
    let highest = NA_INT;
    for (let i = 0; i < data.length; i++) {
      if (data[i] > highest) highest = data[i];
      if (data[i] < lowest && data[i] !== NA_INT) lowest = data[i];
    }
    const span = Math.max(0, highest - lowest + 1);
    return span <= 4 * data.length + lookups + 16 ? new DirectIndex(lowest, span) : undefined;
  }

  slotFor(keys: Int32Array, i: number): number {
    const offset = keys[i] - this.lowest;
    if (offset >= 0 && offset < this.span) return offset;
    return keys[i] === NA_INT ? this.span : this.span + 1;
  }
}

function lookUp<Data extends ArrayLike<unknown>>(index: Index<Data>, table: Data, wanted: Data): Int32Array {
  const { slots } = index;
  const positions = allocateIntegers(wanted.length);
  const isSelf = wanted === table;
  for (let i = 0; i < table.length; i++) {
    const slot = index.slotFor(table, i);
    if (slots[slot] === 0) slots[slot] = i + 1;
    if (isSelf) positions[i] = slots[slot] - 1;
  }
  if (isSelf) return positions;
  for (let i = 0; i < wanted.length; i++) positions[i] = slots[index.slotFor(wanted, i)] - 1;
  return positions;
}

/** The data as integers, if they are all whole numbers. */
function wholeNumbers({ data }: Vector): Int32Array | undefined {
  if (data instanceof Int32Array) return data;
  if (!(data instanceof Float64Array) || (data[0] | 0) !== data[0]) return undefined;
  const whole = allocateIntegers(data.length);
  for (let i = 0; i < data.length; i++) {
    whole[i] = data[i];
    if (whole[i] !== data[i] || whole[i] === NA_INT) return undefined;
  }
  return whole;
}

function matchNumbers(wanted: Vector, table: Vector): Int32Array {
  const wholeTable = wholeNumbers(table);
  const wholeWanted = wholeTable && (wanted === table ? wholeTable : wholeNumbers(wanted));
  const direct = wholeTable && wholeWanted && DirectIndex.over(wholeTable, wanted.length);
  if (direct) return lookUp(direct, wholeTable, wholeWanted);
  const data = asDoubles(table);
  return lookUp(new DoubleIndex(data), data, wanted === table ? data : asDoubles(wanted));
}

/** Up to this many strings on either side, searching is quicker than hashing. */
const FEW_STRINGS = 4;

function matchStrings(wanted: Names, table: Names): Int32Array {
  if (Math.min(wanted.length, table.length) > FEW_STRINGS)
    return lookUp(new StringIndex(table), table, wanted);
  const positions = allocateIntegers(wanted.length);
  for (let i = 0; i < wanted.length; i++) positions[i] = table.indexOf(wanted[i]);
  return positions;
}

/**
 * For each element of `wanted`, the position of the first equal one in `table`, or -1. The two must have the
 * same type, except that logicals, integers and doubles may be mixed.
 */
export function matchPositions(wanted: Vector, table: Vector): Int32Array {
  if (table.type === "character") return matchStrings(wanted.data as Names, table.data);
  if (!Array.isArray(table.data)) return matchNumbers(wanted, table);
  const elements = listElements(table);
  return lookUp(new ValueIndex(elements), elements, wanted === table ? elements : listElements(wanted));
}

/** The positions at which each distinct element first occurs, given `matchPositions(x, x)`. */
export function distinctPositions(firstEqual: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < firstEqual.length; i++) count += Number(firstEqual[i] === i);
  const positions = allocateIntegers(count);
  for (let i = 0, at = 0; at < count; i++) {
    positions[at] = i;
    at += Number(firstEqual[i] === i);
  }
  return positions;
}

export interface Groups {
  /** Each element's group, numbered from 0 in order of first appearance. */
  readonly codes: Int32Array;
  /** The position of each group's first element. */
  readonly firsts: Int32Array;
}

/** Sorts the elements into groups of equal ones. NA is a value like any other. */
export function groupsOf(vector: Vector): Groups {
  const codes = matchPositions(vector, vector);
  const firsts = distinctPositions(codes);
  for (let i = 0, count = 0; i < codes.length; i++) codes[i] = codes[i] === i ? count++ : codes[codes[i]];
  return { codes, firsts };
}
