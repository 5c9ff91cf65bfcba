import { expect, test } from "vitest";
import { objectsIn, treeOf } from "../../compiler/library.ts";
import { parse } from "../../compiler/parse/parser.ts";
import { expressionOf } from "../../runtime/eval/syntax-tree.ts";
import { R_DIALECT } from "../../runtime/values/index.ts";

const parsed = (text) => [...parse({ file: "test", text }, { dialect: R_DIALECT })][0].expr;

const withoutPositions = (expr) =>
  JSON.stringify(expr, (key, value) => {
    if (key === "position" || key === "statementPositions") return undefined;
    return typeof value === "number" ? String(value) : value;
  });

test.each([
  'function(x, y = c(a = 1L, 2.5e-3), ...) { if (x) "x" else x[, 1]; `a b` <- function() NULL }',
  'list(NA, NA_integer_, NA_real_, NA_character_, NaN, -Inf, 2i, TRUE, "", "\\u00e9\\n")',
  "f(a = )(b)$c",
])("a syntax tree gives back %s", (text) => {
  const stored = JSON.parse(JSON.stringify(treeOf(parsed(text))));
  expect(withoutPositions(expressionOf(stored, null, parsed))).toBe(withoutPositions(parsed(text)));
});

test("an object's source ends before the comments of the next", () => {
  const objects = objectsIn({ file: "f.R", text: "a <- function() {\n  1\n}\n\n# About b.\n`b<-` <- 2\n" });
  expect([...objects].map(([name, { text }]) => [name, text])).toEqual([
    ["a", "function() {\n  1\n}"],
    ["b<-", "2"],
  ]);
});
