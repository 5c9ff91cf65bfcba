// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r } from "../../../../support/run.ts";

const SETUP = `valley <- function(p) 100 * (p[2] - p[1]^2)^2 + (1 - p[1])^2
`;
const output = (program) => r(SETUP + program);

test("optim keeps names and counts evaluations", () => {
  const program = `fit <- optim(c(a = -1.2, b = 1), valley)
    cat(names(fit$par), fit$par, fit$counts)`;
  expect(output(program)).toBe("a b 1.00026 1.000506 195 NA");
});

test("optim scales parameters and values", () => {
  const program = `control <- list(parscale = c(2, 0.5), fnscale = -3)
    fit <- optim(c(-1.2, 1), function(p) -valley(p), method = "BFGS", control = control, hessian = TRUE)
    cat(round(fit$par, 4), fit$counts, round(fit$hessian, 1))`;
  expect(output(program)).toBe("0.9995 0.999 77 23 -801.2 399.8 399.8 -200");
});

test("annealing uses the seeded generator", () => {
  const program = `set.seed(1)
    cat(optim(c(-1.2, 1), valley, method = "SANN", control = list(maxit = 500))$par)`;
  expect(output(program)).toBe("-0.7207381 0.5181197");
});

test("constrOptim stays inside its constraints", () => {
  const program = `cat(round(constrOptim(c(0.5, 0), valley, NULL, rbind(c(-1, 0), c(1, -1)), c(-0.9, 0.1))$par, 3))`;
  expect(output(program)).toBe("0.889 0.789");
});

test("nlminb passes arguments and honours bounds", () => {
  const program = `cat(round(nlminb(c(0, 0), function(p, k) k * valley(p), k = 2, upper = c(0.5, Inf))$par, 5))`;
  expect(output(program)).toBe("0.5 0.25");
});

test("nlm uses an attached gradient", () => {
  const program = `cat(round(nlm(function(p) structure(sum((p - 2:3)^2), gradient = 2 * (p - 2:3)), c(9, 9))$estimate, 6))`;
  expect(output(program)).toBe("2 3");
});

test("uniroot widens its interval on request", () => {
  const program = `cat(unlist(uniroot(function(x) exp(x) - 50, 0:1, extendInt = "yes"))[c(1, 3, 4)])`;
  expect(output(program)).toBe("3.912013 18 9");
});

test("integrate prints its error bound", () => {
  const program = `integrate(dnorm, -Inf, Inf)`;
  expect(output(program)).toBe("1 with absolute error < 9.4e-05");
});

test.each([
  ["optim(1:2, function(p) p)", "evaluates to length 2 not 1"],
  ['optim(1:2, function(p) NA, method = "L-BFGS-B")', "needs finite values"],
  ["nlminb(1, sin, lower = 2, upper = 1)", "'lower' must not exceed 'upper'"],
  ["nlm(function(p) structure(p^2, gradient = -p), 3)", "coding error in analytic gradient"],
  ["uniroot(exp, 0:1)", "not of opposite sign"],
  ["integrate(function(x) 1, 0, 1)", "wrong length"],
  ["integrate(function(x) x^-1.5, 0, 1)", "divergent"],
])("%s is refused", (program, message) => {
  expect(() => output(program)).toThrow(message);
});
