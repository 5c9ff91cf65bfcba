import { expect, test } from "vitest";
import { run, s } from "../../../../support/run.ts";

const failure = (text) => run(text, { dialect: "s" }).stderr;

test("variables come from the frame that called the fitter", () => {
  const program = `z <- 99
    f <- function(k) { z <- k * 1:4; y <- 6 * 1:4; c(coef(lm(y ~ z - 1)), coef(glm(y ~ z - 1))) }
    cat(f(2), f(3))`;
  expect(s(program)).toBe("3 3 2 2");
});

test("the frame of that caller's caller is not searched", () => {
  const program = "g <- function() lm(y ~ 1); f <- function() { y <- 1:3; g() }; f()";
  expect(failure(program)).toContain('Object "y" not found');
});

test("a power of one variable is a power, and of a sum a crossing", () => {
  expect(s("cat(labels(terms(y ~ x^2 + log(z)^3 + (a + b)^2)))")).toBe("I(x^2) I(log(z)^3) a b a:b");
  expect(s('as.formula("y ~ x^2")')).toBe("y ~ x^2");
});

test("terms are expression vectors that the fitters take back", () => {
  const program = `tt <- terms(mpg ~ wt * hp)[-3]
    fit <- lm(tt, mtcars)
    cat(mode(tt), length(fit$terms), as.character(attr(tt, "variables")), round(predict(fit, mtcars[1, ]), 3))`;
  expect(s(program)).toBe("expression 2 mpg wt hp 23.572");
});

test("missing values and dependent columns are errors unless allowed", () => {
  expect(failure("lm(Ozone ~ Wind, airquality)")).toContain("missing values");
  expect(failure("lm(mpg ~ wt + I(2 * wt), mtcars)")).toContain("singular fit");
  expect(s("cat(lm(mpg ~ wt + I(2 * wt), mtcars, singular.ok = T)$rank)")).toBe("2");
});

test("the summary of aov is the table alone", () => {
  expect(
    s("summary(aov(weight ~ group, PlantGrowth))"),
  ).toBe(`          Df Sum of Sq  Mean Sq  F Value      Pr(F)
    group  2   3.76634 1.883170 4.846088 0.01590996
Residuals 27  10.49209 0.388596`);
});

test("a test's figures have four decimals", () => {
  expect(s("t.test(extra ~ group, datasets::sleep)")).toContain("t = -1.8608, df = 18, p-value = 0.0792");
});
