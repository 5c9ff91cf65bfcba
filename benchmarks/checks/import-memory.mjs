#!/usr/bin/env node
// Reads CSV files of 100 MB and 1 GB with openData, and SQLite tables of as many rows, and fails if the peak
// memory grows with the size. An argument gives another smaller size in megabytes.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeSampleCsv } from "./sample-csv.mjs";

// The garbage collector lets the heap settle at a size that varies by this much between runs.
const MOST_GROWTH = 1.5;
const smaller = Number(process.argv[2] ?? 100);
const esjay = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
const folder = mkdtempSync(path.join(tmpdir(), "esjay-import"));

function run(program) {
  const options = ["--require", "./peak.cjs", esjay, "run", "-e", program];
  return execFileSync(process.execPath, options, { cwd: folder, encoding: "utf8" });
}

function peakMegabytes(source, expectedRows) {
  const output = run(`h <- openData(${source}, rowsToRead = 10000); rows <- 0
    last <- while (length(block <- readNextDataRows(h))) rows <- rows + nrow(block)
    cat(rows)`);
  const [rows, kilobytes] = output.split(" ").map(Number);
  if (rows !== expectedRows) throw new Error(`${rows} rows were read, not ${expectedRows}`);
  return Math.round(kilobytes / 1024);
}

function makeTable(database, rows) {
  const query = `CREATE TABLE data AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT ${rows})
    SELECT id, id / 7.0 AS x, 'code ' || (id % 5000) AS code FROM n`;
  run(`executeSQL(database = "${database}", sqlQuery = "${query}")`);
}

try {
  const report = "require('node:fs').writeSync(1, ' ' + process.resourceUsage().maxRSS)";
  const inMainThread = "require('node:worker_threads').isMainThread";
  writeFileSync(path.join(folder, "peak.cjs"), `if (${inMainThread}) process.on('exit', () => ${report});`);
  const runs = [smaller, 10 * smaller].map((megabytes) => {
    const { rows } = writeSampleCsv(path.join(folder, "data.csv"), megabytes);
    makeTable(`${megabytes}.db`, rows);
    const table = peakMegabytes(`database = "${megabytes}.db", table = "data"`, rows);
    return { megabytes, rows, file: peakMegabytes('"data.csv"', rows), table };
  });
  console.log("Peak resident memory, in MB:");
  console.table(runs);
  for (const source of ["file", "table"]) {
    if (runs[1][source] <= MOST_GROWTH * runs[0][source]) continue;
    console.error(`the memory for reading a ${source} grows with its size`);
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
