// The engines behind dist, hclust and kmeans. The S functions beside this file check the arguments.
import { arg, builtin } from "../../../eval/index.ts";
import { DISTANCE_METHODS, rowDistances } from "../../../numerics/clustering/distances.ts";
import {
  agglomerate,
  copheneticDistances,
  cutTree,
  isValidMerge,
  LINKAGES,
  leavesUnder,
} from "../../../numerics/clustering/hierarchical.ts";
import { kMeans } from "../../../numerics/clustering/k-means.ts";
import { Partition } from "../../../numerics/clustering/partition.ts";
import { allFinite, matrix } from "../../../numerics/linalg/matrix.ts";
import { transpose } from "../../../numerics/linalg/products.ts";
import {
  checkLength,
  dimAttributes,
  doubles,
  integer,
  integers,
  record,
  SError,
} from "../../../values/index.ts";
import { fromMatrix, toMatrix } from "../../base/linear-algebra/operands.ts";

const PURE = { pure: true, borrows: true };

function checkedMerge(merge: Int32Array): Int32Array {
  if (merge.length % 2 !== 0 || !isValidMerge(merge)) throw new SError("invalid 'tree' ('merge' component)");
  return merge;
}

export const definitions = [
  builtin(
    ".rowDistances",
    [arg.value("x"), arg.choice("method", DISTANCE_METHODS), arg.number("p")],
    PURE,
    (context, x, method, power) => {
      const points = toMatrix(context, x);
      checkLength("double", Math.abs((points.rows * (points.rows - 1)) / 2));
      if (method === "binary" && points.data.some((value) => Math.abs(value) === Infinity))
        context.warn("treating non-finite values as NA");
      return doubles(rowDistances(points, method, power));
    },
  ),

  builtin(
    ".agglomerate",
    [arg.doubles("d"), arg.doubles("members"), arg.choice("method", LINKAGES)],
    PURE,
    (_, distances, sizes, linkage) => {
      if (!allFinite(distances)) throw new SError("NA/NaN/Inf in the dissimilarities 'd'");
      const { merge, height } = agglomerate(distances, sizes, linkage);
      const order = leavesUnder(merge, height.length).map((leaf) => leaf + 1);
      return record({
        merge: integers(merge, dimAttributes([height.length, 2])),
        height: doubles(height),
        order: integers(order),
      });
    },
  ),

  builtin(".cutTree", [arg.integers("merge"), arg.integer("k")], PURE, (_, merge, count) =>
    integers(cutTree(checkedMerge(merge), count)),
  ),

  builtin(
    ".copheneticDistances",
    [arg.integers("merge"), arg.doubles("height")],
    PURE,
    (_, merge, height) => {
      if (merge.length !== 2 * height.length) throw new SError("invalid 'tree' ('height' component)");
      return doubles(copheneticDistances({ merge: checkedMerge(merge), height }));
    },
  ),

  builtin(
    ".kMeans",
    [
      arg.value("x"),
      arg.value("centers"),
      arg.choice("algorithm", ["Hartigan-Wong", "Lloyd", "MacQueen"]),
      arg.integer("iter.max"),
    ],
    PURE,
    (context, x, centres, algorithm, mostIterations) => {
      const partition = new Partition(toMatrix(context, x), toMatrix(context, centres));
      const { status, iterations } = kMeans(partition, algorithm, mostIterations);
      return record({
        cluster: integers(partition.cluster.map((cluster) => cluster + 1)),
        centers: fromMatrix(
          transpose(matrix(partition.dimension, partition.sizes.length, partition.centres)),
        ),
        withinss: doubles(partition.withinSumsOfSquares()),
        size: integers(partition.sizes),
        iter: integer(iterations),
        status,
      });
    },
  ),
];
