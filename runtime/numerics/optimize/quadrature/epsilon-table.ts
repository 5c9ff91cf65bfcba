// Wynn's epsilon algorithm (1956), which estimates the limit of a sequence from its terms so far.

export interface Limit {
  value: number;
  error: number;
}

const MAX_TERMS = 50;

function indistinguishable(a: number, b: number): boolean {
  return Math.abs(a - b) <= Math.max(Math.abs(a), Math.abs(b)) * Number.EPSILON;
}

export class EpsilonTable {
  /** The last two diagonals of the even columns, interleaved; the newest term is last. */
  private entries: number[] = [];
  private readonly recentLimits: number[] = [];

  /** True once irregular terms have cut the table down to nothing useful. */
  get hasCollapsed(): boolean {
    return this.entries.length === 1;
  }

  add(term: number): void {
    this.entries.push(term);
  }

  extrapolate(): Limit {
    const { limit, isExact } = this.extendDiagonal();
    if (!isExact) {
      const recent = this.recentLimits;
      const drift = recent.reduce((sum, earlier) => sum + Math.abs(limit.value - earlier), 0);
      limit.error = recent.length < 3 ? Number.MAX_VALUE : drift;
      if (recent.push(limit.value) > 3) recent.shift();
    }
    return { value: limit.value, error: Math.max(limit.error, 5 * Number.EPSILON * Math.abs(limit.value)) };
  }

  /** Applies the cross rule along the new diagonal and picks the entry that moved least. */
  private extendDiagonal(): { limit: Limit; isExact: boolean } {
    const old = this.entries;
    const count = old.length;
    const diagonal = [old[count - 1]];
    let limit = { value: diagonal[0], error: Number.MAX_VALUE };
    let kept = Math.min(count, MAX_TERMS - 1);
    for (let at = count - 1; at >= 2; at -= 2) {
      const [north, centre, west, south] = [old[at - 2], old[at - 1], old[at], diagonal[diagonal.length - 1]];
      const movement = Math.abs(south - centre) + Math.abs(centre - north);
      const flat = [south, north, west].map((neighbour) => indistinguishable(neighbour, centre));
      if (flat[0] && flat[1]) return { limit: { value: south, error: movement }, isExact: true };
      // The first column has no western neighbour: it is infinite there.
      const isFirst = diagonal.length === 1;
      const sum = (isFirst ? 0 : 1 / (centre - west)) + 1 / (south - centre) - 1 / (centre - north);
      if (flat[0] || flat[1] || (flat[2] && !isFirst) || Math.abs(sum * centre) <= 1e-4) {
        kept = 2 * diagonal.length - 1;
        break;
      }
      const value = centre + 1 / sum;
      diagonal.push(value);
      const error = movement + Math.abs(value - south);
      if (error <= limit.error) limit = { value, error };
    }
    diagonal.forEach((value, column) => {
      old[count - 1 - 2 * column] = value;
    });
    this.entries = old.slice(count - kept);
    return { limit, isExact: false };
  }
}
