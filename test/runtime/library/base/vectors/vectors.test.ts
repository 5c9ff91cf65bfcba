import { describe, expect, it } from "vitest";
import { s } from "../../../../support/run.ts";
import { itComplains, itGives } from "../../../../support/values.ts";

describe("attributes and classes", () => {
  itGives([
    ["x <- c(a = 1); length(x) <- 2; x", "c(a = 1, NA)"],
    ["lengths(list(a = 1:3, b = NULL))", "c(a = 3L, b = 0L)"],
    ['attr(structure(1, colour = "red"), "col")', '"red"'],
    ['attr(structure(1, colour = "red"), "col", exact = TRUE)', "NULL"],
    ['dimnames(structure(1:2, .Dimnames = list("r", NULL), .Dim = 1:2))', 'list("r", NULL)'],
    ["x <- c(a = 1, b = 2); dim(x) <- 2:1; names(attributes(x))", '"dim"'],
    ['x <- 1.5; class(x) <- "integer"; x', "1L"],
    ['inherits(structure(1, class = c("a", "b")), c("b", "z"), which = TRUE)', "c(2L, 0L)"],
    ['x <- list(as.name("f"), 1); mode(x) <- "call"; x', "f(1)"],
  ]);
  itComplains([['x <- 1; class(x) <- "matrix"', "unless the dimension attribute is of length 2"]]);
});

describe("tests and conversions", () => {
  itGives([
    ["is.na(list(NA, c(NA, NA), NaN))", "c(TRUE, FALSE, TRUE)"],
    ["is.nan(c(NA, NaN))", "c(FALSE, TRUE)"],
    ["anyNA(list(list(NA)), recursive = TRUE)", "TRUE"],
    ["is.vector(structure(1, unit = 2))", "FALSE"],
    ['as.vector(factor(c("b", "a")))', 'c("b", "a")'],
    ["as.list(quote(f(a = 1)))", "list(f, a = 1)"],
    ["names(as.list(function(a, b) 1))", 'c("a", "b", "")'],
  ]);
  itComplains([['as.numeric("one")', "NAs introduced by coercion"]]);
});

describe("joining", () => {
  itGives([
    ["c(a = 1, b = c(2, 3), c = c(x = 4, 5))", "c(a = 1, b1 = 2, b2 = 3, c.x = 4, c2 = 5)"],
    ['c(1L, NA, "a")', 'c("1", NA, "a")'],
    ["unlist(list(a = list(b = list(1, 2), 3)))", "c(a.b1 = 1, a.b2 = 2, a = 3)"],
    ['levels(unlist(list(factor("z"), factor("a"))))', 'c("z", "a")'],
    ["append(c(1, 2), 9, after = 1)", "c(1, 9, 2)"],
    ["rev(c(a = 1, b = NA))", "c(b = NA, a = 1)"],
  ]);
});

describe("repeats and sequences", () => {
  itGives([
    ["rep(c(a = 1, b = 2), each = 2, length.out = 3)", "c(a = 1, a = 1, b = 2)"],
    ['rep(c("x", "y"), c(0, 2))', 'c("y", "y")'],
    ["seq(0, 0.3, by = 0.1)[4] == 0.3", "TRUE"],
    ["seq(1L, 6L, by = 2L)", "c(1L, 3L, 5L)"],
    ["seq(to = 1, by = 0.5, length.out = 3)", "c(0, 0.5, 1)"],
    ["sequence(c(2, 3))", "c(1L, 2L, 1L, 2L, 3L)"],
  ]);
  itComplains([
    ["rep(1:2, 1:3)", "invalid 'times' argument"],
    ["seq(1, 5, by = -1)", "wrong sign in 'by' argument"],
  ]);
});

describe("choosing", () => {
  itGives([
    ["which(c(a = NA, b = TRUE, c = FALSE))", "c(b = 2L)"],
    ["which.min(c(NA, 2, 1, 1))", "3L"],
    ["ifelse(c(a = TRUE, b = NA, c = FALSE), 1L, 2.5)", "c(a = 1, b = NA, c = 2.5)"],
    ['ifelse(c(TRUE, TRUE), 7L, stop("not needed"))', "c(7L, 7L)"],
  ]);
});

it("widens an overflowing running sum in the S dialect", () => {
  expect(s("cat(cumsum(c(2147483647, 1))[2])")).toBe("2147483648");
});
