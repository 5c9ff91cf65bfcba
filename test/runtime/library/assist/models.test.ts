import { describe, expect, test } from "vitest";
import { r, run, s } from "../../../support/run.ts";

const SETUP = `library(assist)
set.seed(4)
d <- data.frame(x = (1:48) / 49, z = runif(48), g = gl(3, 1, 48), id = factor(sample(rep(1:6, 8))))
d$y <- sin(2 * pi * d$x) + 3 * d$z^2 + rnorm(6, sd = 0.3)[d$id] + rnorm(48, sd = 0.2)
new <- data.frame(x = c(0.2, 0.7), z = c(0.5, 0.3), g = "2", id = c("3", "5"))
near <- function(a, b, tolerance = 1e-5) cat(all.equal(unname(unlist(a)), unname(unlist(b)), tolerance = tolerance), "")
`;

const agrees = (program) => expect(r(SETUP + program)).toMatch(/^TRUE( TRUE)*$/);

describe("ssr", () => {
  test("extends sums and products of kernels to a few rows as it does to all", () =>
    agrees(`
      fit <- ssr(y ~ x + g, list(cubic(x), rk.prod(cubic(x), shrink1(g)), rk.prod(z - 0.5, linear(x)) + 2 * periodic(z, order = 3)), d)
      near(predict(fit, d[c(1, 4), ]), lapply(predict(fit), "[", c(1, 4)))`));

  test("predicts alike from the two thin-plate kernels", () =>
    agrees(`near(predict(ssr(y ~ x + z, tp(list(x, z)), d, spar = "m"), new),
                 predict(ssr(y ~ x + z, tp.pseudo(cbind(x, z)), d, spar = "m"), new))`));

  test("takes a user's kernel, a subset and weights", () =>
    agrees(`
      own <- function(a, b = a) outer(a, b, pmin)
      near(predict(ssr(y ~ z, own(x), d, subset = g != "1", weights = 1 + z), new),
           predict(ssr(y ~ z, linear2(x), d[d$g != "1", ], weights = diag(1 + z)), new))`));

  test("becomes lm and glm under a heavy penalty", () =>
    agrees(`
      near(fitted(ssr(y ~ x, cubic(x), d, limnla = 9)), fitted(lm(y ~ x, d)))
      d$count <- rpois(48, 5)
      near(deviance(ssr(count ~ x, cubic(x), d, family = "poisson", limnla = 9)), deviance(glm(count ~ x, poisson, d)))`));

  test("with correlations in unsorted groups is slm with a random intercept", () =>
    agrees(`
      marginal <- ssr(y ~ x + I(z^2), cubic(x), d, correlation = corCompSymm(form = ~1 | id), spar = "m")
      mixed <- slm(y ~ x + I(z^2), cubic(x), d, random = ~1 | id)
      near(predict(marginal, new), intervals(mixed, newdata = new), 1e-4)
      near(hat.ssr(marginal) %*% d$y - marginal$fit + 1, matrix(1, 48))
      near(predict(mixed, d)$id, as.vector(fitted(mixed$lme.obj)))`));
});

test("dsidr only predicts rows of no weight", () =>
  agrees(`
    kept <- d$g != "1"
    weighted <- dsidr(d$y, cubic(d$x), cbind(1, d$x), weight = as.numeric(kept))
    near(weighted$fit, predict(ssr(y ~ x, cubic(x), d[kept, ]), d)$fit)`));

describe("unknown functions", () => {
  test("nnr of a linear model is ssr", () =>
    agrees(`
      fit <- nnr(y ~ 2 * f(x), f(u) ~ list(~u, cubic(u)), "m", d, list(0))
      near(2 * unlist(intervals(fit, newdata = new)$f), predict(ssr(y ~ x, cubic(x), d, spar = "m"), new))
      near(predict(fit, d), fitted(fit))`));

  test("nnr takes nested and repeated calls", () =>
    agrees(`
      d$gap <- exp(2 * d$x) - exp(2 * d$z) + rnorm(48, sd = 0.01)
      twice <- nnr(gap ~ f(x) - f(z), f(u) ~ list(~u - 1, cubic(u)), "m", d)
      near(predict(twice, new), exp(2 * new$x) - exp(2 * new$z), 0.02)
      nested <- nnr(y ~ h(plogis(f(x))), list(h(u) ~ list(~1, linear(u)), f(u) ~ periodic(u)), "m", d,
                    list(f = sin(2 * pi * u), h = u), control = list(method = "GN", backfit = 1, max.iter = 2))
      near(predict(nested, d), fitted(nested))`));

  test("snr of a partial spline is ssr at the same smoothing", () =>
    agrees(`
      fit <- snr(y ~ b * z^2 + f(x), f(u) ~ list(~u, cubic(u)), b ~ 1, d, list(params = 3),
                 control = list(prec.out = 1e-7, maxit.out = 100, rkpk.control = list(limnla = -3), nls.control = list(nlsTol = 1e-8)))
      partial <- ssr(y ~ I(z^2) + x, cubic(x), d, limnla = -3)
      near(coef(fit), partial$coef$d[2], 1e-4)
      near(predict(fit, new), predict(partial, new)$fit, 1e-4)`));

  test("snm sums the chosen components of several functions", () =>
    agrees(`
      fit <- snm(y ~ a + f(x) + h(z), list(f(u) ~ periodic(u), h(v) ~ list(~v - 1, cubic(v))), d, a ~ 1,
                 groups = ~id, start = 0, spar = "m", control = list(maxit.out = 3))
      parts <- intervals(fit, newdata = data.frame(u = new$x, v = new$z), terms = rbind(c(0, 1, 0), c(1, 0, 1)))
      near(predict(fit, new), rowSums(parts$fit) + fixef(fit) + ranef(fit)[new$id, 1])
      near(parts$fit[, 1], sin(2 * pi * new$x), 0.2)`));
});

test.each([
  ["cubic(c(0.5, 1.5))", "'cubic' needs points in [0, 1], but was given 1.5"],
  ["sphere(cbind(10, 47))", "needs latitudes"],
  ["ssr(y ~ x + I(2 * x), cubic(x), d)", "rank deficient: its 3 columns have rank 2"],
  ["ssr(x > 0.5 ~ x, cubic(x), d, family = 'binary', control = list(maxit.g = 3))", "did not converge"],
  ["ssr(y ~ x, cubic(x), d, control = list(speed = 1))", "no setting 'speed'"],
  ["predict(ssr(y ~ x, cubic(x), d), data.frame(z = 1))", "'newdata' lacks x"],
  ["Q <- cubic(d$x); predict(ssr(y ~ x, Q, d), new)", "cannot be evaluated at new points"],
  [
    "nnr(y ~ exp(f(x)), f(u) ~ cubic(u), data = d, control = list(max.iter = 1))",
    "did not converge in 1 iterations",
  ],
  [
    "d$w <- sin(6 * (d$x + 0.1 * (d$g == 3))); snr(w ~ f(x + b * (g == 3)), f(u) ~ list(~u, cubic(u)), b ~ 1, d, list(params = 0))",
    "edge of a kernel's domain",
  ],
  ["snm(y ~ a + exp(f(x)), f(u) ~ cubic(u), d, a ~ 1, groups = ~id, start = 1)", "must be linear"],
])("%s is reported", (program, message) => {
  expect(run(SETUP + program).stderr).toContain(message);
});

test("in the S dialect, variables come from the calling frame", () => {
  const printed = s(`library(assist)
    fitted.here <- function(n) {
      x <- (1:n) / n
      y <- exp(sin(2 * pi * x)) + 0.2 * sin((1:n)^2)
      list(ssr(y ~ x, rk = cubic(x), spar = "m"), nnr(y ~ exp(f(x)), f(u) ~ list(~u, cubic(u)), start = list(0)))
    }
    fits <- fitted.here(40)
    at <- data.frame(x = 0.25)
    cat(abs(c(predict(fits[[1]], at)$fit, predict(fits[[2]], at)) - exp(1)) < 0.2, "\\n")
    summary(fits[[1]])`);
  expect(printed).toMatch(/^(T|TRUE) (T|TRUE)\n[\s\S]*GML/);
});
