// Derivatives by finite differences.
import type { Bounds, Derivatives, Objective } from "./problem.ts";

/** The function's value with one coordinate replaced. `x` is left as it was. */
export function valueWith(objective: Objective, x: Float64Array, index: number, coordinate: number): number {
  const original = x[index];
  x[index] = coordinate;
  const value = objective(x);
  x[index] = original;
  return value;
}

export function forwardGradient(
  objective: Objective,
  x: Float64Array,
  value: number,
  steps: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < x.length; i++)
    out[i] = (valueWith(objective, x, i, x[i] + steps[i]) - value) / steps[i];
}

/** Central differences, with each step cut short at a bound. */
export function centralGradient(
  objective: Objective,
  x: Float64Array,
  steps: Float64Array,
  out: Float64Array,
  bounds?: Bounds,
): void {
  for (let i = 0; i < x.length; i++) {
    const ahead = bounds ? Math.min(steps[i], bounds.upper[i] - x[i]) : steps[i];
    const behind = bounds ? Math.min(steps[i], x[i] - bounds.lower[i]) : steps[i];
    const rise = valueWith(objective, x, i, x[i] + ahead) - valueWith(objective, x, i, x[i] - behind);
    out[i] = ahead + behind === 0 ? 0 : rise / (ahead + behind);
  }
}

/** A symmetric Hessian from central differences of the gradient. */
export function hessianFromGradient(
  gradientOf: Derivatives,
  point: Float64Array,
  steps: Float64Array,
): Float64Array {
  const size = point.length;
  const x = point.slice();
  const hessian = new Float64Array(size * size);
  const ahead = new Float64Array(size);
  const behind = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    x[i] = point[i] + steps[i];
    gradientOf(x, ahead);
    x[i] = point[i] - steps[i];
    gradientOf(x, behind);
    x[i] = point[i];
    for (let j = 0; j < size; j++) {
      const half = (ahead[j] - behind[j]) / (4 * steps[i]);
      hessian[i * size + j] += half;
      hessian[j * size + i] += half;
    }
  }
  return hessian;
}

/** A Hessian from forward second differences (Dennis and Schnabel, algorithm A5.6.2). */
export function hessianFromValues(
  objective: Objective,
  point: Float64Array,
  value: number,
  nominalSteps: Float64Array,
): Float64Array {
  const size = point.length;
  const x = point.slice();
  const steps = nominalSteps.map((step, i) => point[i] + step - point[i]);
  const ahead = steps.map((step, i) => valueWith(objective, x, i, x[i] + step));
  const hessian = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    x[i] = point[i] + steps[i];
    for (let j = i; j < size; j++) {
      const corner = valueWith(objective, x, j, x[j] + steps[j]);
      hessian[i * size + j] = (value - ahead[i] + (corner - ahead[j])) / (steps[i] * steps[j]);
      hessian[j * size + i] = hessian[i * size + j];
    }
    x[i] = point[i];
  }
  return hessian;
}
