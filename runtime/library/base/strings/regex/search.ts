// Finding the matches of a pattern.

import { arg, builtin, type Context } from "../../../../eval/index.ts";
import {
  Attributes,
  allocate,
  attrsOf,
  byteLength,
  dimAttributes,
  integers,
  list,
  NA_INT,
  type Names,
  namesAttribute,
  strings,
  type Value,
} from "../../../../values/index.ts";
import { characterCount, hasAstral, isAscii, textOf, textParam } from "../text.ts";
import {
  fixedParam,
  ignoreCaseParam,
  MATCH_OPTIONS,
  type Matcher,
  matcherFor,
  patternParam,
  perlParam,
  type Span,
  stepOver,
  useBytesParam,
} from "./matcher.ts";

/** A match as S reports it: a position from 1 and a length, in characters or bytes. */
interface Place {
  readonly start: number;
  readonly length: number;
}

interface Found extends Place {
  readonly captures: readonly Place[];
}

const NOWHERE: Found = { start: -1, length: -1, captures: [] };
const UNUSED_GROUP: Place = { start: 0, length: 0 };
const UNKNOWN: Found = { start: NA_INT, length: NA_INT, captures: [] };

/** Converts spans of one text, counting on from the last so that many matches take linear time. */
function placer(text: string, useBytes: boolean): (span: Span | undefined) => Place {
  const isPlain = useBytes ? isAscii(text) : !hasAstral(text);
  const count = useBytes ? byteLength : characterCount;
  let unit = 0;
  let counted = 0;
  return (span) => {
    if (span === undefined) return UNUSED_GROUP;
    const { start, end } = span;
    if (isPlain) return { start: start + 1, length: end - start };
    counted += start >= unit ? count(text.slice(unit, start)) : -count(text.slice(start, unit));
    unit = start;
    return { start: counted + 1, length: count(text.slice(start, end)) };
  };
}

interface Search {
  readonly matcher: Matcher | null;
  readonly useBytes: boolean;
  /** Whether the result says that it counts bytes, which for ASCII are characters. */
  readonly reportsBytes: boolean;
  readonly captures: boolean;
}

function findAll({ matcher, useBytes, captures }: Search, text: string | null, limit: number): Found[] {
  if (text === null || matcher === null) return [UNKNOWN];
  const place = placer(text, useBytes);
  const found: Found[] = [];
  for (let from = 0; found.length < limit && (from < text.length || from === 0); ) {
    const match = matcher.find(text, from);
    if (match === null) break;
    const { start, length } = place(match);
    found.push({ start, length, captures: captures ? matcher.groupSpans(text, from).map(place) : [] });
    from = match.end > match.start ? match.end : stepOver(text, match.end);
  }
  return found.length === 0 ? [NOWHERE] : found;
}

function captureMatrix(found: readonly Found[], names: readonly string[], part: keyof Place): Value {
  const cells = names.flatMap((_, group) => found.map((match) => (match.captures[group] ?? match)[part]));
  return integers(cells, dimAttributes([found.length, names.length], [null, names]));
}

function positions(places: readonly Place[], extra: Record<string, Value>): Value {
  const attributes = { "match.length": integers(places.map((place) => place.length)), ...extra };
  const starts = places.map((place) => place.start);
  return integers(starts, new Attributes(Object.keys(attributes), Object.values(attributes)));
}

function unitsOf({ reportsBytes, useBytes }: Search): Record<string, Value> {
  return reportsBytes ? { "index.type": useBytes ? "bytes" : "chars", useBytes: true } : {};
}

function matchData(search: Search, found: readonly Found[]): Value {
  const names = search.captures ? (search.matcher?.groupNames ?? []) : [];
  if (names.length === 0) return positions(found, unitsOf(search));
  return positions(found, {
    ...unitsOf(search),
    "capture.start": captureMatrix(found, names, "start"),
    "capture.length": captureMatrix(found, names, "length"),
    "capture.names": strings(names),
  });
}

function withGroups(search: Search, match: Found): Value {
  if (match === UNKNOWN) return positions([match], {});
  const result = positions([match, ...match.captures], unitsOf(search));
  const names = search.matcher?.groupNames ?? [];
  if (match === NOWHERE || names.every((name) => name === "")) return result;
  return positions([match, ...match.captures], { names: strings(["", ...names]), ...unitsOf(search) });
}

function allWithGroups(search: Search, found: readonly Found[]): Value {
  if (found[0].start < 0) return withGroups(search, found[0]);
  const places = found.flatMap((match) => [match, ...match.captures]);
  const names = search.matcher?.groupNames ?? [];
  const rowNames = names.some((name) => name !== "") ? ["", ...names] : null;
  const shape = dimAttributes([names.length + 1, found.length], [rowNames, null]);
  const matrix = (part: keyof Place, attrs: Attributes) =>
    integers(
      places.map((place) => place[part]),
      attrs,
    );
  const extra = {
    "match.length": matrix("length", shape),
    ...unitsOf(search),
  };
  return matrix(
    "start",
    new Attributes([...shape.keys, ...Object.keys(extra)], [...shape.values, ...Object.values(extra)]),
  );
}

function locator(name: string, wantsGroups: boolean, report: (search: Search, texts: Names) => Value) {
  return builtin(
    name,
    [patternParam("pattern"), textParam("text"), ...MATCH_OPTIONS],
    { pure: true },
    (context, pattern, texts, ignoresCase, perl, fixed, useBytes) => {
      const matcher = pattern === null ? null : matcherFor(context, pattern, ignoresCase, perl, fixed);
      const isAllAscii = () => isAscii(pattern ?? "") && texts.every((text) => isAscii(text ?? ""));
      const reportsBytes = useBytes || isAllAscii();
      return report({ matcher, useBytes, reportsBytes, captures: wantsGroups || perl }, texts);
    },
  );
}

function grep(context: Context, matcher: Matcher, x: Value, wantsValues: boolean, invert: boolean): Value {
  const texts = textOf(context, x);
  const chosen: number[] = [];
  texts.forEach((text, i) => {
    if ((text !== null && matcher.test(text)) !== invert) chosen.push(i);
  });
  if (!wantsValues) return integers(chosen.map((i) => i + 1));
  const names = attrsOf(x)?.names;
  return strings(
    chosen.map((i) => texts[i]),
    namesAttribute(names ? chosen.map((i) => names[i]) : null),
  );
}

export const definitions = [
  /** The indices, or the values, of the strings that match a pattern. */
  builtin(
    "grep",
    [
      patternParam("pattern"),
      arg.value("x"),
      ignoreCaseParam,
      perlParam,
      arg.flag("value", false),
      fixedParam,
      useBytesParam,
      arg.flag("invert", false),
    ],
    { pure: true },
    (context, pattern, x, ignoresCase, perl, wantsValues, fixed, _useBytes, invert) => {
      if (pattern !== null) {
        return grep(context, matcherFor(context, pattern, ignoresCase, perl, fixed), x, wantsValues, invert);
      }
      const texts = textOf(context, x);
      return wantsValues ? strings(texts.map(() => null)) : integers(texts.map(() => NA_INT));
    },
  ),

  /** Whether each string matches a pattern. */
  builtin(
    "grepl",
    [patternParam("pattern"), arg.value("x"), ...MATCH_OPTIONS],
    { pure: true, borrows: true },
    (context, pattern, x, ignoresCase, perl, fixed) => {
      const matcher = pattern === null ? null : matcherFor(context, pattern, ignoresCase, perl, fixed);
      if (typeof x === "string" && matcher !== null) return matcher.test(x);
      const texts = textOf(context, x);
      const result = allocate("logical", texts.length);
      texts.forEach((text, i) => {
        result.data[i] = matcher === null ? NA_INT : Number(text !== null && matcher.test(text));
      });
      return result;
    },
  ),

  /** The position and length of the first match in each string. */
  locator("regexpr", false, (search, texts) =>
    matchData(
      search,
      texts.map((text) => findAll(search, text, 1)[0]),
    ),
  ),

  /** The positions and lengths of all matches in each string. */
  locator("gregexpr", false, (search, texts) =>
    list(
      texts.map((text) =>
        text === null ? positions([UNKNOWN], {}) : matchData(search, findAll(search, text, Infinity)),
      ),
    ),
  ),

  /** The first match in each string, followed by its groups. */
  locator("regexec", true, (search, texts) =>
    list(texts.map((text) => withGroups(search, findAll(search, text, 1)[0]))),
  ),

  /** As `regexec`, with a column for every match. */
  locator("gregexec", true, (search, texts) =>
    list(texts.map((text) => allWithGroups(search, findAll(search, text, Infinity)))),
  ),
];
