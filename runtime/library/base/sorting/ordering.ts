// The order of vectors of any atomic type: each becomes columns of integers that sort as it does.
import type { Collate } from "../../../values/arithmetic/comparison.ts";
import {
  allocateDoubles,
  allocateIntegers,
  asIntegers,
  type ComplexVector,
  isList,
  MAX_INT,
  NA_INT,
  SError,
  type StringVector,
  type Vector,
} from "../../../values/index.ts";
import { groupsOf } from "./hashing.ts";
import { RadixSorter } from "./radix.ts";

const scratch = new Float64Array(1);
const words = new Int32Array(scratch.buffer);
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

function integerColumn(data: Int32Array, sign: number, missingLast: boolean): Int32Array {
  const column = allocateIntegers(data.length);
  // NA is the lowest integer and its own negative; one less wraps round to the highest.
  const offset = Number(missingLast);
  for (let i = 0; i < data.length; i++) column[i] = Math.imul(sign, data[i]) - offset;
  return column;
}

/** The bits of a double sort as an integer once those of a negative one are flipped. */
function doubleColumns(data: Float64Array, sign: number, missingLast: boolean): Int32Array[] {
  const high = allocateIntegers(data.length);
  const low = allocateIntegers(data.length);
  for (let i = 0; i < data.length; i++) {
    if (data[i] !== data[i]) {
      high[i] = missingLast ? MAX_INT : NA_INT;
      continue;
    }
    // Adding zero turns -0 into 0.
    scratch[0] = sign * data[i] + 0;
    const flip = words[HIGH_WORD] >> 31;
    high[i] = words[HIGH_WORD] ^ (flip >>> 1);
    low[i] = words[1 - HIGH_WORD] ^ flip ^ NA_INT;
  }
  return [high, low];
}

/** Ranks that sort as the strings do. Only the distinct strings are compared. */
function stringRanks(vector: StringVector, collate: Collate): Int32Array {
  const { codes, firsts } = groupsOf(vector);
  const texts = Array.from(firsts, (position) => vector.data[position]) as string[];
  const sorted = [...texts.keys()].filter((group) => texts[group] !== null);
  sorted.sort((a, b) => collate(texts[a], texts[b]));
  const ranks = allocateIntegers(texts.length).fill(NA_INT);
  for (let rank = 0; rank < sorted.length; rank++) ranks[sorted[rank]] = rank;
  for (let i = 0; i < codes.length; i++) codes[i] = ranks[codes[i]];
  return codes;
}

function complexParts({ data }: ComplexVector): Float64Array[] {
  return (["re", "im"] as const).map((part) => {
    const values = allocateDoubles(data.length);
    data.forEach((z, i) => {
      values[i] = z.re === z.re && z.im === z.im ? z[part] : Number.NaN;
    });
    return values;
  });
}

/** Columns of integers whose increasing order is the wanted order of a vector. */
export function keyColumns(
  key: Vector,
  collate: Collate,
  decreasing = false,
  missingLast = true,
): Int32Array[] {
  const sign = decreasing ? -1 : 1;
  if (isList(key)) throw new SError(`unimplemented type '${key.type}' in 'orderVector1'\n`);
  if (key.type === "double") return doubleColumns(key.data, sign, missingLast);
  if (key.type === "complex")
    return complexParts(key).flatMap((part) => doubleColumns(part, sign, missingLast));
  const ranks = key.type === "character" ? stringRanks(key, collate) : asIntegers(key);
  return [integerColumn(ranks, sign, missingLast)];
}

/**
 * The positions, from 0, that sort by the first key, then the second and so on; ties keep their order.
 * The keys have one length, and their attributes are ignored. `decreasing` is recycled over them.
 */
export function orderOf(
  keys: readonly Vector[],
  collate: Collate,
  decreasing: readonly boolean[] = [false],
  missingLast = true,
): Int32Array {
  const columns: Int32Array[] = [];
  for (let k = 0; k < keys.length; k++) {
    columns.push(...keyColumns(keys[k], collate, decreasing[k % decreasing.length], missingLast));
  }
  return new RadixSorter(columns).order;
}
