import { describe } from "vitest";
import { s } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

describe("frames", () => {
  printsAsListed(s, [
    [
      "calls, parents and functions",
      "f <- function() cat(length(sys.calls()), sys.parents(), deparse(sys.call(2)), length(sys.function(2))); g <- function(a) f(); g(1)",
      "3 1 1 2 g(1) 2",
    ],
    ["sys.frames and sys.status", "f <- function(a) sys.status(); f(3)$sys.frames[[2]]$a", "[1] 3"],
    [
      "a frame with arguments that have no value yet",
      "f <- function(a, b = later, d = a + 1, e) sys.frame(); x <- f(1); cat(names(x), x$d)",
      "a b d 2",
    ],
    [
      "a lazy argument belongs to its caller",
      "f <- function(x) x; g <- function() f(sys.nframe()); g()",
      "[1] 2",
    ],
    [
      "a frame number from inside lapply",
      'f <- function(k) sapply(1:2, function(i, n) get("k", frame = n) * i, sys.nframe()); f(5)',
      "[1]  5 10",
    ],
    ["a list hides the caller", "x <- 1; f <- function(x) eval(quote(x + y), list(y = 10)); f(2)", "[1] 11"],
    [
      "a parent for a list",
      "f <- function(d, e) eval(substitute(e), d, sys.parent()); g <- function(k) f(list(y = 1), y + k); g(2)",
      "[1] 3",
    ],
    [
      "eval.parent and R's spellings",
      'f <- function() c(eval.parent(quote(v)), eval(quote(v), envir = parent.frame()), get("v", envir = parent.frame())); g <- function(v) f(); g(4)',
      "[1] 4 4 4",
    ],
    [
      "eval in frame 1 assigns to the working data",
      "f <- function() eval(quote(made <- 1), F); x <- f(); made",
      "[1] 1",
    ],
    [
      "substitute in another frame",
      "f <- function() substitute(a, sys.parent()); g <- function(a) f(); g(u + v)",
      "u + v",
    ],
    [
      "environments",
      'e <- new.env(); assign("a", 1, envir = e); cat(get("a", envir = e), ls(e), exists("sum", envir = e, inherits = F))',
      "1 a FALSE",
    ],
    ["get by mode", 'f <- function(sum) is.function(get("sum", mode = "function")); f(1)', "[1] T"],
    ["objects of a frame", "f <- function(b, a) objects(frame = sys.nframe()); f(1, 2)", '[1] "a" "b"'],
    ["a for index", "i <- 9; for (i in 1:2) 0; for (j in 1:2) 0; cat(i, j)", "9 2"],
  ]);
  failsAsListed(s, [
    ['get("x", frame = 7)', "there is no frame 7"],
    ['get("absent")', 'Object "absent" not found'],
  ]);
});

describe("databases", () => {
  printsAsListed(s, [
    [
      "rm works on the working data",
      "a <- 1; b <- 2; f <- function() { a <- 3; rm(a); a }; cat(f(), objects())",
      "3 b f",
    ],
    ["rm cancels a pending assignment", 'a <- 1; { a <- 2; rm(a) }; exists("a")', "[1] F"],
    ["a pattern", 'ab <- 1; b <- 2; B <- 3; cat(objects(pattern = "^a"), "|", ls())', "ab | B ab b"],
    ["<<- updates a pending assignment", "f <- function() x <<- 2; { x <- 1; f(); NULL } -> y; x", "[1] 2"],
    [
      "an error undoes every kind of write",
      'a <- 1; attach(list(b = 1), name = "d"); For(1, { rm(a); assign("z", 1, frame = 0); assign("b", 2, where = "d"); attach(list(w = 1)); stop("x") }); cat(a, b, exists("z"), exists("w"))',
      "1 1 FALSE FALSE",
    ],
    [
      "immediate survives an error",
      'For(1, { assign("a", 1, where = 1, immediate = T); stop("x") }); a',
      "[1] 1",
    ],
    [
      "a data frame by its own name",
      "d <- data.frame(u = 1:2); attach(d); cat(search()[2], u, ''); detach(d); cat(exists('u'))",
      "d 1 2 FALSE",
    ],
    [
      "position 1 replaces the working data",
      'd <- data.frame(u = 1:2); attach(d, 1); v <- u * 2; cat(objects(), "|", objects(2), "| "); detach(1, save = "e"); cat(objects(), class(e), e$v)',
      "u v | d | d e data.frame 2 4",
    ],
    [
      "position 1 is undone by an error",
      'a <- 1; For(1, { attach(list(b = 2), 1); z <- 3; stop("x") }); cat(objects(), search()[1])',
      "a last.dump .GlobalEnv",
    ],
    [
      "a later position",
      'attach(list(a = 1), name = "x"); attach(list(a = 2), 3, "y"); cat(a, get("a", 3), find("a"))',
      "1 2 x y",
    ],
    [
      "libraries",
      'module(splines); library(splines, first = T); cat(search()[2], exists("sum", where = "base"))',
      "package:splines TRUE",
    ],
  ]);
  failsAsListed(s, [
    ['assign("a", 1, where = 99)', "there is no database 99"],
    ["detach(1)", "the working data cannot be detached"],
    ["attach(1:3)", "only works for lists"],
  ]);
});
