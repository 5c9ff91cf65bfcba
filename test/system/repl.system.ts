import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CLI, workspace } from "../support/cli.ts";

test("the REPL in a terminal: continuation, completion, Ctrl-C and history", async () => {
  const { folder } = workspace();
  const tmux = (...args) =>
    execFileSync("tmux", ["-S", path.join(folder, "socket"), ...args], { cwd: folder, encoding: "utf8" });
  const type = (...keys) => tmux("send-keys", ...keys);
  const shows = (pattern) =>
    expect.poll(() => tmux("capture-pane", "-p"), { timeout: 30_000 }).toMatch(pattern);
  const start = `ESJAY_HISTORY=history "${process.execPath}" "${CLI}" --dialect r`;
  tmux("new-session", "-d", "-y", "50", `${start}; echo again; ${start}`);
  onTestFinished(() => tmux("kill-server"));
  await shows(/^>/m);
  type("counter <- 1 +", "Enter");
  await shows(/^\+/m);
  type("1", "Enter", 'cat("running\\n"); repeat counter <- counter + 1', "Enter");
  await shows(/^running/m);
  type("C-c");
  await shows(/Interrupted\n>/);
  type("counte", "Tab");
  await shows(/^> counter$/m);
  type(" > 2", "Enter");
  await shows(/\[1\] TRUE/);
  type("C-d");
  await shows(/again\n.*\n>/);
  type("Up");
  await shows(/again\n.*\n> counter > 2/);
});
