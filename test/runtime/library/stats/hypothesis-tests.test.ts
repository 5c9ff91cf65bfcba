import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

const DATA =
  "x <- sin(1:12) + 1; y <- cos((1:12)^2); g <- gl(3, 1, 12); b <- gl(4, 3); counts <- matrix(c(12, 5, 7, 16), 2)";

test.each([
  ["t.test(x, y)", "2.747 0.01179 0.2008 1.439"],
  ['t.test(x, y, paired = TRUE, alternative = "greater")', "2.654 0.01121 0.2651 Inf"],
  ["t.test(x ~ g, subset = g != 2, var.equal = TRUE)", "0.2503 0.8107 -1.01 1.24"],
  ["oneway.test(x ~ g)", "0.02863 0.9719"],
  ["var.test(x, y)", "1.149 0.8218 0.3308 3.992"],
  ["bartlett.test(x ~ g)", "2.14 0.343"],
  ["fligner.test(x, g)", "9.374 0.009215"],
  ["kruskal.test(x ~ g)", "0 1"],
  ["friedman.test(x ~ g | b)", "0 1"],
  ["quade.test(x, g, b)", "0.1034 0.9033"],
  ["mood.test(x, y)", "0.2431 0.8079"],
  ["wilcox.test(x, y, conf.int = TRUE)", "109 0.03324 0.07157 1.421"],
  ["wilcox.test(y, exact = FALSE)", "48 0.5049"],
  ["chisq.test(counts)", "4.812 0.02826"],
  ["mcnemar.test(counts)", "0.08333 0.7728"],
  ["fisher.test(counts)", "0.02384 1.169 27.3"],
  ["fisher.test(cbind(counts, 3:4))", "0.03776"],
  ["mantelhaen.test(array(c(counts, 4:1), c(2, 2, 2)))", "3.399 0.06525 1.085 11.45"],
  ["binom.test(9, 20, 0.2)", "9 0.009982 0.2306 0.6847"],
  ["poisson.test(c(11, 23), c(800, 3011))", "11 0.1366 0.7922 3.844"],
  ["prop.test(counts)", "4.812 0.02826 0.06011 0.7269"],
  ["cor.test(x, y)", "-0.2268 0.8251 -0.62 0.5239"],
  ['cor.test(x, y, method = "kendall")', "29 0.6384"],
  ['cor.test(x, y, method = "spearman")', "324 0.6834"],
  ["ks.test(x, y)", "0.5 0.09955"],
  ['ks.test(y, "pnorm")', "0.2015 0.6444"],
  ["shapiro.test(x)", "0.8981 0.1501"],
  ['pairwise.t.test(x, g, "none")', "0.9154 0.8496 NA 0.9335"],
])("%s agrees with GNU R", (call, expected) => {
  expect(r(`${DATA}; test <- ${call}; cat(signif(c(test$statistic, test$p.value, test$conf.int), 4))`)).toBe(
    expected,
  );
});
