// Checks that the processor time and the memory of lme grow no faster than the number of groups.
// Usage: node benchmarks/checks/lme-scaling.mjs
import { timeAndMemory } from "./measure.mjs";

const SIZES = [10_000, 30_000, 100_000];
/** How much more each group may cost in the largest fit than in the smallest. */
const ALLOWANCE = 1.5;

const program = (groups) => `
  library(nlme)
  set.seed(1)
  d <- data.frame(group = gl(${groups}, 6), x = runif(6 * ${groups}))
  d$y <- 1 + rnorm(${groups})[d$group] + (2 + rnorm(${groups}))[d$group] * d$x + rnorm(nrow(d))
  cat(sum(system.time(lme(y ~ x, d, ~ x | group))[1:2]), "\\n")`;

const measure = (groups) => timeAndMemory(program(groups));

const baseline = measure(20).megabytes;
const costs = SIZES.map((groups) => {
  const { seconds, megabytes } = measure(groups);
  console.log(`${groups} groups: ${seconds.toFixed(2)} s, ${(megabytes - baseline).toFixed(0)} MB`);
  return [seconds / groups, (megabytes - baseline) / groups];
});
const isLinear = costs.at(-1).every((cost, i) => cost <= ALLOWANCE * costs[0][i]);
console.log(isLinear ? "linear" : "faster than linear");
process.exitCode = isLinear ? 0 : 1;
