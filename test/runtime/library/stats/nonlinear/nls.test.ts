// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r } from "../../../../support/run.ts";

const SETUP = `treated <- Puromycin[Puromycin$state == "treated", ]
model <- rate ~ Vm * conc / (K + conc)
start <- c(Vm = 200, K = 0.1)
`;
const output = (program) => r(SETUP + program);

test("the default algorithm", () => {
  const program = `fit <- nls(model, treated, start)
    cat(signif(c(coef(fit), sqrt(diag(vcov(fit))), logLik(fit)), 6), fit$convInfo$finIter)`;
  expect(output(program)).toBe("212.684 0.0641211 6.94715 0.00828093 -44.6355 6");
});

test("weights, subset and missing values", () => {
  const program = `data <- Puromycin
    data$rate[2] <- NA
    fit <- nls(model, data, start, weights = 1 / conc, subset = state == "treated", na.action = na.exclude)
    cat(signif(c(coef(fit), residuals(fit)[1:3]), 5))`;
  expect(output(program)).toBe("175.53 0.032012 8.5027 NA -17.463");
});

test("partially linear models", () => {
  const program = `print(signif(coef(nls(rate ~ cbind(a = 1, b = conc / (K + conc)), treated, c(K = 0.1), algorithm = "plinear")), 4))`;
  expect(output(program)).toBe(`       K   .lin.a   .lin.b
  0.1047  31.7000 190.0000`);
});

test("bounds", () => {
  const program = `cat(signif(coef(nls(model, treated, start, algorithm = "port", upper = c(205, 1))), 5))`;
  expect(output(program)).toBe("205 0.057092");
});

test("profile intervals", () => {
  const program = `print(signif(suppressMessages(confint(nls(model, treated, start))), 5))`;
  expect(output(program)).toBe(`         2.5%     97.5%
Vm 197.300000 229.29000
K    0.046925   0.08616`);
});

test("an F test of indexed parameters", () => {
  const program = `common <- nls(model, Puromycin, start)
    apart <- nls(rate ~ Vm[state] * conc / (K + conc), Puromycin, list(Vm = c(200, 160), K = 0.1))
    cat(signif(unlist(anova(common, apart)[2, ]), 4))`;
  expect(output(program)).toBe("20 2241 1 5036 44.94 1.594e-06");
});

test("a self-starting model", () => {
  const program = `fit <- nls(density ~ SSlogis(log(conc), top, middle, width), DNase[DNase$Run == 1, ])
    print(signif(coef(fit), 5))`;
  expect(output(program)).toBe(`   top middle  width
2.3452 1.4831 1.0415`);
});

test("every standard model's gradient agrees with differences", () => {
  const program = `x <- c(0.5, 1, 3)
    a <- 2; b <- 0.3; k <- 0.7; d <- 1.2
    calls <- expression(SSasymp(x, a, b, k), SSasympOff(x, a, b, k), SSasympOrig(x, a, b), SSbiexp(x, a, b, k, d),
      SSfol(4, x, a, b, k), SSfpl(x, a, b, k, d), SSgompertz(x, a, b, k), SSlogis(x, a, b, k), SSmicmen(x, a, b),
      SSweibull(x, a, b, k, d))
    for (call in calls) {
      given <- attr(eval(call), "gradient")
      cat(max(abs(given - attr(numericDeriv(call, colnames(given)), "gradient"))) < 1e-6, "")
    }`;
  expect(output(program)).toBe("TRUE TRUE TRUE TRUE TRUE TRUE TRUE TRUE TRUE TRUE");
});

test("D simplifies", () => {
  const program = `D(quote(a / (1 + exp(-b * x))), "b")`;
  expect(output(program)).toBe("a * (exp(-b * x) * x)/(1 + exp(-b * x))^2");
});

test("deriv shares subexpressions", () => {
  const program = `deriv(~ a * exp(-b * x), c("a", "b"))`;
  expect(output(program)).toBe(`expression({
    .expr3 <- exp(-b * x)
    .value <- a * .expr3
    .grad <- array(0, c(length(.value), 2L), list(NULL, c("a",
        "b")))
    .grad[, "a"] <- .expr3
    .grad[, "b"] <- -(a * (.expr3 * x))
    attr(.value, "gradient") <- .grad
    .value
})`);
});

test.each([
  [
    "nls(rate ~ a * b * conc, treated, c(a = 1, b = 1))",
    "singular gradient matrix at initial parameter estimates",
  ],
  ["nls(model, treated, start, control = list(maxiter = 1))", "number of iterations exceeded maximum of 1"],
  ["nls(model, treated, c(Vm = 200))", "without starting value in 'data': K"],
  ["nls(rate ~ exp(k * conc), treated, c(k = 1e4))", "Missing value or an infinity"],
  ['D(quote(besselJ(x, 0)), "x")', "not in the derivatives table"],
])("%s is refused", (program, message) => {
  expect(() => output(program)).toThrow(message);
});
