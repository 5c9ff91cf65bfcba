// Conjugate gradients in the form of Nash, Compact Numerical Methods, algorithm 22.
import { type AcceptedStep, backtrack, type Ray } from "./backtracking.ts";
import {
  type Derivatives,
  type Minimum,
  type Objective,
  type StoppingRule,
  UnsolvableProblem,
} from "./problem.ts";
import { difference, dot, stepFrom } from "./vectors.ts";

export type ConjugateUpdate = "Fletcher-Reeves" | "Polak-Ribiere" | "Beale-Sorenson";

const STEP_GROWTH = 1.7;

/** The numerator and denominator of the weight given to the previous direction. */
function directionWeight(
  update: ConjugateUpdate,
  gradient: Float64Array,
  previous: Float64Array,
  direction: Float64Array,
): [number, number] {
  if (update === "Fletcher-Reeves") return [dot(gradient, gradient), dot(previous, previous)];
  const change = difference(gradient, previous);
  return [
    dot(gradient, change),
    update === "Polak-Ribiere" ? dot(previous, previous) : dot(direction, change),
  ];
}

/** Tries the minimum of the parabola through the accepted step, and leaves the better point in `x`. */
function refineByParabola(objective: Objective, ray: Ray, accepted: AcceptedStep, x: Float64Array): number {
  // The accepted value stands for both ends, so that the trial lies at half the step.
  const curvature = -2 * ray.slope * accepted.length;
  if (!(curvature > 0)) return accepted.value;
  stepFrom(ray.origin, -(ray.slope * accepted.length * accepted.length) / curvature, ray.direction, x);
  const value = objective(x);
  if (value < accepted.value) return value;
  stepFrom(ray.origin, accepted.length, ray.direction, x);
  return accepted.value;
}

export function conjugateGradient(
  objective: Objective,
  gradientOf: Derivatives,
  start: Float64Array,
  update: ConjugateUpdate,
  rule: StoppingRule,
): Minimum {
  const size = start.length;
  const best: Minimum = {
    x: start.slice(),
    value: objective(start),
    evaluations: 1,
    gradientEvaluations: 0,
    code: 0,
  };
  if (rule.maxIterations <= 0) return best;
  if (!Number.isFinite(best.value))
    throw new UnsolvableProblem("Function cannot be evaluated at initial parameters");
  const counted: Objective = (x) => {
    best.evaluations++;
    return objective(x);
  };
  const tolerance = rule.relativeTolerance * size * Math.sqrt(rule.relativeTolerance);

  /** Up to `size` conjugate steps from a fresh start. True when the search is over. */
  function runCycle(): boolean {
    const direction = new Float64Array(size);
    let previous = new Float64Array(size);
    let firstLength = 1;
    for (let step = 1; step <= size; step++) {
      if (++best.gradientEvaluations > rule.maxIterations) {
        best.code = 1;
        return true;
      }
      const gradient = new Float64Array(size);
      gradientOf(best.x, gradient);
      const [numerator, denominator] = directionWeight(update, gradient, previous, direction);
      if (!(numerator > tolerance)) return step === 1;
      const weight = denominator > 0 ? numerator / denominator : 1;
      for (let i = 0; i < size; i++) direction[i] = direction[i] * weight - gradient[i];
      const ray = { origin: best.x.slice(), direction, value: best.value, slope: dot(direction, gradient) };
      const accepted = backtrack(counted, ray, firstLength, best.x);
      if (!accepted) return step === 1;
      best.value = refineByParabola(counted, ray, accepted, best.x);
      rule.progress?.(best.gradientEvaluations, best.value, best.x);
      firstLength = Math.min(1, STEP_GROWTH * accepted.length);
      previous = gradient;
    }
    return false;
  }

  let finished = false;
  while (!finished) finished = runCycle() || best.value <= rule.absoluteTolerance;
  return best;
}
