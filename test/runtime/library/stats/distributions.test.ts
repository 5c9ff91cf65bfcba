import { expect, test } from "vitest";
import { r, run } from "../../../support/run.ts";

test.each([
  ["names(dnorm(0, c(a = 1, b = 2)))", "a b"],
  ["dim(gamma(matrix(1:6, 2)))", "2 3"],
  ["dunif(c(NA, NaN, 0.5))", "NA NaN 1"],
  ["length(pnorm(1, numeric()))", "0"],
  ["pgamma(1, 1, rate = 2), pgamma(1, 1, scale = 0.5)", "0.8646647 0.8646647"],
  ["dnbinom(1, 2, 0.5), dnbinom(1, 2, mu = 2)", "0.25 0.25"],
  ["sample.int(0.5, 2, TRUE), rbeta(1, 1e308, 1e308), ptukey(7, 1e10, 10)", "1 1 0.5 NaN"],
  ["rhyper(1, 1e18, 1e18, 1e18) / 5e17, phyper(5e17, 1e18, 1e18, 1e18)", "1 0.5"],
  ["pt(2, 4, ncp = 0.5)", "0.8736759"],
  ["typeof(rpois(1, 1)), typeof(rpois(1, 1e10)), length(runif(c(5, 5, 5)))", "integer double 3"],
  ["colSums(rmultinom(2, 9, 1:4)), rowSums(r2dtable(1, 3:2, c(1, 4))[[1]])", "9 9 3 2"],
])("%s", (call, expected) => {
  expect(r(`cat(${call})`)).toBe(expected);
});

test.each([
  ["qnorm(2)", "NaNs produced"],
  ["rnorm(1, sd = -1)", "NAs produced"],
  ["dpois(0.5, 1)", "non-integer x = 0.500000"],
  ["choose(5, 2.4)", "rounded to 2"],
  ['dnorm("a")', "argument to mathematical function"],
  ["dgamma(1, 2, rate = 2, scale = 3)", "but not both"],
])("%s complains", (call, message) => {
  expect(run(call).stderr).toContain(message);
});

test("specialised loops compute and draw the same numbers", () => {
  const program = `set.seed(1); total <- 0
    for (i in 1:3000) total <- total + dnorm(rnorm(1), log = TRUE) + pgamma(rexp(1), 2, 3) + dpois(rpois(1, 4), 2) + lgamma(i)
    cat(sprintf("%.17g", total), runif(1))`;
  const generic = run(program, { optimize: "off" });
  expect(generic.status).toBe(0);
  expect(run(program, { optimize: "eager" })).toEqual(generic);
});
