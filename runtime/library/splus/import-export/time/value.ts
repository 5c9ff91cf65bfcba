// A timeDate is a double vector of days since the start of 1960 in GMT, with a format and a time zone.
import { Attributes, type DoubleVector, doubles, NA_REAL, strings } from "../../../../values/index.ts";
import { DAY_SECONDS, daysFromCivil } from "../../../base/dates/calendar.ts";
import { instantOf, type Zone } from "../../../base/dates/zones.ts";

export const DAY_MILLISECONDS = DAY_SECONDS * 1000;
/** The start of 1960, in milliseconds since 1970. */
export const ORIGIN = daysFromCivil(1960, 0, 1) * DAY_MILLISECONDS;

const FULL_FORMAT = "%02m/%02d/%Y %02H:%02M:%02S.%03N";

export const daysOfInstant = (milliseconds: number) => (milliseconds - ORIGIN) / DAY_MILLISECONDS;

export const instantOfDays = (days: number) => Math.round(days * DAY_MILLISECONDS) + ORIGIN;

/** The instant at which a zone's clocks show a time, both in milliseconds since 1970. */
export function instantOfClock(zone: Zone, clock: number): number {
  const seconds = Math.floor(clock / 1000);
  return clock + (instantOf(zone, seconds, -1) - seconds) * 1000;
}

/** Instants as a timeDate. It takes over their storage. */
export function importedTimes(instants: Float64Array, zone: string): DoubleVector {
  for (let i = 0; i < instants.length; i++) {
    if (Number.isNaN(instants[i])) instants[i] = NA_REAL;
    else instants[i] = daysOfInstant(instants[i]);
  }
  const values = [FULL_FORMAT, zone, "timeDate"].map((text) => strings([text]));
  return doubles(instants, new Attributes(["format", "time.zone", "class"], values));
}
