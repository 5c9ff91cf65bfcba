// The acceptable-point search that Nash's variable-metric and conjugate-gradient methods share.
import type { Objective } from "./problem.ts";
import { stepFrom } from "./vectors.ts";

const STEP_REDUCTION = 0.2;
const SUFFICIENT_DECREASE = 1e-4;
/** A change too small to show when added to this number counts as none. */
const RESOLUTION_OFFSET = 10;

export interface Ray {
  origin: Float64Array;
  direction: Float64Array;
  /** The function's value and its directional derivative at the origin. */
  value: number;
  slope: number;
}

export interface AcceptedStep {
  length: number;
  value: number;
}

/** Shortens the step until it descends enough, and leaves that point in `x`. Null if the step vanishes first. */
export function backtrack(
  objective: Objective,
  ray: Ray,
  firstLength: number,
  x: Float64Array,
): AcceptedStep | null {
  for (let length = firstLength; length > 0; length *= STEP_REDUCTION) {
    stepFrom(ray.origin, length, ray.direction, x);
    if (x.every((value, i) => RESOLUTION_OFFSET + value === RESOLUTION_OFFSET + ray.origin[i])) return null;
    const value = objective(x);
    if (Number.isFinite(value) && value <= ray.value + ray.slope * length * SUFFICIENT_DECREASE) {
      return { length, value };
    }
  }
  x.set(ray.origin);
  return null;
}
