// A stable sort of positions by columns of 32-bit keys. It sorts by the first column, then each run of ties
// by the next, so the later columns cost almost nothing when ties are rare.
import { allocateIntegers } from "../../../numerics/allocate.ts";
import { scratchIntegers } from "./scratch.ts";

const SHORT_RUN = 40;
const WIDEST_DIGIT = 11;
const UNUSED = new Int32Array(0);

export class RadixSorter {
  /** The positions, from 0, in sorted order. */
  readonly order: Int32Array;
  private readonly keys: Int32Array;
  private readonly spareOrder: Int32Array = UNUSED;
  private readonly spareKeys: Int32Array = UNUSED;
  private readonly counts: Int32Array = UNUSED;

  /** `onTies` is told of each run of `order` that is equal in every column. */
  constructor(
    private readonly columns: readonly Int32Array[],
    private readonly onTies: ((start: number, end: number) => void) | null = null,
  ) {
    const { length } = columns[0];
    this.order = allocateIntegers(length);
    if (length > SHORT_RUN) {
      const space = scratchIntegers(3 * length + (1 << digitWidthFor(length)));
      this.keys = space.subarray(0, length);
      this.spareKeys = space.subarray(length, 2 * length);
      this.spareOrder = space.subarray(2 * length, 3 * length);
      this.counts = space.subarray(3 * length);
    } else this.keys = allocateIntegers(length);
    for (let i = 0, { order } = this; i < length; i++) order[i] = i;
    if (length > 1) this.sortRun(0, 0, length);
  }

  private sortRun(column: number, start: number, end: number): void {
    const { keys, order } = this;
    const source = this.columns[column];
    let isSorted = true;
    keys[start] = source[order[start]];
    for (let i = start + 1; i < end; i++) {
      keys[i] = source[order[i]];
      if (isSorted && keys[i] < keys[i - 1]) isSorted = false;
    }
    if (!isSorted && end - start <= SHORT_RUN) insertionSort(keys, order, start, end);
    else if (!isSorted) this.sortByDigits(start, end);
    if (column + 1 < this.columns.length || this.onTies !== null) this.settleTies(column + 1, start, end);
  }

  private settleTies(column: number, start: number, end: number): void {
    const { keys } = this;
    for (let first = start, next = start + 1; first < end; first = next++) {
      while (next < end && keys[next] === keys[first]) next++;
      if (next - first === 1) continue;
      if (column < this.columns.length) this.sortRun(column, first, next);
      else this.onTies?.(first, next);
    }
  }

  /** Sorts from the lowest digit up, with only as many digits as the range of the keys needs. */
  private sortByDigits(start: number, end: number): void {
    let { keys, order, spareKeys, spareOrder } = this;
    const bits = subtractLowest(keys, start, end);
    const passes = Math.ceil(bits / digitWidthFor(end - start));
    const width = Math.ceil(bits / passes);
    for (let shift = 0; shift < bits; shift += width) {
      findBuckets(this.counts, keys, start, end, shift, (1 << width) - 1);
      distribute(this.counts, keys, order, spareKeys, spareOrder, start, end, shift, (1 << width) - 1);
      [keys, spareKeys] = [spareKeys, keys];
      [order, spareOrder] = [spareOrder, order];
    }
    if (keys === this.keys) return;
    this.keys.set(keys.subarray(start, end), start);
    this.order.set(order.subarray(start, end), start);
  }
}

/** There are never many more buckets than keys. */
function digitWidthFor(length: number): number {
  return Math.min(WIDEST_DIGIT, 32 - Math.clz32(length));
}

/** Makes the keys unsigned offsets from the lowest, and gives the number of bits that they need. */
function subtractLowest(keys: Int32Array, start: number, end: number): number {
  let lowest = keys[start];
  for (let i = start; i < end; i++) if (keys[i] < lowest) lowest = keys[i];
  let usedBits = 0;
  for (let i = start; i < end; i++) {
    keys[i] = (keys[i] - lowest) | 0;
    usedBits |= keys[i];
  }
  return 32 - Math.clz32(usedBits);
}

/** Sets `counts` to where the keys with each value of a digit will start. */
function findBuckets(
  counts: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
) {
  counts.fill(0, 0, mask + 1);
  for (let i = start; i < end; i++) counts[(keys[i] >>> shift) & mask]++;
  for (let digit = 0, at = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = at;
    at += count;
  }
}

function distribute(
  buckets: Int32Array,
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const at = buckets[(key >>> shift) & mask]++;
    toKeys[at] = key;
    toOrder[at] = order[i];
  }
}

function insertionSort(keys: Int32Array, order: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const position = order[i];
    let at = i;
    for (; at > start && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = position;
  }
}
