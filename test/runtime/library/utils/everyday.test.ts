import { r, s } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

printsAsListed(r, [
  [
    "title case",
    'cat(tools::toTitleCase("the lord of the USA-made iPhone"))',
    "The Lord of the USA-Made iPhone",
  ],
  ["a library's version", 'packageVersion("stats") == getRversion()', "[1] TRUE"],
  ["withAutoprint", "f <- function(a) withAutoprint({ a + 1 }); f(1)", "> a + 1\n[1] 2"],
  [
    "str uses a class's format method",
    'format.u <- function(x, ...) paste0(unclass(x), "u"); "[.u" <- function(x, i) structure(unclass(x)[i], class = "u"); str(structure(1:2, class = "u"))',
    " 'u' int [1:2] 1u 2u",
  ],
  [
    "str gives the lengths of a data frame's attributes",
    "cat(capture.output(str(structure(data.frame(a = 1), k = 1:2)))[3])",
    ' - attr(*, "k")= int [1:2] 1 2',
  ],
]);

printsAsListed(s, [["S prints eigenvalues as a list", "cat(capture.output(eigen(diag(2)))[1])", "$values:"]]);

failsAsListed(r, [['packageVersion("absent")', "there is no package called"]]);
