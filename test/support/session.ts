import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { esjay } from "./run.ts";

export const CLI = path.resolve("dist/cli.cjs");

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "esjay-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchChapter() {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, ".Data"));
  return folder;
}

/** Runs a main program in a folder, in this process. `typed` are the lines that the console gives it. */
export function session(folder, text, { dialect = "s", typed = [], optimize = undefined } = {}) {
  const result = { stdout: "", stderr: "", status: 0 };
  const lines = [...typed];
  const host = {
    writeOutput: (written) => {
      result.stdout += written;
    },
    writeError: (written) => {
      result.stderr += written;
    },
    readLine: (prompt) => {
      result.stdout += `${prompt}${lines[0] ?? ""}\n`;
      return lines.shift() ?? null;
    },
  };
  const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed(dialect), optimize, host });
  engine.host.files.changeDirectory(folder);
  result.status = esjay.runSession(engine, () => esjay.runSource(engine, { file: "test", text }));
  return { ...result, stdout: result.stdout.replace(/ +$/gm, "").trimEnd() };
}

/** What such a program prints. Throws if it fails. */
export function printed(folder, text, options = {}) {
  const { stdout, stderr, status } = session(folder, text, options);
  if (status !== 0) throw new Error(stderr.replaceAll("\n  at ", " at "));
  return stdout;
}

/** Runs the command in a process of its own. */
export function command(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
