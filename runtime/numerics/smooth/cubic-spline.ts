// Interpolating cubic splines. The "fmm" ends are those of Forsythe, Malcolm and Moler (1977).
import { intervalOf } from "./interpolation.ts";

export type SplineEnds = "fmm" | "natural" | "periodic";

/** On interval i the curve is y + b t + c t² + d t³, with t measured from x[i]. */
export interface CubicSpline {
  ends: SplineEnds;
  x: Float64Array;
  y: Float64Array;
  b: Float64Array;
  c: Float64Array;
  d: Float64Array;
}

function gaps(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => value - values[i]);
}

/** Solves a symmetric tridiagonal system. */
function solveTridiagonal(
  diagonal: Float64Array,
  offDiagonal: Float64Array,
  rightSide: Float64Array,
): Float64Array {
  const pivots = diagonal.slice();
  const solution = rightSide.slice();
  const last = pivots.length - 1;
  for (let i = 1; i <= last; i++) {
    const ratio = offDiagonal[i - 1] / pivots[i - 1];
    pivots[i] -= ratio * offDiagonal[i - 1];
    solution[i] -= ratio * solution[i - 1];
  }
  solution[last] /= pivots[last];
  for (let i = last - 1; i >= 0; i--)
    solution[i] = (solution[i] - offDiagonal[i] * solution[i + 1]) / pivots[i];
  return solution;
}

/** The same with `corner` joining the first and last unknowns, by the Sherman-Morrison formula. */
function solveCyclic(
  diagonal: Float64Array,
  offDiagonal: Float64Array,
  corner: number,
  rightSide: Float64Array,
) {
  const last = diagonal.length - 1;
  const reduced = diagonal.slice();
  const ends = new Float64Array(last + 1);
  for (const end of [0, last]) {
    reduced[end] -= corner;
    ends[end] = 1;
  }
  const plain = solveTridiagonal(reduced, offDiagonal, rightSide);
  const response = solveTridiagonal(reduced, offDiagonal, ends);
  const amount = (corner * (plain[0] + plain[last])) / (1 + corner * (response[0] + response[last]));
  return plain.map((value, i) => value - amount * response[i]);
}

/** One sixth of the second derivative at each of three or more knots. */
function curvatures(
  x: Float64Array,
  widths: Float64Array,
  slopes: Float64Array,
  ends: SplineEnds,
): Float64Array {
  const last = x.length - 1;
  const diagonal = new Float64Array(last + 1);
  const bends = new Float64Array(last + 1);
  for (let i = 1; i < last; i++) {
    diagonal[i] = 2 * (widths[i - 1] + widths[i]);
    bends[i] = slopes[i] - slopes[i - 1];
  }
  const result = new Float64Array(last + 1);
  if (ends === "natural") {
    result.set(solveTridiagonal(diagonal.subarray(1, last), widths.subarray(1), bends.subarray(1, last)), 1);
    return result;
  }
  if (ends === "periodic") {
    diagonal[0] = 2 * (widths[0] + widths[last - 1]);
    bends[0] = slopes[0] - slopes[last - 1];
    result.set(solveCyclic(diagonal.subarray(0, last), widths, widths[last - 1], bends.subarray(0, last)));
    result[last] = result[0];
    return result;
  }
  diagonal[0] = -widths[0];
  diagonal[last] = -widths[last - 1];
  if (last > 2) {
    const thirdDifference = (i: number) =>
      (bends[i + 2] / (x[i + 3] - x[i + 1]) - bends[i + 1] / (x[i + 2] - x[i])) / (x[i + 3] - x[i]);
    bends[0] = thirdDifference(0) * widths[0] ** 2;
    bends[last] = -thirdDifference(last - 3) * widths[last - 1] ** 2;
  }
  return solveTridiagonal(diagonal, widths, bends);
}

/** The spline through points with strictly increasing `x`. */
export function fitCubicSpline(x: Float64Array, y: Float64Array, ends: SplineEnds): CubicSpline {
  const last = x.length - 1;
  const [b, c, d] = [0, 1, 2].map(() => new Float64Array(last + 1));
  const spline = { ends, x, y, b, c, d };
  if (last < 1) return spline;
  const widths = gaps(x);
  const slopes = gaps(y).map((rise, i) => rise / widths[i]);
  const sixths = last === 1 ? new Float64Array(2) : curvatures(x, widths, slopes, ends);
  for (let i = 0; i < last; i++) {
    b[i] = slopes[i] - widths[i] * (sixths[i + 1] + 2 * sixths[i]);
    c[i] = 3 * sixths[i];
    d[i] = (sixths[i + 1] - sixths[i]) / widths[i];
  }
  b[last] = slopes[last - 1] + widths[last - 1] * (sixths[last - 1] + 2 * sixths[last]);
  c[last] = 3 * sixths[last];
  if (ends !== "natural") d[last] = d[ends === "fmm" ? last - 1 : 0];
  return spline;
}

function splineAt({ ends, x, y, b, c, d }: CubicSpline, point: number, derivative: number): number {
  let at = point;
  if (ends === "periodic" && x.length > 1) {
    const period = x[x.length - 1] - x[0];
    const phase = (point - x[0]) % period;
    at = x[0] + (phase < 0 ? phase + period : phase);
  }
  const i = intervalOf(x, at);
  const t = at - x[i];
  const cubic = ends === "natural" && t < 0 ? 0 : d[i];
  if (derivative === 0) return y[i] + t * (b[i] + t * (c[i] + t * cubic));
  if (derivative === 1) return b[i] + t * (2 * c[i] + 3 * t * cubic);
  if (derivative === 2) return 2 * c[i] + 6 * t * cubic;
  return Number.isNaN(t) ? t : 6 * cubic;
}

/** The spline, or one of its first three derivatives, at each point. */
export function evaluateCubicSpline(spline: CubicSpline, at: Float64Array, derivative = 0): Float64Array {
  const values = new Float64Array(at.length);
  for (let i = 0; i < at.length; i++) values[i] = splineAt(spline, at[i], derivative);
  return values;
}

/** The piecewise cubic with the given values and slopes at the knots. */
export function hermiteSpline(x: Float64Array, y: Float64Array, slopes: Float64Array): CubicSpline {
  const last = x.length - 1;
  const [c, d] = [0, 1].map(() => new Float64Array(last + 1));
  for (let i = 0; i < last; i++) {
    const width = x[i + 1] - x[i];
    const secant = (y[i + 1] - y[i]) / width;
    c[i] = (3 * secant - 2 * slopes[i] - slopes[i + 1]) / width;
    d[i] = (slopes[i] + slopes[i + 1] - 2 * secant) / (width * width);
  }
  if (last > 0) {
    c[last] = c[last - 1] + 3 * d[last - 1] * (x[last] - x[last - 1]);
    d[last] = d[last - 1];
  }
  return { ends: "fmm", x, y, b: slopes, c, d };
}

function secants(x: Float64Array, y: Float64Array): Float64Array {
  return gaps(y).map((rise, i) => rise / (x[i + 1] - x[i]));
}

/** Limits slopes so that the Hermite spline through monotone data is monotone (Hyman 1983). */
export function hymanSlopes(x: Float64Array, y: Float64Array, slopes: Float64Array): Float64Array {
  const secant = secants(x, y);
  return slopes.map((slope, i) => {
    const before = secant[Math.max(i - 1, 0)];
    const after = secant[Math.min(i, secant.length - 1)];
    const limit = 3 * Math.min(Math.abs(before), Math.abs(after));
    const rising = (before * after > 0 ? after : slope) >= 0;
    return rising ? Math.min(Math.max(0, slope), limit) : Math.max(Math.min(0, slope), -limit);
  });
}

/** Slopes that keep the Hermite spline monotone wherever the data are (Fritsch and Carlson 1980). */
export function fritschCarlsonSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const secant = secants(x, y);
  const slopes = x.map((_, i) => (secant[Math.max(i - 1, 0)] + secant[Math.min(i, secant.length - 1)]) / 2);
  for (let i = 0; i < secant.length; i++) {
    if (secant[i] === 0) {
      slopes.fill(0, i, i + 2);
      continue;
    }
    const alpha = slopes[i] / secant[i];
    const beta = slopes[i + 1] / secant[i];
    const [first, second] = [2 * alpha + beta - 3, alpha + 2 * beta - 3];
    if (first <= 0 || second <= 0 || alpha * (first + second) >= first * first) continue;
    const shrinkage = 3 / Math.hypot(alpha, beta);
    slopes[i] *= shrinkage;
    slopes[i + 1] *= shrinkage;
  }
  return slopes;
}
