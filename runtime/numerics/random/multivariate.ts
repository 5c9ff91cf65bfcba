// Random vectors, matrices and tables. Each function fills zeroed storage in column-major order.
import { dhyper } from "../distributions/hypergeometric.ts";
import { rbinom } from "./binomial.ts";
import { rchisq } from "./gamma.ts";
import type { RandomGenerator } from "./generator.ts";

/** One multinomial vector, as a chain of binomials; the chances sum to 1. */
export function fillMultinomial(
  random: RandomGenerator,
  size: number,
  chances: Float64Array,
  counts: Int32Array,
): void {
  const last = chances.length - 1;
  let remaining = size;
  let remainingChance = 1;
  for (let k = 0; k < last && remaining > 0; k++) {
    if (chances[k] === 0) continue;
    const share = chances[k] / remainingChance;
    counts[k] = share > 0 && share < 1 ? rbinom(random, remaining, share) : remaining;
    remaining -= counts[k];
    remainingChance -= chances[k];
  }
  counts[last] = remaining;
}

/** One Wishart matrix by Bartlett's decomposition, given the upper Cholesky factor of the scale matrix. */
export function fillWishart(
  random: RandomGenerator,
  df: number,
  factor: Float64Array,
  order: number,
  result: Float64Array,
): void {
  const standard = new Float64Array(order * order);
  for (let j = 0; j < order; j++) {
    standard[j + j * order] = Math.sqrt(rchisq(random, df - j));
    for (let i = 0; i < j; i++) standard[i + j * order] = random.normal();
  }
  const root = new Float64Array(order * order);
  for (let j = 0; j < order; j++) {
    for (let k = 0; k <= j; k++) {
      for (let i = 0; i <= k; i++) root[i + j * order] += standard[i + k * order] * factor[k + j * order];
    }
  }
  for (let j = 0; j < order; j++) {
    for (let i = 0; i <= j; i++) {
      let sum = 0;
      for (let k = 0; k <= i; k++) sum += root[k + i * order] * root[k + j * order];
      result[i + j * order] = sum;
      result[j + i * order] = sum;
    }
  }
}

/** A hypergeometric deviate by inversion outward from the mean, a step up and a step down in turn. */
function drawCell(random: RandomGenerator, white: number, black: number, drawn: number): number {
  const start = Math.floor(drawn * (white / (white + black)) + 0.5);
  const startMass = dhyper(start, white, black, drawn);
  for (let u = random.uniform(); ; ) {
    let cumulative = startMass;
    if (cumulative >= u) return start;
    let up = start;
    let down = start;
    let upMass = startMass;
    let downMass = startMass;
    while (upMass > 0 || downMass > 0) {
      upMass *= ((white - up) * (drawn - up)) / ((up + 1) * (black - drawn + up + 1));
      up++;
      cumulative += upMass;
      if (cumulative >= u) return up;
      downMass *= (down * (black - drawn + down)) / ((white - down + 1) * (drawn - down + 1));
      down--;
      cumulative += downMass;
      if (cumulative >= u) return down;
    }
    u = cumulative * random.uniform();
  }
}

/** One two-way table with the given margins, by algorithm AS 159 of Patefield (1981). */
export function fillRandomTable(
  random: RandomGenerator,
  rowTotals: Int32Array,
  columnTotals: Int32Array,
  table: Int32Array,
): void {
  const rows = rowTotals.length;
  const lastColumn = columnTotals.length - 1;
  const unplaced = columnTotals.slice();
  let total = rowTotals.reduce((sum, count) => sum + count, 0);
  for (let i = 0; i < rows - 1; i++) {
    let inRow = rowTotals[i];
    let available = total;
    for (let j = 0; j <= lastColumn && available > 0; j++) {
      available -= unplaced[j];
      const count = j === lastColumn ? inRow : drawCell(random, unplaced[j], available, inRow);
      table[i + j * rows] = count;
      unplaced[j] -= count;
      inRow -= count;
    }
    total -= rowTotals[i];
  }
  for (let j = 0; j <= lastColumn; j++) table[rows - 1 + j * rows] = unplaced[j];
}
