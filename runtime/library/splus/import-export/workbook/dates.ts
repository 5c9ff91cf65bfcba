// A workbook holds a date as a number of days, which only its style tells from any other number.
import { daysFromCivil } from "../../../base/dates/calendar.ts";
import { DAY_MILLISECONDS } from "../time/value.ts";

const START_1900 = daysFromCivil(1899, 11, 30);
const START_1904 = daysFromCivil(1904, 0, 1);
/** Excel counts a 29 February 1900, so the days before this one are a day off. */
export const FIRST_SOUND_SERIAL = 61;

export function clockOfSerial(serial: number, countsFrom1904: boolean): number {
  const start = countsFrom1904
    ? START_1904
    : START_1900 + (serial >= 1 && serial < FIRST_SOUND_SERIAL - 1 ? 1 : 0);
  return start * DAY_MILLISECONDS + Math.round(serial * DAY_MILLISECONDS);
}

export const serialOfClock = (clock: number) => clock / DAY_MILLISECONDS - START_1900;

export type NumberStyle = "number" | "date" | "clock";

const isWithin = (id: number, ranges: readonly [number, number][]) =>
  ranges.some(([low, high]) => id >= low && id <= high);

/** What a number format shows. Those built into the standard (ECMA-376, 18.8.30) have no code. */
export function styleOfFormat(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if (
      isWithin(id, [
        [18, 21],
        [32, 33],
        [45, 47],
      ])
    )
      return "clock";
    return isWithin(id, [
      [14, 22],
      [27, 36],
      [50, 58],
    ])
      ? "date"
      : "number";
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[dy]/i.test(letters)) return "date";
  if (/[hs]/i.test(letters)) return "clock";
  return /m/i.test(letters) ? "date" : "number";
}

/** A time of day or a duration, as "13:05:00". */
export function clockText(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86400);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
