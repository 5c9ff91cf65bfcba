import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

describe("summaries", () => {
  itGives([
    ["sum(rep(0.1, 10)) == 1", "TRUE"],
    ["sum(TRUE, 2L, NULL)", "3L"],
    ["sum(2147483647L, 1L)", "2147483648"],
    ["sum(c(NaN, NA))", "NA_real_"],
    ["max(c(NaN, NA, 1), na.rm = TRUE)", "1"],
    ['min("b", 10, "a")', '"10"'],
    ["range(c(3, Inf, NA, -1), finite = TRUE)", "c(-1, 3)"],
    ["c(any(NA, TRUE), all(NA, TRUE), all())", "c(TRUE, NA, TRUE)"],
    ["mean(c(1:9, 100), trim = 0.1)", "5.5"],
    ["pmax(c(a = 1, b = NA, c = 5), 2)", "c(a = 2, b = NA, c = 5)"],
    ["pmin(c(1L, NA), 3L, na.rm = TRUE)", "c(1L, 3L)"],
    ["cummax(c(1L, 3L, NA, 4L))", "c(1L, 3L, NA, NA)"],
    ["diff(c(1, 4, 9, 16), differences = 2)", "c(2, 2)"],
  ]);
  itComplains([
    ["max(numeric())", "no non-missing arguments to max"],
    ['sum("a")', "invalid 'type' (character) of argument"],
    ["cumsum(c(2147483647L, 1L))", "integer overflow"],
  ]);
});

describe("element-wise functions", () => {
  itGives([
    ["round(c(0.5, 1.5, -2.5))", "c(0, 2, -2)"],
    ["round(c(0.15, 0.25, 0.35, 0.45, 0.65), 1)", "c(0.1, 0.2, 0.3, 0.4, 0.7)"],
    ["signif(c(123456, 0.00098765), 2)", "c(120000, 0.00099)"],
    ["log(c(a = 1000, b = NA), 10)", "c(a = 3, b = NA)"],
    ["abs(c(-2L, NA))", "c(2L, NA)"],
    [
      "x <- c(1, 2, 3, NA); c(x < 2, x <= 2, x > 2, !(x >= 2)) + 0",
      "c(1, 0, 0, NA, 1, 1, 0, NA, 0, 0, 1, NA, 1, 0, 0, NA)",
    ],
    ["sqrt(-4 + 0i)", "0+2i"],
    ["Mod(sin(asin(1 + 2i)) - (1 + 2i)) < 1e-14", "TRUE"],
    ["pretty(c(0.12, 0.97))", "c(0, 0.2, 0.4, 0.6, 0.8, 1)"],
    ["c(bitwXor(12L, 10L), bitwShiftR(-1L, 28))", "c(6L, 15L)"],
    ['packBits(intToBits(-7), "integer")', "-7L"],
  ]);
  itComplains([
    ["sqrt(-1)", "NaNs produced"],
    ['exp("a")', "non-numeric argument to mathematical function"],
  ]);
});
