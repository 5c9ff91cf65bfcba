import { r } from "../../../../support/run.ts";
import { printsAsListed } from "../../../../support/table.ts";

printsAsListed(r, [
  [
    "the first argument keeps its name without the function",
    "f <- function(...) names(as.list(match.call()[-1])); cat(f(a = 1, b = 2), f(z = 1))",
    "a b z",
  ],
  ["deleting the function", "m <- quote(f(a = 1, 2)); m[[1]] <- NULL; names(m)", '[1] "a" ""'],
  ["naming every element", 'm <- quote(f(1)); names(m) <- c("p", "q"); cat(names(m))', "p q"],
  ["removing the names", "names(unname(quote(f(a = 1))[-1]))", "NULL"],
]);
