import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import path from "node:path";
import { SourceMapConsumer } from "source-map";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.ts";

const SOLVER = readFileSync("examples/gauss-seidel.s");

test("a module runs as a script, and gives its functions when imported", () => {
  const user = `import * as solver from "./solver.mjs";
    const A = [[2, 1], [1, 3]];
    console.log(solver.gaussSeidel(A, [3, 4]).map(Math.round), solver["gauss.seidel"] === solver.gaussSeidel);
    try { solver.gaussSeidel(A, [3, 4], undefined, 1); } catch (error) { console.log(error.name, error.message); }`;
  const { esjay, node } = workspace({ "solver.s": SOLVER, "user.mjs": user });
  expect(esjay(["compile", "solver.s"]).status).toBe(0);
  expect(node(["solver.mjs"]).stdout).toBe("[1] 1 2 3\n");
  expect(node(["user.mjs"]).stdout).toBe("[ 1, 1 ] true\nSError no convergence (solver.s:16:2)\n");
});

test("values cross to and from JavaScript", () => {
  const user = `import { same, twice } from "./a.mjs";
    console.log(JSON.stringify([same([1, null]), same({ a: "x", b: [true, false] }), same([[1, 2], [3, 4]]), twice((x) => x + 1, 1)]));`;
  const { esjay, node } = workspace({
    "a.R": "same <- function(x) x\ntwice <- function(f, x) f(f(x))",
    "user.mjs": user,
  });
  esjay(["compile", "a.R"]);
  expect(JSON.parse(node(["user.mjs"]).stdout)).toEqual([
    [1, null],
    { a: "x", b: [true, false] },
    [
      [1, 2],
      [3, 4],
    ],
    3,
  ]);
});

test("the declarations satisfy a strict TypeScript program", () => {
  const user =
    'import { gaussSeidel } from "./solver.mjs";\nexport const x: number[] = gaussSeidel<number[]>([[1]], [1]);\n// @ts-expect-error\ngaussSeidel(Symbol());';
  const { esjay, folder } = workspace({ "solver.s": SOLVER, "user.mts": user });
  esjay(["compile", "solver.s"]);
  const args = ["--noEmit", "--strict", "--module", "nodenext", "user.mts"];
  expect(
    spawnSync(path.resolve("node_modules/.bin/tsc"), args, { cwd: folder, encoding: "utf8" }),
  ).toMatchObject({ status: 0, stdout: "" });
});

test("the source map leads to the S line", async () => {
  const { esjay, folder } = workspace({ "solver.s": SOLVER });
  esjay(["compile", "solver.s", "-o", "out/solver.mjs"]);
  const lines = readFileSync(path.join(folder, "out/solver.mjs"), "utf8").split("\n");
  const line = lines.findIndex((text) => text.includes("call_stop.call("));
  const map = await new SourceMapConsumer(readFileSync(path.join(folder, "out/solver.mjs.map"), "utf8"));
  const original = map.originalPositionFor({ line: line + 1, column: lines[line].indexOf("call_stop") });
  expect(original).toMatchObject({ source: "../solver.s", line: 16, column: 1 });
});

test("several sources, of both dialects, make one module", () => {
  const { esjay, node } = workspace({
    "a.R": "adder <- function(k) function(x) x + k",
    "b.s": "y _ adder(1)(2)\ny",
  });
  esjay(["compile", "a.R", "b.s", "-o", "both.mjs"]);
  expect(node(["both.mjs"]).stdout).toBe("[1] 3\n");
});

test("a module needs no code generation, names the S line of an error, and recurses deeply", () => {
  const program =
    'f <- function(n) if (n == 0) { cat(""); 0 } else 1 + f(n - 1)\nf(5000)\ns <- 0\nfor (i in 1:1e5)\n  s <- s + if (i < 1e5) i else unknown';
  const { esjay, node } = workspace({ "a.R": program });
  esjay(["compile", "a.R"]);
  const { status, stdout, stderr } = node(["--disallow-code-generation-from-strings", "a.mjs"]);
  expect([status, stdout]).toEqual([1, "[1] 5000\n"]);
  expect(stderr).toMatch(/object 'unknown' not found\n {2}at a\.R:5:32/);
});

test("a bundle needs nothing installed", () => {
  const { esjay, node } = workspace({ "a.R": "nrow(cars) + sd(1:3)" }, true);
  esjay(["compile", "--bundle", "a.R"]);
  expect(node(["a.mjs"]).stdout).toBe("[1] 51\n");
});

test("a bundle holds the code that the library loads late", () => {
  const program = `f <- tempfile(); svg(f); plot(as.raster(matrix(0:1, 2, 2))); invisible(dev.off())
    any(grepl("data:image/png", readLines(f)))`;
  const { esjay, node } = workspace({ "a.R": program }, true);
  esjay(["compile", "--bundle", "a.R"]);
  expect(node(["a.mjs"])).toMatchObject({ stdout: "[1] TRUE\n", stderr: "" });
});

test("hostile names and strings stay text", () => {
  const program =
    '`a"); process.exit(9); ("` <- function(`__proto__`, `class`) { `*/\u2028` <- "\\u2028`$"; for (frame in 1:2) at <- frame; at }\n`a"); process.exit(9); ("`()';
  const { esjay, node } = workspace({ "a.R": program });
  esjay(["compile", "a.R"]);
  expect(node(["a.mjs"])).toMatchObject({ status: 0, stdout: "[1] 2\n" });
});

test("it refuses to overwrite a source, and writes nothing for a syntax error", () => {
  const { esjay, folder } = workspace({ "a.R": "1", "bad.R": "f(" });
  expect(esjay(["compile", "a.R", "-o", "a.R"]).status).toBe(2);
  expect(readFileSync(path.join(folder, "a.R"), "utf8")).toBe("1");
  expect(esjay(["compile", "bad.R"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.R:1:3"),
  });
});

test("a module of format 1 still runs", () => {
  const { node, folder } = workspace();
  copyFileSync("test/cli/samples/module-format-1.mjs", path.join(folder, "old.mjs"));
  expect(node(["old.mjs"]).stdout).toBe("[1] 1 2 3\n");
});
