#!/usr/bin/env node
// Times ssr and dmudr (three kernels) at growing sizes, and fails if the cost grows faster than cubically.
// Where GNU R is installed, it also times the fit of ssr there, and fails if the two fits differ.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SIZES = { ssr: [200, 1000, 2000], dmudr: [200, 400, 800] };
// Timing noise and cache misses may add this much to the exponent between two sizes.
const ALLOWANCE = 0.4;

const program = fileURLToPath(new URL("spline-growth.R", import.meta.url));
const esjay = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Null if the command is not installed. */
function measure(command, options, model, sizes) {
  const jobs = sizes.map((size) => `${model}:${size}`);
  const result = spawnSync(command, [...options, program, ...jobs], { encoding: "utf8" });
  if (result.error?.code === "ENOENT") return null;
  if (result.status !== 0) throw new Error(`${command} failed: ${result.stderr}`);
  return result.stdout
    .trim()
    .split("\n")
    .map((line) => {
      const [size, seconds, df] = line.split(" ").slice(1).map(Number);
      return { size, seconds, df };
    });
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const table = [];
for (const [model, sizes] of Object.entries(SIZES)) {
  const runs = measure(process.execPath, [esjay, "run"], model, sizes);
  const peer = model === "ssr" ? measure("Rscript", [], "eigen", sizes) : null;
  for (const [i, { size, seconds, df }] of runs.entries()) {
    const row = { model, points: size, "CPU seconds": seconds };
    if (i > 0) {
      const exponent = Math.log(seconds / runs[i - 1].seconds) / Math.log(size / runs[i - 1].size);
      row.exponent = Number(exponent.toFixed(2));
      if (!(exponent <= 3 + ALLOWANCE)) fail(`${model} grows faster than cubically up to ${size} points`);
    }
    if (peer !== null) {
      row["time over R's"] = Number((seconds / peer[i].seconds).toFixed(2));
      if (!(Math.abs(df - peer[i].df) < 0.01)) fail(`at ${size} points df is ${df}, but ${peer[i].df} in R`);
    }
    table.push(row);
  }
}
console.table(table);
