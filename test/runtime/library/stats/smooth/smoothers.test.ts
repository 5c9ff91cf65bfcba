// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r } from "../../../../support/run.ts";

const SETUP = `x <- cars$speed
y <- cars$dist
`;
const output = (program) => r(SETUP + program);

test("approx pools ties and extends ends", () => {
  const program = `cat(approx(x, y, c(0, 10.5, 30), rule = 2:1, ties = max)$y)`;
  expect(output(program)).toBe("10 31 NA");
});

test("monotone splines", () => {
  const program = `for (method in c("hyman", "monoH.FC")) cat(splinefun(1:5, c(0, 0.1, 5, 5.1, 20), method)(c(1.5, 3.5)), "")`;
  expect(output(program)).toBe("0.0125 5.05 0.01402877 5.026283");
});

test("a smoothing spline by GCV", () => {
  const program = `fit <- smooth.spline(x, y)
    cat(signif(c(fit$df, fit$cv.crit, predict(fit, c(10, 30))$y), 5))`;
  expect(output(program)).toBe("2.6353 244.1 21.947 108.05");
});

test("lowess, ksmooth and supsmu", () => {
  const program = `cat(lowess(x, y)$y[c(1, 50)], ksmooth(x, y, "normal", 2, x.points = 10)$y, supsmu(x, y)$y[c(1, 10)])`;
  expect(output(program)).toBe("4.965459 84.3287 23.69658 3.215603 41.96182");
});

test("loess with its default interpolation", () => {
  const program = `fit <- loess(y ~ x)
    cat(signif(unlist(predict(fit, data.frame(x = c(1, 10)), se = TRUE)), 4))`;
  expect(output(program)).toBe("NA 21.87 NA 4.115 15.29 44.62");
});

test("robust loess in two predictors", () => {
  const program = `fit <- loess(mpg ~ wt + hp, mtcars, family = "symmetric")
    cat(signif(c(fitted(fit)[1:3], fit$s), 4))`;
  expect(output(program)).toBe("21.7 20.83 23.97 1.879");
});

test("densities and bandwidths", () => {
  const program = `cat(signif(c(density(y, kernel = "biweight")$y[200], bw.SJ(y), bw.ucv(precip)), 5))`;
  expect(output(program)).toBe("0.014165 10.619 4.8619");
});

test("running medians and isotonic regression", () => {
  const program = `cat(runmed(y[1:9], 5), isoreg(y[1:6])$yf)`;
  expect(output(program)).toBe("10 10 10 10 16 18 18 26 34 2 7 7 16 16 16");
});

test.each([
  ["approx(1, 1)", "at least two non-NA values"],
  ["smooth.spline(1:3)", "four unique 'x' values"],
  ["density(c(1, NA))", "missing values"],
  ["loess(y ~ x, span = 0.01)", "span is too small"],
])("%s is refused", (program, message) => {
  expect(() => output(program)).toThrow(message);
});
