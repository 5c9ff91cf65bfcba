import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

const HEADER = "# esjay history, format 1";
export const LINES_KEPT = 1000;

/** `ESJAY_HISTORY` names another file, or none if it is empty. */
function historyFile(): string {
  return process.env.ESJAY_HISTORY ?? path.join(homedir(), ".esjay_history");
}

/** Earlier input, newest first, as readline takes it. */
export function loadHistory(file = historyFile()): string[] {
  try {
    const lines = readFileSync(file, "utf8").split("\n");
    return lines
      .filter((line) => line !== "" && line !== HEADER)
      .slice(-LINES_KEPT)
      .reverse();
  } catch {
    return [];
  }
}

/** Appends, so that sessions running side by side lose nothing of each other's. */
export function remember(line: string, file = historyFile()): void {
  if (line.trim() === "") return;
  try {
    appendFileSync(file, `${existsSync(file) ? "" : `${HEADER}\n`}${line}\n`, { mode: 0o600 });
  } catch {
    // A session is worth more than its history.
  }
}
