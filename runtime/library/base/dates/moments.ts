// A POSIXlt value as an array of broken-down times, and back.
import type { Engine } from "../../../eval/index.ts";
import {
  allocate,
  asDoubles,
  asStrings,
  attr,
  fieldOf,
  integers,
  isList,
  NA_INT,
  NA_REAL,
  type Names,
  namesAttribute,
  record,
  SError,
  setAttributes,
  strings,
  type Value,
} from "../../../values/index.ts";
import {
  type Civil,
  civilFromSeconds,
  dayOfYear,
  daysOf,
  monthLength,
  secondsFromCivil,
  weekdayOf,
} from "./calendar.ts";
import {
  instantOf,
  isSummerTime,
  isUniversal,
  localZoneName,
  SEASONS,
  type Zone,
  zoneNamed,
} from "./zones.ts";

export interface Moment {
  readonly civil: Civil;
  /** 1 in summer time, 0 outside it, and -1 if that is not known. */
  readonly summer: number;
  /** "" if it is not known. */
  readonly abbreviation: string;
  /** NaN if it is not known. */
  readonly offset: number;
}

/** Past this, the year does not fit in an integer. */
const FURTHEST_SECONDS = 6e16;

/** Null for a time that is missing or infinite. */
export function momentAt(zone: Zone, instant: number): Moment | null {
  if (!(Math.abs(instant) < FURTHEST_SECONDS)) return null;
  const offset = zone.offsetAt(instant);
  const summer = isSummerTime(zone, instant) ? 1 : 0;
  return {
    civil: civilFromSeconds(instant + offset),
    summer,
    abbreviation: zone.abbreviationAt(instant),
    offset,
  };
}

export const instantOfMoment = (zone: Zone, { civil, summer }: Moment) =>
  instantOf(zone, secondsFromCivil(civil), summer);

export const zoneNameOf = (value: Value): string => asStrings(attr(value, "tzone"))[0] ?? "";

const wholeAt = (numbers: Float64Array, index: number) => Math.trunc(numbers[index % numbers.length]);

const isBelow = (value: number, limit: number) => value >= 0 && value < limit;

/** Carries what is out of range; a leap second keeps its place. Null if a part is missing. */
function normalised(civil: Civil): Civil | null {
  const { year, month, day, hour, minute, second } = civil;
  const isDate =
    Number.isFinite(year) && isBelow(month, 12) && day >= 1 && (day <= 28 || day <= monthLength(year, month));
  if (isDate && isBelow(hour, 24) && isBelow(minute, 60) && isBelow(second, minute === 59 ? 61 : 60))
    return civil;
  const clock = secondsFromCivil({ ...civil, second: Math.floor(second) });
  if (!Number.isFinite(clock)) return null;
  const carried = civilFromSeconds(clock);
  carried.second += second - Math.floor(second);
  return carried;
}

/** The moments of a POSIXlt value, whose components are recycled and may be out of range. */
export function momentsOf(value: Value): (Moment | null)[] {
  if (!isList(value) || value.length < 9) throw new SError("invalid 'x' argument: not a POSIXlt value");
  const parts = [0, 1, 2, 3, 4, 5, 8].map((component) => asDoubles(value.data[component]));
  const abbreviations = asStrings(fieldOf(value, "zone"));
  const offsets = asDoubles(fieldOf(value, "gmtoff"));
  const length = Math.max(...parts.map((part) => part.length));
  if (length > 0 && parts.some((part) => part.length === 0))
    throw new SError('zero-length component in non-empty "POSIXlt" structure');
  const [seconds, minutes, hours, days, months, years, summers] = parts;
  const moments = new Array<Moment | null>(length);
  for (let i = 0; i < length; i++) {
    const civil = normalised({
      year: wholeAt(years, i) + 1900,
      month: wholeAt(months, i),
      day: wholeAt(days, i),
      hour: wholeAt(hours, i),
      minute: wholeAt(minutes, i),
      second: seconds[i % seconds.length],
    });
    const summer = wholeAt(summers, i);
    moments[i] = civil && {
      civil,
      summer: summer >= 0 ? summer : -1,
      abbreviation: abbreviations.length === 0 ? "" : (abbreviations[i % abbreviations.length] ?? ""),
      offset: offsets.length === 0 ? Number.NaN : offsets[i % offsets.length],
    };
  }
  return moments;
}

/** A POSIXlt value. As in R, one in UTC has no `zone` and `gmtoff`. */
export function posixLt(
  engine: Engine,
  moments: readonly (Moment | null)[],
  zoneName: string,
  names: Names | null,
): Value {
  const column = (pick: (civil: Civil) => number) => {
    const result = allocate("integer", moments.length);
    for (let i = 0; i < moments.length; i++) {
      const moment = moments[i];
      result.data[i] = moment === null ? NA_INT : pick(moment.civil);
    }
    return result;
  };
  const seconds = allocate("double", moments.length);
  moments.forEach((moment, i) => {
    seconds.data[i] = moment === null ? NA_REAL : moment.civil.second;
  });
  const components = {
    sec: seconds,
    min: column((civil) => civil.minute),
    hour: column((civil) => civil.hour),
    mday: column((civil) => civil.day),
    mon: column((civil) => civil.month),
    year: column((civil) => civil.year - 1900).withAttrs(namesAttribute(names)),
    wday: column((civil) => weekdayOf(daysOf(civil))),
    yday: column(dayOfYear),
    isdst: integers(moments.map((moment) => moment?.summer ?? -1)),
  };
  const classes = strings(["POSIXlt", "POSIXt"]);
  const resolved = zoneName || localZoneName(engine);
  if (isUniversal(resolved)) return setAttributes(record(components), { class: classes, tzone: resolved });
  const zone = zoneNamed(engine, zoneName);
  const seasons = SEASONS.toSorted((a, b) => zone.offsetAt(a) - zone.offsetAt(b));
  const zoned = record({
    ...components,
    zone: strings(moments.map((moment) => moment?.abbreviation ?? "")),
    gmtoff: integers(
      moments.map((moment) => (moment === null || Number.isNaN(moment.offset) ? NA_INT : moment.offset)),
    ),
  });
  return setAttributes(zoned, {
    class: classes,
    tzone: strings([zoneName, ...seasons.map((time) => zone.abbreviationAt(time))]),
  });
}
