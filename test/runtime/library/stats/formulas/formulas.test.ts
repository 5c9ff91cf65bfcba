// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

test("expands crossing, nesting and removal", () => {
  const program =
    'for (f in c(y ~ (a + b + c)^2 - a:c, y ~ a/b/c, y ~ b:a + a - 1)) cat(labels(terms(f)), "\\n")';
  expect(r(program)).toBe(`a b c a:b b:c
a a:b a:b:c
a b:a`);
});

test("codes a factor by indicators where its margin is absent", () => {
  const program = 'attr(terms(y ~ a:b + a:c), "factors")';
  expect(r(program)).toBe(`  a:b a:c
y   0   0
a   2   2
b   2   0
c   0   1`);
});

test("expands a dot anew for each data set", () => {
  const program = 'for (d in list(cars, trees)) cat(labels(terms(~ ., data = d)), "\\n")';
  expect(r(program)).toBe(`speed dist
Girth Height Volume`);
});

test("gives each evaluation of a formula its own environment", () => {
  const program = `f <- function(x) model.frame(~ x)$x
cat(f(1:2), f(7))`;
  expect(r(program)).toBe("1 2 7");
});

test("updates both sides", () => {
  const program = "update(y ~ a * b + offset(w), log(.) ~ . - a:b - 1)";
  expect(r(program)).toBe("log(y) ~ a + b + offset(w) - 1");
});

test("keeps extras in step with the subset and the missing rows", () => {
  const program = "model.frame(Ozone ~ log(Wind), airquality, subset = 3:7, weights = Temp)";
  expect(r(program)).toBe(`  Ozone log(Wind) (weights)
3    12  2.533697        74
4    18  2.442347        62
6    28  2.701361        66
7    23  2.151762        65`);
});

test("lets the first factor stand in for the intercept", () => {
  const program = "colnames(model.matrix(~ 0 + wt:factor(am) + factor(cyl) + I(vs > 0), mtcars))";
  expect(r(program)).toBe(`[1] "factor(cyl)4"   "factor(cyl)6"   "factor(cyl)8"   "I(vs > 0)TRUE"
[5] "wt:factor(am)0" "wt:factor(am)1"`);
});

test("uses a redefined contrast function", () => {
  const program = `d <- data.frame(g = gl(3, 1))
mine <- function(n, ...) cbind(up = 1:3)
model.matrix(~ g, d, list(g = "mine"))[, 2]`;
  expect(r(program)).toBe(`1 2 3
1 2 3`);
});

test("fills out contrasts", () => {
  const program = `g <- gl(3, 1)
contrasts(g) <- c(1, 0, -1)
round(contrasts(g), 4)`;
  expect(r(program)).toBe(`  [,1]    [,2]
1    1  0.4082
2    0 -0.8165
3   -1  0.4082`);
});

test("predicts with the fitted basis", () => {
  const program =
    "round(predict(lm(dist ~ poly(speed, 3) + scale(log(speed)), cars), data.frame(speed = c(5, 30))), 4)";
  expect(r(program)).toBe(`       1        2
  3.7934 186.9263`);
});

test("names a variable of the wrong length", () => {
  expect(run("model.frame(dist ~ seq_len(3), cars)").stderr).toContain(
    "variable lengths differ (found for 'seq_len(3)')",
  );
});

test("refuses a new level", () => {
  expect(run('predict(lm(breaks ~ wool, warpbreaks), data.frame(wool = "C"))').stderr).toContain(
    "factor wool has new level C",
  );
});
