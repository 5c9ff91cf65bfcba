import { expect, test } from "vitest";
import { r, s } from "../support/run.ts";

test("the lines after a bare scan() are its data", () => {
  expect(s("x <- scan()\n1 2 3\n4\n\nsum(x)")).toBe("[1] 10");
});

test("a method on a basic type is found, also from a hot loop", () => {
  expect(
    r(
      "s <- 0; for (i in 1:9000) { if (i == 8999) mean.numeric <- function(x) 0; s <- s + mean(c(1, 3)) }; s",
    ),
  ).toBe("[1] 17996");
});
