import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

test.each([
  ["str(pi * 1:20)", " num [1:20] 3.14 6.28 9.42 12.57 15.71 ..."],
  ["str(factor(letters))", ' Factor w/ 26 levels "a","b","c","d",..: 1 2 3 4 5 6 7 8 9 10 ...'],
  [
    "str(list(a = list(b = NULL), f = function(x) 1))",
    "List of 2\n $ a:List of 1\n  ..$ b: NULL\n $ f:function (x)",
  ],
  ["str(list(a = list(b = 1)), max.level = 1)", "List of 1\n $ a:List of 1"],
  ["str(data.frame(n = 1:2))", "'data.frame':\t2 obs. of  1 variable:\n $ n: int  1 2"],
  ["str(structure(1L, u = 'm'))", ' int 1\n - attr(*, "u")= chr "m"'],
  [
    "str.k <- function(object, ...) cat(' mine\\n'); str(list(structure(1, class = 'k')))",
    "List of 1\n $ : mine",
  ],
  ["a <- 1; ls.str()", "a :  num 1"],
])("%s", (program, expected) => expect(r(program)).toBe(expected));
