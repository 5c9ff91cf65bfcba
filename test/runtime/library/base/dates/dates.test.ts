import { expect, test } from "vitest";
import { civilFromSeconds, daysFromCivil } from "../../../../../runtime/library/base/dates/calendar.ts";
import { r, run } from "../../../../support/run.ts";

const shown = (code) => r(`Sys.setenv(TZ = "UTC"); cat(${code}, sep = "|")`);

test("the calendar agrees with JavaScript's over several centuries", () => {
  const wrong = [];
  for (let days = -150_000; days < 150_000; days += 7) {
    const date = new Date(days * 86_400_000);
    const { year, month, day } = civilFromSeconds(days * 86_400);
    const agrees =
      year === date.getUTCFullYear() && month === date.getUTCMonth() && day === date.getUTCDate();
    if (!agrees || daysFromCivil(year, month, day) !== days) wrong.push(days);
  }
  expect(wrong).toEqual([]);
});

test.each([
  ['format(as.Date(c("2023-02-29", "2024-02-29"), "%F"))', "NA|2024-02-29"],
  ['format(as.Date("1jan21", "%d%b%y"), "%A %G-%V %j")', "Friday 2020-53 001"],
  ['format(seq(as.Date("2020-01-31"), by = "month", length.out = 3))', "2020-01-31|2020-03-02|2020-03-31"],
  ['levels(cut(as.Date("2020-01-31") + c(0, 10), "week"))', "2020-01-27|2020-02-03|2020-02-10"],
  [
    'format(as.POSIXct("2021-03-14 01:30", tz = "America/New_York") + 0:1 * 3600, "%R %Z %z")',
    "01:30 EST -0500|03:30 EDT -0400",
  ],
  [
    'format(seq(as.POSIXct("2021-03-27 12:00", tz = "Europe/Paris"), by = "DSTday", length.out = 2), "%d %H %Z")',
    "27 12 CET|28 12 CEST",
  ],
  [
    'format(as.POSIXct("2021-03-14T15:09:26.75+02:00", format = "%FT%H:%M:%OS%z"), "%H:%M:%OS1")',
    "13:09:26.7",
  ],
  ["format(ISOdate(2000, 1, 1, 13, 30) - ISOdate(2000, 1, 1))", "1.5 hours"],
  ['format(as.difftime(30, units = "mins") + as.difftime(1, units = "hours"))', "5400 secs"],
  ['format(round(ISOdate(2000, 1, 20), "months"))', "2000-02-01"],
  ["identical(as.Date(format(.Date(0:2999 %% 7 + 0))), .Date(0:2999 %% 7 + 0))", "TRUE"],
])("%s", (code, expected) => expect(shown(code)).toBe(expected));

test("components that are out of range carry over", () => {
  expect(r('x <- as.POSIXlt("2020-12-31", tz = "UTC"); x$mday <- x$mday + 60L; cat(format(x))')).toBe(
    "2021-03-01",
  );
});

test("an unknown zone is an error", () => {
  expect(run('as.POSIXct("2020-01-01", tz = "Mars/Olympus")').stderr).toContain(
    "unknown time zone 'Mars/Olympus'",
  );
});

test("an absurd width in a format is an error", () => {
  expect(run('format(.Date(0), "%214748364Y")').stderr).toContain("at most 8192 characters wide");
});
