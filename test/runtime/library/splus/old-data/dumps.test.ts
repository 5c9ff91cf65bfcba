import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { printed, scratchFolder, session } from "../../../../support/session.ts";

const DATA = `list(NULL, c(a = 0.1, b = NA, c = -Inf, d = 1e-310), c(1, NA), c(T, NA), 1 / 3 - 2i, c("", "N", "a\\\\b\\n", "\\351\\u20ac"),
  character(0), list(), ordered(c("u", NA)), matrix(1:4, 2, dimnames = list(NULL, c("p", "q"))), as.single(0.1), ts(1:3 / 2, start = 1990))`;
const CODE = `list(quote(x[, 1]), expression(a, f(b = 2)), function(x, k = function(u) u, ...) {
  for(i in x) if(i > 1) next else (k(i)); y <- -1; while(F) break; return(y) })`;

it.each([
  ['data.dump(c("data", "code"), "file")', 'data.restore("file")'],
  ['data.dump(c("data", "code"), "file", oldStyle = T)', 'data.restore("file")'],
  ['dump(c("data", "code"), "file")', 'source("file")'],
])("%s is read back exactly, in any locale", (write, read) => {
  const folder = scratchFolder();
  printed(folder, `data <- ${DATA}; code <- ${CODE}; Sys.setlocale(locale = "de_DE"); ${write}`);
  const text = `invisible(${read}); which(!mapply(identical, data, ${DATA})); identical(deparse(code), deparse(${CODE})); code[[3]](1:2)`;
  expect(printed(folder, text)).toMatch(/^(integer|numeric)\(0\)\n\[1\] T\n\[1\] -1$/);
});

it("keeps objects with slots, formulas and data frames", () => {
  const text = `setClass("point", representation(x = "numeric")); all <- list(new("point", x = 2.5), y ~ x, iris, sum, NaN)
    saved <- all; invisible(data.dump("all")); rm(all); invisible(data.restore("dumpdata.sdd", print = T)); identical(all, saved)`;
  expect(printed(scratchFolder(), text)).toBe('"all": list\n[1] T');
});

it("takes no blank around a name as part of it, unless it was dumped so", () => {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, "padded.sdd"), "a \r\ninteger \r\n1 \r\n7 \r\n");
  const text = `" b " <- 8; invisible(data.dump(" b ")); remove(" b ")
    for(file in c("padded.sdd", "dumpdata.sdd")) data.restore(file); a + get(" b ")`;
  expect(printed(folder, text)).toBe("[1] 15");
});

it("reads the stored sample", () => {
  const folder = scratchFolder();
  copyFileSync(path.join(import.meta.dirname, "samples/version-4.sdd"), path.join(folder, "sample.sdd"));
  expect(printed(folder, 'invisible(data.restore("sample.sdd")); half(frame$n); levels(frame$kind)')).toBe(
    '[1] 0.75   NA\n[1] "u" "v"',
  );
});

it.each([
  ["a\ninteger\n1\n1\nb\nnumeric\n2\n1.5\nabc\n", 'line 9: expected a number, not "abc"'],
  ["a\ninteger\n1\n1\nb\nnumeric\n999\n1\n", 'line 7: the file ends before the 999 values of "b"'],
  ["a\ninteger\n1\n1\nb\nwhole\n0\n", 'line 6: "whole" is not a mode'],
  ['"a" <-\nc(1,\n2)\n', "line 3: expected a length"],
])("names the line of a fault, and assigns nothing", (content, message) => {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, "bad.sdd"), content);
  const { stdout, stderr } = session(folder, 'try(data.restore("bad.sdd")); exists("a")');
  expect(stderr).toContain(`bad.sdd, ${message}`);
  expect(stdout).toBe("[1] F");
});

it("leaves an earlier dump as it was if an object cannot be written", () => {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, "dumpdata.sdd"), "earlier");
  expect(session(folder, 'x <- 1; e <- new.env(); data.dump(c("x", "e"))').stderr).toContain(
    'cannot dump "e"',
  );
  expect(readFileSync(path.join(folder, "dumpdata.sdd"), "utf8")).toBe("earlier");
});
