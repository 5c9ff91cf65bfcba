import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const CLI = path.resolve("dist/cli.cjs");

/** A folder that lasts for one test, holding these files, where esjay is installed unless `isBare`. */
export function workspace(files = {}, isBare = false) {
  const folder = mkdtempSync(path.join(tmpdir(), "esjay-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  if (!isBare) {
    mkdirSync(path.join(folder, "node_modules"));
    symlinkSync(process.cwd(), path.join(folder, "node_modules", "esjay"));
  }
  const node = (args, input = "") =>
    spawnSync(process.execPath, args, { cwd: folder, input, encoding: "utf8" });
  return { folder, node, esjay: (args, input = "") => node([CLI, ...args], input) };
}
