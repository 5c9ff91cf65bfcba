import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { r, run } from "../../../../support/run.ts";

/** A scratch directory with some files, and ways to run programs in it. */
export function scratch(files = {}) {
  const directory = mkdtempSync(path.join(tmpdir(), "esjay-test"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(directory, name), content);
  const enter = `setwd(${JSON.stringify(directory)}); `;
  return { directory, r: (code) => r(enter + code), run: (code) => run(enter + code) };
}
