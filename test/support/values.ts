import { expect, it } from "vitest";
import { r, run } from "./run.ts";

/** One test for each pair of an R expression and the deparsed value that it must have. */
export function itGives(cases) {
  it.each(cases)("%s", (expression, expected) => {
    expect(r(`cat(deparse({${expression}}, width.cutoff = 500L))`)).toBe(expected);
  });
}

/** One test for each pair of an R expression and part of the error or warning that it must cause. */
export function itComplains(cases) {
  it.each(cases)("%s complains", (expression, message) => {
    expect(run(expression).stderr).toContain(message);
  });
}
