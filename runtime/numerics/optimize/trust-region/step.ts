// The step that minimises a quadratic model inside a ball (Moré and Sorensen 1983) and a box (Gay 1984).
import {
  cholesky,
  choleskySolve,
  columnVector,
  matrix,
  solveTriangular,
  symmetricEigen,
} from "../../linalg/index.ts";
import type { Bounds } from "../problem.ts";
import { dot, norm, stepFrom, symmetricTimes } from "../vectors.ts";

export interface QuadraticModel {
  gradient: Float64Array;
  hessian: Float64Array;
}

export interface ModelStep {
  step: Float64Array;
  /** True if the step is the model's own minimum, which the ball did not cut short. */
  isNewton: boolean;
}

const RADIUS_SLACK = 1.1;
const MAX_SHIFTS = 30;

/** Solves (H + shift I) s = -g; `stiffness` is s' (H + shift I)⁻¹ s. Null unless positive definite. */
function shiftedStep({ gradient, hessian }: QuadraticModel, shift: number) {
  const size = gradient.length;
  const shifted = hessian.slice();
  for (let i = 0; i < size; i++) shifted[i * size + i] += shift;
  const { factor, failedMinor } = cholesky(matrix(size, size, shifted));
  if (failedMinor > 0) return null;
  const step = choleskySolve(factor, columnVector(gradient.map((slope) => -slope)));
  return {
    step: step.data,
    stiffness: () => norm(solveTriangular(factor, step, { transposed: true }).data) ** 2,
  };
}

/** The least shift that makes the Hessian safely positive definite, and any direction of negative curvature. */
function indefiniteness({ gradient, hessian }: QuadraticModel) {
  const size = gradient.length;
  const { values, vectors } = symmetricEigen(matrix(size, size, hessian));
  const least = values[size - 1];
  const margin = 1e-12 * Math.max(values[0], -least, 1e-100);
  return { shift: Math.max(0, -least) + margin, escape: least < -margin ? vectors.data.slice(-size) : null };
}

function stepInBall(model: QuadraticModel, radius: number): ModelStep {
  let trial = shiftedStep(model, 0);
  if (trial && norm(trial.step) <= RADIUS_SLACK * radius) return { step: trial.step, isNewton: true };
  let { shift, escape: downhill } = trial ? { shift: 0, escape: null } : indefiniteness(model);
  trial ??= shiftedStep(model, shift);
  for (let round = 0; trial && round < MAX_SHIFTS; round++) {
    const length = norm(trial.step);
    if (length <= RADIUS_SLACK * radius) {
      if (downhill && round === 0 && length < radius) {
        const sign = dot(downhill, model.gradient) > 0 ? -1 : 1;
        stepFrom(trial.step, sign * Math.sqrt(radius ** 2 - length ** 2), downhill, trial.step);
      }
      return { step: trial.step, isNewton: false };
    }
    shift += ((length / radius - 1) * length * length) / trial.stiffness();
    trial = Number.isFinite(shift) ? shiftedStep(model, shift) : null;
  }
  const steepness = norm(model.gradient) || 1;
  return { step: model.gradient.map((slope) => (-radius * slope) / steepness), isNewton: false };
}

/** The model for the coordinates `free`, seen from the end of `step`. */
function restrictedModel(
  { gradient, hessian }: QuadraticModel,
  free: number[],
  step: Float64Array,
): QuadraticModel {
  const bend = symmetricTimes(hessian, step);
  const restricted = new Float64Array(free.length * free.length);
  for (let j = 0; j < free.length; j++) {
    for (let i = 0; i < free.length; i++)
      restricted[j * free.length + i] = hessian[free[j] * step.length + free[i]];
  }
  return { gradient: Float64Array.from(free, (i) => gradient[i] + bend[i]), hessian: restricted };
}

/** The coordinates that the gradient does not press against a limit of the step. */
export function freeCoordinates(gradient: Float64Array, { lower, upper }: Bounds): number[] {
  return [...gradient.keys()].filter(
    (i) => !(lower[i] >= 0 && gradient[i] >= 0) && !(upper[i] <= 0 && gradient[i] <= 0),
  );
}

/** Follows the step to the first limit it meets, fixes that coordinate, and solves again for the others. */
export function stepInBox(model: QuadraticModel, limits: Bounds, radius: number): ModelStep {
  const step = model.gradient.map(() => 0);
  const free = freeCoordinates(model.gradient, limits);
  while (free.length > 0) {
    const remaining = radius - norm(step);
    if (remaining <= 0.01 * radius) return { step, isNewton: false };
    const part = stepInBall(restrictedModel(model, free, step), remaining);
    const limitOf = (k: number) => (part.step[k] < 0 ? limits.lower : limits.upper)[free[k]];
    const shares = part.step.map((move, k) =>
      move === 0 ? Infinity : Math.max(0, (limitOf(k) - step[free[k]]) / move),
    );
    const share = shares.reduce((least, value) => Math.min(least, value), 1);
    for (let k = 0; k < free.length; k++) step[free[k]] += share * part.step[k];
    const blocked = shares.indexOf(share);
    if (blocked < 0) return { step, isNewton: part.isNewton };
    step[free[blocked]] = limitOf(blocked);
    free.splice(blocked, 1);
  }
  return { step, isNewton: true };
}

export function predictedReduction({ gradient, hessian }: QuadraticModel, step: Float64Array): number {
  return -dot(gradient, step) - dot(step, symmetricTimes(hessian, step)) / 2;
}
