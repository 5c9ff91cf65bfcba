// Naming and choosing columns, and filtering rows, for both directions.
import type { Context } from "../../../eval/index.ts";
import {
  asDoubles,
  asLogicals,
  asStrings,
  isNumeric,
  lengthOf,
  list,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { syntacticNames } from "../../base/strings/names.ts";
import { standardFunction } from "../adapt.ts";

/** A name that S code can write without quotes. An underscore would be an assignment. */
export function importedName(name: string, position: number): string {
  const spelled = name.trim().normalize() || `Col${position + 1}`;
  return syntacticNames([spelled], false, false)[0] ?? "NA";
}

/** The positions of the columns that an argument gives by name or number. */
export function positionsIn(choice: Value, names: readonly string[], argument: string): number[] {
  const wanted = isNumeric(choice)
    ? Array.from(asDoubles(choice))
    : asStrings(choice).map((name) => name ?? "NA");
  return wanted.map((item) => {
    let position = typeof item === "number" ? item - 1 : names.indexOf(item);
    if (typeof item === "string" && position < 0) position = names.indexOf(importedName(item, -1));
    if (names[position] !== undefined) return position;
    const shown = names.slice(0, 20).join(", ") + (names.length > 20 ? ", ..." : "");
    throw new SError(`'${argument}' has ${JSON.stringify(item)}, which is not among the columns: ${shown}`);
  });
}

/** The positions that `keep` or `drop` leaves, in their original order. */
export function chosenPositions(
  { keep, drop }: { keep: Value; drop: Value },
  names: readonly string[],
): number[] {
  if (keep !== null && drop !== null) throw new SError("give 'keep' or 'drop', not both");
  const listed = new Set(keep === null ? positionsIn(drop, names, "drop") : positionsIn(keep, names, "keep"));
  return [...names.keys()].filter((position) => listed.has(position) === (keep !== null));
}

/** In a filter, as in S-PLUS, a single "=" compares. */
function asCondition(filter: string): string {
  return filter.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[<>!=]=|=|<-/g, (token) => {
    if (token === "<-") return "< -";
    return token === "=" ? "==" : token;
  });
}

/** The positions of the rows for which the filter is true. */
export function filteredRows(
  context: Context,
  filter: string,
  columns: readonly Value[],
  names: readonly string[],
  rowCount: number,
) {
  // Errors show the user's call, not one that holds the data.
  const call = (name: string, ...args: Value[]) =>
    context.apply(standardFunction(context.engine, name), args, null, context.call);
  const result = call("eval", call("str2lang", asCondition(filter)), list(columns, names), context.env);
  if (typeOf(result) !== "logical" || lengthOf(result) !== rowCount) {
    throw new SError(`'filter' must be a condition on the columns, such as "age > 30"`);
  }
  const flags = asLogicals(result);
  return Int32Array.from(flags.keys()).filter((row) => flags[row] === 1);
}

/** The position of the sheet or data set that `pageNumber` gives; by default the first, with a word on the rest. */
export function choosePage(
  pageNumber: Value,
  names: readonly string[],
  noun: string,
  warn: (doubt: string) => void,
): number {
  const listed = names.map((name) => `"${name}"`).join(", ");
  if (pageNumber === null || (isNumeric(pageNumber) && asDoubles(pageNumber)[0] === -1)) {
    if (names.length > 1) warn(`${noun} "${names[0]}" was read; 'pageNumber' chooses among ${listed}`);
    return 0;
  }
  const position = isNumeric(pageNumber)
    ? asDoubles(pageNumber)[0] - 1
    : names.indexOf(asStrings(pageNumber)[0] ?? "NA");
  if (names[position] === undefined)
    throw new SError(`'pageNumber' is not the name or number of a ${noun}: there are ${listed}`);
  return position;
}
