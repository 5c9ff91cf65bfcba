// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

test("summarises a weighted fit with an aliased column", () => {
  const program = "summary(lm(mpg ~ wt + I(2 * wt) + hp, mtcars, weights = cyl - 4))";
  expect(r(program)).toBe(`
Call:
lm(formula = mpg ~ wt + I(2 * wt) + hp, data = mtcars, weights = cyl -
    4)

Weighted Residuals:
    Min      1Q  Median      3Q     Max
-5.1826 -0.7536  0.0000  1.3288  6.3240

Coefficients: (1 not defined because of singularities)
            Estimate Std. Error t value Pr(>|t|)
(Intercept) 29.15549    2.18077  13.369  8.7e-11 ***
wt          -2.46680    0.54365  -4.537 0.000255 ***
I(2 * wt)         NA         NA      NA       NA
hp          -0.01927    0.00724  -2.662 0.015885 *
---
Signif. codes:  0 ‘***’ 0.001 ‘**’ 0.01 ‘*’ 0.05 ‘.’ 0.1 ‘ ’ 1

Residual standard error: 3.305 on 18 degrees of freedom
Multiple R-squared:  0.6765,	Adjusted R-squared:  0.6405
F-statistic: 18.82 on 2 and 18 DF,  p-value: 3.881e-05`);
});

test("pads for na.exclude", () => {
  const program = `fit <- lm(Ozone ~ Wind, airquality[1:7, ], na.action = na.exclude)
round(cbind(resid(fit), hatvalues(fit), rstudent(fit)), 4)`;
  expect(r(program)).toBe(`     [,1]   [,2]    [,3]
1  8.0518 0.3839  1.0421
2  4.3321 0.3079  0.4697
3 -9.8523 0.2664 -1.2271
4 -6.1995 0.1893 -0.6388
5      NA 0.0000      NA
6 11.0555 0.6043  3.2628
7 -7.3876 0.2483 -0.8208`);
});

test("gives prediction intervals with an offset", () => {
  const program =
    'round(predict(lm(dist ~ speed, cars, offset = sqrt(speed)), data.frame(speed = 9), interval = "prediction"), 4)';
  expect(r(program)).toBe(`     fit      lwr     upr
1 17.816 -13.9054 49.5373`);
});

test("tests single terms", () => {
  const program = 'add1(lm(mpg ~ wt, mtcars), ~ . + hp + qsec, test = "F")';
  expect(r(program)).toBe(`Single term additions

Model:
mpg ~ wt
       Df Sum of Sq    RSS    AIC F value   Pr(>F)
<none>              278.32 73.217
hp      1    83.274 195.05 63.840  12.381 0.001451 **
qsec    1    82.858 195.46 63.908  12.293 0.001500 **
---
Signif. codes:  0 ‘***’ 0.001 ‘**’ 0.01 ‘*’ 0.05 ‘.’ 0.1 ‘ ’ 1`);
});

test("steps in both directions", () => {
  const program = "step(lm(mpg ~ drat, mtcars), ~ drat + wt * hp, trace = 0)$anova";
  expect(r(program)).toBe(`     Step Df     Deviance Resid. Df Resid. Dev      AIC
1         NA           NA        30   603.5667 97.98786
2    + wt -1 3.343254e+02        29   269.2413 74.15591
3    + hp -1 8.555941e+01        28   183.6819 63.91902
4 + wt:hp -1 5.392045e+01        27   129.7614 54.79878
5  - drat  1 6.042392e-05        28   129.7615 52.79879`);
});

test("divides an analysis into strata", () => {
  const program = "summary(aov(yield ~ N * P + Error(block / N), npk))";
  expect(r(program)).toBe(`
Error: block
          Df Sum Sq Mean Sq F value Pr(>F)
Residuals  5  343.3   68.66

Error: block:N
          Df Sum Sq Mean Sq F value Pr(>F)
N          1 189.28   189.3   9.606 0.0269 *
Residuals  5  98.52    19.7
---
Signif. codes:  0 ‘***’ 0.001 ‘**’ 0.01 ‘*’ 0.05 ‘.’ 0.1 ‘ ’ 1

Error: Within
          Df Sum Sq Mean Sq F value Pr(>F)
P          1   8.40   8.402   0.390  0.546
N:P        1  21.28  21.282   0.987  0.344
Residuals 10 215.59  21.559`);
});

test("tabulates unbalanced means", () => {
  const program = 'model.tables(aov(mpg ~ factor(cyl) + factor(am), mtcars), "means")';
  expect(r(program)).toBe(`Tables of means
Grand mean

20.09062

 factor(cyl)
        4     6    8
    26.66 19.74 15.1
rep 11.00  7.00 14.0

 factor(am)
        0    1
    19.33 21.2
rep 19.00 13.0`);
});

test("compares means", () => {
  const program = "round(TukeyHSD(aov(breaks ~ tension, warpbreaks))$tension, 3)";
  expect(r(program)).toBe(`       diff     lwr    upr p adj
M-L -10.000 -19.560 -0.440 0.038
H-L -14.722 -24.282 -5.162 0.001
H-M  -4.722 -14.282  4.838 0.463`);
});

test("tests several responses", () => {
  const program = `for (test in c("Pillai", "Wilks", "Hotelling", "Roy"))
  cat(signif(summary(manova(cbind(mpg, hp) ~ factor(cyl), mtcars), test = test)$stats[1, ], 5), "\\n")`;
  expect(r(program)).toBe(`2 0.91287 12.176 4 58 2.9902e-07
2 0.17715 19.263 4 56 5.16e-10
2 4.1368 27.923 4 54 1.3699e-12
2 4.0101 58.146 2 29 7.1161e-11`);
});

test("finds aliases", () => {
  const program = "alias(lm(mpg ~ wt + hp + I(wt / 2 - hp), mtcars))";
  expect(r(program)).toBe(`Model :
mpg ~ wt + hp + I(wt/2 - hp)

Complete :
             (Intercept) wt  hp
I(wt/2 - hp)   0         1/2  -1`);
});

test("fits matrices", () => {
  const program = "ls.print(lsfit(cars$speed, cars$dist))";
  expect(r(program)).toBe(`Residual Standard Error=15.3796
R-Square=0.6511
F-statistic (df=1, 48)=89.5671
p-value=0

          Estimate Std.Err t-value Pr(>|t|)
Intercept -17.5791  6.7584 -2.6011   0.0123
X           3.9324  0.4155  9.4640   0.0000`);
});

test("refuses infinite predictors", () => {
  expect(run("lm(dist ~ log(speed - 4), cars)").stderr).toContain("NA/NaN/Inf in 'x'");
});

test("refuses negative weights", () => {
  expect(run("lm(dist ~ speed, cars, weights = -speed)").stderr).toContain("negative weights");
});

test("refuses a factor as response", () => {
  expect(run("lm(wool ~ breaks, warpbreaks)").stderr).toContain("the response must be numeric");
});
