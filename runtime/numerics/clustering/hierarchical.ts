// Agglomerative clustering by Lance and Williams's updates, with Murtagh's list of nearest neighbours.
import { pairIndex } from "./distances.ts";

export const LINKAGES = [
  "ward.D",
  "single",
  "complete",
  "average",
  "mcquitty",
  "median",
  "centroid",
  "ward.D2",
] as const;
export type Linkage = (typeof LINKAGES)[number];

export interface Tree {
  /** A matrix of two columns, a row for each step: −i is object i, and j the cluster of step j, both from 1. */
  readonly merge: Int32Array;
  readonly height: Float64Array;
}

/** The dissimilarity of a third cluster to the union of clusters a and b. */
type Update = (
  toA: number,
  toB: number,
  between: number,
  sizeA: number,
  sizeB: number,
  size: number,
) => number;

const ward: Update = (toA, toB, between, sizeA, sizeB, size) =>
  ((sizeA + size) * toA + (sizeB + size) * toB - size * between) / (sizeA + sizeB + size);

const UPDATES: Record<Linkage, Update> = {
  "ward.D": ward,
  "ward.D2": ward,
  single: (toA, toB) => Math.min(toA, toB),
  complete: (toA, toB) => Math.max(toA, toB),
  average: (toA, toB, _, sizeA, sizeB) => (sizeA * toA + sizeB * toB) / (sizeA + sizeB),
  mcquitty: (toA, toB) => (toA + toB) / 2,
  median: (toA, toB, between) => (toA + toB - between / 2) / 2,
  centroid: (toA, toB, between, sizeA, sizeB) =>
    (sizeA * toA + sizeB * toB - (sizeA * sizeB * between) / (sizeA + sizeB)) / (sizeA + sizeB),
};

/** A cluster goes by the number of its first object, and knows its nearest neighbour among the later ones. */
class Agglomeration {
  readonly nearest: Int32Array;
  readonly nearestDistance: Float64Array;
  private readonly active: number[];
  private readonly rowStarts: Float64Array;

  constructor(
    private readonly distances: Float64Array,
    private readonly sizes: Float64Array,
    private readonly update: Update,
  ) {
    this.nearest = new Int32Array(sizes.length);
    this.nearestDistance = new Float64Array(sizes.length);
    this.active = Array.from(sizes.keys());
    this.rowStarts = sizes.map((_, i) => pairIndex(sizes.length, i, 0));
    for (const position of this.active) this.findNearest(position);
  }

  closestCluster(): number {
    let best = this.active[0];
    for (const i of this.active) if (this.nearestDistance[i] < this.nearestDistance[best]) best = i;
    return best;
  }

  join(a: number, b: number): void {
    const { active, distances, nearest, nearestDistance, rowStarts, sizes } = this;
    const between = nearestDistance[a];
    active.splice(active.indexOf(b), 1);
    for (const k of active) {
      if (k === a) continue;
      const toA = k < a ? rowStarts[k] + a : rowStarts[a] + k;
      const toB = k < b ? rowStarts[k] + b : rowStarts[b] + k;
      distances[toA] = this.update(distances[toA], distances[toB], between, sizes[a], sizes[b], sizes[k]);
      if (k < a && distances[toA] < nearestDistance[k]) {
        nearestDistance[k] = distances[toA];
        nearest[k] = a;
      }
    }
    sizes[a] += sizes[b];
    for (let position = 0; position < active.length; position++) {
      const neighbour = nearest[active[position]];
      if (neighbour === a || neighbour === b) this.findNearest(position);
    }
  }

  private findNearest(position: number): void {
    const { active, distances } = this;
    const i = active[position];
    const start = this.rowStarts[i];
    let best = active[position + 1] ?? -1;
    let smallest = Infinity;
    for (let later = position + 1; later < active.length; later++) {
      if (distances[start + active[later]] < smallest) {
        best = active[later];
        smallest = distances[start + best];
      }
    }
    this.nearest[i] = best;
    this.nearestDistance[i] = smallest;
  }
}

/** Clusters objects, or clusters of the given sizes, from their finite dissimilarities. */
export function agglomerate(distances: Float64Array, sizes: Float64Array, linkage: Linkage): Tree {
  const steps = sizes.length - 1;
  const isSquared = linkage === "ward.D2";
  const state = new Agglomeration(
    isSquared ? distances.map((distance) => distance * distance) : distances.slice(),
    sizes.slice(),
    UPDATES[linkage],
  );
  const labels = Int32Array.from(sizes.keys(), (i) => -(i + 1));
  const merge = new Int32Array(2 * steps);
  const height = new Float64Array(steps);
  for (let step = 0; step < steps; step++) {
    const a = state.closestCluster();
    const b = state.nearest[a];
    height[step] = isSquared ? Math.sqrt(state.nearestDistance[a]) : state.nearestDistance[a];
    // An object comes before a cluster, and an earlier cluster before a later one.
    const isSwapped = labels[a] > 0 && labels[b] < labels[a];
    merge[step] = labels[isSwapped ? b : a];
    merge[steps + step] = labels[isSwapped ? a : b];
    labels[a] = step + 1;
    state.join(a, b);
  }
  return { merge, height };
}

/** The objects, counted from 0, under a node of the tree, from left to right. */
export function leavesUnder(merge: Int32Array, node: number): number[] {
  const steps = merge.length / 2;
  const leaves: number[] = [];
  const pending = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next < 0) leaves.push(-next - 1);
    else pending.push(merge[steps + next - 1], merge[next - 1]);
  }
  return leaves;
}

/** Whether each object and each step but the last is merged exactly once, and after it was made. */
export function isValidMerge(merge: Int32Array): boolean {
  const steps = merge.length / 2;
  return (
    new Set(merge).size === merge.length &&
    merge.every((node, i) => node !== 0 && node >= -(steps + 1) && node <= i % steps)
  );
}

/** The cluster of each object when there are `count`, numbered from 1 in order of first appearance. */
export function cutTree(merge: Int32Array, count: number): Int32Array {
  const steps = merge.length / 2;
  const objectRoots = Int32Array.from({ length: steps + 1 }, (_, i) => -(i + 1));
  const stepRoots = Int32Array.from({ length: steps }, (_, step) => step + 1);
  for (let step = steps - count; step >= 0; step--) {
    for (const node of [merge[step], merge[steps + step]]) {
      if (node < 0) objectRoots[-node - 1] = stepRoots[step];
      else stepRoots[node - 1] = stepRoots[step];
    }
  }
  const numbers = new Map<number, number>();
  for (const root of objectRoots) if (!numbers.has(root)) numbers.set(root, numbers.size + 1);
  return objectRoots.map((root) => numbers.get(root) as number);
}

/** For each pair of objects, the height at which they join. */
export function copheneticDistances({ merge, height }: Tree): Float64Array {
  const steps = height.length;
  const distances = new Float64Array((steps * (steps + 1)) / 2);
  for (let step = 0; step < steps; step++) {
    const right = leavesUnder(merge, merge[steps + step]);
    for (const i of leavesUnder(merge, merge[step])) {
      for (const j of right) distances[pairIndex(steps + 1, Math.min(i, j), Math.max(i, j))] = height[step];
    }
  }
  return distances;
}
