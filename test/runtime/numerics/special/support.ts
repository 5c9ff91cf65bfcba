import { expect } from "vitest";

export function expectRelative(actual, expected, tolerance = 1e-13) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}
