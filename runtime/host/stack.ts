import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

const WANTED_KB = 60_000;
/** What the main thread of Node has on macOS and Windows. */
const USUAL_LIMIT_KB = 8192;
const RESERVED_KB = 600;

function systemLimitKb(): number {
  if (process.platform !== "linux") return USUAL_LIMIT_KB;
  try {
    const limit = /Max stack size\s+(\S+)/.exec(readFileSync("/proc/self/limits", "latin1"))?.[1];
    return limit === "unlimited" ? Infinity : Number(limit) / 1024;
  } catch {
    return Number.NaN;
  }
}

let enlarged = false;

/** Lets V8 use the whole of the main thread's stack: its default of 1 MB holds too few S calls. */
export function enlargeStack(): void {
  if (enlarged || !isMainThread) return;
  enlarged = true;
  if (process.env.FL) for (const f of process.env.FL.split(" ")) setFlagsFromString(f);
  const size = Math.min(WANTED_KB, Math.floor(systemLimitKb()) - RESERVED_KB);
  if (size > 1000) setFlagsFromString(`--stack-size=${size}`);
}
