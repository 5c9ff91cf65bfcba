// The proleptic Gregorian calendar. Days and seconds count from the start of 1970, and months from 0.

export const DAY_SECONDS = 86400;
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146097;
/** From 1 March of year 0, where the arithmetic below starts its years, to 1970. */
const EPOCH_DAYS = 719468;

export const modulo = (value: number, divisor: number) => value - divisor * Math.floor(value / divisor);

/** A month or day out of range runs on into the neighbouring ones. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = year + Math.floor((month - 2) / 12);
  const leapDays =
    Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / CYCLE_YEARS);
  const dayOfYear = Math.floor((153 * modulo(month - 2, 12) + 2) / 5) + day - 1;
  return 365 * marchYear + leapDays + dayOfYear - EPOCH_DAYS;
}

export const weekdayOf = (days: number) => modulo(days + 4, 7);

export const monthLength = (year: number, month: number) =>
  daysFromCivil(year, month + 1, 1) - daysFromCivil(year, month, 1);

/** What a calendar and a clock show. */
export interface Civil {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export function civilFromSeconds(seconds: number): Civil {
  const days = Math.floor(seconds / DAY_SECONDS);
  let year = 1970 + Math.floor((days * CYCLE_YEARS) / CYCLE_DAYS);
  if (daysFromCivil(year, 0, 1) > days) year--;
  else if (daysFromCivil(year + 1, 0, 1) <= days) year++;
  let month = Math.floor((days - daysFromCivil(year, 0, 1)) / 31);
  if (daysFromCivil(year, month + 1, 1) <= days) month++;
  const time = seconds - days * DAY_SECONDS;
  const day = days - daysFromCivil(year, month, 1) + 1;
  return {
    year,
    month,
    day,
    hour: Math.floor(time / 3600),
    minute: Math.floor(time / 60) % 60,
    second: time % 60,
  };
}

export const daysOf = ({ year, month, day }: Civil) => daysFromCivil(year, month, day);

export const dayOfYear = (civil: Civil) => daysOf(civil) - daysFromCivil(civil.year, 0, 1);

export function secondsFromCivil(civil: Civil): number {
  return daysOf(civil) * DAY_SECONDS + civil.hour * 3600 + civil.minute * 60 + civil.second;
}

/** The ISO 8601 week, which belongs to the year of its Thursday. */
export function isoWeek(civil: Civil): { year: number; week: number } {
  const days = daysOf(civil);
  const thursday = civilFromSeconds((days + 3 - modulo(weekdayOf(days) - 1, 7)) * DAY_SECONDS);
  return { year: thursday.year, week: Math.floor(dayOfYear(thursday) / 7) + 1 };
}
