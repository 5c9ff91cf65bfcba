import { expect, test } from "vitest";
import { rbeta } from "../../../../runtime/numerics/random/beta.ts";
import { rbinom } from "../../../../runtime/numerics/random/binomial.ts";
import { rexp } from "../../../../runtime/numerics/random/continuous.ts";
import { rgamma } from "../../../../runtime/numerics/random/gamma.ts";
import { RandomGenerator } from "../../../../runtime/numerics/random/generator.ts";
import { rhyper } from "../../../../runtime/numerics/random/hypergeometric.ts";
import { rpois } from "../../../../runtime/numerics/random/poisson.ts";
import { randomIndex } from "../../../../runtime/numerics/random/sampling.ts";
import { expectRelative } from "../special/support.ts";

function seeded(seed, kind) {
  const random = new RandomGenerator();
  random.seed(seed, kind);
  return random;
}

function draws(count, draw) {
  return Array.from({ length: count }, draw);
}

const STREAMS = [
  ["Mersenne-Twister", 0.8482932224869728],
  ["Wichmann-Hill", 0.3920628343735322],
  ["Marsaglia-Multicarry", 0.19016533372694747],
  ["Super-Duper", 0.2344104182520905],
  ["Knuth-TAOCP", 0.6429897276684645],
  ["Knuth-TAOCP-2002", 0.5747168483212592],
  ["L'Ecuyer-CMRG", 0.9150887390921028],
];

test.each(STREAMS)("%s gives GNU R's stream", (kind, expected) => {
  const random = seeded(42, kind);
  expect(draws(1001, () => random.uniform()).at(-1)).toBe(expected);
});

test.each(STREAMS)("%s rolls back to a checkpoint", (kind) => {
  for (const count of [1, 2, 2000]) {
    const random = seeded(1, kind);
    random.normalKind = count === 2 ? "Inversion" : "Box-Muller";
    random.normal();
    random.checkpoint();
    const first = draws(count, () => random.normal());
    random.rollback();
    expect(draws(count, () => random.normal())).toEqual(first);
  }
});

test.each(STREAMS)("%s continues from saved words", (kind) => {
  const random = seeded(5, kind);
  random.uniform();
  const copy = new RandomGenerator();
  copy.restoreWords(kind, random.saveWords());
  expect(draws(700, () => copy.uniform())).toEqual(draws(700, () => random.uniform()));
});

test("a generator that seeds itself rolls back too", () => {
  const random = new RandomGenerator();
  random.checkpoint();
  const first = random.uniform();
  random.rollback();
  expect(random.uniform()).toBe(first);
});

test.each([
  [(random) => random.normal(), 8.79110732883782],
  [(random) => rexp(random, 2), 500.969623643573],
  [(random) => rgamma(random, 0.4, 1), 416.201814728938],
  [(random) => rgamma(random, 2.5, 1), 2511.64311971843],
  [(random) => rgamma(random, 50, 1), 50182.5371237421],
  [(random) => rbeta(random, 0.5, 0.8), 377.762471460771],
  [(random) => rbeta(random, 2, 6), 250.332738643341],
  [(random) => rbinom(random, 10, 0.3), 2984],
  [(random) => rbinom(random, 1000, 0.6), 600223],
  [(random) => rpois(random, 3), 2977],
  [(random) => rpois(random, 120), 120248],
  [(random) => rhyper(random, 10, 7, 8), 4728],
  [(random) => rhyper(random, 900, 700, 500), 280717],
  [(random) => randomIndex(random, 70000) + 1, 34329772],
])("a thousand draws of %s have GNU R's sum", (draw, expected) => {
  const random = seeded(11);
  expectRelative(
    draws(1000, () => draw(random)).reduce((sum, value) => sum + value),
    expected,
    1e-12,
  );
});
