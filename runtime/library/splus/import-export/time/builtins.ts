// Text to and from the days of a timeDate.
import { arg, builtin } from "../../../../eval/index.ts";
import { allocate, NA_REAL, strings } from "../../../../values/index.ts";
import { zoneNamed } from "../../../base/dates/zones.ts";
import { timeReader, timeWriter } from "./formats.ts";
import { readTime } from "./spelling.ts";
import { daysOfInstant, instantOfDays } from "./value.ts";

export const definitions = [
  /** The days that strings mean, NA where they do not fit. Without a format, any common spelling does. */
  builtin(
    ".readTimeDates",
    [arg.strings("text"), arg.nullable(arg.string("format")), arg.string("zone"), arg.integer("century")],
    {},
    ({ engine }, texts, format, zone, century) => {
      const settings = { zone: zoneNamed(engine, zone), century };
      const read =
        format === null ? (text: string) => readTime(text, settings) : timeReader(format, settings);
      const days = allocate("double", texts.length);
      texts.forEach((text, i) => {
        const instant = text === null ? undefined : read(text.trim());
        if (instant === undefined) days.data[i] = NA_REAL;
        else days.data[i] = daysOfInstant(instant);
      });
      return days;
    },
  ),

  /** Days as strings. */
  builtin(
    ".writeTimeDates",
    [arg.doubles("days"), arg.string("format"), arg.string("zone")],
    {},
    ({ engine }, days, format, zone) => {
      const write = timeWriter(format, zoneNamed(engine, zone));
      return strings(Array.from(days, (day) => (Number.isFinite(day) ? write(instantOfDays(day)) : null)));
    },
  ),
];
