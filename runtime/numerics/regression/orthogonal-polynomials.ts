// Polynomials that are orthonormal over given points, by the Arnoldi process on the centred points.
import { type Matrix, matrix } from "../linalg/matrix.ts";

export interface OrthogonalPolynomials {
  /** The values of the degrees from 1 up, a column each. */
  readonly basis: Matrix;
  /** The constants of the three-term recurrence of the monic polynomials: shifts, and squared lengths from degree 0. */
  readonly shifts: Float64Array;
  readonly squaredLengths: Float64Array;
}

const NEGLIGIBLE = 1e-9;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Returns the multiple of the unit vector that was taken out. */
function removeComponent(target: Float64Array, unit: Float64Array): number {
  const multiple = dot(target, unit);
  for (let i = 0; i < target.length; i++) target[i] -= multiple * unit[i];
  return multiple;
}

/** Null if the points are too few to tell that many degrees apart. */
export function orthogonalPolynomials(x: Float64Array, degree: number): OrthogonalPolynomials | null {
  const count = x.length;
  const centre = x.reduce((sum, value) => sum + value, 0) / count;
  const basis = matrix(count, degree);
  const shifts = new Float64Array(degree);
  const squaredLengths = new Float64Array(degree + 1).fill(count);
  const columns: Float64Array[] = [new Float64Array(count).fill(1 / Math.sqrt(count))];
  for (let k = 0; k < degree; k++) {
    const next = basis.data.subarray(k * count, (k + 1) * count);
    const last = columns[k];
    for (let i = 0; i < count; i++) next[i] = (x[i] - centre) * last[i];
    const before = dot(next, next);
    shifts[k] = centre + removeComponent(next, last);
    // Exact arithmetic would need only one more column; all of them keep high degrees orthogonal.
    for (const column of columns.toReversed()) removeComponent(next, column);
    const length = Math.sqrt(dot(next, next));
    if (!(length > NEGLIGIBLE * Math.sqrt(before))) return null;
    for (let i = 0; i < count; i++) next[i] /= length;
    squaredLengths[k + 1] = squaredLengths[k] * length * length;
    columns.push(next);
  }
  return { basis, shifts, squaredLengths };
}
