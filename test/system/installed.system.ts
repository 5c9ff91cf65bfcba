// Uses the package as a project that depends on it does.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, it } from "vitest";
import { workspace } from "../support/cli.ts";

const APPLICATION = `import { createEngine, type Handle, named, SError } from "esjay";

const engine = createEngine({ dialect: "r", timeLimit: 1000 });
engine.on("warning", (message) => message.length);
const mean: Handle = engine.call("mean", [1, null, 3], named({ "na.rm": true }));
export const isError = (thrown: unknown): boolean => thrown instanceof SError && thrown.traceback.length > 0;
// @ts-expect-error There is no such dialect.
createEngine({ dialect: "q" });
mean.set(1, 5).commit("kept");
`;

it("works when installed from its tarball", () => {
  const files = {
    "package.json": '{ "type": "module" }',
    "a.R": "sum(1:10)\n",
    "application.ts": APPLICATION,
  };
  const { folder, node } = workspace(files, true);
  const run = (program, args, cwd = folder) => execFileSync(program, args, { cwd, encoding: "utf8" });
  const packed = run("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder], ".");
  const tarball = packed.trim().split("\n").at(-1);
  run("npm", ["install", "--silent", "--prefer-offline", "--no-audit", "--omit=optional", `./${tarball}`]);
  const esjay = path.join(folder, "node_modules/.bin/esjay");
  expect(run(esjay, ["run", "a.R"])).toBe("[1] 55\n");
  run(esjay, ["compile", "a.R"]);
  expect(node(["a.mjs"]).stdout).toBe("[1] 55\n");
  const strictly = ["--strict", "--noEmit", "--module", "nodenext", "application.ts"];
  expect(run(path.resolve("node_modules/.bin/tsc"), strictly)).toBe("");
});
