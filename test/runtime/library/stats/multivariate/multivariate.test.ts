import { describe, expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

const SETUP = `
d <- dist(c(a = 1, b = 4, c = 9, d = 11))
tree <- hclust(d)
branches <- as.dendrogram(tree)
U <- USArrests[1:6, ]
`;

// Figures that are not derived in place are those of GNU R 4.2.2.
describe("results", () => {
  test.each([
    ["c(as.dist(as.matrix(d)))", "c(3, 8, 10, 5, 7, 2)"],
    ["cutree(tree, h = 3)", "c(a = 1, b = 1, c = 2, d = 2)"],
    ["c(cophenetic(tree))", "c(3, 10, 10, 10, 10, 2)"],
    ["as.hclust(branches)[1:4]", "tree[1:4]"],
    ["labels(rev(branches))", `c("b", "a", "d", "c")`],
    ["order.dendrogram(reorder(branches, 4:1))", "4:1"],
    ["lengths(lapply(cut(branches, 2.5)$lower, labels))", "c(2, 1, 1)"],
    ["order.dendrogram(merge(branches, branches))", "c(tree$order, tree$order + 4)"],
    ["length(labels(as.dendrogram(hclust(dist(1.01^(1:600)), 'single'))))", "600"],
    ["{ set.seed(2); kmeans(USArrests, 4, nstart = 3)$size }", "c(14, 10, 16, 10)"],
    ["c(dist(cmdscale(dist(U), 4)))", "c(dist(U))"],
    ["cmdscale(dist(U, 'manhattan'), add = TRUE)$ac", "33.4516"],
    [
      "prcomp(U)$rotation[, 1]",
      "c(Murder = -0.0028994, Assault = 0.96877, UrbanPop = 0.217445, Rape = 0.119137)",
    ],
    ["unname(princomp(USArrests, cor = TRUE)$sdev)", "prcomp(USArrests, scale. = TRUE)$sdev"],
    ["predict(prcomp(~ ., U), U[2:3, 4:1])", "prcomp(U)$x[2:3, ]"],
    ["sum(is.na(princomp(~ Ozone + Wind, airquality[3:6, ], na.action = na.exclude)$scores))", "2"],
    ["cancor(U[1:2], U[3:4])$cor", "c(0.7296, 0.051812)"],
    ["factanal(mtcars[1:6], 2)$STATISTIC", "c(objective = 8.64055)"],
    [
      "factanal(mtcars[1:6], 2, rotation = 'promax')$loadings[1, ]",
      "c(Factor1 = -0.440697, Factor2 = -0.51634)",
    ],
  ])("%s", (actual, expected) => {
    expect(r(`${SETUP}cat(all.equal(${actual}, ${expected}, tolerance = 1e-5))`)).toBe("TRUE");
  });
});

test("distances print as a lower triangle", () => {
  expect(r(`${SETUP}d`).split("\n")).toEqual(["   a  b  c", "b  3", "c  8  5", "d 10  7  2"]);
});

test("a dendrogram is drawn in text", () => {
  expect(r("str(as.dendrogram(hclust(dist(c(a = 1, b = 2, c = 5)))))").split("\n")).toEqual([
    "--[dendrogram w/ 2 branches and 3 members at h = 4]",
    '  |--leaf "c"',
    "  `--[dendrogram w/ 2 branches and 2 members at h = 1]",
    '     |--leaf "a"',
    '     `--leaf "b"',
  ]);
});

describe("errors", () => {
  test.each([
    ["hclust(dist(c(1, NA, 2)))", "NA/NaN/Inf in the dissimilarities"],
    ["tree$merge[1, 1] <- 3; cutree(tree, 2)", "invalid 'tree'"],
    ["kmeans(c(1, 1, 2), 3)", "more cluster centers than distinct data points"],
    ["prcomp(cbind(1, 1:3), scale. = TRUE)", "cannot rescale a constant/zero column"],
    ["factanal(mtcars[1:4], 2)", "2 factors are too many for 4 variables"],
  ])("%s", (program, message) => {
    expect(run(SETUP + program).stderr).toContain(message);
  });
});
