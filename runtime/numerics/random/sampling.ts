// Sampling from 1 ... n with equal chances, and the rank statistics that are made from such samples.
import { allocateIntegers } from "../allocate.ts";
import { MAX_INT } from "../missing.ts";
import { nearestWhole } from "../special/elementary.ts";
import type { RandomGenerator } from "./generator.ts";

const CHUNK = 65536;

function largeIndex(random: RandomGenerator, n: number): number {
  const bits = Math.ceil(Math.log2(n));
  const range = 2 ** bits;
  for (;;) {
    let value = 0;
    for (let used = 0; used <= bits; used += 16)
      value = ((value * CHUNK) % range) + Math.floor(random.uniform() * CHUNK);
    if (value % range < n) return value % range;
  }
}

function roundedIndex(random: RandomGenerator, n: number): number {
  const fineScale = 2 ** 25;
  const hasFewBits = random.uniformKind.startsWith("Knuth");
  if (n <= (hasFewBits ? fineScale - 1 : MAX_INT)) return Math.floor(n * random.uniform());
  return Math.floor((n * (Math.floor(fineScale * random.uniform()) + random.uniform())) / fineScale);
}

/** A whole number from 0 to n - 1. Rejection takes 16 bits from each uniform, so no number is favoured. */
export function randomIndex(random: RandomGenerator, n: number): number {
  if (random.sampleKind === "Rounding") return roundedIndex(random, n);
  if (n > MAX_INT) return largeIndex(random, n);
  const mask = n <= 1 ? 0 : -1 >>> Math.clz32(Math.ceil(n) - 1);
  for (;;) {
    let value = (random.uniform() * CHUNK) | 0;
    if (mask >= CHUNK - 1) value = (value << 16) | (random.uniform() * CHUNK);
    if ((value & mask) < n) return value & mask;
  }
}

type Sample = Int32Array | Float64Array;

export function fillWithReplacement(random: RandomGenerator, n: number, sample: Sample): void {
  for (let i = 0; i < sample.length; i++) sample[i] = randomIndex(random, n) + 1;
}

/** Draws again whenever a number repeats, which suits a small sample of a large population. */
export function fillByRedrawing(random: RandomGenerator, n: number, sample: Sample): void {
  const seen = new Set<number>();
  while (seen.size < sample.length) {
    const value = randomIndex(random, n) + 1;
    if (!seen.has(value)) sample[seen.size] = value;
    seen.add(value);
  }
}

/** The same draws as a shuffle of the whole population, remembering only the places that changed. */
function fillBySparseShuffle(random: RandomGenerator, n: number, sample: Sample): void {
  const moved = new Map<number, number>();
  for (let i = 0; i < sample.length; i++) {
    const place = randomIndex(random, n - i);
    sample[i] = moved.get(place) ?? place + 1;
    moved.set(place, moved.get(n - i - 1) ?? n - i);
  }
}

export function fillWithoutReplacement(random: RandomGenerator, n: number, sample: Sample): void {
  if (n > 64 * sample.length || n > MAX_INT) {
    fillBySparseShuffle(random, n, sample);
    return;
  }
  const remaining = allocateIntegers(n);
  for (let i = 0; i < n; i++) remaining[i] = i + 1;
  for (let i = 0; i < sample.length; i++) {
    const place = randomIndex(random, n - i);
    sample[i] = remaining[place];
    remaining[place] = remaining[n - i - 1];
  }
}

export function rwilcox(random: RandomGenerator, m: number, n: number): number {
  const first = nearestWhole(m);
  const second = nearestWhole(n);
  if (!(first >= 0 && second >= 0 && first + second <= MAX_INT)) return NaN;
  if (first === 0 || second === 0) return 0;
  const ranks = allocateIntegers(second);
  fillWithoutReplacement(random, first + second, ranks);
  return ranks.reduce((sum, rank) => sum + rank, 0) - (second * (second + 1)) / 2;
}

export function rsignrank(random: RandomGenerator, n: number): number {
  const size = nearestWhole(n);
  if (!(size >= 0 && size <= MAX_INT)) return NaN;
  let sum = 0;
  for (let rank = 1; rank <= size; rank++) if (random.uniform() >= 0.5) sum += rank;
  return sum;
}
