import { r } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

printsAsListed(r, [
  [
    "Roman numerals",
    'c(as.character(as.roman(1994)), as.character(as.roman("xiv") + 1))',
    '[1] "MCMXCIV" "XV"',
  ],
  ["numbered lists", 'writeLines(formatOL(c("a", "b"), "I", start = 2))', " II. a\nIII. b"],
  [
    "parts of file names",
    'cat(tools::file_ext("a.tar.gz"), tools::file_path_sans_ext("a.tar.gz", TRUE))',
    "gz a",
  ],
  ["birthdays", "cat(round(pbirthday(23), 4), qbirthday(), qbirthday(coincident = 3))", "0.5073 23 88"],
  ["cmpfun", "compiler::cmpfun(function(x) x + 1)(1)", "[1] 2"],
  ["a resistant line", "cat(coef(line(1:8, c(1, 5, 2, 8, 3, 9, 4, 20))))", "0.1 1.4"],
]);

failsAsListed(r, [['formatOL(1:27, "a")', "too many list items"]]);
