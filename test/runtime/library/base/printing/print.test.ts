import { describe, expect, test } from "vitest";
import { r, run, s } from "../../../../support/run.ts";

const lines = (...texts) => texts.join("\n");

describe("R's style", () => {
  test.each([
    ["c(1.5, NA, 10.25)", "[1]  1.50    NA 10.25"],
    ["c(1e5, 1); 123456; 1e-5", lines("[1] 1e+05 1e+00", "[1] 123456", "[1] 1e-05")],
    ["print(c(2.5, 9996), digits = 1); print(0.125, digits = 2)", lines("[1]    2 9996", "[1] 0.12")],
    ["c(1.5 + 2i, NA, 100 - 0.001i)", "[1]   1.5+2.000i           NA 100.0-0.001i"],
    ['c("a\\n", NA, "日本")', '[1] "a\\n"  NA     "日本"'],
    ["print(1:6, width = 12)", lines("[1] 1 2 3 4", "[5] 5 6")],
    ["print(c(a = 1, bb = NA), na.print = '-', print.gap = 2)", lines(" a  bb", " 1   -")],
    ["print(1:9, max = 2)", lines("[1] 1 2", ' [ reached getOption("max.print") -- omitted 7 entries ]')],
    ["factor(c('a', NA), ordered = TRUE)", lines("[1] a    <NA>", "Levels: a")],
    ["table(u = 1:2, v = c('x', 'x'))", lines("   v", "u   x", "  1 1", "  2 1")],
    ["matrix(list(1, 'a', 1:3, NULL), 2)", lines("     [,1] [,2]", "[1,] 1    integer,3", '[2,] "a"  NULL')],
    [
      "array(1:2, c(1, 1, 2))",
      lines(", , 1", "", "     [,1]", "[1,]    1", "", ", , 2", "", "     [,1]", "[1,]    2"),
    ],
    ["structure(list(`a b` = list(1)), u = 2)", '$`a b`\n$`a b`[[1]]\n[1] 1\n\n\nattr(,"u")\n[1] 2'],
    [
      "function(x, n = 2) { if (x) n else 0 }",
      "function (x, n = 2)\n{\n    if (x)\n        n\n    else 0\n}",
    ],
  ])("%s", (program, expected) => expect(r(program)).toBe(expected));

  test("the elements of a list go to their methods with the arguments given", () => {
    const method = "print.k <- function(x, digits = 0, ...) cat('k', digits, '\\n')";
    expect(r(`${method}; print(list(structure(1, class = "k")), digits = 3)`)).toBe("[[1]]\nk 3");
  });

  test("bad arguments are errors", () => {
    expect(run("print(1, digits = 30)").stderr).toContain("invalid digits argument");
    expect(run("cat(1, sum)").stderr).toContain("argument 2 (type 'builtin') cannot be handled by 'cat'");
  });

  test("cat recycles separators and fills lines", () => {
    expect(r("cat(1:3, NULL, 'a', sep = c('-', '+'))")).toBe("1-2+3-a");
    expect(r("cat(1:6, fill = 10, labels = c('a', 'b'))")).toBe("a 1 2 3 4\nb 5 6");
  });
});

describe("S-PLUS's style", () => {
  test.each([
    ["c(T, F); 0/0", lines("[1] T F", "[1] NA")],
    ["c(a = 1, bb = 2.5, ccc = -0.125)", lines(" a  bb    ccc", " 1 2.5 -0.125")],
    ["cat(1/3, T)", "0.333333333333333 TRUE"],
    ['"Garc\\355a"', '[1] "Garc\\355a"'],
    ['list("0.5" = list(b = 1))', '$"0.5":\n$"0.5"$b:\n[1] 1'],
    ['matrix(c("a", "bcdef"), 2, dimnames = list(c("x", "yy"), "h"))', '         h\n x "a"\nyy "bcdef"'],
    ['factor(c("u", "v"))', "[1] u v"],
    [
      "summary(c(1, 2, 10))",
      lines(" Min. 1st Qu. Median  Mean 3rd Qu. Max.", "    1     1.5      2 4.333       6   10"),
    ],
    ["function(x) { for (i in x) i %% 2. }", "function(x)\n{\n\tfor(i in x)\n\t\ti %% 2.\n}"],
    ["dput(c(a = 1, b = 2))", 'structure(.Data = c(1, 2), .Names = c("a", "b"))'],
  ])("%s", (program, expected) => expect(s(program)).toBe(expected));
});
