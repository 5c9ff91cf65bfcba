import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { itComplains, itGives } from "../../../support/values.ts";

describe("data sets", () => {
  itGives([
    ["dim(iris)", "c(150L, 5L)"],
    ["sum(mtcars$hp)", "4694"],
    ["tsp(co2)[3]", "12"],
    ["class(CO2$Plant)", 'c("ordered", "factor")'],
    ["dim(stack.x)", "c(21L, 3L)"],
    ["data(beavers); ls()", 'c("beaver1", "beaver2")'],
  ]);
  itComplains([["data(nothing)", "data set ‘nothing’ not found"]]);
});

describe("the S-PLUS data sets", () => {
  itGives([
    ["names(fuel.frame)", 'c("Weight", "Disp.", "Mileage", "Fuel", "Type")'],
    ["all(fuel.frame$Fuel == 100 / fuel.frame$Mileage)", "TRUE"],
    ["dim(kyphosis)", "c(81L, 4L)"],
  ]);
});

it("reads a data set from the folder data/, with commas or semicolons", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "esjay-data-"));
  mkdirSync(path.join(folder, "data"));
  writeFileSync(path.join(folder, "data/commas.csv"), "a,b\n1,x\n2,y\n");
  writeFileSync(path.join(folder, "data/semicolons.csv"), "a;b\n3;x\n");
  const program = "data(commas, semicolons); cat(commas$a, class(commas$b), semicolons$a)";
  const command = [path.resolve("dist/cli.cjs"), "run", "--dialect", "r", "-e", program];
  const { stdout } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });
  expect(stdout).toBe("1 2 factor 3");
});
