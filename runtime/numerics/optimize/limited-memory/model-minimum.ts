// The approximate minimum of the quadratic model inside the bounds (Byrd, Lu, Nocedal and Zhu 1995, sections 4 and 5.1).
import type { Bounds } from "../problem.ts";
import { difference, dot, stepFrom } from "../vectors.ts";
import type { CompactHessian } from "./compact-hessian.ts";

/** How many times `direction` coordinate `i` can move before it meets a bound. */
export function roomAlong(x: Float64Array, i: number, direction: number, { lower, upper }: Bounds): number {
  if (direction === 0) return Infinity;
  return Math.max(0, ((direction < 0 ? lower[i] : upper[i]) - x[i]) / direction);
}

/** The first local minimum along the projected steepest-descent path, and the coordinates still free there. */
function cauchyPoint(x: Float64Array, gradient: Float64Array, bounds: Bounds, hessian: CompactHessian) {
  const { lower, upper } = bounds;
  const fixed = Array.from(
    gradient,
    (slope, i) => (x[i] <= lower[i] && slope >= 0) || (x[i] >= upper[i] && slope <= 0),
  );
  const direction = gradient.map((slope, i) => (fixed[i] ? 0 : -slope));
  const times = direction.map((component, i) => roomAlong(x, i, component, bounds));
  const breakpoints = [...times.keys()]
    .filter((i) => times[i] < Infinity)
    .sort((i, j) => times[i] - times[j]);
  const point = x.slice();
  const projectedDirection = hessian.project(direction);
  const projectedStep = projectedDirection.map(() => 0);
  let slope = -dot(direction, direction);
  let curvature = -hessian.theta * slope - dot(projectedDirection, hessian.solveMiddle(projectedDirection));
  const leastCurvature = Number.EPSILON * curvature;
  let time = 0;
  for (const i of breakpoints) {
    const stretch = times[i] - time;
    if (-slope / curvature < stretch) break;
    time = times[i];
    const speed = direction[i];
    point[i] = speed > 0 ? upper[i] : lower[i];
    direction[i] = 0;
    fixed[i] = true;
    stepFrom(projectedStep, stretch, projectedDirection, projectedStep);
    const row = hessian.row(i);
    const mappedRow = hessian.solveMiddle(row);
    slope +=
      stretch * curvature +
      speed * (speed - hessian.theta * (point[i] - x[i]) + dot(mappedRow, projectedStep));
    curvature +=
      speed * (2 * dot(mappedRow, projectedDirection) - speed * (hessian.theta + dot(mappedRow, row)));
    curvature = Math.max(curvature, leastCurvature);
    stepFrom(projectedDirection, -speed, row, projectedDirection);
  }
  if (slope < 0) stepFrom(point, time - slope / curvature, direction, point);
  return { point, free: [...x.keys()].filter((i) => !fixed[i]) };
}

/** Null if the remembered corrections have become singular. */
export function modelMinimum(
  x: Float64Array,
  gradient: Float64Array,
  bounds: Bounds,
  hessian: CompactHessian,
) {
  const { point, free } = cauchyPoint(x, gradient, bounds, hessian);
  if (free.length === 0 || hessian.isEmpty) return point;
  const bend = hessian.times(difference(point, x));
  const newton = hessian.solveWithin(
    free,
    Float64Array.from(free, (i) => -gradient[i] - bend[i]),
  );
  if (!newton) return null;
  const rooms = newton.map((component, k) => roomAlong(point, free[k], component, bounds));
  const length = rooms.reduce((least, room) => Math.min(least, room), 1);
  free.forEach((i, k) => {
    if (rooms[k] === length) point[i] = newton[k] > 0 ? bounds.upper[i] : bounds.lower[i];
    else point[i] += length * newton[k];
  });
  return point;
}
