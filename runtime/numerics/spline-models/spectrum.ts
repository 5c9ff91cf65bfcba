import { withWorkspace } from "../linalg/blocks/choose-workspace.ts";
import { plainWorkspace } from "../linalg/blocks/plain-workspace.ts";
import { diagonalizeTridiagonal } from "../linalg/eigen/tridiagonal-qr.ts";
import { type Tridiagonal, tridiagonalize } from "../linalg/eigen/tridiagonalize.ts";
import { applyReflectors, type Reflectors } from "../linalg/householder.ts";
import { columnVector, type Matrix, matrix } from "../linalg/index.ts";
import { type Assessment, assess, type Criterion } from "./criteria.ts";
import { Info, SplineFailure } from "./problem.ts";

/** An eigenvalue counts as negative, and not as rounding, below this share of the kernel's norm. */
export const NEGATIVE_SHARE = -1e-8;

function reduceToTridiagonal(kernel: Matrix, scale: number): Tridiagonal & { reflectors: Reflectors } {
  const order = kernel.rows;
  const { stored, reduction } = withWorkspace(kernel.data.length, order, (space) => {
    const block = space.load(kernel);
    block.scale(1 / scale);
    const reduction = tridiagonalize(block);
    return { stored: space.export(block), reduction };
  });
  const vectors = plainWorkspace.adopt(stored).part(1, 0, order - 1, order - 1);
  return { ...reduction, reflectors: { vectors, scales: reduction.reflectors.scales } };
}

/** Solves (T + ridge · I) x = b by elimination without pivoting, as suits a positive definite matrix. */
function solveTridiagonal(
  { diagonal, offDiagonal }: Tridiagonal,
  ridge: number,
  b: Float64Array,
): Float64Array {
  const pivots = diagonal.map((value) => value + ridge);
  const x = b.slice();
  for (let i = 1; i < x.length; i++) {
    const multiplier = offDiagonal[i - 1] / pivots[i - 1];
    pivots[i] -= multiplier * offDiagonal[i - 1];
    x[i] -= multiplier * x[i - 1];
  }
  x[x.length - 1] /= pivots[x.length - 1];
  for (let i = x.length - 2; i >= 0; i--) x[i] = (x[i] - offDiagonal[i] * x[i + 1]) / pivots[i];
  return x;
}

/**
 * One decomposition of a reduced kernel, after which each penalty L is scored in linear time. The eigenvectors
 * are never formed: the rotations that would build them are applied to the response alone.
 */
export class Spectrum {
  /** The penalty below which rounding errors in the kernel would decide the fit. */
  readonly leastPenalty: number;
  readonly largestEigenvalue: number;
  private readonly scale: number;
  private readonly tridiagonal: Tridiagonal & { reflectors: Reflectors };
  private readonly reflectedResponse: Float64Array;
  private readonly eigenvalues: Float64Array;
  private readonly coordinates: Float64Array;

  constructor(
    kernel: Matrix,
    magnitude: number,
    response: Float64Array,
    private readonly rowCount: number,
  ) {
    this.scale = magnitude > 0 ? magnitude : 1;
    this.tridiagonal = reduceToTridiagonal(kernel, this.scale);
    this.reflectedResponse = this.reflect(response.slice(), true);
    this.coordinates = this.reflectedResponse.slice();
    const diagonal = this.tridiagonal.diagonal.slice();
    diagonalizeTridiagonal(
      { diagonal, offDiagonal: this.tridiagonal.offDiagonal.slice() },
      plainWorkspace.adopt(matrix(1, response.length, this.coordinates)),
    );
    const lowest = diagonal.reduce((least, value) => Math.min(least, value));
    if (lowest < NEGATIVE_SHARE) throw new SplineFailure(Info.indefinite);
    this.leastPenalty = this.scale * Math.max(1000 * Number.EPSILON, -100 * lowest);
    this.eigenvalues = diagonal.map((value) => Math.max(value, 0) * this.scale);
    this.largestEigenvalue = this.eigenvalues.reduce((most, value) => Math.max(most, value));
  }

  private reflect(x: Float64Array, transposed: boolean): Float64Array {
    applyReflectors(
      this.tridiagonal.reflectors,
      plainWorkspace.adopt(columnVector(x)).rowRange(1),
      transposed,
    );
    return x;
  }

  assess(criterion: Criterion, penalty: number): Assessment {
    const { eigenvalues, coordinates, rowCount } = this;
    const order = eigenvalues.length;
    const wantsDeterminant = criterion.kind === "gml";
    let [residualSquares, penalizedSquares, trace, logDeterminant] = [0, 0, 0, 0];
    for (let j = 0; j < order; j++) {
      const share = penalty / (eigenvalues[j] + penalty);
      const residual = share * coordinates[j];
      residualSquares += residual * residual;
      penalizedSquares += residual * coordinates[j];
      trace += share;
      if (wantsDeterminant) logDeterminant += Math.log(share);
    }
    return assess(criterion, { rowCount, order, residualSquares, penalizedSquares, trace, logDeterminant });
  }

  /** (kernel + penalty · I)⁻¹ · response */
  solve(penalty: number): Float64Array {
    const solution = solveTridiagonal(this.tridiagonal, penalty / this.scale, this.reflectedResponse);
    return this.reflect(solution, false).map((value) => value / this.scale);
  }
}
