// The null distributions of Wilcoxon's rank-sum and signed-rank statistics, from their generating functions.
import { nearestWhole } from "../special/elementary.ts";
import { edgeQuantile, isInterior, outsideSupport, zeroDensity } from "../special/tails.ts";
import { countAtMost, isCount } from "./counts.ts";
import { invertCount } from "./inversion.ts";

/** Tables of more steps than this take minutes, so their functions give NaN. */
const MOST_STEPS = 2e9;

/** A distribution on 0 ... largest that is symmetric, so its lower half is enough. */
class SymmetricTable {
  private readonly cumulative: Float64Array;

  constructor(
    readonly largest: number,
    private readonly weights: Float64Array,
    private readonly total: number,
  ) {
    let sum = 0;
    this.cumulative = weights.map((weight) => (sum += weight));
  }

  density(x: number, log: boolean): number {
    if (!isCount(x) || Math.round(x) > this.largest) return zeroDensity(log);
    const mass = this.weights[Math.min(Math.round(x), this.largest - Math.round(x))] / this.total;
    return log ? Math.log(mass) : mass;
  }

  tail(count: number, lower: boolean, log: boolean): number {
    if (count < 0 || count >= this.largest) return outsideSupport(count >= 0, lower, log);
    const isBelowCentre = 2 * count < this.largest;
    const smaller = this.cumulative[isBelowCentre ? count : this.largest - count - 1] / this.total;
    if (isBelowCentre === lower) return log ? Math.log(smaller) : smaller;
    return log ? Math.log1p(-smaller) : 1 - smaller;
  }

  quantile(p: number, lower: boolean, log: boolean): number {
    if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, this.largest);
    return invertCount((count, side) => this.tail(count, side, true), p, lower, log, this.largest >> 1, 0);
  }
}

/** The Gaussian binomial coefficient. Its recurrence subtracts, so it is run in exact integers. */
function buildRankSumTable(small: number, large: number): SymmetricTable {
  const half = Math.floor((small * large) / 2);
  const ways = new Array<bigint>(half + 1).fill(0n);
  ways[0] = 1n;
  let total = 1n;
  for (let i = 1; i <= small; i++) {
    for (let k = half; k >= large + i; k--) ways[k] -= ways[k - large - i];
    for (let k = i; k <= half; k++) ways[k] += ways[k - i];
    total = (total * BigInt(large + i)) / BigInt(i);
  }
  const excessBits = BigInt(Math.max(0, total.toString(2).length - 1000));
  const weights = Float64Array.from(ways, (count) => Number(count >> excessBits));
  return new SymmetricTable(small * large, weights, Number(total >> excessBits));
}

function buildSignedRankTable(size: number): SymmetricTable {
  const largest = (size * (size + 1)) / 2;
  const masses = new Float64Array(Math.floor(largest / 2) + 1);
  masses[0] = 1;
  for (let rank = 1; rank <= size; rank++) {
    for (let k = masses.length - 1; k >= 0; k--)
      masses[k] = (masses[k] + (k >= rank ? masses[k - rank] : 0)) / 2;
  }
  return new SymmetricTable(largest, masses, 1);
}

// A vector of arguments nearly always shares its sizes. The memo is of a pure function, so engines may share it.
let memo: { first: number; second: number; table: SymmetricTable } | null = null;

/** The table for two samples, or for signed ranks when the second size is null. */
function tableFor(m: number, n: number | null): SymmetricTable | null {
  const first = nearestWhole(m);
  const second = n === null ? -1 : nearestWhole(n);
  if (!(first > 0 && (n === null || second > 0))) return null;
  if (memo?.first === first && memo.second === second) return memo.table;
  const small = Math.min(first, second);
  const steps = n === null ? first ** 3 / 4 : 50 * small * first * second;
  if (steps > MOST_STEPS) return null;
  const table = n === null ? buildSignedRankTable(first) : buildRankSumTable(small, Math.max(first, second));
  memo = { first, second, table };
  return table;
}

export function dwilcox(x: number, m: number, n: number, log = false): number {
  return tableFor(m, n)?.density(x, log) ?? NaN;
}

export function pwilcox(q: number, m: number, n: number, lower = true, log = false): number {
  return tableFor(m, n)?.tail(countAtMost(q), lower, log) ?? NaN;
}

export function qwilcox(p: number, m: number, n: number, lower = true, log = false): number {
  return tableFor(m, n)?.quantile(p, lower, log) ?? NaN;
}

export function dsignrank(x: number, n: number, log = false): number {
  return tableFor(n, null)?.density(x, log) ?? NaN;
}

export function psignrank(q: number, n: number, lower = true, log = false): number {
  return tableFor(n, null)?.tail(Math.round(q + 1e-7), lower, log) ?? NaN;
}

export function qsignrank(p: number, n: number, lower = true, log = false): number {
  return tableFor(n, null)?.quantile(p, lower, log) ?? NaN;
}
