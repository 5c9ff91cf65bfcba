import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

const REPORT_PEAK = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.log(process.resourceUsage().maxRSS / 1024));`;

/** Runs an R program that prints its seconds, and gives those with the process's peak memory. */
export function timeAndMemory(program) {
  const words = ["--import", REPORT_PEAK, CLI, "run", "--dialect", "r", "-e", program];
  const [seconds, megabytes] = execFileSync(process.execPath, words, { encoding: "utf8" })
    .trim()
    .split(/\s+/);
  return { seconds: Number(seconds), megabytes: Number(megabytes) };
}

export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
