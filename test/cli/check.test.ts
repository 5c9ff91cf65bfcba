import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(path.join(tmpdir(), "esjay-check-"));
mkdirSync(path.join(folder, "old/more"), { recursive: true });
writeFileSync(path.join(folder, "old/main.s"), 'cat("ran")\nspread(stdev(1:3))\n');
writeFileSync(path.join(folder, "old/more/spread.q"), "spread _ function(x) x\n");
writeFileSync(path.join(folder, "old/notes.txt"), "not ) code");
afterAll(() => rmSync(folder, { recursive: true }));

function check(...args) {
  const command = [path.resolve("dist/cli.cjs"), "check", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  return { status, stdout, stderr };
}

it("checks the source files under a folder together, and runs none", () => {
  expect(check("old")).toEqual({ status: 0, stdout: "", stderr: "" });
});

it("exits with 1 if it lists anything", () => {
  const stdout = `${path.normalize("old/main.s")}:2:1: function "spread" is not defined\n`;
  expect(check("old/main.s")).toEqual({ status: 1, stdout, stderr: "" });
});

it("names a file that it cannot read", () => {
  const { status, stderr } = check("absent.s");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^esjay: cannot check absent.s: no such file/);
});
