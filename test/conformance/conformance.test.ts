import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";

const suites = readdirSync(new URL(".", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

function expectToPass(...args) {
  const { status, stdout } = spawnSync(process.execPath, ["test/conformance/run.mjs", "--diff", ...args], {
    encoding: "utf8",
  });
  expect(stdout).toMatch(/^[1-9]\d* passed, 0 failed$/m);
  expect(status).toBe(0);
}

test.each(suites)("the %s cases pass", (suite) => expectToPass(`${suite}/`), 400_000);

test.each(["--aot", "--optimize=off", "--optimize=eager"])(
  "the language and specialize cases pass with %s",
  (mode) => expectToPass("language/", "specialize/", mode),
  400_000,
);
