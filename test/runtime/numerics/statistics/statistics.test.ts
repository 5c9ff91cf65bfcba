import { expect, test } from "vitest";
import { matrix } from "../../../../runtime/numerics/linalg/matrix.ts";
import {
  associate,
  associatePairwise,
  variance,
} from "../../../../runtime/numerics/statistics/covariance.ts";
import { fisherExactPValue } from "../../../../runtime/numerics/statistics/fisher-exact.ts";
import { kolmogorovTwoSidedTail, smirnovTail } from "../../../../runtime/numerics/statistics/kolmogorov.ts";
import { median, quantiles } from "../../../../runtime/numerics/statistics/order-statistics.ts";
import { kendallLowerTail, spearmanTail } from "../../../../runtime/numerics/statistics/rank-correlation.ts";
import { expectRelative } from "../special/support.ts";

function scattered(length) {
  return Float64Array.from({ length }, (_, i) => Math.round(60 + 50 * Math.sin(i * i)));
}

test("a large mean costs the variance no digits", () => {
  expect(variance(Float64Array.of(1e12 + 1, 1e12 + 2, 1e12 + 3))).toBe(1);
});

test.each(["pearson", "spearman"])("blocked and pairwise %s correlations agree", (method) => {
  const data = matrix(2000, 8, scattered(16000));
  const pairwise = associatePairwise(data, null, method, true).values;
  associate(data, null, method, true).values.forEach((value, i) => {
    expect(value).toBeCloseTo(pairwise[i], 13);
  });
});

test("selection agrees with sorting", () => {
  const sorted = scattered(1001).sort();
  expect(median(scattered(1001))).toBe(sorted[500]);
  const found = quantiles(scattered(1001), Float64Array.of(1, 0.25, 0, 0.25, 0.75), 7);
  expect([...found]).toEqual([1000, 250, 0, 250, 750].map((place) => sorted[place]));
});

test("exact tests agree with GNU R", () => {
  expectRelative(
    fisherExactPValue(Int32Array.of(10, 20, 5, 8, 3, 15, 12, 9, 14, 2), 2),
    0.000248518885832598,
    1e-10,
  );
  expectRelative(kolmogorovTwoSidedTail(0.2, 20), 0.352720173623416);
  expectRelative(spearmanTail(80, 12, true), 0.00500045874859315, 1e-10);
});

test("the most extreme ordering has the chance of one permutation", () => {
  expectRelative(kendallLowerTail(0, 6), 1 / 720);
  expectRelative(spearmanTail(2, 6, true), 1 / 720);
  expectRelative(smirnovTail(1, 3, 4, false, new Int32Array(7).fill(1)), 1 / 35);
});
