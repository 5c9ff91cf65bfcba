import { arg, builtin } from "../../../../eval/index.ts";
import {
  asIntegers,
  asLogicals,
  attr,
  attrsOf,
  isList,
  lengthOf,
  list,
  NA_INT,
  namesAttribute,
  namesOf,
  SError,
  shapeAttributes,
  strings,
  type Value,
} from "../../../../values/index.ts";
import { bytesToString } from "../charsets.ts";
import { hasAstral, isAscii, textOf, utf8Bytes } from "../text.ts";

/** Where the matches in one string start, from 1, and how long they are. */
interface Matches {
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  readonly countsBytes: boolean;
}

function matchesIn(data: Value): Matches {
  const starts = asIntegers(data);
  const lengths = asIntegers(attr(data, "match.length"));
  if (starts.length !== lengths.length)
    throw new SError("'m' must be match data, with a 'match.length' attribute");
  return { starts, lengths, countsBytes: asLogicals(attr(data, "useBytes"))[0] === 1 };
}

/** Cuts a text at positions from 0, in characters or bytes. */
function cutter(text: string, countsBytes: boolean): (start: number, end?: number) => string {
  if (countsBytes ? isAscii(text) : !hasAstral(text)) return (start, end) => text.slice(start, end);
  if (countsBytes) {
    const bytes = utf8Bytes(text);
    return (start, end) => bytesToString(bytes.subarray(start, end));
  }
  const characters = Array.from(text);
  return (start, end) => characters.slice(start, end).join("");
}

type Wanted = "matches" | "gaps" | "both";

function partsOf(
  text: string | null,
  { starts, lengths, countsBytes }: Matches,
  wanted: Wanted,
): (string | null)[] {
  if (text === null || !(starts[0] > 0)) return wanted === "matches" ? [] : [text];
  const cut = cutter(text, countsBytes);
  const parts: string[] = [];
  let end = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = Math.max(0, starts[i] - 1);
    if (wanted !== "matches") {
      if (start < end) throw new SError("need non-overlapping matches for 'invert = TRUE'");
      parts.push(cut(end, start));
    }
    end = start + Math.max(0, lengths[i]);
    if (wanted !== "gaps") parts.push(cut(start, end));
  }
  if (wanted !== "matches") parts.push(cut(end));
  return parts;
}

export const definitions = [
  /** The parts of strings that `regexpr` or its kin found; with `invert`, the parts between; with NA, both. */
  builtin(
    "regmatches",
    [arg.value("x"), arg.value("m"), arg.value("invert", false)],
    { pure: true },
    (context, x, m, invert) => {
      const texts = textOf(context, x);
      if (texts.length !== lengthOf(m)) throw new SError("'x' and 'm' must have the same length");
      const [inversion] = asLogicals(invert);
      const wanted = inversion === NA_INT ? "both" : inversion ? "gaps" : "matches";
      const names = namesOf(x);
      if (isList(m)) {
        const pieces = m.data.map((data, i) => {
          const parts = partsOf(texts[i], matchesIn(data), wanted);
          return strings(
            parts,
            wanted === "matches" && parts.length > 0 ? shapeAttributes(attrsOf(data)) : null,
          );
        });
        return list(pieces, names);
      }
      const { starts, lengths, countsBytes } = matchesIn(m);
      const parts = texts.map((text, i) =>
        partsOf(
          text,
          { starts: starts.subarray(i, i + 1), lengths: lengths.subarray(i, i + 1), countsBytes },
          wanted,
        ),
      );
      if (wanted !== "matches")
        return list(
          parts.map((pieces) => strings(pieces)),
          names,
        );
      return strings(parts.flat(), namesAttribute(names?.filter((_, i) => parts[i].length > 0) ?? null));
    },
  ),
];
