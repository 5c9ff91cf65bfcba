// Shows compiled S beside CONNECT/C++ on Gauss-Seidel: processor time, the best of three rounds in one process.
// Usage: node benchmarks/checks/gauss-seidel-cpp.mjs
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const cli = path.join(root, "dist/cli.cjs");
const folder = mkdtempSync(path.join(tmpdir(), "benchmark-"));
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

try {
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(root, path.join(folder, "node_modules/esjay"));
  node(cli, "make", path.join(root, "examples/native/gauss-seidel/gauss-seidel.cpp"));
  node(cli, "compile", path.join(root, "benchmarks/checks/gauss-seidel-cpp.s"), "-o", "timing.mjs");
  process.stdout.write(node("timing.mjs"));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
