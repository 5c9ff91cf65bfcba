#!/usr/bin/env node
// Reads a 100 MB CSV file with importData and with GNU R's read.csv, each with its defaults, and fails unless
// importData takes at most half the processor time. An argument gives another size in megabytes.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeSampleCsv } from "./sample-csv.mjs";

const LEAST_RATIO = 2;
const esjay = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
const folder = mkdtempSync(path.join(tmpdir(), "esjay-import"));

function secondsToRead(command, options, reader, expected) {
  const program = `t <- system.time(d <- ${reader}("data.csv")); cat(t[[1]] + t[[2]], nrow(d), sum(as.double(d$count)))`;
  const output = execFileSync(command, [...options, "-e", program], { cwd: folder, encoding: "utf8" });
  const [seconds, rows, total] = output.split(" ").map(Number);
  if (rows !== expected.rows || total !== expected.total)
    throw new Error(`${reader} misread the file: ${output}`);
  return seconds;
}

try {
  const expected = writeSampleCsv(path.join(folder, "data.csv"), Number(process.argv[2] ?? 100));
  const own = secondsToRead(
    process.execPath,
    [esjay, "run", "--dialect", "r"],
    "splus::importData",
    expected,
  );
  const peer = secondsToRead("Rscript", [], "read.csv", expected);
  console.table([
    { rows: expected.rows, importData: own, "read.csv": peer, ratio: Number((peer / own).toFixed(2)) },
  ]);
  if (!(peer / own >= LEAST_RATIO)) {
    console.error(`importData is not ${LEAST_RATIO} times as fast as read.csv`);
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
