// Text to and from the days of a timeDate.
import { arg, builtin, findFunction } from "../../../../eval/index.ts";
import {
  allocate,
  firstString,
  inherits,
  isNumeric,
  isObject,
  NA_REAL,
  strings,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { zoneNamed } from "../../../base/dates/zones.ts";
import { variant } from "../../adapt.ts";
import { timeReader, timeWriter } from "./formats.ts";
import { readTime } from "./spelling.ts";
import { daysOfInstant, instantOfDays } from "./value.ts";

export const definitions = [
  /** As R's, and also makes a timeDate or a timeSpan from text or from days. */
  variant("as", {
    wrap: (original) => (context, object, wanted, isStrict) => {
      const name = typeOf(wanted as Value) === "character" ? firstString(wanted as Value) : null;
      const isTimeClass = (name === "timeDate" || name === "timeSpan") && !inherits(object, name);
      const make = isTimeClass ? findFunction(name, context.env) : undefined;
      if (make === undefined) return original(context, object, wanted, isStrict);
      const isDays = isNumeric(object) && !isObject(object);
      return context.apply(make, [object], [isDays ? "julian" : "charvec"], context.call);
    },
  }),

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
