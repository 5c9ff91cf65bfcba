// Approximate matching.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  asDoubles,
  integers,
  logicals,
  NA_INT,
  type Names,
  namesOf,
  SError,
  strings,
  type Value,
} from "../../../values/index.ts";
import { align, distance, type Edits, type Place } from "./edit-distance.ts";
import { partialMatches } from "./partial-match.ts";
import { ignoreCaseParam, matcherFor, patternParam, useBytesParam } from "./regex/matcher.ts";
import { charactersOf, textParam } from "./text.ts";

const EDIT_NAMES = ["insertions", "deletions", "substitutions"];

/** The elements of a vector or list, by names that may be abbreviated. */
function byName(value: Value, names: readonly string[], argument: string): (number | undefined)[] {
  const numbers = asDoubles(value);
  const places = partialMatches((namesOf(value) ?? []).map(String), names, false);
  if (places.length !== numbers.length || places.some((place) => place < 0)) {
    throw new SError(`'${argument}' must have names among ${names.join(", ")}`);
  }
  return names.map((_, i) => (places.includes(i) ? numbers[places.indexOf(i)] : undefined));
}

export function editCosts(costs: Value): Edits {
  if (namesOf(costs) === null && asDoubles(costs).length === 3)
    return [...asDoubles(costs)] as [number, number, number];
  const [insertion = 1, deletion = 1, substitution = 1] = byName(costs, EDIT_NAMES, "costs");
  return [insertion, deletion, substitution];
}

/** A regular expression may have characters, escapes, `.` and brackets. */
export function patternPlaces(
  context: Context,
  pattern: string,
  fixed: boolean,
  ignoresCase: boolean,
): Place[] {
  if (fixed) {
    const fold = (text: string) => (ignoresCase ? text.toLowerCase() : text);
    return charactersOf(fold(pattern)).map((wanted) => (character) => fold(character) === wanted);
  }
  return (pattern.match(/\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\?./gsu) ?? []).map((token) => {
    if (/^[$^*+?|(){]$/.test(token))
      throw new SError(`approximate matching does not support '${token}' in a pattern`);
    const matcher = matcherFor(context, token, ignoresCase);
    return (character) => matcher.test(character);
  });
}

function approximateTest(places: readonly Place[], bounds: Value, costs: Edits): (text: string) => boolean {
  const given =
    namesOf(bounds) === null
      ? [asDoubles(bounds)[0]]
      : byName(bounds, ["cost", "all", ...EDIT_NAMES], "max.distance");
  const resolve = (bound = Infinity, unit = 1) =>
    bound < 1 ? Math.ceil(bound * places.length * unit) : bound;
  const mostCost = resolve(given[0], Math.max(...costs));
  const mostEdits = resolve(given[1] ?? (given[0] === undefined ? 0.1 : undefined));
  const mostOfKind = EDIT_NAMES.map((_, kind) => resolve(given[2 + kind]));
  const isAllowed = ({ cost, counts }: { cost: number; counts: Edits }) =>
    cost <= mostCost &&
    counts[0] + counts[1] + counts[2] <= mostEdits &&
    counts.every((count, kind) => count <= mostOfKind[kind]);
  if (namesOf(bounds) === null)
    return (text) => distance(places, charactersOf(text), costs, true) <= mostCost;
  return (text) => isAllowed(align(places, charactersOf(text), costs, true, isAllowed));
}

function agrepl(
  context: Context,
  pattern: string | null,
  texts: Names,
  bounds: Value,
  costs: Value,
  ignoresCase: boolean,
  fixed: boolean,
) {
  if (pattern === null) return texts.map(() => NA_INT);
  if (pattern === "") throw new SError("'pattern' must be a non-empty character string");
  const test = approximateTest(patternPlaces(context, pattern, fixed, ignoresCase), bounds, editCosts(costs));
  return texts.map((text) => Number(text !== null && test(text)));
}

const leading = [
  patternParam("pattern"),
  textParam("x"),
  arg.value("max.distance", 0.1),
  arg.value("costs", null),
  ignoreCaseParam,
] as const;
const fixedParam = arg.flag("fixed", true);

export const definitions = [
  /** Whether each string holds something close to a pattern. */
  builtin(
    "agrepl",
    [...leading, fixedParam, useBytesParam],
    { pure: true },
    (context, pattern, texts, bounds, costs, ignoresCase, fixed) =>
      logicals(agrepl(context, pattern, texts, bounds, costs, ignoresCase, fixed)),
  ),

  /** The indices, or the values, of the strings that hold something close to a pattern. */
  builtin(
    "agrep",
    [...leading, arg.flag("value", false), fixedParam, useBytesParam],
    { pure: true },
    (context, pattern, texts, bounds, costs, ignoresCase, wantsValues, fixed) => {
      const found = agrepl(context, pattern, texts, bounds, costs, ignoresCase, fixed);
      const chosen = found.flatMap((flag, i) => (flag === 1 ? [i] : []));
      return wantsValues ? strings(chosen.map((i) => texts[i])) : integers(chosen.map((i) => i + 1));
    },
  ),
];
