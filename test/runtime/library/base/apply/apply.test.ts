import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

describe("lapply and its family", () => {
  itGives([
    ["lapply(c(a = 1), function(x) substitute(x))", "list(a = X[[i]])"],
    ["lapply(5, function(x, y) eval.parent(match.call()$x) + y, y = 1)", "list(6)"],
    ["(function(k) sapply(1, function(x) parent.frame(2)$k))(7)", "7"],
    ['sapply(c("a", "bbb"), nchar)', "c(a = 1L, bbb = 3L)"],
    ["dimnames(sapply(c(p = 1), function(x) c(u = x, v = x)))", 'list(c("u", "v"), "p")'],
    ['dim(sapply(1:3, function(i) diag(2), simplify = "array"))', "c(2L, 2L, 3L)"],
    ["vapply(1:2, identity, 0)", "c(1, 2)"],
    ["mapply(function(a, b, k) a - b * k, b = 1:2, a = 10, MoreArgs = list(k = 2))", "c(8, 6)"],
    ['rapply(list(1, list("a")), toupper, "character", how = "replace")', 'list(1, list("A"))'],
    ["k <- 0; replicate(3, k <<- k + 1)", "c(1, 2, 3)"],
    ['Vectorize(function(a, b) sum(a, b), "a")(c(1, 2), 1:3)', "c(7, 8)"],
  ]);
  itComplains([
    ["vapply(1, identity, 0L)", "values must be type 'integer'"],
    ["vapply(1:2, seq_len, 0L)", "FUN(X[[2]]) result is length 2"],
  ]);
});

describe("Reduce and its family", () => {
  itGives([
    ["Reduce(`-`, 1:3, 10, right = TRUE, accumulate = TRUE)", "c(-8, 9, -7, 10)"],
    ['Reduce(function(a, b) call("+", a, b), alist(x, y, z))', "x + y + z"],
    ["Filter(function(x) x > 1, c(a = 1, b = NA, c = 3))", "c(c = 3)"],
    ["c(Find(Negate(is.na), c(NA, 4, 5), right = TRUE), Position(is.na, 1:2))", "c(5, NA)"],
  ]);
});
