import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

describe("sorting", () => {
  itGives([
    ["sort(c(b = 3, a = NA, c = 1), decreasing = TRUE, na.last = TRUE)", "c(b = 3, c = 1, a = NA)"],
    ['order(c(1, 1, 2), c("a", "b", "c"), decreasing = c(TRUE, FALSE), method = "radix")', "c(3L, 1L, 2L)"],
    ["order(c(2, NA, 1), na.last = NA)", "c(3L, 1L)"],
    ['rank(c(20, NA, 10, 20), na.last = "keep")', "c(2.5, NA, 1, 2.5)"],
    ['rank(c(2, 1, 2), ties.method = "last")', "c(3L, 1L, 2L)"],
    ['xtfrm.back <- function(x) -unclass(x); order(structure(c(1, 3, 2), class = "back"))', "c(2L, 3L, 1L)"],
    ["is.unsorted(c(1, 1), strictly = TRUE)", "TRUE"],
  ]);
  itComplains([["order(1:2, 1:3)", "argument lengths differ"]]);
});

describe("matching", () => {
  itGives([
    ["match(c(NA, NaN, -0), c(0, NaN, NA))", "3:1"],
    ['match("a", factor(c("b", "a")))', "2L"],
    ["unique(list(1, 1L, c(1), 1L))", "list(1, 1L)"],
    ["duplicated(c(1, 2, 1), fromLast = TRUE)", "c(TRUE, FALSE, FALSE)"],
    ["nrow(unique(rbind(1:2, 3:4, 1:2)))", "2L"],
    ["setdiff(c(3, 1, 3, 2), 2)", "c(3, 1)"],
    ["rle(c(5, 5, NA, NA))$lengths", "c(2L, 1L, 1L)"],
    ["findInterval(c(0, 1, 3), 1:3, rightmost.closed = TRUE)", "0:2"],
    ["tabulate(c(3, 3, 1, 9), 3)", "c(1L, 0L, 2L)"],
  ]);
});

describe("equality", () => {
  itGives([
    ["identical(structure(1, a = 1, b = 2), structure(1, b = 2, a = 1))", "TRUE"],
    ["c(identical(NA_real_, NaN), identical(1L, 1), identical(0, -0))", "c(FALSE, FALSE, TRUE)"],
    ["all.equal(1, 1 + 1e-10)", "TRUE"],
    ["all.equal(list(1, c(1, 2)), list(1, c(1, 3)))", '"Component 2: Mean relative difference: 0.5"'],
    ["a <- new.env(); a$me <- a; b <- new.env(); b$me <- b; all.equal(a, b)", "TRUE"],
  ]);
});
