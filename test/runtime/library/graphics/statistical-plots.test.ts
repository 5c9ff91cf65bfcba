import { expect, it } from "vitest";
import { drawing, svgOf, symbolCount, textsOf } from "./support.ts";

it("orders a heat map's columns by their tree", () => {
  expect(drawing('cat(heatmap(as.matrix(mtcars), scale = "column")$colInd)')).toBe("2 9 8 11 6 5 10 7 1 4 3");
});

it("labels a heat map that has strips and no trees", () => {
  const program =
    'heatmap(rbind(a = 1:2, b = 4:3), NA, NA, RowSideColors = c("red", "blue"), ColSideColors = c("red", "blue"), main = "M")';
  expect(textsOf(svgOf(program))).toEqual(["1", "2", "a", "b", "M"]);
});

it("names the seasons of a month plot", () => {
  expect(textsOf(svgOf("monthplot(UKgas)"))).toEqual(expect.arrayContaining(["Q1", "Q4", "UKgas"]));
});

it("draws one point for each pair of a lag plot", () => {
  expect(symbolCount(svgOf("lag.plot(lh, 2, do.lines = FALSE)"))).toBe(47 + 46);
});
