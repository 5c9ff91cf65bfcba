// The patterns of a covariance matrix of random effects, in the coordinates that the optimiser moves.
//
// A standard deviation is sinh(θ) in units of the data's own scale. That is linear through zero, so a variance
// on the boundary is an ordinary smooth minimum, and logarithmic for large values.
import {
  cholesky,
  crossProduct,
  invertTriangular,
  type Matrix,
  matrix,
  multiply,
  transposedCrossProduct,
} from "../linalg/index.ts";
import { semidefiniteRoot } from "./kernels.ts";

export interface Pattern {
  readonly size: number;
  covariance(parameters: Float64Array): Matrix;
  /** The parameters of the nearest matrix with this pattern. */
  parametersOf(covariance: Matrix): Float64Array;
  /** Turns derivatives for the matrix's elements into those for the parameters. */
  gradient(parameters: Float64Array, slope: Matrix): Float64Array;
  /** The scales on which intervals are normal, for the matrix times σ². */
  natural(parameters: Float64Array, sigma: number): Float64Array;
  /** Moves an estimate just off the boundary, so that its matrix is positive definite. */
  interior(parameters: Float64Array): Float64Array;
}

/** Makes a pattern for effects whose columns have the cross-product `gram` in an average group. */
export type PatternMaker = (gram: Matrix) => Pattern;

const LEAST_DEVIATION = 1e-5;

const offBoundary = (parameter: number) =>
  Math.abs(parameter) < LEAST_DEVIATION ? LEAST_DEVIATION : parameter;

export function diagonalOf({ data, rows }: Matrix): Float64Array {
  return new Float64Array(rows).map((_, i) => data[i + i * rows]);
}

export function diagonalMatrix(values: Float64Array): Matrix {
  const result = matrix(values.length, values.length);
  for (let i = 0; i < values.length; i++) result.data[i + i * values.length] = values[i];
  return result;
}

const total = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);

/** The variance that matches one unit of noise in each column. */
export function unitVariances(gram: Matrix): Float64Array {
  return diagonalOf(gram).map((squares) => (squares > 0 ? 1 / squares : 1));
}

const meanUnit = (gram: Matrix) => gram.rows / (total(diagonalOf(gram)) || gram.rows);

/** A pattern that is linear in a few variances, each with its own parameter. */
interface Components {
  readonly size: number;
  readonly units: Float64Array;
  assemble(variances: Float64Array): Matrix;
  /** The inner product of a matrix with what each variance multiplies. */
  project(square: Matrix): Float64Array;
  /** The dimension of the space that each variance covers. */
  readonly ranks: readonly number[];
  natural?(variances: Float64Array): Float64Array;
}

function fromComponents({ size, units, assemble, project, ranks, natural }: Components): Pattern {
  const variances = (parameters: Float64Array) => parameters.map((x, k) => units[k] * Math.sinh(x) ** 2);
  return {
    size,
    covariance: (parameters) => assemble(variances(parameters)),
    parametersOf: (covariance) =>
      project(covariance).map((sum, k) => Math.asinh(Math.sqrt(Math.max(sum, 0) / ranks[k] / units[k]))),
    gradient: (parameters, slope) =>
      project(slope).map((sum, k) => sum * units[k] * Math.sinh(2 * parameters[k])),
    natural(parameters, sigma) {
      const absolute = variances(parameters).map((variance) => variance * sigma * sigma);
      return natural ? natural(absolute) : absolute.map((variance) => Math.log(variance) / 2);
    },
    interior: (parameters) => parameters.map(offBoundary),
  };
}

export const diagonalPattern: PatternMaker = (gram) =>
  fromComponents({
    size: gram.rows,
    units: unitVariances(gram),
    assemble: diagonalMatrix,
    project: diagonalOf,
    ranks: new Array(gram.rows).fill(1),
  });

export const identityPattern: PatternMaker = (gram) =>
  fromComponents({
    size: gram.rows,
    units: Float64Array.of(meanUnit(gram)),
    assemble: ([variance]) => diagonalMatrix(new Float64Array(gram.rows).fill(variance)),
    project: (square) => Float64Array.of(total(diagonalOf(square))),
    ranks: [gram.rows],
  });

/** Its two variances are the eigenvalues: along the vector of ones, and across it. */
export const compoundSymmetricPattern: PatternMaker = (gram) => {
  const size = gram.rows;
  return fromComponents({
    size,
    units: new Float64Array(2).fill(meanUnit(gram)),
    assemble([along, across]) {
      const result = matrix(size, size);
      result.data.fill((along - across) / size);
      for (let i = 0; i < size; i++) result.data[i + i * size] += across;
      return result;
    },
    project(square) {
      const along = total(square.data) / size;
      return Float64Array.of(along, total(diagonalOf(square)) - along);
    },
    ranks: [1, size - 1],
    natural: ([along, across]) =>
      Float64Array.of(
        Math.log((along + (size - 1) * across) / size) / 2,
        Math.log(along / across / (size - 1)),
      ),
  });
};

/** A root of `gram`, or of its diagonal where the columns are nearly dependent. */
function orthonormalizer(gram: Matrix): Matrix {
  const { factor, failedMinor } = cholesky(gram);
  const units = unitVariances(gram);
  const isSound =
    failedMinor === 0 && diagonalOf(factor).every((pivot, i) => pivot * pivot * units[i] > 1e-12);
  return isSound ? factor : diagonalMatrix(units.map((unit) => 1 / Math.sqrt(unit)));
}

function lowerTriangle({ data, rows }: Matrix): Float64Array {
  return data.filter((_, at) => at % rows >= Math.floor(at / rows));
}

/** Any positive semi-definite matrix: a lower Cholesky factor, in the basis that makes Z orthonormal. */
export const generalPattern: PatternMaker = (gram) => {
  const size = gram.rows;
  const toBasis = orthonormalizer(gram);
  const fromBasis = invertTriangular(toBasis);
  const root = (parameters: Float64Array) => {
    const lower = matrix(size, size);
    for (let j = 0, k = 0; j < size; j++) {
      for (let i = j; i < size; i++) lower.data[i + j * size] = Math.sinh(parameters[k++]);
    }
    return multiply(fromBasis, lower);
  };
  const covariance = (parameters: Float64Array) => transposedCrossProduct(root(parameters));
  const onDiagonal = lowerTriangle(diagonalMatrix(new Float64Array(size).fill(1)));
  return {
    size,
    covariance,
    parametersOf(given) {
      const rotated = transposedCrossProduct(multiply(toBasis, given), toBasis);
      semidefiniteRoot(rotated.data, size);
      return lowerTriangle(rotated).map(Math.asinh);
    },
    gradient(parameters, slope) {
      const forFactor = crossProduct(fromBasis, multiply(slope, root(parameters)));
      return lowerTriangle(forFactor).map((value, k) => 2 * value * Math.cosh(parameters[k]));
    },
    natural: (parameters, sigma) => deviationsAndCorrelations(covariance(parameters), sigma),
    interior: (parameters) => parameters.map((x, k) => (onDiagonal[k] ? offBoundary(x) : x)),
  };
};

function deviationsAndCorrelations(covariance: Matrix, sigma: number): Float64Array {
  const deviations = diagonalOf(covariance).map(Math.sqrt);
  const scales = Array.from(deviations, (deviation) => Math.log(deviation * sigma));
  for (let j = 0; j < covariance.rows; j++) {
    for (let i = j + 1; i < covariance.rows; i++) {
      const correlation = covariance.data[i + j * covariance.rows] / (deviations[i] * deviations[j]);
      scales.push(2 * Math.atanh(correlation * (1 - 1e-15)));
    }
  }
  return Float64Array.from(scales);
}

/** A pattern known only through its own parametrisation, which is differentiated numerically. */
export function opaquePattern(known: Omit<Pattern, "gradient" | "interior">): Pattern {
  const step = 1e-5;
  return {
    ...known,
    gradient: (parameters, slope) =>
      parameters.map((x, k) => {
        const ahead = known.covariance(parameters.with(k, x + step)).data;
        const behind = known.covariance(parameters.with(k, x - step)).data;
        return slope.data.reduce((sum, value, i) => sum + value * (ahead[i] - behind[i]), 0) / (2 * step);
      }),
    interior: (parameters) => parameters,
  };
}
