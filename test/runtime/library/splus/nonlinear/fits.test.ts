import { expect, test } from "vitest";
import { s } from "../../../../support/run.ts";

const TREATED = 'treated <- Puromycin[Puromycin$state == "treated", ]\n';

test("nls prints as in S-PLUS, from the parameters of a data frame", () => {
  const program = `parameters(treated) <- list(Vm = 200, K = 0.1)
    options(digits = 4)
    nls(rate ~ Vm * conc/(K + conc), treated)`;
  expect(s(TREATED + program)).toBe(`Residual sum of squares : 1195
parameters:
    Vm       K
 212.7 0.06412
formula: rate ~ Vm * conc/(K + conc)
12 observations`);
});

test("nls finds variables in the frame that called it", () => {
  const program = `slope <- function() {
      x <- 1:4
      y <- c(2, 4, 6, 9)
      nls(y ~ a * x, start = list(a = 1))$parameters
    }
    cat(round(slope() * 30, 4))`;
  expect(s(program)).toBe("64");
});

test("ms finds the least-squares estimates", () => {
  const program =
    "cat(signif(ms(~ (rate - Vm * conc/(K + conc))^2, treated, list(Vm = 200, K = 0.1))$parameters, 5))";
  expect(s(TREATED + program)).toBe("212.68 0.064121");
});

test("ms uses attached derivatives", () => {
  const program = `loss <- deriv(~ exp(a) - y * a, "a", function(a, y) NULL, hessian = T)
    fit <- ms(~ loss(a, y), list(y = c(1, 2, 9)), list(a = 0))
    cat(round(c(exp(fit$parameters), 1/summary(fit)$Information), 6))`;
  expect(s(program)).toBe("4 12");
});

test("nlminb has the result names of S-PLUS", () => {
  const program = `fit <- nlminb(c(1, 1), function(p, k) sum((p - k)^2) + 1, k = 2:3, upper = c(5, 2.5))
    cat(round(c(fit$parameters, fit$objective, fit$grad.norm), 4), fit$message)`;
  expect(s(program)).toBe("2 2.5 1.25 1 RELATIVE FUNCTION CONVERGENCE");
});

test("D writes whole numbers as integers", () => {
  expect(s('D(expression(x^3), "x")')).toBe("3 * x^2");
});
