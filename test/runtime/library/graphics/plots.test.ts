import { describe, expect, it } from "vitest";
import { run, s } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";
import { drawing, svgOf, symbolCount, textsOf } from "./support.ts";

describe("each plot labels what it draws", () => {
  it.each([
    ["plot(c(1, 10, 1000), log = 'y')", ["Index", "5", "100", "1000"]],
    ["plot(as.Date('2020-01-01') + 0:200, 0:200)", ["Mar 2020"]],
    ["plot(mpg ~ wt, mtcars, main = quote(alpha))", ["mpg", "wt", "α"]],
    ["plot(iris)", ["Petal.Width", "Species"]],
    ["plot(Sepal.Length ~ Species, iris)", ["virginica", "Sepal.Length"]],
    ["plot(table(c(1, 1, 7)))", ["1", "7"]],
    ["curve(sin, 0, 6)", ["sin(x)", "-1.0"]],
    ["hist(precip, labels = TRUE)", ["Histogram of precip", "Frequency", "21"]],
    ["barplot(VADeaths, legend.text = TRUE)", ["Rural Male", "70-74"]],
    ["pie(c(one = 1, two = 2))", ["one", "two"]],
    ["dotchart(VADeaths)", ["Urban Female", "50-54"]],
    ["stripchart(len ~ supp, ToothGrowth)", ["OJ", "len"]],
    ["mosaicplot(HairEyeColor, shade = TRUE)", ["Blond", "2 to 4"]],
    ["stars(mtcars[1:2, ])", ["Mazda RX4 Wag"]],
    ["plot.design(warpbreaks)", ["mean of breaks", "tension"]],
    ["coplot(mpg ~ wt | factor(cyl), mtcars)", ["Given: factor(cyl)", "8"]],
    ["contour(volcano)", ["150"]],
    ["persp(volcano, ticktype = 'detailed')", ["Z", "180"]],
    ["plot(lm(mpg ~ wt, mtcars), 1)", ["Residuals vs Fitted", "Fiat 128"]],
    ["termplot(lm(mpg ~ log(wt), mtcars), se = TRUE)", ["Partial for log(wt)", "wt"]],
    ["with(ToothGrowth, interaction.plot(dose, supp, len))", ["mean of len", "VC"]],
    ["acf(lh)", ["Series  lh", "ACF"]],
    ["spectrum(lh)", ["Raw Periodogram"]],
    ["plot(stl(nottem, 'periodic'))", ["remainder", "1930"]],
    ["plot(ecdf(precip))", ["Fn(x)"]],
    ["plot(hclust(dist(USArrests[1:5, ])))", ["Arizona", "Height"]],
    ["biplot(prcomp(USArrests))", ["Texas", "Assault"]],
  ])("%s", (program, labels) => expect(textsOf(svgOf(program))).toEqual(expect.arrayContaining(labels)));
});

it("leaves out missing and infinite points", () => {
  expect(symbolCount(svgOf("plot(c(1, NA, 3, Inf, 5, 6), c(1, 2, NaN, 4, 5, 6))"))).toBe(3);
});

it("applies a formula's subset to its points", () => {
  expect(symbolCount(svgOf("plot(mpg ~ wt, mtcars, subset = cyl == 6, col = gear)"))).toBe(7);
});

it("leaves out axis labels that would collide", () => {
  const labels = textsOf(svgOf("plot.new(); axis(1, 0:100 / 100, paste('label', 0:100))"));
  expect(labels[0]).toBe("label 0");
  expect(labels.length).toBeLessThan(12);
});

it("draws in the S dialect", () => {
  expect(textsOf(svgOf("tsplot(lh, main = 'hormone')", s))).toContain("hormone");
});

it("warns once of an unknown parameter", () => {
  const { stderr } = run("pdf(NULL); plot(1, colour = 2)");
  expect(stderr.match(/"colour" is not a graphical parameter/g)).toHaveLength(1);
});

printsAsListed(drawing, [
  ["limits", "plot(1:10); cat(par('usr'), par('xaxp'))", "0.64 10.36 0.64 10.36 2 10 4"],
  ["log ticks", "plot(c(1, 100), 1:2, log = 'x'); cat(axTicks(1))", "1 2 5 10 20 50 100"],
  ["regions", "cat(par('pin'), par('mai'))", "5.76 5.16 1.02 0.82 0.82 0.42"],
  ["figures in turn", "par(mfcol = c(2, 2)); plot(1); plot(2); cat(par('mfg'), par('cex'))", "2 1 2 2 0.83"],
  ["layouts", "layout(rbind(1:2), c(3, 1)); plot(1); cat(par('fig'))", "0 0.75 0 1"],
  [
    "restoring",
    "old <- par(no.readonly = TRUE); par(mar = 1:4); par(old); cat(par('mar'))",
    "5.1 4.1 4.1 2.1",
  ],
  ["bars", "cat(barplot(1:3), barplot(diag(2), beside = TRUE))", "0.7 1.9 3.1 1.5 2.5 4.5 5.5"],
  ["boxes", "b <- boxplot(c(1:9, 50)); cat(b$stats, b$out)", "1 3 5.5 8 9 50"],
  ["classes", "cat(hist(c(1, 2, 2, 3, 9), c(0, 2, 4, 10))$counts)", "3 1 1"],
  ["the view", "cat(round(persp(volcano, theta = 30, phi = 20)[4, ], 3))", "-1.366 -2.814 -3.367 4.367"],
  ["contours", "cat(sort(contourLines(outer(0:1, 0:1, '+'), levels = 0.5)[[1]]$x))", "0 0.5"],
  ["hulls", "cat(chull(c(0, 1, 1, 0, 0.5), c(0, 0, 1, 1, 0.5)))", "2 1 4 3"],
  [
    "colours",
    "cat(heat.colors(4), hcl.colors(2), col2rgb('tan'))",
    "#FF0000 #FF8000 #FFFF00 #FFFF80 #4B0055 #FDE333 210 180 140",
  ],
  [
    "stems",
    "stem(c(10, 11, 22, 35))",
    "\n  The decimal point is 1 digit(s) to the right of the |\n\n  1 | 01\n  2 | 2\n  3 | 5",
  ],
]);

failsAsListed(drawing, [
  ["lines(1:2)", "plot.new has not been called yet"],
  ["plot(1:2, 1:3)", "'x' and 'y' lengths differ"],
  ["plot(NA, NA)", "need finite 'xlim' values"],
  ["plot(1, col = 'bleu')", "invalid color name 'bleu'"],
  ["par(mar = 1)", 'graphical parameter "mar" has the wrong length'],
  ["par(mfrow = c(30, 30)); plot(1)", "figure margins too large"],
]);
