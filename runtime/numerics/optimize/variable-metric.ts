// The BFGS method in the form of Nash, Compact Numerical Methods, algorithm 21.
import { backtrack } from "./backtracking.ts";
import {
  type Derivatives,
  type Minimum,
  type Objective,
  type StoppingRule,
  UnsolvableProblem,
} from "./problem.ts";
import { diagonalMatrix, difference, dot, symmetricTimes, updateInverseHessian } from "./vectors.ts";

function hasSettled(value: number, previous: number, rule: StoppingRule): boolean {
  const negligible = rule.relativeTolerance * (Math.abs(previous) + rule.relativeTolerance);
  return value <= rule.absoluteTolerance || Math.abs(value - previous) <= negligible;
}

export function variableMetric(
  objective: Objective,
  gradientOf: Derivatives,
  start: Float64Array,
  rule: StoppingRule,
): Minimum {
  const size = start.length;
  const best: Minimum = {
    x: start.slice(),
    value: objective(start),
    evaluations: 1,
    gradientEvaluations: 1,
    code: 0,
  };
  if (rule.maxIterations === 0) return best;
  if (!Number.isFinite(best.value)) throw new UnsolvableProblem("initial value in 'vmmin' is not finite");
  const counted: Objective = (x) => {
    best.evaluations++;
    return objective(x);
  };
  const gradient = new Float64Array(size);
  gradientOf(best.x, gradient);
  let inverseHessian: Float64Array = new Float64Array(0);
  let updatesSinceReset = 0;

  /** One quasi-Newton step; false when it made no real progress. */
  function advance(): boolean {
    const direction = symmetricTimes(inverseHessian, gradient).map((value) => -value);
    const slope = dot(direction, gradient);
    if (!(slope < 0)) return false;
    const accepted = backtrack(
      counted,
      { origin: best.x.slice(), direction, value: best.value, slope },
      1,
      best.x,
    );
    if (!accepted) return false;
    const settled = hasSettled(accepted.value, best.value, rule);
    best.value = accepted.value;
    if (settled) return false;
    const previousGradient = gradient.slice();
    gradientOf(best.x, gradient);
    best.gradientEvaluations++;
    const step = direction.map((value) => accepted.length * value);
    const change = difference(gradient, previousGradient);
    if (dot(step, change) > 0) {
      updateInverseHessian(inverseHessian, step, change);
      updatesSinceReset++;
    } else updatesSinceReset = 0;
    return true;
  }

  while (true) {
    rule.progress?.(best.gradientEvaluations, best.value, best.x);
    if (updatesSinceReset === 0) inverseHessian = diagonalMatrix(new Float64Array(size).fill(1));
    const wasSteepestDescent = updatesSinceReset === 0;
    const progressed = advance();
    if (best.gradientEvaluations >= rule.maxIterations) return { ...best, code: 1 };
    if (!progressed && wasSteepestDescent) return best;
    if (!progressed || updatesSinceReset > 2 * size) updatesSinceReset = 0;
  }
}
