import { describe } from "vitest";
import { r, s } from "../../../support/run.ts";
import { failsAsListed, printsAsListed } from "../../../support/table.ts";

describe("classes and storage", () => {
  printsAsListed(s, [
    [
      "one class",
      "cat(class(c(a = 1)), class(diag(2)), class(array(0, 1:3)), class(list(a = 1)), class(single(1)), class(NULL))",
      "named matrix array list single NULL",
    ],
    [
      "several classes",
      'x <- 1; class(x) <- c("a", "b"); cat(class(x), oldClass(x), inherits(x, "b"))',
      "a a b TRUE",
    ],
    [
      "single prints seven digits",
      "x <- as.single(c(0.1, 1/3)); x; cat(x, paste(x[1]))",
      "[1] 0.1000000 0.3333333\n0.1 0.3333333 0.1",
    ],
    [
      "single survives subscripts, not arithmetic",
      "x <- single(2); x[1] <- 0.1; cat(is.single(x[1]), is.single(c(x, x)), is.single(x + 1), is.single(sqrt(x)), is.double(x), x[1] == 0.1)",
      "TRUE TRUE FALSE FALSE FALSE FALSE",
    ],
    [
      "a single matrix",
      'm <- diag(2); storage.mode(m) <- "single"; cat(storage.mode(m), class(m), ""); storage.mode(m) <- "double"; cat(is.single(m), dim(m))',
      "single matrix FALSE 2 2",
    ],
    [
      "huge numbers as integers",
      "as.integer(c(1e12, -1e12, NA, 2.9))",
      "[1]  2147483647 -2147483647          NA           2",
    ],
  ]);
});

describe("missing strings", () => {
  printsAsListed(s, [
    [
      "are all alike",
      'x <- c("a", NA, "NA"); cat(match("NA", x), length(unique(x)), nchar(x), length(na.omit(x)))',
      "2 2 1 2 2 1",
    ],
    [
      "compare as text",
      'x <- c("a", NA); cat(x == "NA", x != "a", as.character(NA) == "NA")',
      "FALSE TRUE FALSE TRUE TRUE",
    ],
    [
      "are found",
      'x <- c("a", "NA"); cat(is.na("NA"), anyNA(x), anyMissing(list(1, NA)), which.na(x))',
      "TRUE TRUE TRUE 2",
    ],
    [
      "are no level",
      'x <- c("a", "NA"); cat(levels(as.factor(x)), names(table(x)), levels(data.frame(x)$x), "|", levels(factor(x, exclude = NULL)))',
      "a a a | NA a",
    ],
    ["print as text", 'c("a", NA); 0/0', '[1] "a"  "NA"\n[1] NA'],
    ["past the end", 'cat(nchar("a"[2]), is.null(list(1)[[2]]))', "0 TRUE"],
  ]);
});

describe("categories and tables", () => {
  printsAsListed(s, [
    [
      "integers widen inside the library too",
      "cat((data.frame(a = 100000) * 100000)$a, ts(100000) * 100000, rowsum(rep(2000000000, 2), c(1, 1)))",
      "1e+10 1e+10 4e+09",
    ],
    [
      "aggregate by a category",
      "as.character(aggregate(1:4, list(k = cut(1:4, c(0, 2, 4))), sum)$k)",
      '[1] "0+ thru 2" "2+ thru 4"',
    ],
    [
      "cut",
      "k <- cut(c(10, 15, 30), c(10, 20, 30), include.lowest = T); cat(levels(k), is.factor(k), levels(k[2]), sep = '|')",
      "10  thru 20|20+ thru 30|FALSE|10  thru 20|20+ thru 30",
    ],
    [
      "cut on the left",
      "k <- cut(20, c(10, 20, 30), left.include = T, factor.result = T); as.character(k)",
      '[1] "20 thru 30-"',
    ],
    [
      "categories group data",
      'k <- cut(c(1, 5, 6), c(0, 2, 9), c("lo", "hi")); table(k); tapply(1:3, k, sum); names(split(1:3, k))',
      ' lo hi\n  1  2\n lo hi\n  1  5\n[1] "lo" "hi"',
    ],
    [
      "one-way results are plain",
      "cat(names(attributes(table(1:2))), names(attributes(tapply(1:2, 1:2, sum))), dim(table(1:2, 1:2)))",
      "names names 2 2",
    ],
    [
      "category and codes",
      'f <- factor(c("b", "a"), levels = c("b", "a")); cat(is.category(f), is.factor(category(f)), codes(f))',
      "TRUE FALSE 2 1",
    ],
    [
      "crosstabs",
      'd <- data.frame(a = c("x", "y", "x"), b = c(1, 1, 2)); c(crosstabs(~a + b, d))',
      "[1] 1 1 1 0",
    ],
    [
      "strings become factors",
      'cat(class(data.frame(a = "x")$a), class(read.table(text = "x 1")[[1]]), class(as.data.frame(matrix("x"))[[1]]), class(data.frame(a = "x", stringsAsFactors = F)$a), class(data.frame(a = I("x"))$a))',
      "factor factor factor character AsIs",
    ],
    ["columns are named as written", "u <- 1; names(data.frame(u, v = 2))", '[1] "u" "v"'],
    [
      "sapply makes no names from strings",
      'cat(is.null(names(sapply("a", nchar))), names(sapply(c(k = "a"), nchar)))',
      "TRUE k",
    ],
    [
      "make.groups and na.include",
      "a <- 1:2; cat(as.character(make.groups(a, b = 3)$which), levels(na.include(factor(c(1, NA)))))",
      "a a b 1 NA",
    ],
  ]);
});

describe("numbers", () => {
  const m = "m <- matrix(c(1, 2, 6, 4, NA, 0), 3, dimnames = list(NULL, c('a', 'b')));";
  printsAsListed(s, [
    [
      "by column",
      `${m} colVars(m); colMedians(m, na.rm = T); c(colRanges(m, T)); cat(colStdevs(m, T, unbiased = F)[2])`,
      " a  b\n 7 NA\n a b\n 2 2\n[1] 1 6 0 4\n2",
    ],
    ["by row", `${m} cat(rowMaxs(m), rowVars(m, SumSquares = T), dim(rowRanges(m)))`, "4 NA 6 4.5 NA 18 2 3"],
    [
      "of arrays and data frames",
      "a <- array(1:8, c(2, 2, 2)); cat(colMaxs(a), colMins(a, dims = 2), rowMins(a), colMaxs(data.frame(x = 1:2)), colMins(3:4))",
      "2 4 6 8 1 5 1 2 2 3",
    ],
    [
      "var",
      'x <- c(1, 3, NA); cat(var(x, na.method = "omit"), var(x, na.rm = T, unbiased = F), var(cbind(1:3, 3:1), SumSquares = T))',
      "2 1 2 -2 -2 2",
    ],
    ["cor", 'cor(c(1, 2, 3, NA), c(3, 2, 1, 5), na.method = "omit")', "[1] -1"],
    ["norms", "cat(vecnorm(c(3e200, 4e200)), vecnorm(c(1, NA)), vecnorm(0))", "5e+200 NA 0"],
    ["atan", "cat(atan(1) == pi/4, atan(c(0, 1), -1) == c(pi, 3 * pi/4))", "TRUE TRUE TRUE"],
    [
      "moments",
      'x <- c(1, 2, 3, 10); cat(round(c(skewness(x), skewness(x, method = "m"), kurtosis(x)), 4))',
      "1.7636 1.0182 3.228",
    ],
    [
      "ginverse",
      'g <- ginverse(matrix(1, 2, 2)); cat(round(g, 10), attr(g, "rank"))',
      "0.25 0.25 0.25 0.25 1",
    ],
    ["peaks", "which(peaks(c(1, 3, 2, 2, 5, 4)))", "[1] 2 5"],
    [
      "rmvnorm",
      "set.seed(1); x <- rmvnorm(4000, c(0, 5), sd = c(1, 2), rho = 0.5); cat(round(c(colMeans(x), var(x))))",
      "0 5 1 1 1 4",
    ],
    [
      "t.test pools",
      "x <- c(1, 2, 4); y <- c(2, 6, 9, 20); t <- t.test(x, y); cat(t$parameter, t$method, t.test(x, y, var.eq = F)$parameter < 5)",
      "5 Standard Two-Sample t-Test TRUE",
    ],
  ]);
  failsAsListed(s, [
    ['colVars(matrix("a"))', "'x' must be numeric"],
    ["vecnorm(1, 0.5)", "'p' must be at least 1"],
  ]);
});

describe("text and files", () => {
  const d = 'd <- data.frame(x = c(1.5, NA), g = c("a", "b\\"c"));';
  printsAsListed(s, [
    ["write.table", `${d} write.table(d)`, 'row.names,x,g\n1,1.5,a\n2,NA,b"c'],
    [
      "write.table's options",
      `${d} write.table(d, sep = ";", quote.strings = T, dimnames.write = "col", na = ".", end.of.row = "|")`,
      '"x";"g"|1.5;"a"|.;"b""c"|',
    ],
    [
      "write.table appends",
      "f <- tempfile(); for (i in 1:2) write.table(matrix(i, 1, 2), f, append = T); readLines(f)",
      '[1] "1,1" "2,2"',
    ],
    ["unpaste pads", 'cat(unlist(unpaste(c("a/b", "c", "d/"))), sep = "|")', "a|c|d|b||"],
    [
      "row and column names",
      'x <- 1:2; rowIds(x) <- c("a", "b"); cat(rowIds(x), numRows(x), numCols(x), colIds(cbind(k = x)))',
      "a b 2 1 k",
    ],
    ["unix", 'cat(unix("sort", c("b", "a")), unix("exit 3", output = F))', "a b 3"],
    [
      "times",
      "cat(length(sys.time(1)), length(dos.time(1)), is.null(names(unix.time(x <- 2))), x)",
      "2 1 TRUE 2",
    ],
    [
      "directories",
      'd <- tempfile(); mkdir(d); cat(is.dir(d), ""); rmdir(d); cat(is.dir(d), getenv("NO_SUCH_VARIABLE") == "")',
      "TRUE FALSE TRUE",
    ],
    [
      "prompt",
      'f <- function(x, y = a < b) 1; p <- tempfile(); z <- capture.output(prompt(f, p)); cat(grep("^f|style", readLines(p), value = T)[2:3], sep = "\\n")',
      "f(x, y=a &lt; b)\n</s-old-style-usage>",
    ],
  ]);
});

describe("R programs", () => {
  printsAsListed(r, [
    [
      "see none of it",
      'cat(exists("stdev"), is.na("NA"), class(data.frame(a = "x")$a), length(function(x) x))',
      "FALSE FALSE character 1",
    ],
  ]);
});
