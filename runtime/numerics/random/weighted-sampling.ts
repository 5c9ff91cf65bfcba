// Sampling from 1 ... n with unequal chances. The chances sum to 1, and these functions overwrite them.
import { allocateDoubles, allocateIntegers } from "../allocate.ts";
import type { RandomGenerator } from "./generator.ts";
import { randomIndex } from "./sampling.ts";

/** With more likely values than this, Walker's tables repay their making. */
const ALIAS_THRESHOLD = 200;

/** Settles an entry into the heap of the first `size` places, which keeps its least chance on top. */
function siftDown(
  chances: Float64Array,
  labels: Int32Array,
  start: number,
  size: number,
  chance: number,
  label: number,
): void {
  let place = start;
  for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && chances[child] > chances[child + 1]) child++;
    if (chance <= chances[child]) break;
    chances[place] = chances[child];
    labels[place] = labels[child];
    place = child;
  }
  chances[place] = chance;
  labels[place] = label;
}

/** Sorts into decreasing order and returns the original positions. Heapsort's order of ties decides the sample. */
function sortDecreasing(chances: Float64Array): Int32Array {
  const n = chances.length;
  const labels = allocateIntegers(n);
  for (let i = 0; i < n; i++) labels[i] = i + 1;
  for (let i = (n >> 1) - 1; i >= 0; i--) siftDown(chances, labels, i, n, chances[i], labels[i]);
  for (let last = n - 1; last > 0; last--) {
    const chance = chances[last];
    const label = labels[last];
    chances[last] = chances[0];
    labels[last] = labels[0];
    siftDown(chances, labels, 0, last, chance, label);
  }
  return labels;
}

function fillByInversion(random: RandomGenerator, chances: Float64Array, sample: Int32Array): void {
  const labels = sortDecreasing(chances);
  const last = chances.length - 1;
  for (let i = 1; i <= last; i++) chances[i] += chances[i - 1];
  for (let i = 0; i < sample.length; i++) {
    const u = random.uniform();
    let place = 0;
    while (place < last && u > chances[place]) place++;
    sample[i] = labels[place];
  }
}

/** Walker's (1977) alias tables: each cell keeps its own value below a cut-off, and gives the rest to a donor. */
function buildAliases(chances: Float64Array): { cutoffs: Float64Array; aliases: Int32Array } {
  const n = chances.length;
  const cutoffs = allocateDoubles(n);
  const aliases = allocateIntegers(n);
  // Short cells fill the queue from the front and donors from the back, so a spent donor is next in line.
  const queue = allocateIntegers(n);
  let shortCount = 0;
  let donor = n;
  for (let i = 0; i < n; i++) {
    cutoffs[i] = chances[i] * n;
    aliases[i] = i;
    if (cutoffs[i] < 1) queue[shortCount++] = i;
    else queue[--donor] = i;
  }
  for (let next = 0; next < donor && donor < n; next++) {
    aliases[queue[next]] = queue[donor];
    cutoffs[queue[donor]] += cutoffs[queue[next]] - 1;
    if (cutoffs[queue[donor]] < 1) donor++;
  }
  return { cutoffs, aliases };
}

function fillByAliases(random: RandomGenerator, chances: Float64Array, sample: Int32Array): void {
  const { cutoffs, aliases } = buildAliases(chances);
  const n = chances.length;
  const sharesOneUniform = random.sampleKind === "Rounding";
  for (let i = 0; i < sample.length; i++) {
    const point = sharesOneUniform ? random.uniform() * n : randomIndex(random, n) + random.uniform();
    const cell = Math.floor(point);
    sample[i] = (point < cutoffs[cell] + cell ? cell : aliases[cell]) + 1;
  }
}

export function fillWeightedWithReplacement(
  random: RandomGenerator,
  chances: Float64Array,
  sample: Int32Array,
): void {
  let likelyCount = 0;
  for (let i = 0; i < chances.length; i++) if (chances.length * chances[i] > 0.1) likelyCount++;
  if (likelyCount > ALIAS_THRESHOLD) fillByAliases(random, chances, sample);
  else fillByInversion(random, chances, sample);
}

export function fillWeightedWithoutReplacement(
  random: RandomGenerator,
  chances: Float64Array,
  sample: Int32Array,
): void {
  const labels = sortDecreasing(chances);
  let totalChance = 1;
  for (let i = 0; i < sample.length; i++) {
    const last = chances.length - 1 - i;
    const target = totalChance * random.uniform();
    let place = 0;
    for (let cumulative = chances[0]; place < last && target > cumulative; ) cumulative += chances[++place];
    sample[i] = labels[place];
    totalChance -= chances[place];
    chances.copyWithin(place, place + 1, last + 1);
    labels.copyWithin(place, place + 1, last + 1);
  }
}
