// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r } from "../../../../support/run.ts";

const SETUP = `x <- ts(c(3, 1, 4, 1, 5, 9, 2, 6), start = c(2000, 2), frequency = 4)
`;
const output = (program) => r(SETUP + program);

test("a quarterly series prints as a calendar", () => {
  const program = `diff(x)`;
  expect(output(program)).toBe(`     Qtr1 Qtr2 Qtr3 Qtr4
2000             -2    3
2001   -3    4    4   -7
2002    4`);
});

test("arithmetic matches times", () => {
  const program = `x - lag(x, -6)`;
  expect(output(program)).toBe(`     Qtr1 Qtr2 Qtr3 Qtr4
2001                  -1
2002    5`);
});

test("windows can be replaced and bound", () => {
  const program = `window(x, 2001, c(2001, 2)) <- 0
    window(cbind(a = x, b = lag(x)), end = 2001)`;
  expect(output(program)).toBe(`         a b
2000 Q1 NA 3
2000 Q2  3 1
2000 Q3  1 4
2000 Q4  4 0
2001 Q1  0 0`);
});

test("aggregation lowers the frequency", () => {
  const program = `aggregate(window(x, 2001), FUN = mean)`;
  expect(output(program)).toBe(`Time Series:
Start = 2001
End = 2001
Frequency = 1
[1] 4.25`);
});

test("filters", () => {
  const program = `cat(filter(x, c(1, 2, 1) / 4), filter(x, 0.5, "recursive", init = 2)[1:2], diffinv(diff(x), xi = 3))`;
  expect(output(program)).toBe("NA 2.25 2.5 2.75 5 6.25 4.75 NA 4 3 3 1 4 1 5 9 2 6");
});

test("correlations", () => {
  const program = `ccf(mdeaths, fdeaths, 1, plot = FALSE)`;
  expect(output(program)).toBe(`
Autocorrelations of series ‘X’, by lag

-0.0833  0.0000  0.0833
  0.744   0.976   0.736`);
});

test("autoregressions", () => {
  const program = `for (method in c("yw", "burg", "ols", "mle")) cat(round(ar(lh, FALSE, 2, method)$ar, 3), "")`;
  expect(output(program)).toBe("0.704 -0.223 0.708 -0.219 0.711 -0.222 0.696 -0.213");
});

test("a seasonal ARIMA model", () => {
  const program = `fit <- arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1))
    cat(signif(c(coef(fit), sqrt(diag(vcov(fit))), unlist(predict(fit, 2))), 4))`;
  expect(output(program)).toBe("-0.4303 -0.5528 0.1228 0.1784 8336 7532 315.4 363");
});

test("ARIMA with missing values", () => {
  const program = `arima(presidents, c(1, 0, 0))`;
  expect(output(program)).toBe(`
Call:
arima(x = presidents, order = c(1, 0, 0))

Coefficients:
         ar1  intercept
      0.8242    56.1505
s.e.  0.0555     4.6434

sigma^2 estimated as 85.47:  log likelihood = -416.89,  aic = 839.78`);
});

test("simulation uses the seeded generator", () => {
  const program = `set.seed(1)
    cat(arima.sim(list(ar = 0.7, ma = 0.2), 3))`;
  expect(output(program)).toBe("1.878354 2.352605 2.612756");
});

test("decompositions", () => {
  const program = `cat(signif(c(decompose(UKgas)$figure, stl(window(log(UKgas), c(1960, 2)), 7, robust = TRUE)$time.series[1, ]), 4))`;
  expect(output(program)).toBe("175.1 -36.14 -169 29.97 0.09471 4.775 -0.004868");
});

test("exponential smoothing", () => {
  const program = `cat(signif(predict(HoltWinters(co2), 1, TRUE), 6))`;
  expect(output(program)).toBe("365.108 365.71 364.505");
});

test("a smoothed periodogram", () => {
  const program = `estimate <- spectrum(lh, spans = 3, plot = FALSE)
    cat(estimate$spec[1:2], estimate$df, estimate$bandwidth)`;
  expect(output(program)).toBe("0.1512448 0.3975432 4.777575 0.01591172");
});

test("a structural model", () => {
  const program = `cat(signif(StructTS(Nile, "level")$coef, 4))`;
  expect(output(program)).toBe("1469 15100");
});

test.each([
  ["x + ts(1:3)", "not all series have the same frequency"],
  ['attr(x, "tsp") <- c(1, 3, 1)', "invalid time series parameters"],
  ["acf(presidents)", "missing values"],
  ["arima.sim(list(ar = 1.1), 5)", "not stationary"],
])("%s is refused", (program, message) => {
  expect(() => output(program)).toThrow(message);
});
