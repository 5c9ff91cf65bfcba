// What each program prints is what GNU R 4.2.2 prints.
import { describe } from "vitest";
import { r } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

const CLASSES =
  'setClass("A", representation(x = "numeric")); setClass("B", contains = "A", representation(y = "character"));';

describe("classes", () => {
  printsAsListed(r, [
    [
      "prototypes are inherited and overridden",
      'setClass("A", representation(x = "numeric", z = "ANY"), prototype(x = 1)); setClass("B", contains = "A"); setClass("C", contains = "B", prototype = prototype(x = 3)); cat(new("B")@x, new("C")@x, is.null(new("C")@z))',
      "1 3 TRUE",
    ],
    [
      "slots have value semantics",
      `${CLASSES} a <- new("B", x = 1:3); b <- a; b@x[2] <- 9L; slot(b, "y") <- "k"; cat(a@x, b@x, b@y)`,
      "1 2 3 1 9 3 k",
    ],
    [
      "a slot can be NULL",
      'setClassUnion("Next", "NULL"); setClass("N", representation(to = "Next")); setIs("N", "Next"); n <- new("N", to = new("N")); m <- n; m@to <- NULL; cat(class(n@to), is.null(m@to))',
      "N TRUE",
    ],
    [
      "validity runs from the superclass down",
      `${CLASSES} v <- setValidity("A", function(object) { cat("A"); TRUE }); v <- setValidity("B", function(object) { cat("B"); TRUE }); b <- new("B", x = 1); b <- new("B")`,
      "AB",
    ],
    [
      "validObject can only test",
      `${CLASSES} v <- setValidity("A", function(object) if (length(object@x)) "long" else TRUE); a <- new("A"); a@x <- 1; validObject(a, test = TRUE)`,
      '[1] "long"',
    ],
    [
      "several superclasses",
      `${CLASSES} setClass("Z", representation(z = "list")); setClass("C", contains = c("B", "Z")); cat(is(new("C")), slotNames("C"))`,
      "C B Z A y x z",
    ],
    [
      "a data part",
      'setClass("N", contains = "numeric", representation(u = "character")); n <- new("N", c(1, 2), u = "m"); n@.Data <- n@.Data * 2; n[1] <- 7; cat(n, n@u, class(n + 1), sum(n))',
      "7 4 m N 11",
    ],
    [
      "a function as the data part",
      'setClass("F", contains = "function", representation(k = "numeric")); f <- new("F", function(x) x + 1, k = 2); cat(f(1), f@k)',
      "2 2",
    ],
    [
      "a matrix as the data part",
      'setClass("M", contains = "matrix"); m <- new("M", 1:6, nrow = 2); cat(dim(m), m[2, 3], class(m@.Data))',
      "2 3 6 matrix array",
    ],
    [
      "a list as the data part",
      'setClass("L", contains = "list", representation(k = "numeric")); l <- new("L", list(a = 1, b = 2), k = 3); l$a <- 5; cat(names(l), l$a, l@k, sapply(l, identity))',
      "a b 5 3 5 2",
    ],
    [
      "an S3 class as the data part",
      'setClass("D", contains = "data.frame", representation(k = "numeric")); d <- new("D", data.frame(a = 1:2), k = 1); cat(nrow(d), d$a, is(d, "data.frame"), inherits(d, "data.frame"), is.data.frame(d), class(S3Part(d, TRUE)))',
      "2 1 2 TRUE TRUE TRUE data.frame",
    ],
    [
      "S3 methods are inherited",
      `${CLASSES} toString.A <- function(x, ...) "an A"; length.A <- function(x) 5L; cat(toString(new("B")), length(new("B")))`,
      "an A 5",
    ],
    [
      "as goes up and down",
      `${CLASSES} b <- as(new("A", x = 2), "B"); cat(class(b), b@x, class(as(b, "A")), class(as(b, "A", strict = FALSE)), class(as(1L, "numeric")), class(as(2, "character")))`,
      "B 2 A B integer character",
    ],
    [
      "a coercion is inherited",
      `${CLASSES} setAs("A", "character", function(from) "text", function(from, value) { from@x <- nchar(value); from }); b <- new("B"); as(b, "character") <- "abc"; cat(as(b, "character"), b@x)`,
      "text 3",
    ],
    [
      "showing a class",
      `${CLASSES} showClass("B")`,
      'Class "B" [in ".GlobalEnv"]\n\nSlots:\n\nName:          y         x\nClass: character   numeric\n\nExtends: "A"',
    ],
    [
      "showing nested objects",
      `${CLASSES} setClass("O", representation(a = "A")); list(new("O"))`,
      '[[1]]\nAn object of class "O"\nSlot "a":\nAn object of class "A"\nSlot "x":\nnumeric(0)',
    ],
  ]);
  failsAsListed(r, [
    [`${CLASSES} new("A", x = "a")`, 'invalid object for slot "x" in class "A"'],
    [`${CLASSES} new("A", z = 1)`, "invalid name for slot of class “A”: z"],
    [`${CLASSES} a <- new("A"); a@x <- "a"`, "is not valid for @‘x’"],
    ['setClass("A", representation(x = "absent"))', "undefined slot classes"],
    ['setClass("V", representation("VIRTUAL")); new("V")', "virtual class"],
    ['setClass("numeric", representation(x = "list"))', "sealed"],
  ]);
});
