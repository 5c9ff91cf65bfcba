import { expect, test } from "vitest";
import { drawing, svgOf, textsOf } from "./support.ts";

test("plots of serial patterns label their parts", () => {
  expect(textsOf(svgOf("cpgram(lh)"))).toContain("frequency");
  expect(textsOf(svgOf("lag.plot(lh, 2)"))).toEqual(expect.arrayContaining(["lag 1", "lag 2"]));
  expect(textsOf(svgOf("monthplot(ts(1:12, frequency = 4))"))).toContain("Q4");
});

test("heatmap orders by clusters, as R does", () => {
  expect(drawing("cat(heatmap(as.matrix(mtcars))$colInd)")).toBe("2 9 8 11 6 5 10 7 1 4 3");
});
