import { expect, test } from "vitest";
import { r, s } from "../../../support/run.ts";

const onSvg = (code) =>
  `file <- tempfile(); svg(file); ${code}; invisible(dev.off()); cat(readLines(file), sep = "\\n"); unlink(file)`;
const drawn = (plot) => r(`library(lattice); library(nlme); ${onSvg(`print(${plot})`)}`);
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);
const printed = (code) => r(`library(lattice); library(nlme); pdf(NULL); ${code}`);

test("each panel gets its own rows, with the first condition varying fastest", () => {
  const panel = 'function(x, subscripts) cat(length(x), subscripts[1], "")';
  expect(
    printed(`xyplot(mpg ~ wt | factor(am) * factor(vs), mtcars, subset = hp < 300, panel = ${panel})`),
  ).toBe("12 5 5 1 7 4 7 3");
});

test("the intervals of a shingle overlap", () => {
  const plot = "xyplot(1:6 ~ 1:6 | shingle(1:6, rbind(c(1, 4), c(3, 6))))";
  expect(printed(`for (packet in ${plot}$panel.args) cat(packet$x, "/")`)).toBe("1 2 3 4 /3 4 5 6 /");
});

test("free scales follow each panel, and update changes the limits", () => {
  const plot = `xyplot(c(0, 100, 0, 200) ~ 1:4 | gl(2, 2), scales = list(y = "free"),
    panel = function(...) cat(current.panel.limits()$ylim, ""))`;
  expect(printed(`p <- ${plot}; p; update(p, ylim = c(1, 2))[2]`)).toBe("-7 107 -14 214 1 2");
});

test("labels stay text, and ticks are round", () => {
  const texts = textsOf(
    drawn('xyplot(c(1, 1000, NA) ~ c(3, 41, Inf), main = "a < b & c", scales = list(y = list(log = TRUE)))'),
  );
  expect(texts).toEqual(expect.arrayContaining(["a &#60; b &#38; c", "20", "30", "40", "1", "100", "1000"]));
});

test.each([
  ["dotplot(VADeaths, auto.key = TRUE)", "Urban Male"],
  ["barchart(VADeaths)", "250"],
  ["stripplot(feed ~ weight, chickwts)", "soybean"],
  ["histogram(~ Sepal.Length | Species, iris)", "Percent of Total"],
  ["densityplot(~ Sepal.Length, iris, groups = Species, auto.key = TRUE)", "virginica"],
  ["qqmath(~ len | supp, ToothGrowth)", "qnorm"],
  ["splom(iris[1:3])", "Petal.Length"],
])("%s shows %s", (plot, text) => {
  expect(textsOf(drawn(plot))).toContain(text);
});

test.each([
  ["xyplot(1:3 ~ 1:2)", "variable lengths differ"],
  ["xyplot(1:2 ~ 1:2, legend = 1)", "'legend' is not supported"],
  ["xyplot(1:2 ~ 1:2, scales = list(odd = 1))", "'odd' is not supported in 'scales'"],
  ["lpoints(1, 1)", "only inside a panel function"],
])("%s is refused", (code, message) => {
  expect(() => printed(code)).toThrow(message);
});

test("the S dialect has Trellis without a library", () => {
  expect(textsOf(s(onSvg("print(xyplot(len ~ dose | supp, ToothGrowth))")))).toContain("OJ");
});

test("base graphics draw in a panel's own units", () => {
  const plot = (draw) =>
    `xyplot(len ~ dose | supp, ToothGrowth, panel = function(x, y) ${draw}(1, 20, "here"))`;
  const places = (draw) => s(onSvg(`print(${plot(draw)})`)).match(/<text x="[^"]*"(?=[^>]*>here)/g);
  expect(places("text")).toHaveLength(2);
  expect(places("text")).toEqual(places("ltext"));
});

test("a colour reaches the panel function", () => {
  expect(printed('xyplot(1 ~ 1, col = "red", panel = function(col) cat(col))')).toBe("red");
});

test("dates are labelled as dates", () => {
  expect(textsOf(drawn('xyplot(1:2 ~ as.Date(c("2020-01-01", "2020-06-01")))'))).toContain("Mar 2020");
});

const FIT = "lme(distance ~ age, Orthodont, random = ~1)";
const FITS = "lmList(distance ~ age, Orthodont)";

test.each([
  ["plot(BodyWeight, outer = TRUE)", "Body weight (g)"],
  [`plot(${FIT}, Subject ~ resid(.))`, "Residuals (mm)"],
  [`qqnorm(${FIT}, ~ ranef(.))`, "(Intercept)"],
  [`plot(augPred(${FIT}, level = 0:1, length.out = 2))`, "fixed"],
  [`plot(ACF(${FIT}), alpha = 0.05)`, "Lag"],
  [`plot(intervals(${FITS}))`, "F11"],
  [`pairs(${FITS}, id = 0.01)`, "M13"],
])("%s shows %s", (plot, text) => {
  expect(textsOf(drawn(plot))).toContain(text);
});

test("id labels the outliers alone", () => {
  expect(textsOf(drawn(`plot(${FIT}, id = 0.001)`)).filter((text) => /^[MF]\d/.test(text))).toEqual([
    "M09",
    "M13",
  ]);
});

test("a spline is drawn against its variable", () => {
  const fit =
    "ssr(y ~ dose, cubic(dose), data = data.frame(dose = 1:20 / 20, y = sin(1:20 / 3) + cos(1:20 * 7) / 5))";
  expect(textsOf(r(`library(assist); ${onSvg(`par(mfrow = 2:3); plot(${fit})`)}`))).toEqual(
    expect.arrayContaining(["dose", "Absolute residuals"]),
  );
});
