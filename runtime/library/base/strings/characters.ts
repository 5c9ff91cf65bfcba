// Counting, cutting and changing the characters of strings.
import { arg, builtin, type Context, constant } from "../../../eval/index.ts";
import {
  allocate,
  asIntegers,
  asLogicals,
  asStrings,
  attrsOf,
  byteLength,
  displayWidth,
  Int,
  isFactor,
  lengthOf,
  NA_INT,
  type Names,
  SError,
  shapeAttributes,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import {
  characterCount,
  charactersOf,
  isAscii,
  keptAttributes,
  mapText,
  sliceCharacters,
  textOf,
} from "./text.ts";

const MEASURES = { chars: characterCount, bytes: byteLength, width: displayWidth };
const WHOLE_STRING = 1_000_000;

function plainText(x: Value, caller: string): Names {
  if (isFactor(x)) throw new SError(`'${caller}()' requires a character vector`);
  return asStrings(x);
}

function nchar(x: Value, type: keyof typeof MEASURES, keepMissing: Value | undefined): Value {
  const measure = MEASURES[type];
  if (typeof x === "string") return new Int(measure(x));
  const texts = plainText(x, "nchar");
  const keep = keepMissing === undefined ? NA_INT : asLogicals(keepMissing)[0];
  const keepsMissing = keep === NA_INT ? type !== "width" : keep !== 0;
  const missing = keepsMissing ? NA_INT : "NA".length;
  const result = allocate("integer", texts.length, shapeAttributes(attrsOf(x)));
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    result.data[i] = text === null ? missing : measure(text);
  }
  return result;
}

/** A position given as one unboxed number, or NaN. */
function scalarPosition(position: Value): number {
  if (typeof position === "number") return Math.trunc(position);
  return position instanceof Int ? position.value : Number.NaN;
}

function between(text: string, first: number, last: number): string {
  return last < 1 || last < first ? "" : sliceCharacters(text, Math.max(first, 1) - 1, last);
}

function substring(context: Context, x: Value, start: Value, stop: Value, recyclesText: boolean): Value {
  if (typeof x === "string") {
    const first = scalarPosition(start);
    const last = scalarPosition(stop);
    if (Math.abs(first) + Math.abs(last) < 2 ** 31) return between(x, first, last);
  }
  const texts = textOf(context, x);
  const firsts = asIntegers(start, context.warn);
  const lasts = asIntegers(stop, context.warn);
  if (texts.length === 0) return strings([], keptAttributes(x));
  if (firsts.length === 0 || lasts.length === 0) throw new SError("invalid substring arguments");
  const length = recyclesText ? Math.max(texts.length, firsts.length, lasts.length) : texts.length;
  const result = allocate("character", length, length === texts.length ? keptAttributes(x) : null);
  // One long string cut in many places is scanned once.
  const only = texts.length === 1 && length > 1 && texts[0] !== null ? charactersOf(texts[0]) : null;
  for (let i = 0; i < length; i++) {
    const text = texts[i % texts.length];
    const first = firsts[i % firsts.length];
    const last = lasts[i % lasts.length];
    if (text === null || first === NA_INT || last === NA_INT) result.data[i] = null;
    else if (only === null) result.data[i] = between(text, first, last);
    else result.data[i] = only.slice(Math.max(first, 1) - 1, Math.max(last, 0)).join("");
  }
  return result;
}

function replaceBetween(context: Context, x: Value, start: Value, stop: Value, value: Value): Value {
  if (typeOf(x) !== "character") throw new SError("replacing substrings in a non-character object");
  const firsts = asIntegers(start);
  const lasts = asIntegers(stop);
  if (lengthOf(x) === 0) return x;
  if (firsts.length === 0 || lasts.length === 0) throw new SError("invalid substring arguments");
  if (typeOf(value) !== "character" || lengthOf(value) === 0) throw new SError("invalid value");
  const insertions = asStrings(value);
  return mapText(context, x, (text, i) => {
    const insertion = insertions[i % insertions.length];
    const first = firsts[i % firsts.length];
    const last = lasts[i % lasts.length];
    if (insertion === null || first === NA_INT || last === NA_INT) return null;
    const offset = Math.max(first, 1) - 1;
    const count = Math.min(Math.min(last, characterCount(text)) - offset, characterCount(insertion));
    if (count <= 0) return text;
    const rest = sliceCharacters(text, offset + count, text.length);
    return sliceCharacters(text, 0, offset) + sliceCharacters(insertion, 0, count) + rest;
  });
}

/** Changes case one character for one, so that "ß" does not become "SS". */
function inCase(text: string, change: (text: string) => string): string {
  if (isAscii(text)) return change(text);
  const changed = charactersOf(text).map((character) => {
    const other = change(character);
    return other.length === character.length ? other : character;
  });
  return changed.join("");
}

const raise = (text: string) => text.toUpperCase();
const lower = (text: string) => text.toLowerCase();
const toUpper = (text: string) => inCase(text, raise);
const toLower = (text: string) => inCase(text, lower);

/** The characters of a specification such as "a-cx". */
function expandRanges(specification: string): string[] {
  const expanded = specification.replace(/(.)-(.)/gsu, (range, from: string, to: string) => {
    const low = from.codePointAt(0) ?? 0;
    const high = to.codePointAt(0) ?? 0;
    if (low > high) throw new SError(`decreasing range specification ('${range}')`);
    return Array.from({ length: high - low + 1 }, (_, i) => String.fromCodePoint(low + i)).join("");
  });
  return charactersOf(expanded);
}

function trimToWidth(text: string, width: number): string {
  let used = 0;
  let end = 0;
  for (const character of text) {
    used += displayWidth(character);
    if (used > width) break;
    end += character.length;
  }
  return text.slice(0, end);
}

function testAffix(x: Value, affix: Value, test: (text: string, affix: string) => boolean): Value {
  if (typeof x === "string" && typeof affix === "string") return test(x, affix);
  if (typeOf(x) !== "character" || typeOf(affix) !== "character") throw new SError("non-character object(s)");
  const texts = asStrings(x);
  const affixes = asStrings(affix);
  const length = texts.length === 0 || affixes.length === 0 ? 0 : Math.max(texts.length, affixes.length);
  const result = allocate("logical", length);
  for (let i = 0; i < length; i++) {
    const text = texts[i % texts.length];
    const wanted = affixes[i % affixes.length];
    result.data[i] = text === null || wanted === null ? NA_INT : Number(test(text, wanted));
  }
  return result;
}

const PURE = { pure: true };
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";
const x = arg.value("x");

export const definitions = [
  /** The lower-case Roman alphabet. */
  constant("letters", () => strings(ALPHABET.split(""))),
  /** The upper-case Roman alphabet. */
  constant("LETTERS", () => strings(ALPHABET.toUpperCase().split(""))),

  /** The size of each string in characters, bytes or columns. Every string is valid, so `allowNA` has no work. */
  builtin(
    "nchar",
    [
      x,
      arg.choice("type", ["chars", "bytes", "width"]),
      arg.flag("allowNA", false),
      arg.optional(arg.value("keepNA")),
    ],
    { pure: true, borrows: true },
    (_, value, type, _allowNA, keepNA) => nchar(value, type, keepNA),
  ),

  /** Whether each string has any characters. */
  builtin(
    "nzchar",
    [x, arg.flag("keepNA", false)],
    { pure: true, borrows: true, primitive: true },
    (_, value, keepNA) => {
      if (typeof value === "string") return value !== "";
      const texts = plainText(value, "nzchar");
      const result = allocate("logical", texts.length);
      for (let i = 0; i < texts.length; i++) {
        result.data[i] = texts[i] === null && keepNA ? NA_INT : Number(texts[i] !== "");
      }
      return result;
    },
  ),

  /** The characters of each string from `start` to `stop`. */
  builtin("substr", [x, arg.value("start"), arg.value("stop")], PURE, (context, value, start, stop) =>
    substring(context, value, start, stop, false),
  ),

  /** As `substr`, recycling the strings too. */
  builtin(
    "substring",
    [arg.value("text"), arg.value("first"), arg.value("last", new Int(WHOLE_STRING))],
    PURE,
    (context, text, first, last) => substring(context, text, first, last, true),
  ),

  /** Overwrites characters without changing the length of the strings. */
  builtin("substr<-", [x, arg.value("start"), arg.value("stop"), arg.value("value")], PURE, replaceBetween),

  /** As `substr<-`, by default to the end of each string. */
  builtin(
    "substring<-",
    [arg.value("text"), arg.value("first"), arg.value("last", new Int(WHOLE_STRING)), arg.value("value")],
    PURE,
    replaceBetween,
  ),

  /** Strings in upper case. */
  builtin("toupper", [x], PURE, (context, value) => mapText(context, value, toUpper)),
  /** Strings in lower case. */
  builtin("tolower", [x], PURE, (context, value) => mapText(context, value, toLower)),
  /** Strings in lower or upper case. */
  builtin("casefold", [x, arg.flag("upper", false)], PURE, (context, value, upper) =>
    mapText(context, value, upper ? toUpper : toLower),
  ),

  /** Replaces each character of `old` by the one at its place in `new`. */
  builtin("chartr", [arg.string("old"), arg.string("new"), x], PURE, (context, old, replacement, value) => {
    const from = expandRanges(old);
    const to = expandRanges(replacement);
    if (from.length > to.length) throw new SError("'old' is longer than 'new'");
    const table = new Map(from.map((character, i) => [character, to[i]]));
    const translate = (character: string) => table.get(character) ?? character;
    return mapText(context, value, (text) => charactersOf(text).map(translate).join(""));
  }),

  /** Cuts strings to a display width. */
  builtin("strtrim", [x, arg.integers("width")], PURE, (context, value, widths) => {
    const count = lengthOf(value);
    const fits =
      count === 0 || (widths.length > 0 && (widths.length >= count || count % widths.length === 0));
    if (!fits || widths.some((width) => width < 0)) throw new SError("invalid 'width' argument");
    return mapText(context, value, (text, i) => trimToWidth(text, widths[i % widths.length]));
  }),

  /** Whether strings begin with a prefix. */
  builtin("startsWith", [x, arg.value("prefix")], PURE, (_, value, prefix) =>
    testAffix(value, prefix, (text, affix) => text.startsWith(affix)),
  ),
  /** Whether strings end with a suffix. */
  builtin("endsWith", [x, arg.value("suffix")], PURE, (_, value, suffix) =>
    testAffix(value, suffix, (text, affix) => text.endsWith(affix)),
  ),
];
