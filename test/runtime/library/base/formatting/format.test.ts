import { expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

/** The strings that an expression gives, between bars. */
const texts = (expression) => r(`cat("", ${expression}, "", sep = "|")`).slice(1, -1);

test.each([
  ["format(c(1, 1000, NA), big.mark = ',')", "    1|1,000|   NA"],
  ["format(c(1.5, 10), nsmall = 2, trim = TRUE)", "1.50|10.00"],
  ["format(1e-20, scientific = FALSE)", "0.00000000000000000001"],
  ["format(c('a', '日本'), justify = 'right')", "   a|日本"],
  ["format(list(1:2, 'a', NULL))", "1, 2|a|NULL"],
  ["format.pval(c(0.1, 1e-4, 1e-27))", "1e-01|1e-04|<2e-16"],
  ["formatC(c(pi, 123456), digits = 3, format = 'fg')", "3.14|123456"],
  ["formatC(7L, width = 4, flag = '0')", "0007"],
  ["formatC(1e6, format = 'd', big.mark = ',', width = 12)", "   1,000,000"],
  ["prettyNum(c(1234567, -123), big.mark = ',')", "1,234,567|-123"],
  ["encodeString(c('a\\t', NA), quote = '\"', width = NA)", '"a\\t"|NA   '],
  ["toString(1:10, width = 12)", "1, 2, 3,...."],
  ["sprintf('%.0f', c(0.5, 1.5, 2.5))", "0|2|2"],
  ["sprintf('%.1e %g %a', 125, 1e-5, 0.1)", "1.2e+02 1e-05 0x1.999999999999ap-4"],
  ["sprintf('%2$-4s%1$+05d', 7L, c('a', NA))", "a   +0007|NA  +0007"],
  ["sprintf('%*.*f', 6, 2, c(pi, NA, -Inf))", "  3.14|    NA|  -Inf"],
  ["sprintf('%.0f', 1e23)", "99999999999999991611392"],
  ["deparse(call('*', quote(a + b), quote(if (u) v)))", "(a + b) * if (u) v"],
  ["deparse(list(a = c(1L, NA), 2:4))", "list(a = c(1L, NA), 2:4)"],
  ["deparse(1/3, control = 'digits17')", "0.33333333333333331"],
  ["symnum(c(0.001, 0.2), c(0, 0.01, 1), c('*', '.'))", "*|."],
])("%s", (expression, expected) => expect(texts(expression)).toBe(expected));

test("a format that does not suit its argument is an error", () => {
  expect(run("sprintf('%d', 1.5)").stderr).toContain("invalid format '%d'");
  expect(run("sprintf('%s %s', 1)").stderr).toContain("too few arguments");
  expect(run("sprintf('%999999999d', 1L)").stderr).toContain("at most 8192");
});

test("summary shows quartiles and counts missing values", () => {
  expect(r("summary(c(1, 2, 10, NA))").split("\n")).toEqual([
    "   Min. 1st Qu.  Median    Mean 3rd Qu.    Max.    NA's",
    "  1.000   1.500   2.000   4.333   6.000  10.000       1",
  ]);
});

test("printCoefmat rounds columns together and adds stars", () => {
  const table =
    "rbind(a = c(E = 10.12345, S = 1.2, t = 8.43, `Pr(>|t|)` = 1e-20), b = c(0.5, 0.25, 2, 0.07))";
  expect(r(`printCoefmat(${table}, signif.legend = FALSE)`).split("\n")).toEqual([
    "       E      S    t Pr(>|t|)",
    "a 10.123  1.200 8.43   <2e-16 ***",
    "b  0.500  0.250 2.00     0.07 .",
  ]);
});
