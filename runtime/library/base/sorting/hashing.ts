// Finds equal elements by hashing. Positions count from 0, and attributes are ignored.
import {
  allocateIntegers,
  asDoubles,
  listElements,
  MAX_INT,
  NA_INT,
  type Names,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { hashDouble, hashString, hashValue, identical, sameDouble } from "./identity.ts";
import { scratchIntegers } from "./scratch.ts";

/** Whether the table's element at one position equals the wanted element at another. */
type Equality = (inTable: number, inWanted: number) => boolean;

/**
 * Open addressing, at most half full. A slot is a position plus one, or 0 if it is free, and beside it the
 * hash code, so that a miss does not visit the data.
 */
class HashTable {
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.shift = Math.max(2, Math.clz32(Math.max(capacity, 2) - 1) - 1);
    this.slots = scratchIntegers(2 ** (33 - this.shift));
  }

  /** Replaces each hash code with the position of the first equal element, or -1; `adds` enters new ones. */
  resolve(codes: Int32Array, equals: Equality, adds: boolean): Int32Array {
    const { slots, shift } = this;
    const mask = slots.length - 1;
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      let slot = (code >>> shift) << 1;
      while (slots[slot] !== 0 && !(slots[slot + 1] === code && equals(slots[slot] - 1, i))) {
        slot = (slot + 2) & mask;
      }
      if (adds && slots[slot] === 0) {
        slots[slot] = i + 1;
        slots[slot + 1] = code;
      }
      codes[i] = slots[slot] - 1;
    }
    return codes;
  }
}

/** How one kind of data is hashed. The codes are computed first, so that the table's cache misses overlap. */
interface Hashing<Data> {
  fill(codes: Int32Array, data: Data): void;
  equality(table: Data, wanted: Data): Equality;
}

const DOUBLES: Hashing<Float64Array> = {
  fill(codes, data) {
    for (let i = 0; i < codes.length; i++) codes[i] = hashDouble(data[i]);
  },
  equality: (table, wanted) => (a, b) => sameDouble(table[a], wanted[b]),
};

const STRINGS: Hashing<Names> = {
  fill(codes, data) {
    for (let i = 0; i < codes.length; i++) codes[i] = hashString(data[i]);
  },
  equality: (table, wanted) => (a, b) => table[a] === wanted[b],
};

const VALUES: Hashing<readonly Value[]> = {
  fill(codes, data) {
    for (let i = 0; i < codes.length; i++) codes[i] = hashValue(data[i]);
  },
  equality: (table, wanted) => (a, b) => identical(table[a], wanted[b]),
};

function matchHashed<Data extends ArrayLike<unknown>>(
  hashing: Hashing<Data>,
  wanted: Data,
  table: Data,
): Int32Array {
  const index = new HashTable(table.length);
  const resolve = (data: Data, adds: boolean) => {
    const codes = allocateIntegers(data.length);
    hashing.fill(codes, data);
    return index.resolve(codes, hashing.equality(table, data), adds);
  };
  const firstEqual = resolve(table, true);
  return wanted === table ? firstEqual : resolve(wanted, false);
}

/** Matches with a slot for each integer in the table's range; undefined if that range is too wide. */
function matchDirectly(wanted: Int32Array, table: Int32Array): Int32Array | undefined {
  let lowest = MAX_INT;
  let highest = NA_INT;
  for (let i = 0; i < table.length; i++) {
    if (table[i] > highest) highest = table[i];
    if (table[i] < lowest && table[i] !== NA_INT) lowest = table[i];
  }
  const span = Math.max(0, highest - lowest + 1);
  if (span > 4 * table.length + wanted.length + 16) return undefined;
  const slots = scratchIntegers(span);
  for (let i = table.length - 1; i >= 0; i--) if (table[i] !== NA_INT) slots[table[i] - lowest] = i + 1;
  const firstMissing = table.indexOf(NA_INT);
  const positions = allocateIntegers(wanted.length);
  for (let i = 0; i < wanted.length; i++) {
    const key = wanted[i];
    if (key >= lowest && key <= highest) positions[i] = slots[key - lowest] - 1;
    else positions[i] = key === NA_INT ? firstMissing : -1;
  }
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
  const direct = wholeTable && wholeWanted && matchDirectly(wholeWanted, wholeTable);
  if (direct) return direct;
  const data = asDoubles(table);
  return matchHashed(DOUBLES, wanted === table ? data : asDoubles(wanted), data);
}

/** Up to this many strings on either side, searching is quicker than hashing. */
const FEW_STRINGS = 4;

function matchStrings(wanted: Names, table: Names): Int32Array {
  if (Math.min(wanted.length, table.length) > FEW_STRINGS) return matchHashed(STRINGS, wanted, table);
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
  return matchHashed(VALUES, wanted === table ? elements : listElements(wanted), elements);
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
