// What each program prints is what GNU R 4.2.2 prints.
import { describe } from "vitest";
import { r } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

const CLASSES =
  'setClass("A", representation(x = "numeric")); setClass("B", contains = "A", representation(y = "character"));';
const GENERIC = `${CLASSES} invisible(setGeneric("g", function(a, b, ...) standardGeneric("g")));`;

describe("generic functions", () => {
  printsAsListed(r, [
    [
      "the nearest method over all arguments",
      `${GENERIC} setMethod("g", c("A", "B"), function(a, b, ...) "AB"); setMethod("g", c("A", "ANY"), function(a, b, ...) "A."); setMethod("g", signature(b = "missing"), function(a, b, ...) ".-"); cat(g(new("B"), new("B")), g(new("B"), 1), g(1), g(b = new("B"), a = new("A")))`,
      "AB A. .- AB",
    ],
    [
      "a new method ends cached choices",
      `${GENERIC} setMethod("g", "A", function(a, b, ...) "A"); b <- new("B"); cat(g(b), ""); setMethod("g", "B", function(a, b, ...) "B"); cat(g(b))`,
      "A B",
    ],
    [
      "only the signature is evaluated, and once",
      `${GENERIC} setMethod("g", "numeric", function(a, b, ...) deparse(substitute(a))); g({ cat("x"); 1 } + 1, stop("b"))[3]`,
      'x[1] "    1"',
    ],
    [
      "callNextMethod passes changed arguments",
      `${GENERIC} setMethod("g", "A", function(a, b, ...) c(b, ...)); setMethod("g", "B", function(a, b, ...) { b <- b + 1; callNextMethod() }); g(new("B"), 1, 5)`,
      "[1] 2 5",
    ],
    [
      "the generic's defaults",
      'invisible(setGeneric("h", function(x, k = 2) standardGeneric("h"))); setMethod("h", "numeric", function(x, k) x * k); h(3)',
      "[1] 6",
    ],
    [
      "an existing function is the default",
      `${CLASSES} f <- function(x, ...) "plain"; invisible(setGeneric("f")); setMethod("f", "A", function(x, ...) c("A", callNextMethod())); cat(f(1), f(new("B")))`,
      "plain A plain",
    ],
    [
      "functions of the library",
      `${CLASSES} invisible(setMethod("mean", "A", function(x, ...) mean(x@x, ...))); setMethod("nrow", "A", function(x) 7L); setMethod("rev", "A", function(x) rev(x@x)); a <- new("A", x = c(1, 3, NA)); cat(mean(a, na.rm = TRUE), mean(1:3), nrow(a), nrow(diag(2)), rev(a))`,
      "2 2 7 2 NA 3 1",
    ],
    [
      "a generic that does more than dispatch",
      'invisible(setGeneric("h", function(x) { cat("in "); standardGeneric("h") })); setMethod("h", "ANY", function(x) invisible(x)); h(1)',
      "in",
    ],
    [
      "dispatch on ...",
      'invisible(setGeneric("h", function(...) standardGeneric("h"))); setMethod("h", "numeric", function(...) "numbers"); setMethod("h", "ANY", function(...) "mixed"); cat(h(1, 2L), h(1, "a"))',
      "numbers mixed",
    ],
    [
      "S3 classes in signatures",
      `${GENERIC} setOldClass(c("kid", "adult")); setMethod("g", "adult", function(a, b, ...) "adult"); setMethod("g", "factor", function(a, b, ...) "factor"); setMethod("g", "matrix", function(a, b, ...) "matrix"); cat(g(structure(1, class = c("kid", "adult"))), g(ordered(1)), g(diag(2)))`,
      "adult factor matrix",
    ],
    [
      "groups",
      `${CLASSES} setMethod("Ops", c("numeric", "A"), function(e1, e2) callGeneric(e1, e2@x)); setMethod("*", c("numeric", "A"), function(e1, e2) .Generic); setMethod("Summary", "A", function(x, ..., na.rm = FALSE) callGeneric(x@x, ..., na.rm = na.rm)); setMethod("Math2", "A", function(x, digits) callGeneric(x@x, digits)); a <- new("B", x = c(1.26, NA)); cat(1 + a, 2 > a, 2 * a, max(a, na.rm = TRUE), round(a, 1))`,
      "2.26 NA TRUE NA * 1.26 1.3 NA",
    ],
    [
      "subscripts",
      `${CLASSES} setMethod("[", c("A", "missing", "numeric"), function(x, i, j, ..., drop) "column"); setMethod("[[", "A", function(x, i, ...) x@x[[i]]); setMethod("$", "A", function(x, name) name); setReplaceMethod("[", "A", function(x, i, ..., value) { x@x[i] <- value; x }); setReplaceMethod("$", "A", function(x, name, value) initialize(x, x = value)); a <- new("A"); a$k <- 4; a[2] <- 5; cat(a[, 1], a[[2]], a$foo, a@x)`,
      "column 5 foo 4 5",
    ],
    [
      "the next method of a builtin",
      'setClass("N", contains = "numeric"); setMethod("[", "N", function(x, i, ...) new("N", callNextMethod())); setMethod("+", c("N", "N"), function(e1, e2) as.vector(callNextMethod()) * 10); n <- new("N", 1:3); cat(class(n[2:3]), n + n)',
      "N 20 40 60",
    ],
    [
      "other builtins",
      `${CLASSES} setMethod("c", "A", function(x, ...) "joined"); setMethod("as.numeric", "A", function(x, ...) 1); setMethod("as.character", "A", function(x, ...) "a"); setMethod("names", "A", function(x) "n"); setMethod("%*%", c("numeric", "A"), function(x, y) "product"); setMethod("dim", "A", function(x) 2:3); a <- new("A"); cat(c(a, a), as.numeric(a), as.character(a), names(a), 1 %*% a, 2 %*% 3, ncol(a))`,
      "joined 1 a n product 6 3",
    ],
    [
      "initialize with arguments of its own",
      `${CLASSES} setMethod("initialize", "A", function(.Object, ..., n = 2) { .Object <- callNextMethod(.Object, ...); .Object@x <- seq_len(n); .Object }); cat(new("B", y = "k", n = 3)@x, new("A")@x)`,
      "1 2 3 1 2",
    ],
    [
      "show is inherited, and used by print",
      `${CLASSES} setMethod("show", "A", function(object) cat("<A>\\n")); b <- new("B"); b; print(b); show(1)`,
      "<A>\n<A>\n[1] 1",
    ],
    [
      "cbind2, also under cbind",
      `${CLASSES} setMethod("cbind2", c("A", "ANY"), function(x, y, ...) cbind2(x@x, y)); a <- new("A", x = 1:2); cat(cbind2(a, 3), dim(rbind2(1:2, 3:4)), cbind(a, 5))`,
      "1 2 3 3 2 2 1 2 5 5",
    ],
    [
      "listing methods",
      `${GENERIC} setMethod("g", c("A", "numeric"), function(a, b, ...) 1); x <- g(new("B"), 1); showMethods("g"); cat(existsMethod("g", "A"), hasMethod("g", c("B", "integer")), is(getMethod("g", c("A", "numeric")), "function"), isGeneric("sum"))`,
      'Function: g (package .GlobalEnv)\na="A", b="numeric"\na="B", b="numeric"\n    (inherited from: a="A", b="numeric")\n\nFALSE TRUE TRUE FALSE',
    ],
    [
      "hasArg, getFunction and findMethods",
      `${GENERIC} setMethod("g", "A", function(a, b, ...) c(hasArg(b), hasArg(k))); cat(getFunction("g")(new("A"), k = 1), names(findMethods("g")))`,
      "FALSE TRUE A",
    ],
    [
      "an optional argument of a builtin in the signature",
      `${CLASSES} setMethod("solve", c("A", "missing"), function(a, b, ...) "inverse"); cat(solve(new("A")), solve(2, 4))`,
      "inverse 2",
    ],
  ]);
  failsAsListed(r, [
    [`${GENERIC} g(1)`, 'for function ‘g’ for signature ‘"numeric"’'],
    ['setMethod("absent", "numeric", function(x) 1)', "no existing definition"],
    ['setMethod("+", c("numeric", "numeric"), function(e1, e2) 1)', "sealed"],
    ["callNextMethod()", "outside a method dispatch"],
  ]);
});
