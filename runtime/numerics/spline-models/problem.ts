// The penalised least-squares problem (y − Sd − Qc)ᵀW(y − Sd − Qc) + L·cᵀQc, and its reduction to the
// complement of the null space S, where every search for smoothing parameters takes place.
import {
  applyQ,
  applyQTransposed,
  columnVector,
  crossProductVector,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  type QR,
  qr,
  qrCoefficients,
  transpose,
  transposedCrossProduct,
} from "../linalg/index.ts";
import { norm } from "../optimize/vectors.ts";

/** Any R with W = RᵀR: a square matrix, its diagonal, or null for the identity. */
export type WeightRoot = Matrix | Float64Array | null;

export interface SplineDesign {
  readonly nullSpace: Matrix;
  readonly kernels: readonly Matrix[];
  readonly root: WeightRoot;
}

/** RKPACK's codes. A positive code is one more than the rank of a deficient null space. */
export const Info = { success: 0, tooFewRows: -1, indefinite: -2, tooManySteps: -4, noDescent: -5 } as const;

/** A problem that has no solution to return. */
export class SplineFailure extends Error {
  constructor(readonly info: number) {
    super(`the spline cannot be fitted (info ${info})`);
  }
}

/** R · a */
export function weighRows(root: WeightRoot, a: Matrix): Matrix {
  if (root === null) return a;
  if (!(root instanceof Float64Array)) return multiply(root, a);
  const result = matrix(a.rows, a.columns);
  for (let start = 0; start < a.data.length; start += a.rows) {
    for (let i = 0; i < a.rows; i++) result.data[start + i] = root[i] * a.data[start + i];
  }
  return result;
}

/** R · kernel · Rᵀ */
export function weighKernel(root: WeightRoot, kernel: Matrix): Matrix {
  if (root === null) return kernel;
  const weighed = weighRows(root, kernel);
  if (!(root instanceof Float64Array)) return transposedCrossProduct(weighed, root);
  for (let j = 0; j < kernel.rows; j++) {
    for (let i = 0; i < kernel.rows; i++) weighed.data[i + j * kernel.rows] *= root[j];
  }
  return weighed;
}

function timesTransposedRoot(root: WeightRoot, x: Float64Array): Float64Array {
  if (root === null) return x;
  return root instanceof Float64Array ? x.map((value, i) => value * root[i]) : crossProductVector(root, x);
}

/** Σ weights[k] · kernels[k] + ridge · I */
export function combineKernels(kernels: readonly Matrix[], weights: ArrayLike<number>, ridge = 0): Matrix {
  const { rows } = kernels[0];
  const sum = matrix(rows, rows);
  for (const [k, { data }] of kernels.entries()) {
    const weight = weights[k];
    for (let i = 0; i < data.length; i++) sum.data[i] += weight * data[i];
  }
  for (let i = 0; i < rows; i++) sum.data[i + i * rows] += ridge;
  return sum;
}

export function trace({ rows, data }: Matrix): number {
  let sum = 0;
  for (let i = 0; i < rows; i++) sum += data[i + i * rows];
  return sum;
}

/** The orthonormal basis F of the complement of the weighted null space. */
export class Complement {
  readonly decomposition: QR;
  readonly nullity: number;

  constructor({ nullSpace, root }: Omit<SplineDesign, "kernels">) {
    this.nullity = nullSpace.columns;
    if (nullSpace.rows <= this.nullity) throw new SplineFailure(Info.tooFewRows);
    this.decomposition = qr(weighRows(root, nullSpace), { tolerance: 1e-10 });
    if (this.decomposition.rank < this.nullity) throw new SplineFailure(this.decomposition.rank + 1);
  }

  /** Fᵀ · a */
  project(a: Matrix): Matrix {
    if (this.nullity === 0) return a;
    const { data } = applyQTransposed(this.decomposition, a);
    const result = matrix(a.rows - this.nullity, a.columns);
    for (let j = 0; j < a.columns; j++) {
      result.data.set(data.subarray(j * a.rows + this.nullity, (j + 1) * a.rows), j * result.rows);
    }
    return result;
  }

  /** Fᵀ · kernel · F */
  projectKernel(kernel: Matrix): Matrix {
    return this.nullity === 0 ? kernel : this.project(transpose(this.project(kernel)));
  }

  /** F · x */
  embed(x: Float64Array): Float64Array {
    const padded = new Float64Array(this.nullity + x.length);
    padded.set(x, this.nullity);
    return applyQ(this.decomposition, columnVector(padded)).data;
  }
}

export interface ReducedProblem {
  readonly rowCount: number;
  readonly response: Float64Array;
  readonly kernels: readonly Matrix[];
  /** The norm of each kernel before its projection, to which its rounding errors are proportional. */
  readonly magnitudes: Float64Array;
}

export function reduce(design: SplineDesign, complement: Complement, y: Float64Array): ReducedProblem {
  const magnitudes = new Float64Array(design.kernels.length);
  const kernels = design.kernels.map((kernel, k) => {
    const weighed = weighKernel(design.root, kernel);
    magnitudes[k] = norm(weighed.data);
    return complement.projectKernel(weighed);
  });
  const weighed = weighRows(design.root, columnVector(y));
  const projected = complement.project(weighed).data;
  // A response in the null space leaves only rounding errors, which are not to be fitted.
  const isRounding = norm(projected) <= 10 * Number.EPSILON * norm(weighed.data);
  const response = isRounding ? new Float64Array(projected.length) : projected;
  return { rowCount: y.length, response, kernels, magnitudes };
}

export interface Coefficients {
  readonly c: Float64Array;
  readonly d: Float64Array;
  readonly fitted: Float64Array;
}

/** The spline whose c is RᵀF · `reduced`, for the kernel Σ 10^θₖ Qₖ. */
export function expand(
  { nullSpace, kernels, root }: SplineDesign,
  complement: Complement,
  y: Float64Array,
  { reduced, theta }: { reduced: Float64Array; theta: Float64Array },
): Coefficients {
  const c = timesTransposedRoot(root, complement.embed(reduced));
  const smooth = new Float64Array(y.length);
  for (const [k, kernel] of kernels.entries()) {
    const [part, weight] = [multiplyVector(kernel, c), 10 ** theta[k]];
    for (let i = 0; i < y.length; i++) smooth[i] += weight * part[i];
  }
  if (complement.nullity === 0) return { c, d: new Float64Array(0), fitted: smooth };
  const rest = columnVector(y.map((value, i) => value - smooth[i]));
  const d = qrCoefficients(complement.decomposition, weighRows(root, rest)).data;
  return { c, d, fitted: multiplyVector(nullSpace, d).map((value, i) => value + smooth[i]) };
}
