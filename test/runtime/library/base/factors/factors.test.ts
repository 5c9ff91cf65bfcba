import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

const SETUP = 'f <- factor(c("b", "a", NA, "b"), levels = c("a", "b", "c"))';
const withSetup = (cases) => cases.map(([expression, expected]) => [`${SETUP}; ${expression}`, expected]);

describe("levels", () => {
  itGives(
    withSetup([
      ["levels(factor(c(10, 9, NaN, NA)))", 'c("9", "10", "NaN")'],
      ["as.integer(factor(c(0.1 + 0.2, 0.3)))", "c(1L, 1L)"],
      ['levels(factor(1:3, labels = c("a", "a", "b")))', 'c("a", "b")'],
      ["levels(factor(f, exclude = NULL))", 'c("a", "b", NA)'],
      ['as.character(`levels<-`(f, list(z = c("a", "c"))))', 'c(NA, "z", NA, NA)'],
      ["levels(droplevels(f))", 'c("a", "b")'],
      ['levels(relevel(f, "c"))', 'c("c", "a", "b")'],
      ["levels(reorder(f, 4:1))", 'c("b", "a", "c")'],
      ["as.integer(gl(2, 2, 5))", "c(1L, 1L, 2L, 2L, 1L)"],
      ["levels(interaction(f, 1:2, drop = TRUE))", 'c("b.1", "a.2", "b.2")'],
      ["levels(gl(2, 1):gl(2, 1))", 'c("1:1", "1:2", "2:1", "2:2")'],
      ["levels(cut(1:5, 2))", 'c("(0.996,3]", "(3,5]")'],
      ["cut(c(0, 1, 2), 0:2, FALSE, right = FALSE, include.lowest = TRUE)", "c(1L, 2L, 2L)"],
    ]),
  );
  itComplains(
    withSetup([
      ["factor(1, levels = c(1, 1))", "factor level [2] is duplicated"],
      ["cut(1, c(1, 1))", "'breaks' are not unique"],
    ]),
  );
});

describe("methods", () => {
  itGives(
    withSetup([
      ['f == "b"', "c(TRUE, FALSE, NA, TRUE)"],
      ["f != rev(f)", "c(FALSE, NA, NA, FALSE)"],
      ['ordered(c(2, 10)) < "10"', "c(TRUE, FALSE)"],
      ["as.character(max(ordered(c(2, 10))))", '"10"'],
      ['levels(c(f, factor("d")))', 'c("a", "b", "c", "d")'],
      ["levels(f[1, drop = TRUE])", '"b"'],
      ["summary(f)", 'c(a = 1L, b = 2L, c = 0L, "NA\'s" = 1L)'],
    ]),
  );
  itComplains(
    withSetup([
      ['f[1] <- "z"', "invalid factor level, NA generated"],
      ["f == factor(1)", "level sets of factors are different"],
      ["f + 1", "‘+’ not meaningful for factors"],
    ]),
  );
});

describe("groups", () => {
  itGives(
    withSetup([
      ["split(1:4, f)", "list(a = 2L, b = c(1L, 4L), c = integer(0))"],
      ['names(split(1:4, list(1:2, c("u", "v")), drop = TRUE))', 'c("1.u", "2.v")'],
      ["unsplit(split(1:4, f), f)", "c(1L, 2L, NA, 4L)"],
      ["c(tapply(1:4, f, sum))", "c(a = 2L, b = 5L, c = NA)"],
      ["c(tapply(1:4, list(f, c(1, 1, 2, 2)), sum, default = 0L))", "c(2L, 1L, 0L, 0L, 4L, 0L)"],
      ["ave(c(1, 2, 3, 5), f)", "c(3, 2, 3, 3)"],
      ["c(rowsum(1:3, c(2, 1, 2)))", "c(2L, 4L)"],
      ["as.list(aggregate(len ~ supp, ToothGrowth, max))$len", "c(30.9, 33.9)"],
      ["aggregate(1:4, list(k = f), range)$x", "structure(c(2L, 1L, 2L, 4L), dim = c(2L, 2L))"],
      ["c(by(women, women$height > 60, nrow))", 'c("FALSE" = 3L, "TRUE" = 12L)'],
    ]),
  );
  itComplains(withSetup([["tapply(1:3, f, sum)", "arguments must have same length"]]));
});
