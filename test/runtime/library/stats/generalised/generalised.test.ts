// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

test("analyses the deviance of grouped data", () => {
  const program = 'anova(glm(cbind(ncases, ncontrols) ~ agegp + tobgp, binomial, esoph), test = "Rao")';
  expect(r(program)).toBe(`Analysis of Deviance Table

Model: binomial, link: logit

Response: cbind(ncases, ncontrols)

Terms added sequentially (first to last)


      Df Deviance Resid. Df Resid. Dev    Rao  Pr(>Chi)
NULL                     87     367.95
agegp  5  121.045        82     246.91 97.036 < 2.2e-16 ***
tobgp  3   36.639        79     210.27 39.572 1.313e-08 ***
---
Signif. codes:  0 ‘***’ 0.001 ‘**’ 0.01 ‘*’ 0.05 ‘.’ 0.1 ‘ ’ 1`);
});

test("fits each family", () => {
  const program = `for (family in list(Gamma("log"), inverse.gaussian("log"), gaussian("inverse"), quasi(power(1 / 3), "mu"))) {
  fit <- glm(Volume ~ Girth, family, trees)
  cat(signif(c(coef(fit), deviance(fit), AIC(fit)), 5), "\\n")
}`;
  expect(r(program)).toBe(`1.1392 0.16166 0.50677 169.44
0.95645 0.17635 0.023326 175.38
0.080981 -0.003364 1020.5 202.29
0.82651 0.16604 10.286 NA`);
});

test("calls a function that the user put into a family", () => {
  const program = `family <- poisson()
family$variance <- function(mu) mu^2
signif(coef(glm(carb ~ wt, family, mtcars)), 4)`;
  expect(r(program)).toBe(`(Intercept)          wt
     0.1189      0.2747`);
});

test("fits a design that is large enough for the normal equations", () => {
  const program = `set.seed(1)
x <- matrix(rnorm(24000), ncol = 4)
y <- rbinom(6000, 1, plogis(x[, 1]))
signif(coef(summary(glm(y ~ x, binomial)))[, 1:2], 6)`;
  expect(r(program)).toBe(`              Estimate Std. Error
(Intercept)  0.0279164  0.0283459
x1           0.9624750  0.0330904
x2          -0.0403004  0.0285056
x3          -0.0236652  0.0284938
x4          -0.0567328  0.0284899`);
});

test("profiles", () => {
  const program = "round(suppressMessages(confint(glm(am ~ wt, binomial, mtcars))), 3)";
  expect(r(program)).toBe(`             2.5 % 97.5 %
(Intercept)  5.214 23.629
wt          -7.699 -1.833`);
});

test("fits a log-linear model", () => {
  const program = "unlist(loglin(HairEyeColor, list(1:2, 3), print = FALSE)[1:3])";
  expect(r(program)).toBe(`     lrt  pearson       df
19.85656 19.56712 15.00000`);
});

test("warns of separation", () => {
  expect(run("x <- 1:10; fit <- glm(x > 5 ~ x, binomial)").stderr).toContain(
    "fitted probabilities numerically 0 or 1",
  );
});

test("warns when it runs out of iterations", () => {
  expect(run("fit <- glm(am ~ wt, binomial, mtcars, maxit = 2)").stderr).toContain("did not converge");
});

test("asks for a start", () => {
  expect(run('glm(am ~ wt, binomial("log"), mtcars)').stderr).toContain("please supply starting values");
});
