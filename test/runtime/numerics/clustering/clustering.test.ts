import { expect, test } from "vitest";
import { rowDistances } from "../../../../runtime/numerics/clustering/distances.ts";
import {
  agglomerate,
  copheneticDistances,
  cutTree,
  isValidMerge,
  leavesUnder,
} from "../../../../runtime/numerics/clustering/hierarchical.ts";
import { kMeans } from "../../../../runtime/numerics/clustering/k-means.ts";
import { Partition } from "../../../../runtime/numerics/clustering/partition.ts";
import { fromColumns } from "../linalg/support.ts";

test.each([
  ["euclidean", Math.sqrt(37.5)],
  ["maximum", 4],
  ["manhattan", 10.5],
  ["canberra", 2.5],
  ["binary", 0.5],
])("the %s distance makes up for a missing coordinate", (method, expected) => {
  expect(rowDistances(fromColumns([0, 3], [1, 5], [NaN, 1]), method)[0]).toBeCloseTo(expected, 12);
});

const points = fromColumns([0, 10, 1, 13, 5]);

test("a tree is built, ordered and cut", () => {
  const tree = agglomerate(rowDistances(points, "euclidean"), new Float64Array(5).fill(1), "complete");
  expect([...tree.merge]).toEqual([-1, -2, -5, 2, -3, -4, 1, 3]);
  expect([...tree.height]).toEqual([1, 3, 5, 13]);
  expect(leavesUnder(tree.merge, 4)).toEqual([1, 3, 4, 0, 2]);
  expect([...cutTree(tree.merge, 3)]).toEqual([1, 2, 1, 2, 3]);
  expect([...copheneticDistances(tree).subarray(0, 4)]).toEqual([13, 1, 13, 5]);
  expect([isValidMerge(tree.merge), isValidMerge(Int32Array.of(-1, 2, -2, -3))]).toEqual([true, false]);
});

test.each([
  ["Hartigan-Wong", [0, 1, 0, 1, 0], 14],
  ["Lloyd", [0, 1, 0, 1, 1], 0.5],
  ["MacQueen", [0, 1, 0, 1, 1], 0.5],
])("%s stops at its own kind of local optimum", (algorithm, clusters, firstSum) => {
  const partition = new Partition(points, fromColumns([0, 1]));
  expect(kMeans(partition, algorithm, 10).status).toBe("converged");
  expect([...partition.cluster]).toEqual(clusters);
  expect(partition.withinSumsOfSquares()[0]).toBe(firstSum);
});
