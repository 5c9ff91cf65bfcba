// Differences along one coordinate that stay inside the bounds and avoid points where the function is not finite.
import { valueWith } from "../differences.ts";
import type { Bounds, Objective } from "../problem.ts";

export interface Site {
  objective: Objective;
  bounds: Bounds;
  x: Float64Array;
  value: number;
}

const MAX_RETREATS = 6;

/** The slope of the chord over `step`; not finite if that leaves the bounds or the function's domain. */
function chordSlope({ objective, bounds, x, value }: Site, i: number, step: number): number {
  const coordinate = x[i] + step;
  if (coordinate < bounds.lower[i] || coordinate > bounds.upper[i]) return NaN;
  return (valueWith(objective, x, i, coordinate) - value) / (coordinate - x[i]);
}

function firstUsableChord(site: Site, i: number, nominal: number): { step: number; slope: number } | null {
  const width = site.bounds.upper[i] - site.bounds.lower[i];
  let size = Math.min(nominal, width / 4);
  for (let retreats = 0; size > 0 && retreats < MAX_RETREATS; retreats++, size /= 10) {
    for (const step of [size, -size]) {
      const slope = chordSlope(site, i, step);
      if (Number.isFinite(slope)) return { step, slope };
    }
  }
  return null;
}

/** A first-order estimate of the slope from one evaluation. */
export function roughSlope(site: Site, i: number, step: number): number {
  return firstUsableChord(site, i, step)?.slope ?? 0;
}

/** The slope and curvature of the parabola through three points: central if possible, else one-sided. */
export function parabolaAt(site: Site, i: number, step: number): { slope: number; curvature: number } {
  const first = firstUsableChord(site, i, step);
  if (!first) return { slope: 0, curvature: 0 };
  for (const other of [-first.step, 2 * first.step]) {
    const halfCurvature = (chordSlope(site, i, other) - first.slope) / (other - first.step);
    if (Number.isFinite(halfCurvature)) {
      return { slope: first.slope - halfCurvature * first.step, curvature: 2 * halfCurvature };
    }
  }
  return { slope: first.slope, curvature: 0 };
}
