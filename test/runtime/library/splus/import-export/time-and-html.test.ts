import { describe } from "vitest";
import { s } from "../../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../../support/table.ts";

const withTimes = (program) => s(`x <- timeDate(c("3/1/2000", "12/17/80", NA))\n${program}`);

describe("timeDate", () => {
  printsAsListed(withTimes, [
    ["prints", "x", "[1] 03/01/2000 12/17/1980 NA"],
    ["prints a clock", 'timeDate("1/2/1999 1:05:06.5 PM")', "[1] 01/02/1999 13:05:06.500"],
    ["counts from 1960", "as.numeric(x)", "[1] 14670  7656    NA"],
    ["compares", 'c(x > "1/1/1990", x[1] == x[1] + 0.1 - 0.1)', "[1]  T  F NA  T"],
    ["subtracts", 'x[1] - timeDate("2/27/2000 18:00")', "[1] 2d 6h 0m 0s 0MS"],
    ["adds spans", 'x[1] + timeSpan("1d 12h") * 2', "[1] 03/04/2000"],
    ["sorts", "c(sort(x), max(x, na.rm = T))", "[1] 12/17/1980 03/01/2000 03/01/2000"],
    ["is assigned to", 'x[3] <- "1/1/1970"; diff(x)[2] / timeSpan(julian = 1)', "[1] -4003"],
    [
      "is a column",
      "d <- data.frame(x); rbind(d, d)[4:5, , drop = F]",
      "           x\n4 03/01/2000\n5 12/17/1980",
    ],
    ["takes formats", 'timeDate("5 jan 21", "%d %m %y [%H:%M]", "%a %02d %B %Y")', "[1] Tue 05 January 2021"],
    [
      "takes zones",
      'format(as.POSIXct(timeDate("7/1/2020", zone = "Europe/Paris"), "GMT"))',
      '[1] "2020-06-30 22:00:00"',
    ],
    ["takes days", "timeDate(julian = 1, ms = 1, in.origin = c(1, 1, 1970))", "[1] 01/02/1970 00:00:00.001"],
    [
      "has parts",
      "cat(unlist(mdy(x[2])), as.character(weekdays(x[2])), yeardays(x[1]))",
      "12 17 1980 Wed 61",
    ],
    ["rounds to days", "c(floor(x[1] + 0.5), ceiling(x[1] + 0.5))", "[1] 03/01/2000 03/02/2000"],
    ["makes sequences", 'seq(x[1], by = "months", length = 2)', "[1] 03/01/2000 04/01/2000"],
    ["steps by days", 'seq(x[1], "3/4/2000", by = 2)', "[1] 03/01/2000 03/03/2000"],
    ["is reached by as", 'c(as("1/2/1960", "timeDate"), as(2, "timeDate"))', "[1] 01/02/1960 01/03/1960"],
    ["converts", "timeDate(as.Date(x[2])) == timeCalendar(12, 17, 1980)", "[1] T"],
  ]);
  failsAsListed(withTimes, [
    ['format(x, "%J")', "'%J' in the time format"],
    ['timeDate("1", "[%d")', "do not pair"],
    ['options(warn = 2); timeDate("2/30/2000")', 'such as "2/30/2000"'],
  ]);
});

describe("html.table", () => {
  printsAsListed(s, [
    [
      "escapes every text",
      `writeLines(html.table(data.frame("<a>" = "x&y", n = 1.5, row.names = "<r>", check.names = F), main = "<m>"))`,
      `<table border="1">
<caption>&lt;m&gt;</caption>
<tr><td></td><th scope="col">&lt;a&gt;</th><th scope="col">n</th></tr>
<tr><th scope="row">&lt;r&gt;</th><td>x&amp;y</td><td align="right">1.5</td></tr>
</table>`,
    ],
    [
      "writes a list to a file",
      `f <- tempfile(); html.table(list(a = 1, b = diag(2)), f); html.table("z", f, append = T)
      length(grep("<table", readLines(f)))`,
      "[1] 3",
    ],
  ]);
});
