import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

describe("utilities for vectors and lists", () => {
  itGives([
    ["head(c(a = 1, b = 2, c = 3), -2)", "c(a = 1)"],
    ["tail(1:9, 2)", "8:9"],
    ["rownames(tail(matrix(1:10), 2))", 'c(" [9,]", "[10,]")'],
    [
      "modifyList(list(a = 1, b = list(c = 2, d = 3)), list(a = NULL, b = list(d = 4)))",
      "list(b = list(c = 2, d = 4))",
    ],
    ['c(combn(c("a", "b", "c"), 2, paste, collapse = ""))', 'c("ab", "ac", "bc")'],
    ["relist(c(7, 8), list(a = 0, b = list(0)))", "list(a = 7, b = list(8))"],
    ['format(object.size(numeric(1000)), units = "auto")', '"7.9 Kb"'],
  ]);
  itComplains([["combn(2, 3)", "n < m"]]);
});
