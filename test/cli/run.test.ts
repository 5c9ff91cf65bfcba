import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CLI, workspace } from "../support/cli.ts";

describe("esjay run", () => {
  test("runs the README's example", () => {
    const { esjay } = workspace({ "example.s": readFileSync("examples/gauss-seidel.s") });
    expect(esjay(["run", "example.s"]).stdout).toBe("[1] 1 2 3\n");
  });

  test("takes the dialect from the suffix, unless told", () => {
    const { esjay } = workspace({ "a.R": "1 > 0", "a.s": "1 > 0" });
    expect(esjay(["run", "a.R"]).stdout).toBe("[1] TRUE\n");
    expect(esjay(["run", "a.s"]).stdout).toBe("[1] T\n");
    expect(esjay(["run", "--dialect", "s", "a.R"]).stdout).toBe("[1] T\n");
  });

  test("reads -e and standard input, and passes arguments on", () => {
    const { esjay } = workspace({ "args.R": "cat(commandArgs(TRUE))" });
    expect(esjay(["run", "-e", "x _ 2", "-e", "x + 1"]).stdout).toBe("[1] 3\n");
    expect(esjay(["run", "-"], "2 * 21").stdout).toBe("[1] 42\n");
    expect(esjay(["run", "args.R", "a", "--dialect"]).stdout).toBe("a --dialect");
  });

  const text = 'größe <- "é"\ncat(größe, "\\n")\n';
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Latin-1", Buffer.from(text, "latin1")],
  ])("reads source saved with %s", (_, bytes) => {
    expect(workspace({ "a.R": bytes }).esjay(["run", "a.R"]).stdout).toBe("é \n");
  });

  test("shows a syntax error's place, after running what comes before", () => {
    const { status, stdout, stderr } = workspace({ "a.R": "1\nx <- (2 + ;" }).esjay(["run", "a.R"]);
    expect([status, stdout]).toEqual([1, "[1] 1\n"]);
    expect(stderr).toContain("a.R:2:11: unexpected ';'\nx <- (2 + ;\n          ^");
  });

  test.each([[["run"]], [["run", "absent.s"]], [["run", "--optimize", "fast", "-e", "1"]], [["frobnicate"]]])(
    "exits with 2 for the command line %j",
    (args) => {
      const { status, stderr } = workspace().esjay(args);
      expect(status).toBe(2);
      expect(stderr).not.toMatch(/^\s+at /m);
    },
  );

  test("allows 5,000 nested calls, and stops endless ones", () => {
    const program = 'f <- function(n) if (n == 0) { cat(""); 0 } else 1 + f(n - 1)\nf(5000)\nf(-1)';
    const { status, stdout, stderr } = workspace({ "a.R": program }).esjay(["run", "a.R"]);
    expect([status, stdout]).toEqual([1, "[1] 5000\n"]);
    expect(stderr).toContain("evaluation nested too deeply");
  });

  test("ends quietly when its reader goes away", () => {
    const command = `"${process.execPath}" "${CLI}" run -e 'repeat print(1)' | head -1`;
    expect(spawnSync("sh", ["-c", command], { encoding: "utf8" })).toMatchObject({
      stdout: "[1] 1\n",
      stderr: "",
    });
  });
});

test("esjay explain says which line stopped a loop", () => {
  const program = "s <- 0\nfor (i in 1:9999) s <- s + i\nfor (i in 1:9999) {\n  s <- s + i\n  cat('')\n}";
  expect(workspace({ "a.R": program }).esjay(["explain", "a.R"]).stdout).toBe(
    "\na.R:2:1: for loop specialised\n" +
      "a.R:3:1: for loop not specialised: line 5 stopped it, because it calls cat\n    5 | cat('')\n",
  );
});

test("the REPL joins continuation lines and outlives an error", () => {
  const { status, stdout, stderr } = workspace().esjay([], 'x <- 1 +\n2\nstop("no")\nx\nq(status = 3)\n4\n');
  expect([status, stdout]).toEqual([3, "[1] 3\n"]);
  expect(stderr).toContain("Problem: no");
});
