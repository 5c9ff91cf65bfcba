// Generalised Levenshtein distance, to a whole string or to its best part.

/** Insertions, deletions and substitutions: their counts, costs or bounds. */
export type Edits = readonly [number, number, number];

/** Whether a character of the text matches one place of the pattern. */
export type Place = (character: string) => boolean;

export interface Alignment {
  readonly cost: number;
  readonly counts: Edits;
  /** One letter for each step: M, I, D or S. */
  readonly steps: string;
  /** The part of the text that is aligned, from 0. */
  readonly start: number;
  readonly end: number;
}

const STEP_LETTERS = "IDS";

function edited(previous: Alignment, kind: number, costs: Edits, end: number): Alignment {
  const counts: [number, number, number] = [...previous.counts];
  counts[kind]++;
  return {
    ...previous,
    cost: previous.cost + costs[kind],
    counts,
    steps: previous.steps + STEP_LETTERS[kind],
    end,
  };
}

const emptyAt = (start: number): Alignment => ({ cost: 0, counts: [0, 0, 0], steps: "", start, end: start });

/** The cheapest way to turn a pattern into the text, or into some part of it. */
export function align(
  pattern: readonly Place[],
  text: readonly string[],
  costs: Edits,
  partial: boolean,
  isAllowed: (alignment: Alignment) => boolean = () => true,
): Alignment {
  const price = (alignment: Alignment) => (isAllowed(alignment) ? alignment.cost : Infinity);
  const cheapest = (options: Alignment[]) =>
    options.reduce((best, next) => (price(next) < price(best) ? next : best));
  let row = [emptyAt(0)];
  for (let j = 1; j <= text.length; j++) row.push(partial ? emptyAt(j) : edited(row[j - 1], 0, costs, j));
  for (const matches of pattern) {
    const above = row;
    row = [edited(above[0], 1, costs, 0)];
    for (let j = 1; j <= text.length; j++) {
      const diagonal = above[j - 1];
      const kept = matches(text[j - 1]) ? [{ ...diagonal, steps: `${diagonal.steps}M`, end: j }] : [];
      const changes = [
        edited(row[j - 1], 0, costs, j),
        edited(above[j], 1, costs, j),
        edited(diagonal, 2, costs, j),
      ];
      row.push(cheapest([...kept, ...changes]));
    }
  }
  return partial ? cheapest(row) : row[text.length];
}

/** The cost alone, which is much quicker to find. */
export function distance(
  pattern: readonly Place[],
  text: readonly string[],
  costs: Edits,
  partial: boolean,
): number {
  const [insertion, deletion, substitution] = costs;
  const row = Array.from({ length: text.length + 1 }, (_, j) => (partial ? 0 : j * insertion));
  for (const matches of pattern) {
    let diagonal = row[0];
    row[0] += deletion;
    for (let j = 1; j <= text.length; j++) {
      const best = Math.min(
        diagonal + (matches(text[j - 1]) ? 0 : substitution),
        row[j] + deletion,
        row[j - 1] + insertion,
      );
      diagonal = row[j];
      row[j] = best;
    }
  }
  return partial ? row.reduce((least, cost) => Math.min(least, cost)) : row[text.length];
}
