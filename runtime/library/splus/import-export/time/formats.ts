// S-PLUS's formats for reading and writing times, such as "%d/%m/%y [%H:%M]" and "%02m/%02d/%Y".
import { SError } from "../../../../values/index.ts";
import {
  type Civil,
  civilFromSeconds,
  dayOfYear,
  daysOf,
  modulo,
  weekdayOf,
} from "../../../base/dates/calendar.ts";
import { DAY_NAMES, MONTH_NAMES } from "../../../base/dates/names.ts";
import type { Zone } from "../../../base/dates/zones.ts";
import { instantOfParts, OFFSET, type TimeParts, type TimeSettings } from "./spelling.ts";

type Part = Exclude<keyof TimeParts, "mayBeSwapped">;

/** What each letter reads: a part, at most so many digits, or else this pattern. */
const INPUTS: Record<string, { part?: Part; digits?: number; words?: string }> = {
  d: { part: "day", digits: 2 },
  m: { part: "month", digits: 2, words: "[a-z]{3,9}" },
  b: { part: "month", words: "[a-z]{3,9}" },
  B: { part: "month", words: "[a-z]{3,9}" },
  y: { part: "year", digits: 4 },
  Y: { part: "year", digits: 4 },
  H: { part: "hour", digits: 2 },
  I: { part: "hour", digits: 2 },
  M: { part: "minute", digits: 2 },
  S: { part: "second", digits: 2 },
  N: { part: "fraction", digits: 9 },
  p: { part: "half", words: "[ap]m" },
  Z: { part: "offset", words: OFFSET },
  z: { part: "offset", words: OFFSET },
  a: { words: "[a-z]+" },
  A: { words: "[a-z]+" },
  w: { words: "\\S+" },
  $: { words: ".*" },
};

function unknownField(field: string, format: string): SError {
  return new SError(`'${field}' in the time format "${format}" is not known`);
}

function inputPattern(format: string, parts: Part[]): string {
  return format.replace(/%(\d*)(.?)|./gs, (token, width: string, letter: string | undefined) => {
    if (token === "[") return "(?:";
    if (token === "]") return ")?";
    if (/^\s$/.test(token)) return "\\s*";
    if (letter === undefined || /[%[\]]/.test(letter)) return (letter ?? token).replace(/\W/, "\\$&");
    if (letter === "c") return `.{${width || 1}}`;
    if (!Object.hasOwn(INPUTS, letter)) throw unknownField(token, format);
    const { part, digits, words } = INPUTS[letter];
    const exactWidth = width.startsWith("0") || width === "" ? undefined : width;
    const number = digits === undefined ? undefined : `\\d{${exactWidth ?? `1,${digits}`}}`;
    const choices = [number, words].filter((choice) => choice !== undefined).join("|");
    if (part !== undefined) parts.push(part);
    return part === undefined ? `\\s*(?:${choices})` : `\\s*(${choices})`;
  });
}

/** Gives milliseconds since 1970, or undefined for text that does not fit. Square brackets enclose optional parts. */
export function timeReader(format: string, settings: TimeSettings): (text: string) => number | undefined {
  const order: Part[] = [];
  const source = inputPattern(format, order);
  let pattern: RegExp;
  try {
    pattern = new RegExp(`^${source}\\s*$`, "i");
  } catch {
    throw new SError(`the brackets in the time format "${format}" do not pair`);
  }
  return (text) => {
    const match = pattern.exec(text);
    if (match === null) return undefined;
    const parts: TimeParts = { year: "1960", month: "1", day: "1" };
    for (const [i, part] of order.entries()) if (match[i + 1] !== undefined) parts[part] = match[i + 1];
    return instantOfParts(parts, settings);
  };
}

export const putsDayFirst = (format: string) => /%\d*d.*%\d*[mbB]/.test(format);

interface LocalTime extends Civil {
  readonly millisecond: number;
  readonly zoneName: () => string;
}

const weekdayName = (time: Civil) => DAY_NAMES[weekdayOf(daysOf(time))];
const quarterOf = (time: Civil) => Math.floor(time.month / 3) + 1;

const OUTPUTS: Record<string, (time: LocalTime) => string | number> = {
  a: (time) => weekdayName(time).slice(0, 3),
  A: weekdayName,
  b: (time) => MONTH_NAMES[time.month].slice(0, 3),
  B: (time) => MONTH_NAMES[time.month],
  C: (time) => modulo(time.year, 100),
  d: (time) => time.day,
  D: (time) => dayOfYear(time) + 1,
  H: (time) => time.hour,
  I: (time) => time.hour % 12 || 12,
  m: (time) => time.month + 1,
  M: (time) => time.minute,
  N: (time) => time.millisecond,
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  q: quarterOf,
  Q: (time) => ["I", "II", "III", "IV"][quarterOf(time) - 1],
  S: (time) => time.second,
  y: (time) => String(modulo(time.year, 100)).padStart(2, "0"),
  Y: (time) => time.year,
  z: (time) => time.zoneName(),
  Z: (time) => time.zoneName(),
  "%": () => "%",
};

function fieldWriter(field: string, format: string): (time: LocalTime) => string {
  const [width, letter] = [field.slice(1, -1), field.slice(-1)];
  if (field.length < 2 || !Object.hasOwn(OUTPUTS, letter)) throw unknownField(field, format);
  const [write, size, filler] = [OUTPUTS[letter], Number(width), width.startsWith("0") ? "0" : " "];
  // A narrow field of milliseconds shows tenths or hundredths.
  if (letter === "N" && size > 0 && size < 3)
    return (time) => String(write(time)).padStart(3, "0").slice(0, size);
  return (time) => String(write(time)).padStart(size, filler);
}

/** Writes milliseconds since 1970 as a zone's clocks show them. */
export function timeWriter(format: string, zone: Zone): (instant: number) => string {
  const writers = format
    .split(/(%\d*.?)/)
    .map((piece, i) => (i % 2 === 0 ? () => piece : fieldWriter(piece, format)));
  return (instant) => {
    const seconds = Math.floor(instant / 1000);
    const time: LocalTime = {
      ...civilFromSeconds(seconds + zone.offsetAt(seconds)),
      millisecond: instant - seconds * 1000,
      zoneName: () => zone.abbreviationAt(seconds),
    };
    return writers.map((write) => write(time)).join("");
  };
}
