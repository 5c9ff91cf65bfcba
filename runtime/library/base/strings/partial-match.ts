import { arg, builtin } from "../../../eval/index.ts";
import { allocate, NA_INT, type Names } from "../../../values/index.ts";
import { textParam } from "./text.ts";

const NONE = -1;
const AMBIGUOUS = -2;

const spelled = (texts: Names): string[] => texts.map((text) => text ?? "NA");

function onlyMatch(table: readonly string[], matches: (entry: string, index: number) => boolean): number {
  const first = table.findIndex(matches);
  return first === table.findLastIndex(matches) ? first : AMBIGUOUS;
}

/** For each text, the index of its exact match, else of its only partial match, else a negative number. */
export function partialMatches(
  texts: readonly string[],
  table: readonly string[],
  reuses: boolean,
): number[] {
  const used = new Uint8Array(table.length);
  const take = (index: number) => {
    if (index >= 0 && !reuses) used[index] = 1;
    return index;
  };
  const exact = texts.map((text) =>
    text === "" ? NONE : take(table.findIndex((entry, j) => entry === text && !used[j])),
  );
  return texts.map((text, i) => {
    if (exact[i] >= 0 || text === "") return exact[i];
    return take(onlyMatch(table, (entry, j) => !used[j] && entry.startsWith(text)));
  });
}

const params = [textParam("x"), textParam("table"), arg.optional(arg.integers("nomatch"))] as const;

export const definitions = [
  /** Matches strings to a table, exactly or else by a prefix that only one entry has. */
  builtin(
    "pmatch",
    [...params, arg.flag("duplicates.ok", false)],
    { pure: true },
    (_, x, table, nomatch, reuses) => {
      const result = allocate("integer", x.length);
      partialMatches(spelled(x), spelled(table), reuses).forEach((index, i) => {
        result.data[i] = index >= 0 ? index + 1 : (nomatch?.[0] ?? NA_INT);
      });
      return result;
    },
  ),

  /** As `pmatch`, with 0 for a string that several entries match. */
  builtin("charmatch", params, { pure: true }, (_, x, table, nomatch) => {
    const entries = spelled(table);
    const result = allocate("integer", x.length);
    spelled(x).forEach((text, i) => {
      let index = onlyMatch(entries, (entry) => entry === text);
      if (index === NONE) index = onlyMatch(entries, (entry) => entry.startsWith(text));
      if (index === NONE) result.data[i] = nomatch?.[0] ?? NA_INT;
      else result.data[i] = index === AMBIGUOUS ? 0 : index + 1;
    });
    return result;
  }),
];
