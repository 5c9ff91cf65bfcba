// Checks that lme fits wherever GNU R's does, and never ends at a lower log-likelihood.
// Usage: node benchmarks/checks/lme-likelihoods.mjs [FIRST_SEED]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SLACK = 1e-4;
const local = (name) => fileURLToPath(new URL(name, import.meta.url));

function likelihoods(program, ...words) {
  const output = execFileSync(program, [...words, local("lme-likelihoods.R"), ...process.argv.slice(2)], {
    encoding: "utf8",
  });
  return output
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
}

const ours = likelihoods(process.execPath, local("../../dist/cli.cjs"), "run");
const results = likelihoods("Rscript").map(([seed, peer], i) => ({ seed, peer, own: ours[i][1] }));
const count = (test) => results.filter(test).length;
const worse = results.filter(({ peer, own }) => !Number.isNaN(peer) && !(own >= peer - SLACK));

console.log(`data sets: ${results.length}`);
console.log(`fitted by esjay: ${count(({ own }) => !Number.isNaN(own))}`);
console.log(`fitted by GNU R: ${count(({ peer }) => !Number.isNaN(peer))}`);
console.log(`higher than GNU R: ${count(({ peer, own }) => own > peer + SLACK)}`);
console.log(`lower, or not fitted where GNU R fits: ${worse.length}`);
for (const { seed, peer, own } of worse) console.log(`  seed ${seed}: ${own} against ${peer}`);
process.exitCode = worse.length > 0 ? 1 : 0;
