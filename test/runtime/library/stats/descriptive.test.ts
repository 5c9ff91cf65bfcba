import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

const DATA =
  "x <- c(12, 3, 7, 1, 25, 9, 7, 14); y <- c(5, 2, 4, 1, 6, 8, 3, 7); m <- cbind(x, y, z = c(NA, x[-1]^2))";

test.each([
  ["var(x), sd(y), var(1)", "56.21429 2.44949 NA"],
  ["cor(m)[, 1]", "1 0.6611834 NA"],
  ['cor(m, use = "pairwise", method = "spearman")[, 3]', "1 0.8468812 1"],
  ['cor(x, y, method = "kendall")', "0.6910233"],
  ['cov(m, use = "complete.obs")[1, ]', "64.61905 13.95238 1714.857"],
  ["median(x), typeof(median(1:3)), median(c(1, NA))", "8 integer NA"],
  ["sapply(1:9, function(type) quantile(x, 0.3, type = type))", "7 7 3 4.6 6.6 5.8 7 6.333333 6.4"],
  ["names(quantile(x, c(0.025, 1 / 3)))", "2.5% 33.33333%"],
  ["IQR(x), mad(x), fivenum(x)", "6.5 6.6717 1 5 8 13 25"],
  ["weighted.mean(x, y)", "12.11111"],
  ["cov.wt(m[, 1:2], y)$cov", "51.80952 5.912088 5.912088 4.615385"],
  ["mahalanobis(c(1, 2), c(0, 0), var(m[, 1:2]))", "0.9602236"],
  ["ecdf(x)(c(0, 7, 8, 25))", "0 0.5 0.5 1"],
  ["stepfun(1:2, 5:7, right = TRUE)(c(1, 1.5, 2, 3))", "5 6 6 7"],
  ["medpolish(matrix(x, 2), trace.iter = FALSE)$col", "-1.5 -5 8 1.5"],
  ["qqnorm(y[1:3], plot.it = FALSE)$x", "0.8694238 -0.8694238 0"],
  ['p.adjust(c(0.01, 0.04, 0.03, 0.005), "hommel")', "0.03 0.04 0.04 0.02"],
  ["power.t.test(20, 1)$power, power.prop.test(50, 0.5, 0.75)$power", "0.8689528 0.7401659"],
])("%s agrees with GNU R", (call, expected) => {
  expect(r(`${DATA}; cat(${call})`)).toBe(expected);
});
