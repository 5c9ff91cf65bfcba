import { expect, test } from "vitest";
import { builtinProgram } from "./builtins.mjs";
import { outputsOf } from "./compare.mjs";
import { generateProgram } from "./generate.mjs";

// ESJAY_SEEDS=1000-1010 runs other seeds.
const [first, last] = (process.env.ESJAY_SEEDS ?? "1-60").split("-").map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, i) => first + i);

function expectAgreement(program) {
  const { off, ...specialised } = outputsOf(program);
  expect(off).toMatch(/exit 0$/);
  expect(specialised, program.text).toEqual({ default: off, eager: off });
}

test.each(seeds)("the three optimisation modes agree on generated program %i", (seed) => {
  expectAgreement(generateProgram(seed));
});

test.each(seeds)("a builtin keeps the promises of its traits in generated program %i", (seed) => {
  // A prime stride spreads a few seeds over all the libraries.
  expectAgreement(builtinProgram(13 * seed));
});
