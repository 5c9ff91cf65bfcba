// Recognises the common spellings of dates, without a format.
import { daysFromCivil, monthLength } from "../../../base/dates/calendar.ts";
import { MONTH_NAMES } from "../../../base/dates/names.ts";
import type { Zone } from "../../../base/dates/zones.ts";
import { DAY_MILLISECONDS, instantOfClock } from "./value.ts";

export interface TimeSettings {
  /** The zone of times that do not name one. */
  readonly zone: Zone;
  /** The first of the hundred years that two digits can mean. */
  readonly century: number;
}

/** A time's parts, as they were written. */
export interface TimeParts {
  year: string;
  /** A number or a name. */
  month: string;
  day: string;
  hour?: string;
  minute?: string;
  second?: string;
  /** The digits after the seconds' decimal point. */
  fraction?: string;
  half?: string;
  offset?: string;
  /** Whether `month` and `day` are two numbers before the year, which might be the other way round. */
  mayBeSwapped?: boolean;
}

const MONTHS = MONTH_NAMES.map((name) => name.toLowerCase());

/** Counted from 0; negative if it is none. */
function monthOf(text: string): number {
  if (text.charCodeAt(0) < 65) return Number(text) - 1;
  const name = text.toLowerCase();
  return name.length < 3 ? -1 : MONTHS.findIndex((month) => month.startsWith(name));
}

function offsetMilliseconds(offset: string): number {
  const [, sign, hours = "0", minutes = "0"] = /([-+])(\d\d?):?(\d\d)?/.exec(offset) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60000;
}

function timeOfDay({
  hour = "0",
  minute = "0",
  second = "0",
  fraction,
  half,
}: TimeParts): number | undefined {
  let hours = Number(hour);
  if (hours > (half === undefined ? 23 : 12) || Number(minute) > 59 || Number(second) > 60) return undefined;
  if (half !== undefined) hours = (hours % 12) + (/^p/i.test(half) ? 12 : 0);
  const milliseconds = fraction === undefined ? 0 : Math.round(Number(`0.${fraction}`) * 1000);
  return ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000 + milliseconds;
}

/** Milliseconds since 1970, or undefined if there is no such time. */
export function instantOfParts(parts: TimeParts, { zone, century }: TimeSettings, isDayFirst = false) {
  const swaps = isDayFirst && parts.mayBeSwapped;
  const month = monthOf(swaps ? parts.day : parts.month);
  const day = Number(swaps ? parts.month : parts.day);
  let year = Number(parts.year);
  if (parts.year.length <= 2) year = century + ((year - (century % 100) + 100) % 100);
  const time = timeOfDay(parts);
  if (time === undefined || month < 0 || month > 11) return undefined;
  if (day < 1 || (day > 28 && day > monthLength(year, month))) return undefined;
  const clock = daysFromCivil(year, month, day) * DAY_MILLISECONDS + time;
  return parts.offset === undefined ? instantOfClock(zone, clock) : clock - offsetMilliseconds(parts.offset);
}

export const OFFSET = String.raw`Z|(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?|UTC|GMT`;
const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]\.?m\.?)?\s*(${OFFSET})?`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?`;
const NAME = "([a-z]{3,9})";
const YEAR = String.raw`(\d{4}|\d\d)`;
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th)?`;

const spelling = (date: string) => new RegExp(`^${date}(?:(?:T|:|,?\\s+)${CLOCK})?$`, "i");

/** Each with the groups that hold the year, the month and the day. The clock's groups follow them. */
const SPELLINGS = [
  { pattern: spelling(String.raw`(\d{4})[-/.](\d\d?|[a-z]{3,9})[-/.](\d\d?)`), groups: [1, 2, 3] },
  { pattern: spelling(String.raw`(\d\d?)[-/](\d\d?)[-/]${YEAR}`), groups: [3, 1, 2], mayBeSwapped: true },
  // With one digit and a short year, as in 1.2.10, it is more likely a version number.
  {
    pattern: spelling(String.raw`(?=\d\d\.\d\d\.|.*\d{4})(\d\d?)\. ?(\d\d?)\. ?${YEAR}`),
    groups: [3, 1, 2],
    mayBeSwapped: true,
  },
  { pattern: spelling(String.raw`${WEEKDAY}${DAY}\.?[-/ ]?${NAME}\.?,?[-/ ]?${YEAR}`), groups: [3, 2, 1] },
  { pattern: spelling(String.raw`${WEEKDAY}${NAME}\.?[-/ ]+${DAY}(?:,\s*|[-/ ])${YEAR}`), groups: [3, 1, 2] },
];

/** The parts of a date in a common spelling, month first where that is open. */
export function recogniseTime(text: string): TimeParts | undefined {
  // Every spelling ends in a digit, a zone or AM or PM; most words do not.
  if (text.length < 6 || (text.charCodeAt(text.length - 1) > 57 && !text.includes(":"))) return undefined;
  for (const { pattern, groups, mayBeSwapped } of SPELLINGS) {
    const match = pattern.exec(text);
    if (match === null) continue;
    const month = match[groups[1]];
    if (month.length > 2 && monthOf(month) < 0) return undefined;
    return {
      year: match[groups[0]],
      month,
      day: match[groups[2]],
      hour: match[4],
      minute: match[5],
      second: match[6],
      fraction: match[7],
      half: match[8],
      offset: match[9],
      mayBeSwapped,
    };
  }
  return undefined;
}

/** The instant that text in a common spelling means. */
export function readTime(text: string, settings: TimeSettings, isDayFirst = false): number | undefined {
  const parts = recogniseTime(text);
  return parts && instantOfParts(parts, settings, isDayFirst);
}
