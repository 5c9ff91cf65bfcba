import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.ts";

const folder = new URL("programs/", import.meta.url);
const stages = readdirSync(folder).flatMap((name) => ["ir", "js"].map((stage) => [name, stage]));

test.each([...stages, ["widening-integers.s", "ast"]])("%s as %s", async (name, stage) => {
  const { esjay } = workspace({ [name]: readFileSync(new URL(name, folder)) });
  const { stdout, stderr } = esjay(["compile", "--emit", stage, name]);
  expect(stderr).toBe("");
  await expect(stdout).toMatchFileSnapshot(`__snapshots__/${name}.${stage}.txt`);
});
