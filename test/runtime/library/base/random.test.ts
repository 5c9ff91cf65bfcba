import { expect, test } from "vitest";
import { r, run, s } from "../../../support/run.ts";

test.each([
  ["sample(70000, 1000, TRUE)", "34329772"],
  ["sample(1e6, 1000)", "490952059"],
  ["sample(2000, 1000)", "1003486"],
  ["sample(1000, 1000, TRUE, 1:1000)", "668565"],
])("%s draws GNU R's sample", (call, sum) => {
  expect(r(`set.seed(11); cat(sum(${call}))`)).toBe(sum);
});

test("a sample keeps names and levels", () => {
  expect(r("set.seed(1); cat(names(sample(c(a = 1, b = 2, c = 3))), levels(sample(factor(1:2), 1)))")).toBe(
    "a b c 1 2",
  );
});

test.each([
  ["sample(3, 4)", "larger than the population"],
  ["sample(3, 2, prob = c(1, 0, 0))", "too few positive"],
  ["set.seed(NA)", "not a valid integer"],
  ['RNGkind(normal.kind = "Kinderman-Ramage")', "not a supported"],
  [".Random.seed <- c(10403L, 1L)", "wrong length"],
])("%s is an error", (program, message) => {
  expect(run(program).stderr).toContain(message);
});

test(".Random.seed exists from the first draw until it is removed", () => {
  const probe = 'cat(exists(".Random.seed"), "")';
  expect(r(`${probe}; x <- runif(1); ${probe}; rm(.Random.seed); ${probe}`)).toBe("FALSE TRUE FALSE");
});

test.each([
  ".Random.seed <- saved",
  'assign(".Random.seed", saved, envir = globalenv())',
  "(function() .Random.seed <<- saved)()",
])("%s restores the kind and the stream", (restore) => {
  const save = 'set.seed(1, "Wichmann-Hill"); saved <- .Random.seed; a <- runif(2); set.seed(2, "default")';
  expect(r(`${save}; ${restore}; cat(identical(a, runif(2)), RNGkind()[1])`)).toBe("TRUE Wichmann-Hill");
});

test.each(["off", "eager"])("a loop that restores the seed repeats its draw (optimize %s)", (optimize) => {
  const program = `set.seed(1); saved <- .Random.seed; x <- numeric(5000)
    for (i in 1:5000) { .Random.seed <- saved; x[i] <- runif(1) }
    cat(all(x == x[1]))`;
  expect(run(program, { optimize }).stdout).toBe("TRUE");
});

test("an S-PLUS seed makes a run repeatable", () => {
  expect(s("{ .Random.seed <- 1:12; a <- runif(1); .Random.seed <- 1:12; cat(a == runif(1)) }")).toMatch(
    /^T/,
  );
});
