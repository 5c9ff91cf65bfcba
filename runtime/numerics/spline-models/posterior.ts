// What follows from a spline at given smoothing parameters (Gu and Wahba, J. Comput. Graph. Stat. 2, 1993).
// Only FᵀQF is factored, so a kernel that is positive on the complement of the null space alone will do.
import {
  cholesky,
  crossProduct,
  identity,
  type Matrix,
  matrix,
  multiply,
  qrQ,
  qrR,
  solveTriangular,
} from "../linalg/index.ts";
import { dot } from "../optimize/vectors.ts";
import {
  Complement,
  combineKernels,
  Info,
  type SplineDesign,
  SplineFailure,
  weighKernel,
  weighRows,
} from "./problem.ts";

/** Values of the spline or of a part of it, one to a column. */
export interface Functionals {
  /** The null space's basis at each point. */
  readonly bases: Matrix;
  /** The kernel between the design and each point. */
  readonly sections: Matrix;
  /** The kernel between each point and itself. */
  readonly priorVariances: Float64Array;
}

const columnOf = ({ rows, data }: Matrix, j: number) => data.subarray(j * rows, (j + 1) * rows);

/** The model in which the kernels, already divided by L, are prior covariances relative to the errors' variance. */
export class Posterior {
  private readonly complement: Complement;
  /** The covariance of the weighted response. */
  private readonly covariance: Matrix;
  private readonly factor: Matrix;

  constructor(
    private readonly design: SplineDesign,
    weights: Float64Array,
  ) {
    this.complement = new Complement(design);
    this.covariance = combineKernels(
      [weighKernel(design.root, combineKernels(design.kernels, weights))],
      [1],
      1,
    );
    const { factor, failedMinor } = cholesky(this.complement.projectKernel(this.covariance));
    if (failedMinor > 0) throw new SplineFailure(Info.indefinite);
    this.factor = factor;
  }

  private whiten(a: Matrix): Matrix {
    return solveTriangular(this.factor, this.complement.project(a), { transposed: true });
  }

  /** The error variance of the least-squares estimate, less what the residuals' regression removes from it. */
  relativeVariances({ bases, sections, priorVariances }: Functionals): Float64Array {
    const weighed = weighRows(this.design.root, sections);
    const { decomposition, nullity } = this.complement;
    let [estimator, image] = [matrix(weighed.rows, weighed.columns), matrix(weighed.rows, weighed.columns)];
    if (nullity > 0) {
      const span = qrQ(decomposition);
      const coordinates = solveTriangular(qrR(decomposition), bases, { transposed: true });
      estimator = multiply(span, coordinates);
      image = multiply(multiply(this.covariance, span), coordinates);
    }
    const unexplained = weighed.data.map((value, i) => value - image.data[i]);
    const whitened = this.whiten(matrix(weighed.rows, weighed.columns, unexplained));
    return priorVariances.map((prior, j) => {
      const [rule, gain] = [columnOf(estimator, j), columnOf(whitened, j)];
      const plain = prior - 2 * dot(rule, columnOf(weighed, j)) + dot(rule, columnOf(image, j));
      return Math.max(plain - dot(gain, gain), 0);
    });
  }

  /** The matrix that takes the weighted response to the weighted fit. */
  weightedHat(): Matrix {
    return combineKernels([crossProduct(this.whiten(identity(this.covariance.rows)))], [-1], 1);
  }
}
