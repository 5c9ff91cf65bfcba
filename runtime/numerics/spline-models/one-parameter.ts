// The search for a single smoothing parameter, on the scale of log₁₀ L.
import { brentMinimum } from "../optimize/brent.ts";
import type { Choice, Criterion } from "./criteria.ts";
import { Info, type ReducedProblem } from "./problem.ts";
import { Spectrum } from "./spectrum.ts";

export interface LineSearch {
  /** Null lets the kernel's eigenvalues set them. */
  readonly limits: readonly [number, number] | null;
  /** If positive, only the ends of this many equal intervals are tried. */
  readonly intervals: number;
}

const SCAN_STEP = 0.1;

function evenlySpaced(lower: number, upper: number, intervals: number): Float64Array {
  const points = new Float64Array(intervals + 1).map((_, i) => lower + ((upper - lower) * i) / intervals);
  points[intervals] = upper;
  return points;
}

/** Of equal scores the last, which is the smoothest. */
function positionOfLeast(scores: Float64Array, first = 0): number {
  let best = first;
  for (let i = first + 1; i < scores.length; i++) if (scores[i] <= scores[best]) best = i;
  return best;
}

/** The score may have several minima, so a scan finds the deepest before Brent's method refines it. */
function lowestPoint(
  score: (x: number) => number,
  lower: number,
  upper: number,
  shunsLowerEnd: boolean,
): number {
  if (lower >= upper) return upper;
  const points = evenlySpaced(lower, upper, Math.ceil((upper - lower) / SCAN_STEP));
  const scores = points.map(score);
  const firstFall = scores.findIndex((value, i) => i > 0 && value < scores[i - 1] * (1 - 1e-9));
  const best = positionOfLeast(scores, shunsLowerEnd ? Math.max(firstFall, 0) : 0);
  const [left, right] = [points[Math.max(best - 1, 0)], points[Math.min(best + 1, points.length - 1)]];
  const refined = brentMinimum(score, left, right, 1e-8);
  return refined.value < scores[best] ? refined.x : points[best];
}

/** The best log L. Without limits, interpolation is chosen only if the score has no other minimum. */
export function bestLogPenalty(
  spectrum: Spectrum,
  criterion: Criterion,
  limits: LineSearch["limits"],
): number {
  const score = (logPenalty: number) => spectrum.assess(criterion, 10 ** logPenalty).score;
  const floor = Math.log10(spectrum.leastPenalty);
  if (limits !== null) return lowestPoint(score, Math.max(limits[0], floor), limits[1], false);
  const ceiling = Math.log10(Math.max(spectrum.largestEigenvalue, spectrum.leastPenalty)) + 6;
  return lowestPoint(score, floor + 1, ceiling, true);
}

export function chooseOne(problem: ReducedProblem, criterion: Criterion, search: LineSearch): Choice {
  const spectrum = new Spectrum(
    problem.kernels[0],
    problem.magnitudes[0],
    problem.response,
    problem.rowCount,
  );
  const at = (logPenalty: number): Choice => ({
    ...spectrum.assess(criterion, 10 ** logPenalty),
    info: Info.success,
    logPenalty,
    theta: new Float64Array(1),
    reduced: spectrum.solve(10 ** logPenalty),
  });
  if (search.limits === null || search.intervals <= 0)
    return at(bestLogPenalty(spectrum, criterion, search.limits));
  const grid = evenlySpaced(...search.limits, search.intervals);
  const gridScores = grid.map((logPenalty) => spectrum.assess(criterion, 10 ** logPenalty).score);
  return { ...at(grid[positionOfLeast(gridScores)]), gridScores };
}
