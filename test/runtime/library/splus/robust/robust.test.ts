import { expect, test } from "vitest";
import { run, s } from "../../../../support/run.ts";

const FIT = "fit <- lmRobMM(stack.loss ~ Air.Flow, stackloss)\n";

test("the stack loss fit sets the four known outliers aside", () => {
  const program = "fit <- lmRobMM(stack.loss ~ ., stackloss); cat(which(abs(resid(fit)) > 2.5 * fit$scale))";
  expect(s(program)).toBe("1 3 4 21");
});

test.each(["Optimal", "Bisquare"])("random subsets with the %s loss resist 30% of outliers", (loss) => {
  const program = `set.seed(1); x <- runif(200); g <- gl(4, 1, 200)
    y <- 5 * x + rnorm(200, sd = 0.05) + 40 * (x > 0.7)
    seed <- .Random.seed
    fit <- lmRobMM(y ~ x + g, robust.control = lmRobMM.robust.control(weight = "${loss}", efficiency = 0.88))
    cat(round(coef(fit)[2], 1), identical(seed, .Random.seed))`;
  expect(s(program)).toBe("5 TRUE");
});

test("the standard error of a prediction at zero is that of the intercept", () => {
  const program =
    "cat(predict(fit, data.frame(Air.Flow = 0), se.fit = T)$se.fit / summary(fit)$coefficients[1, 2])";
  expect(Number(s(FIT + program))).toBeCloseTo(1, 10);
});

test("add1 finds its terms in a model matrix of any order", () => {
  const program = `x <- model.matrix(~ Acid.Conc. + Water.Temp + Air.Flow, stackloss)
    cat(all.equal(add1(fit, "Water.Temp", x = x), add1(fit, ~ . + Water.Temp)))`;
  expect(s(FIT + program)).toBe("TRUE");
});

test("an exact fit and a singular one are reported", () => {
  expect(run("x <- 1:8; f <- lmRobMM(c(1:7, 20) ~ x)", { dialect: "s" }).stderr).toContain("scale is zero");
  expect(run("lmRobMM(mpg ~ wt + I(-wt), mtcars)", { dialect: "s" }).stderr).toContain("singular fit");
});
