import type { Partition } from "./partition.ts";

export type KMeansAlgorithm = "Hartigan-Wong" | "Lloyd" | "MacQueen";

export interface KMeansOutcome {
  readonly status: "converged" | "empty cluster" | "too many iterations" | "too many transfers";
  /** One more than the limit if that was reached. */
  readonly iterations: number;
}

const QUICK_STEPS_PER_POINT = 50;

/** Hartigan and Wong's algorithm (1979): a point moves whenever that lowers the sum of squares. */
class HartiganWong {
  private readonly runnerUp: Int32Array;
  /** A cluster is live, and worth comparing with, for the points before this one. */
  private readonly liveUntil: Float64Array;
  /** The quick stage looks at a cluster for the steps before this one. */
  private readonly freshUntil: Float64Array;
  private stepsWithoutTransfer = 0;

  constructor(private readonly partition: Partition) {
    this.runnerUp = partition.cluster.map((nearest, point) => partition.nearestCentre(point, nearest));
    this.liveUntil = new Float64Array(partition.sizes.length).fill(partition.count + 1);
    this.freshUntil = new Float64Array(partition.sizes.length);
  }

  /** Offers each point every live cluster, and tells whether a full round has passed without a transfer. */
  optimalStage(): boolean {
    const { partition, liveUntil, freshUntil } = this;
    const { count, cluster, sizes } = partition;
    freshUntil.fill(0);
    for (let point = 0; point < count; point++) {
      this.stepsWithoutTransfer++;
      const home = cluster[point];
      if (sizes[home] > 1) {
        const best = this.bestAlternative(point);
        this.runnerUp[point] = best;
        if (this.transferIfBetter(point)) {
          liveUntil[home] = liveUntil[best] = count + point + 1;
          freshUntil[home] = freshUntil[best] = point + 1;
        }
      }
      if (this.stepsWithoutTransfer === count) return true;
    }
    for (let centre = 0; centre < sizes.length; centre++) liveUntil[centre] -= count;
    return false;
  }

  /** Offers each point only its runner-up, round after round, and tells whether that came to rest. */
  quickStage(): boolean {
    const { partition, liveUntil, freshUntil } = this;
    const { count, cluster, sizes } = partition;
    for (let step = 1, idle = 1; step < QUICK_STEPS_PER_POINT * count; step++, idle++) {
      const point = (step - 1) % count;
      const home = cluster[point];
      const other = this.runnerUp[point];
      if (
        sizes[home] > 1 &&
        step < Math.max(freshUntil[home], freshUntil[other]) &&
        this.transferIfBetter(point)
      ) {
        idle = 0;
        liveUntil[home] = liveUntil[other] = count + 1;
        freshUntil[home] = freshUntil[other] = step + count;
      }
      if (idle === count) return true;
    }
    return false;
  }

  private costOfJoining(point: number, centre: number): number {
    const size = this.partition.sizes[centre];
    return this.partition.squaredDistance(point, centre) * (size / (size + 1));
  }

  private bestAlternative(point: number): number {
    const { liveUntil } = this;
    const home = this.partition.cluster[point];
    let best = this.runnerUp[point];
    let lowest = this.costOfJoining(point, best);
    for (let centre = 0; centre < liveUntil.length; centre++) {
      if (centre === home || point + 1 >= Math.max(liveUntil[home], liveUntil[centre])) continue;
      const cost = this.costOfJoining(point, centre);
      if (cost < lowest) {
        lowest = cost;
        best = centre;
      }
    }
    return best;
  }

  private transferIfBetter(point: number): boolean {
    const { partition } = this;
    const home = partition.cluster[point];
    const size = partition.sizes[home];
    const gainOfLeaving = partition.squaredDistance(point, home) * (size / (size - 1));
    if (this.costOfJoining(point, this.runnerUp[point]) >= gainOfLeaving) return false;
    partition.transfer(point, this.runnerUp[point]);
    this.runnerUp[point] = home;
    this.stepsWithoutTransfer = 0;
    return true;
  }
}

/** One iteration; it gives a status when the last one has run. */
type Iteration = () => KMeansOutcome["status"] | undefined;

function hartiganWongIteration(partition: Partition): Iteration {
  partition.assignToNearest();
  const search = new HartiganWong(partition);
  partition.recomputeCentres();
  return () => {
    if (partition.sizes.includes(0)) return "empty cluster";
    if (search.optimalStage()) return "converged";
    if (!search.quickStage()) return "too many transfers";
    return partition.sizes.length === 2 ? "converged" : undefined;
  };
}

function lloydIteration(partition: Partition): Iteration {
  return () => {
    if (!partition.assignToNearest()) return "converged";
    partition.recomputeCentres();
    return undefined;
  };
}

function macQueenIteration(partition: Partition): Iteration {
  partition.assignToNearest();
  partition.recomputeCentres();
  return () => {
    let moved = false;
    for (let point = 0; point < partition.count; point++) {
      const nearest = partition.nearestCentre(point);
      if (nearest === partition.cluster[point]) continue;
      partition.transfer(point, nearest);
      moved = true;
    }
    return moved ? undefined : "converged";
  };
}

const ITERATIONS = {
  "Hartigan-Wong": hartiganWongIteration,
  Lloyd: lloydIteration,
  MacQueen: macQueenIteration,
};

/** Improves a partition from its starting centres. Hartigan and Wong's algorithm needs at least two. */
export function kMeans(
  partition: Partition,
  algorithm: KMeansAlgorithm,
  mostIterations: number,
): KMeansOutcome {
  const iterate = ITERATIONS[algorithm](partition);
  let iterations = 0;
  let status: KMeansOutcome["status"] | undefined;
  while (!status) status = ++iterations > mostIterations ? "too many iterations" : iterate();
  partition.recomputeCentres();
  return { status, iterations };
}
