import { expect, test } from "vitest";
import { workspace } from "../../../support/cli.ts";

const ROUTINES = `
  export const rowTotals = (rows) => rows.map((row) => row.reduce((a, b) => a + b));
  export const twice = (f, x) => f(f(x));
  export function fail() { throw new RangeError("too far"); }
  export const notAFunction = 1;`;

test("the functions of a module are called through .Call until it is unloaded", () => {
  const program = `dyn.load("routines.mjs")
    cat(.Call("rowTotals", matrix(1:4, 2)), .Call("twice", function(x) x * 3, 2), is.loaded("notAFunction"), "\\n")
    writeLines(tryCatch(.Call("fail"), error = conditionMessage))
    writeLines(tryCatch(.Call("twice", stop, "from S"), error = conditionMessage))
    dyn.unload("routines.mjs")
    .Call("twice")`;
  const { esjay } = workspace({ "routines.mjs": ROUTINES, "main.R": program });
  const { stdout, stderr } = esjay(["run", "main.R"]);
  expect(stdout).toBe('4 6 18 FALSE \nroutine "fail" failed: too far\nfrom S\n');
  expect(stderr).toContain('no routine named "twice" is loaded');
});

test("a file that cannot be loaded is named, with the reason", () => {
  const program = `for (file in c("absent.so", "waits.mjs"))
    writeLines(tryCatch(dyn.load(file), error = conditionMessage))`;
  const { esjay } = workspace({ "waits.mjs": "await 1;", "main.R": program });
  expect(esjay(["run", "main.R"]).stdout).toBe(
    "cannot load absent.so: No such file or directory\ncannot load waits.mjs: it uses await at top level\n",
  );
});
