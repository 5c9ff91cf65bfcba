import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

const SETUP = 'm <- matrix(1:6, 2, dimnames = list(c("a", "b"), c("x", "y", "z")))';
const withSetup = (cases) => cases.map(([expression, expected]) => [`${SETUP}; ${expression}`, expected]);

describe("making arrays", () => {
  itGives(
    withSetup([
      ["matrix(1:4, 2, byrow = TRUE)", "structure(c(1L, 3L, 2L, 4L), dim = c(2L, 2L))"],
      ["c(matrix(c(NA, NaN), 2, 2, byrow = TRUE))", "c(NA, NA, NaN, NaN)"],
      ['matrix(factor(c("u", "v")))', 'structure(c("u", "v"), dim = 2:1)'],
      ["array(integer(), 2)", "structure(c(NA_integer_, NA_integer_), dim = 2L)"],
      ["as.matrix(c(p = 1))", 'structure(1, dim = c(1L, 1L), dimnames = list("p", NULL))'],
      ["diag(1:2)", "structure(c(1L, 0L, 0L, 2L), dim = c(2L, 2L))"],
      ["`diag<-`(m, 0L)[, 2]", "c(a = 3L, b = 0L)"],
      ["toeplitz(1:2)", "structure(c(1L, 2L, 2L, 1L), dim = c(2L, 2L))"],
    ]),
  );
  itComplains(
    withSetup([
      ["matrix(1:4, -1)", "invalid 'nrow' value (< 0)"],
      ["matrix(1:5, 2)", "data length [5] is not a sub-multiple or multiple of the number of rows [2]"],
    ]),
  );
});

describe("extents and labels", () => {
  itGives(
    withSetup([
      ["c(nrow(m), NCOL(1:3), NROW(data.frame(a = 1:4)))", "c(2L, 1L, 4L)"],
      ["dimnames(`rownames<-`(m, NULL))", 'list(NULL, c("x", "y", "z"))'],
      ["colnames(diag(2), do.NULL = FALSE)", 'c("col1", "col2")'],
      ["c(row(m) - col(m))", "c(0L, 1L, -1L, 0L, -2L, -1L)"],
      ["m[upper.tri(m)]", "c(3L, 5L, 6L)"],
      ["arrayInd(6, dim(m))", "structure(2:3, dim = 1:2)"],
      ["dimnames(t(m))", 'list(c("x", "y", "z"), c("a", "b"))'],
      ["c(aperm(array(1:8, c(2, 2, 2)), c(2, 3, 1)))", "c(1L, 3L, 5L, 7L, 2L, 4L, 6L, 8L)"],
    ]),
  );
});

describe("binding", () => {
  itGives(
    withSetup([
      [
        "x <- 1:2; cbind(x, 0, k = x)",
        'structure(c(1, 2, 0, 0, 1, 2), dim = 2:3, dimnames = list(NULL, c("x", "", "k")))',
      ],
      ["rbind(m, 7:9, NULL)[3, ]", 'structure(7:9, names = c("x", "y", "z"))'],
      ['cbind(1, "a")', 'structure(c("1", "a"), dim = 1:2)'],
      ["cbind(NULL)", "NULL"],
      ["colnames(cbind(1 + 1, deparse.level = 2))", '"1 + 1"'],
      ['cbind.mine <- function(...) "mine"; cbind(1, structure(1, class = "mine"))', '"mine"'],
    ]),
  );
  itComplains(
    withSetup([
      ["cbind(m, matrix(1:3))", "number of rows of matrices must match (see arg 2)"],
      ["rbind(1:3, 1:2)", "number of columns of result is not a multiple of vector length (arg 2)"],
    ]),
  );
});

describe("functions of slices", () => {
  itGives(
    withSetup([
      ["apply(m, 1, sum)", "c(a = 9L, b = 12L)"],
      ['apply(m, 2, range)[, "z"]', "5:6"],
      [
        "apply(m, 1, function(v) which(v > 5))",
        "list(a = structure(integer(0), names = character(0)), b = c(z = 3L))",
      ],
      ["apply(m[0, ], 1, sum)", "integer(0)"],
      ["dim(apply(array(1:24, 2:4), c(3, 1), rev))", "c(3L, 4L, 2L)"],
      ['outer(1:2, 1:2, "-")', "structure(c(0L, 1L, -1L, 0L), dim = c(2L, 2L))"],
      ["dim(m %o% 1:4)", "2:4"],
      ["c(sweep(m, 2, 1:3))", "c(0L, 1L, 1L, 2L, 2L, 3L)"],
      ["c(scale(1:3))", "c(-1, 0, 1)"],
      ["rowMeans(rbind(c(1, NA), 2:3), na.rm = TRUE)", "c(1, 2.5)"],
      ["colSums(m)", "c(x = 3, y = 7, z = 11)"],
      ['max.col(rbind(c(1, 3, 3)), "last")', "3L"],
    ]),
  );
  itComplains(
    withSetup([
      ["apply(1:2, 1, sum)", "dim(X) must have a positive length"],
      ['rowSums(matrix("a"))', "'x' must be numeric"],
    ]),
  );
});
