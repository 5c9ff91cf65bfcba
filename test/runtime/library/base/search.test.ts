import { describe } from "vitest";
import { r } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

describe("libraries", () => {
  printsAsListed(r, [
    [
      "library attaches once",
      'library(splines); p <- "splines"; library(p, character.only = TRUE); cat(search()[2], sum(search() == "package:splines"))',
      "package:splines 1",
    ],
    [
      "require says whether it could",
      "cat(require(splines), suppressWarnings(require(absent)))",
      "TRUE FALSE",
    ],
    [
      "a namespace loads without attaching",
      'cat(isNamespaceLoaded("splines"), requireNamespace("splines"), isNamespaceLoaded("splines"), "package:splines" %in% search())',
      "FALSE TRUE TRUE FALSE",
    ],
    [
      ":: passes over the user's objects",
      'sum <- function(...) 0; cat(base::sum(1, 2), "base":::"sum"(3), isNamespace(asNamespace("stats")))',
      "3 3 TRUE",
    ],
    [
      "start-up messages",
      'cat(tryCatch(suppressPackageStartupMessages({ packageStartupMessage("a"); message("b") }), message = conditionMessage))',
      "b",
    ],
  ]);
  failsAsListed(r, [
    ["library(absent)", "there is no package called ‘absent’"],
    ["base::absent", "'absent' is not an exported object"],
    ['detach("package:base")', "is not allowed"],
  ]);
});

describe("attach", () => {
  printsAsListed(r, [
    [
      "copies, and detaches by name",
      'd <- list(a = 1); attach(d); d$a <- 2; cat(a, search()[2], ""); detach(d); cat(exists("a"))',
      "1 d FALSE",
    ],
    [
      "reports masking",
      "a <- 1; cat(tryCatch(attach(list(a = 2)), message = conditionMessage))",
      "The following object is masked _by_ .GlobalEnv:\n\n    a",
    ],
    ["conflicts", 'zz <- 1; attach(list(zz = 2), warn.conflicts = FALSE); "zz" %in% conflicts()', "[1] TRUE"],
  ]);
});

describe("finding objects and methods", () => {
  const generic =
    'area <- function(x) UseMethod("area"); area.a <- function(x) 1; registerS3method("area", "b", function(x) 2);';
  printsAsListed(r, [
    [
      "a registered method is used",
      `${generic} cat(area(structure(0, class = "b")), getS3method("area", "b")(0), is.null(getS3method("area", "z", TRUE)))`,
      "2 2 TRUE",
    ],
    [
      "methods of a generic",
      `${generic} methods(area)`,
      "[1] area.a  area.b*\nsee '?methods' for accessing help and source code",
    ],
    [
      "methods for a class",
      `${generic} print.a <- function(x) 0; other.a <- function() 0; format(methods(class = "a"))`,
      '[1] "area"  "print"',
    ],
    [
      "isS3method",
      `${generic} cat(isS3method("area.a"), isS3method("t.test"), isS3method(f = "area", class = "z"))`,
      "TRUE FALSE FALSE",
    ],
    [
      "find and apropos",
      'sum <- 1; cat(find("sum"), find("sum", mode = "function"), apropos("^nchar$"))',
      ".GlobalEnv package:base package:base nchar",
    ],
    ["getAnywhere", `${generic} getAnywhere("area.b")[1](0)`, "[1] 2"],
    [
      "warnErrList",
      'e <- simpleError("bad", quote(f(1))); x <- warnErrList(list(1, e, e), FALSE); cat(lengths(x), attr(x, "warningMsg"))',
      "1 0 0 2 times caught the same error in f(1): bad",
    ],
  ]);
});
