import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

test("ansari.test gives R's exact and approximate results", () => {
  const figures = (call) =>
    r(`set.seed(1); x <- rnorm(12); y <- rnorm(9, 0, 2)
      cat(signif(unlist(${call}[c("statistic", "p.value", "conf.int", "estimate")]), 4))`);
  expect(figures("ansari.test(x, y, conf.int = TRUE)")).toBe("86 0.01781 0.1887 0.868 0.3708");
  expect(figures('ansari.test(x, y, "less", FALSE, TRUE)')).toBe("86 0.008473 0 0.8009 0.3911");
  expect(figures("ansari.test(extra ~ group, sleep, exact = FALSE)")).toMatch(/ 0.4927$/);
});

test("ppr finds the direction of a symmetric ridge, and predicts from it", () => {
  const program = `set.seed(2); d <- data.frame(a = runif(200, -1, 1), b = runif(200, -1, 1), c = runif(200))
    fit <- ppr((0.6 * a + 0.8 * b)^2 ~ a + b + c, data = d, nterms = 1)
    cat(round(abs(fit$alpha), 1), round(predict(fit, data.frame(a = c(1, NA), b = 0.5, c = 0)), 1))`;
  expect(r(program)).toBe("0.6 0.8 0 1 NA");
  expect(() => r("ppr(1:5, 1:4, nterms = 1)")).toThrow("mismatched 'x' and 'y'");
});
