import { describe, expect, it } from "vitest";
import { run, s } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

describe("syntax", () => {
  printsAsListed(s, [
    ["every kind of assignment", 'a_b_7; 8 -> d; e = 9; "f" <- 10; cat(a, b, d, e, f)', "7 7 8 9 10"],
    [
      "integers widen",
      "cat(class(2147483647 + 1), class(sum(2147483647, 1)), class(prod(1:5)), class(prod(1:15)), class(4/2))",
      "numeric numeric integer numeric numeric",
    ],
    [
      "several values returned",
      "f <- function(a) return(a, a + 1, z = 3); cat(names(f(1)), sep = '|')",
      "a||z",
    ],
    [
      "quoted formals and empty arguments",
      'f <- function("x", ...) length(list(...)); cat(f(1, 2, ), c(1, 2, ))',
      "1 1 2",
    ],
    ["else on a new line", "if (F) 1\nelse 2", "[1] 2"],
    [
      "parse in another mode",
      'e <- parse(text = "a_b", mode = "R"); cat(mode(e[[1]]), mode(parse(text = "a_b")[[1]]))',
      "name call",
    ],
    [
      "the mode governs parse",
      'old <- set.parse.mode(1); cat(old, mode(parse(text = "a_b")[[1]]), set.parse.mode(0))',
      "0 name 1",
    ],
    [
      ".Internal skips methods",
      'Math.a <- function(x) 0; unclass(.Internal(sqrt(structure(4, class = "a")), "do_math"))',
      "[1] 2",
    ],
  ]);
  failsAsListed(s, [
    ['.Internal(f(1), "no_such")', 'unknown .Internal entry point "no_such"'],
    ['set.parse.mode("C")', "the parse mode must be"],
    ['assign("T", 0)', "cannot assign to the constant T"],
  ]);
});

describe("functions as lists", () => {
  printsAsListed(s, [
    ["a default by name", "f <- function(x, p = 2) x^p; f$p <- 3; cat(f(2), f$p, len(f))", "8 3 3"],
    ["part of a body", "f <- function(x) { x + 1 }; f[[2]][[2]][[3]] <- 5; f(1)", "[1] 6"],
    [
      "renaming and dropping arguments",
      'f <- function(a, b = 1) z; names(f)[1] <- "z"; f[[2]] <- NULL; cat(f(4), length(f))',
      "4 2",
    ],
    ["the original is untouched", "f <- function(p = 1) p; g <- f; g[[1]] <- 2; cat(f(), g())", "1 2"],
    [
      "to a list and back",
      'f <- function(p = 1) p; mode(f) <- "list"; cat(mode(f), ""); mode(f) <- "function"; cat(f())',
      "list 1",
    ],
  ]);
});

describe("errors", () => {
  printsAsListed(s, [
    ["try gives the message", 'f <- function() stop("bad"); cat(try(f()))', "Problem in f(): bad"],
    ["try keeps pending writes", 'try({ kept <<- 1; stop("x") }); kept', "[1] 1"],
    [
      "a restart is spent",
      'f <- function(n = 0) { n <- n + 1; if (n == 1) restart(); cat(n); stop("x") }; cat("", class(try(f())))',
      "12 Error",
    ],
    [
      "restart(F) cancels",
      'f <- function() { restart(); restart(F); cat("once "); stop("x") }; cat(class(try(f())))',
      "once Error",
    ],
    [
      "a restart ends with its call",
      'f <- function() restart(); g <- function() { f(); cat("once "); stop("x") }; cat(class(try(g())))',
      "once Error",
    ],
    [
      "a restart catches errors further in",
      'f <- function(again = F) { if (again) return("ok"); again <- T; restart(); log("a") }; f()',
      '[1] "ok"',
    ],
    [
      "traceback of the running calls",
      "f <- function() traceback(); g <- function(x) f(); g(1)",
      "3: f()\n2: g(1)\n1:",
    ],
    [
      "last.dump outlives the rollback",
      'f <- function() stop("x"); For(1, { lost <- 1; f() }); c(names(last.dump), exists("lost"))',
      '[1] ""      "f()"   "FALSE"',
    ],
  ]);

  it("reports errors and warnings as S-PLUS does", () => {
    const { stderr } = run('f <- function() warning("w")\nf()\nabsent', { dialect: "s" });
    expect(stderr).toMatch(/^Warning messages:\n {2}w in: f\(\)\n/);
    expect(stderr).toMatch(
      /Problem: Object "absent" not found\n.*\nUse traceback\(\) to see the call stack\n$/,
    );
  });
});

describe("For", () => {
  printsAsListed(s, [
    ["sees what its own expression assigned", "{ x <- numeric(2); For(i = 1:2, x[i] <- i); x }", "[1] 1 2"],
    [
      "makes the object that collects results",
      'For(w = list("a", quote(b)), out = mode(w)); unlist(out)',
      '[1] "character" "name"',
    ],
    [
      "has a fresh frame 1, and gives the old one back",
      '{ assign("k", 1, frame = 1); For(1, cat(exists("k"), "")); cat(k) }',
      "FALSE 1",
    ],
    [
      "takes abbreviated options",
      'n <- 0; For(i = 1:4, { n <- n + 1; if (i == 4) stop("x") }, grain = 2); n',
      "[1] 2",
    ],
    ["hides its errors from try", 'is.null(try(For(1, stop("x"))))', "[1] T"],
    [
      "writes commands that do the same",
      "x <- numeric(2); f <- For(i = 1:2, x[i] <- i/3, exec = F); source(f); unlink(f); x == 1:2/3",
      "[1] T T",
    ],
  ]);
  failsAsListed(s, [["For(1:2)", "needs the steps and a body"]]);
});

describe("programming", () => {
  printsAsListed(s, [
    ["ifelse1 evaluates only what it needs", 'ifelse1(F, stop("a"), T, 2, stop("b"))', "[1] 2"],
    [
      "deparseText",
      "cat(deparseText(quote(alpha + beta + gamma), 12), deparseText(quote(a)))",
      "alpha + .... a",
    ],
    [
      "formal classes print nothing",
      'setClass("a", representation(x = "numeric")); setGeneric("g", function(x) standardGeneric("g")); setValidity("a", function(object) T)',
      "",
    ],
    [
      "a generic made and used in one expression",
      '{ g <- function(x) "any"; setGeneric("g"); setMethod("g", "integer", function(x) "whole"); cat(g(1), g(1.)) }',
      "whole any",
    ],
    [
      "reference classes",
      'A <- setRefClass("A", fields = list(n = "numeric"), methods = list(up = function() n <<- n + 1)); a <- A(n = 1); a$up(); a$n',
      "[1] 2",
    ],
  ]);
});
