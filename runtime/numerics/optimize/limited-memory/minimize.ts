// L-BFGS-B: Byrd, Lu, Nocedal and Zhu (1995), "A limited memory algorithm for bound constrained optimization".
import {
  type Bounds,
  clamp,
  type Derivatives,
  type Objective,
  type Progress,
  projected,
} from "../problem.ts";
import { difference, dot, norm } from "../vectors.ts";
import { CompactHessian } from "./compact-hessian.ts";
import { modelMinimum, roomAlong } from "./model-minimum.ts";
import { wolfeSearch } from "./wolfe-search.ts";

export interface LimitedMemoryOptions {
  memory: number;
  maxIterations: number;
  /** Stop when the relative reduction in one iteration is no more than this. */
  reductionTolerance: number;
  gradientTolerance: number;
  progress?: Progress;
}

export type LimitedMemoryStatus =
  "small reduction" | "small gradient" | "iteration limit" | "line search failed";

interface Iterate {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

export interface LimitedMemoryResult extends Iterate {
  evaluations: number;
  status: LimitedMemoryStatus;
}

const LONGEST_STEP = 1e10;

function projectedGradientSize({ x, gradient }: Iterate, { lower, upper }: Bounds): number {
  return gradient.reduce(
    (size, slope, i) => Math.max(size, Math.abs(clamp(slope, x[i] - upper[i], x[i] - lower[i]))),
    0,
  );
}

function searchTowards(
  evaluate: (x: Float64Array) => Iterate,
  from: Iterate,
  target: Float64Array,
  bounds: Bounds,
  isFirst: boolean,
): Iterate | null {
  const direction = difference(target, from.x);
  const slope = dot(from.gradient, direction);
  if (!(slope < 0)) return null;
  const finiteBounds = [...bounds.lower, ...bounds.upper].filter(Number.isFinite).length;
  const room = direction.reduce(
    (least, step, i) => Math.min(least, roomAlong(from.x, i, step, bounds)),
    LONGEST_STEP,
  );
  const maxStep = isFirst && finiteBounds > 0 ? 1 : room;
  const firstStep = Math.min(isFirst && finiteBounds < 2 * target.length ? 1 / norm(direction) : 1, maxStep);
  let latest = from;
  const along = (step: number) => {
    latest = evaluate(step === 1 ? target : from.x.map((value, i) => value + step * direction[i]));
    return { step, value: latest.value, slope: dot(latest.gradient, direction) };
  };
  return wolfeSearch(along, { step: 0, value: from.value, slope }, firstStep, maxStep) && latest;
}

/** The objective must be finite everywhere inside the bounds. */
export function limitedMemoryBfgs(
  objective: Objective,
  gradientOf: Derivatives,
  start: Float64Array,
  bounds: Bounds,
  options: LimitedMemoryOptions,
): LimitedMemoryResult {
  let evaluations = 0;
  const evaluate = (point: Float64Array): Iterate => {
    evaluations++;
    const x = projected(point, bounds);
    const iterate = { x, value: objective(x), gradient: new Float64Array(x.length) };
    gradientOf(x, iterate.gradient);
    return iterate;
  };
  const hessian = new CompactHessian(options.memory);
  let current = evaluate(start);
  const finish = (status: LimitedMemoryStatus) => ({ ...current, evaluations, status });
  const isStationary = () => projectedGradientSize(current, bounds) <= options.gradientTolerance;
  if (isStationary()) return finish("small gradient");
  for (let iterations = 0; ; ) {
    const previous = current;
    const target = modelMinimum(current.x, current.gradient, bounds, hessian);
    const next = target && searchTowards(evaluate, current, target, bounds, iterations === 0);
    if (!next) {
      if (hessian.isEmpty) return finish("line search failed");
      hessian.forget();
      continue;
    }
    current = next;
    iterations++;
    options.progress?.(iterations, current.value, current.x);
    if (iterations > options.maxIterations) return finish("iteration limit");
    if (isStationary()) return finish("small gradient");
    const magnitude = Math.max(Math.abs(previous.value), Math.abs(current.value), 1);
    if (previous.value - current.value <= options.reductionTolerance * magnitude)
      return finish("small reduction");
    const step = difference(current.x, previous.x);
    const change = difference(current.gradient, previous.gradient);
    if (dot(step, change) > -Number.EPSILON * dot(step, previous.gradient)) hessian.remember(step, change);
  }
}
