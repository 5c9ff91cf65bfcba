// Writes a time by a format of `strftime`.
import { checkFieldWidth } from "../formatting/field-width.ts";
import { type Civil, dayOfYear, daysOf, isoWeek, modulo, weekdayOf } from "./calendar.ts";
import { instantOfMoment, type Moment } from "./moments.ts";
import { DAY_NAMES, MONTH_NAMES } from "./names.ts";
import { offsetText, type Zone } from "./zones.ts";

/** The conversions that stand for several others. */
export const COMPOSITES: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const weekday = (civil: Civil) => weekdayOf(daysOf(civil));
const twelveHour = ({ hour }: Civil) => modulo(hour - 1, 12) + 1;
const weekFrom = (firstDay: number) => (civil: Civil) =>
  Math.floor((dayOfYear(civil) + 7 - modulo(weekday(civil) - firstDay, 7)) / 7);

/** Each number with its width and its padding. */
const NUMBERS: Record<string, readonly [(civil: Civil) => number, number, string?]> = {
  C: [({ year }) => Math.floor(year / 100), 2],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, " "],
  g: [(civil) => modulo(isoWeek(civil).year, 100), 2],
  G: [(civil) => isoWeek(civil).year, 1],
  H: [({ hour }) => hour, 2],
  I: [twelveHour, 2],
  j: [(civil) => dayOfYear(civil) + 1, 3],
  k: [({ hour }) => hour, 2, " "],
  l: [twelveHour, 2, " "],
  m: [({ month }) => month + 1, 2],
  M: [({ minute }) => minute, 2],
  S: [({ second }) => Math.floor(second), 2],
  u: [(civil) => weekday(civil) || 7, 1],
  U: [weekFrom(0), 2],
  V: [(civil) => isoWeek(civil).week, 2],
  w: [weekday, 1],
  W: [weekFrom(1), 2],
  y: [({ year }) => modulo(year, 100), 2],
  Y: [({ year }) => year, 1],
};

export type TimeWriter = (moment: Moment, zone: Zone) => string;

const WORDS: Record<string, TimeWriter> = {
  a: ({ civil }) => DAY_NAMES[weekday(civil)].slice(0, 3),
  A: ({ civil }) => DAY_NAMES[weekday(civil)],
  b: ({ civil }) => MONTH_NAMES[civil.month].slice(0, 3),
  h: ({ civil }) => MONTH_NAMES[civil.month].slice(0, 3),
  B: ({ civil }) => MONTH_NAMES[civil.month],
  p: ({ civil }) => (civil.hour < 12 ? "AM" : "PM"),
  P: ({ civil }) => (civil.hour < 12 ? "am" : "pm"),
  s: (moment, zone) => String(Math.floor(instantOfMoment(zone, moment))),
  z: (moment, zone) => offsetText(zone.offsetAt(instantOfMoment(zone, moment))),
  Z: abbreviationOf,
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

export function abbreviationOf(moment: Moment, zone: Zone): string {
  return moment.abbreviation || zone.abbreviationAt(instantOfMoment(zone, moment));
}

/** Fractions are cut off, not rounded, so that 59.9 never shows as 60. */
function fractionalSeconds(digits: number): TimeWriter {
  if (digits === 0) return conversionWriter("%S", 0);
  const scale = 10 ** digits;
  return ({ civil }) => (Math.floor(civil.second * scale) / scale).toFixed(digits).padStart(digits + 3, "0");
}

const PADDINGS: Record<string, string> = { "-": "", _: " ", "0": "0" };

function conversionWriter(token: string, secondDigits: number): TimeWriter {
  if (token[0] !== "%") return () => token;
  const fraction = /^%OS(\d?)$/.exec(token);
  if (fraction !== null)
    return fractionalSeconds(Math.min(6, fraction[1] === "" ? secondDigits : Number(fraction[1])));
  const [, flag, width, letter] = /^%([-_0^]?)(\d*)[EO]?(.)$/s.exec(token) ?? [];
  if (letter === undefined) return () => token;
  checkFieldWidth(Number(width));
  if (letter in NUMBERS) {
    const [compute, usualWidth, usualPadding = "0"] = NUMBERS[letter];
    const padding = PADDINGS[flag] ?? usualPadding;
    const least = Number(width) || usualWidth;
    return ({ civil }) => String(compute(civil)).padStart(least, padding);
  }
  const write = letter in COMPOSITES ? compileFormat(COMPOSITES[letter], 0) : WORDS[letter];
  if (write === undefined) return () => token;
  return (moment, zone) =>
    (flag === "^" ? write(moment, zone).toUpperCase() : write(moment, zone)).padStart(Number(width));
}

/** `secondDigits` are the decimals of a plain `%OS`. */
export function compileFormat(format: string, secondDigits: number): TimeWriter {
  const tokens = format.match(/%OS\d?|%[-_0^]?\d*[EO]?.|[^%]+|%/gs) ?? [];
  const writers = tokens.map((token) => conversionWriter(token, secondDigits));
  // Joining makes one flat string, where adding would keep every piece alive.
  return (moment, zone) => writers.map((write) => write(moment, zone)).join("");
}
