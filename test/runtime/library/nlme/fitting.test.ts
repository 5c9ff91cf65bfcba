import { describe, expect, test } from "vitest";
import { r, run, s } from "../../../support/run.ts";

const nlme = (text) =>
  r(
    `library(nlme); same <- function(a, b) cat(all.equal(c(a), c(b), 1e-5, check.attributes = FALSE), "")\n${text}`,
  );

describe("lme", () => {
  test("gives the rail estimates of Pinheiro and Bates in both dialects", () => {
    const program = `f <- lme(travel ~ 1, Rail, ~ 1 | Rail); cat(round(c(fixef(f), f$sigma, sqrt(getVarCov(f))), 3))`;
    expect(nlme(program)).toBe("66.5 4.021 24.805");
    expect(s(program)).toBe("66.5 4.021 24.805");
  });

  test("gives each term of a split plot the test of its stratum", () => {
    expect(
      nlme(
        `a <- anova(lme(yield ~ Variety + nitro, Oats, ~ 1 | Block/Variety)); cat(a$denDF, round(a$F[2], 3))`,
      ),
    ).toBe("53 10 53 1.485");
  });

  test("does not depend on the order of the rows", () => {
    expect(
      nlme(`
      fit <- function(d) lme(distance ~ age, d, ~ 1 | Subject, corCAR1(form = ~ age), varPower(form = ~ age))
      rows <- order(Orthodont$age)
      a <- fit(Orthodont); b <- fit(Orthodont[rows, ])
      same(resid(a, type = "normalized")[rows], resid(b, type = "normalized"))
      same(predict(b, Orthodont), fitted(a))`),
    ).toBe("TRUE TRUE");
  });

  test("fits a user's own pdMat and corStruct as it does the standard ones", () => {
    expect(
      nlme(`
      mine <- function(x, name) structure(x, class = c(name, class(x)))
      corMatrix.corMine <- function(object, covariate = getCovariate(object), ...) {
        lapply(covariate, function(t) tanh(as.vector(object) / 2)^abs(outer(t, t, "-")))
      }
      fit <- function(pd, correlation) logLik(lme(distance ~ age, Orthodont, list(Subject = pd), correlation))
      same(fit(mine(pdDiag(~ age), "pdMine"), mine(corAR1(), "corMine")), fit(pdDiag(~ age), corAR1()))`),
    ).toBe("TRUE");
  });

  test("with sigma fixed at its estimate has the same likelihood and one parameter less", () => {
    expect(
      nlme(`
      a <- lme(distance ~ age, Orthodont, ~ age | Subject); b <- update(a, control = list(sigma = a$sigma))
      same(logLik(a), logLik(b)); cat(anova(a, b)$df)`),
    ).toBe("TRUE 6 5");
  });

  test("pads the rows that na.exclude drops, and updates by a partial name", () => {
    expect(
      nlme(`
      d <- Orthodont; d$age[2] <- NA
      f <- update(lme(distance ~ age, d, ~ 1, na.action = na.exclude), corr = corAR1())
      cat(which(is.na(resid(f))), nrow(getData(f)), names(f$modelStruct))`),
    ).toBe("2 108 reStruct corStruct");
  });

  test("simulates likelihood ratios that are never negative", () => {
    expect(
      nlme(`
      x <- simulate(lme(distance ~ age, Orthodont, ~ 1), 5, seed = 1, m2 = list(random = ~ age | Subject))
      cat(all(x$alt$ML[, "logLik"] > x$null$ML[, "logLik"] - 1e-6), attr(x, "df"))`),
    ).toBe("TRUE 2");
  });
});

describe("gls, gnls and nlme", () => {
  test("a compound-symmetric gls is a random intercept", () => {
    expect(
      nlme(`
      a <- gls(distance ~ age, Orthodont, corCompSymm(form = ~ 1 | Subject)); b <- lme(distance ~ age, Orthodont, ~ 1)
      same(logLik(a), logLik(b)); same(vcov(a), vcov(b)); same(getVarCov(a), getVarCov(b, type = "marginal")[[1]])`),
    ).toBe("TRUE TRUE TRUE");
  });

  test("the nonlinear fits of a linear model are the linear fits", () => {
    expect(
      nlme(`
      a <- nlme(distance ~ u + v * age, Orthodont, u + v ~ 1, start = c(1, 1), method = "REML")
      b <- lme(distance ~ age, Orthodont, ~ age)
      same(logLik(a), logLik(b)); same(as.matrix(coef(a)), as.matrix(coef(b)))
      same(logLik(gnls(dist ~ u + v * speed, cars, start = c(u = 1, v = 3), weights = varExp(form = ~ speed))),
           logLik(gls(dist ~ speed, cars, weights = varExp(form = ~ speed), method = "ML")))`),
    ).toBe("TRUE TRUE TRUE");
  });

  test("naPattern lets the model see doses that have no response", () => {
    expect(
      nlme(`
      f <- nlme(conc ~ phenoModel(Subject, time, dose, lCl, lV), Phenobarb, lCl + lV ~ 1, pdDiag(lCl + lV ~ 1),
                start = c(-5, 0), na.action = na.pass, naPattern = ~ !is.na(conc))
      cat(nobs(f), round(fixef(f), 2))`),
    ).toBe("155 -5.09 0.34");
  });

  test("the search goes along a wall: a negative power has no likelihood where a fitted value is zero", () => {
    expect(
      nlme(`
      f <- nlme(conc ~ SSfol(Dose, Time, lKe, lKa, lCl), Theoph, lKe + lKa + lCl ~ 1, pdDiag(lKa + lCl ~ 1),
                start = c(-2.5, 0.4, -3.2), weights = varConstPower(power = 0.1))
      cat(round(logLik(f), 2))`),
    ).toBe("-167.68");
  });

  test("rounds that drift slowly are followed to their fixed point", () => {
    expect(
      nlme(`
      f <- nlme(nlsList(conc ~ SSbiexp(time, A1, lrc1, A2, lrc2), Indometh), random = pdBlocked(list(A1 + lrc1 ~ 1, A2 ~ 1)))
      cat(round(logLik(f), 2))`),
    ).toBe("58.08");
  });
});

describe("mistakes", () => {
  test.each([
    ["lme(distance ~ age + I(2 * age), Orthodont, ~ 1)", "'I(2 * age)' cannot be told from"],
    ["lme(log(age - 8) ~ 1, Orthodont, ~ 1)", "'log(age - 8)' has a missing or infinite value"],
    ["lme(dist ~ speed, cars, ~ 1)", "the random effects have no groups"],
    ["gls(Ozone ~ Wind, airquality)", "missing values in object (in Ozone)"],
    [
      "gnls(dist ~ a * speed^b, cars, a + b ~ 1, start = 1)",
      "'start' has 1 values, but there are 2 coefficients: a, b",
    ],
    [
      "lme(distance ~ age, Orthodont, control = list(msMaxIter = 0))",
      "lme did not converge: iteration limit",
    ],
  ])("%s", (call, message) => {
    const { status, stderr } = run(`library(nlme); ${call}`);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  test("returnObject turns a failure to converge into a warning", () => {
    const { stdout, stderr } = run(`library(nlme)
      cat(class(lme(distance ~ age, Orthodont, control = list(msMaxIter = 0, returnObject = TRUE))))`);
    expect([stdout, stderr]).toEqual(["lme", expect.stringContaining("did not converge")]);
  });
});
