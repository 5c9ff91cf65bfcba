import { expect, test } from "vitest";
import { generateProgram } from "../support/generate-program.ts";
import { run } from "../support/run.ts";

// ESJAY_SEEDS=1000-5000 runs other seeds, for a long search.
const [first, last] = (process.env.ESJAY_SEEDS ?? "1-60").split("-").map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, i) => first + i);

test.each(seeds)("the three optimisation modes agree on generated program %i", (seed) => {
  const dialect = seed % 3 === 0 ? "s" : "r";
  const program = generateProgram(seed, dialect);
  const generic = run(program, { dialect, optimize: "off" });
  expect(generic.status, generic.stderr).toBe(0);
  expect(run(program, { dialect }), program).toEqual(generic);
  expect(run(program, { dialect, optimize: "eager" }), program).toEqual(generic);
});
