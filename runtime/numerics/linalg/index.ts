// Dense linear algebra on column-major `Float64Array`s. A `Matrix` is `{ rows, columns, data }`; wrap existing
// storage with `matrix(rows, columns, data)` or `columnVector(data)`. Arguments are never changed unless an
// option says so, results are fresh, and a singular or indefinite matrix is reported in the result.

export type { TriangleForm } from "./blocks/workspace.ts";
export {
  type Cholesky,
  cholesky,
  choleskyInverse,
  choleskySolve,
  type PivotedCholesky,
  pivotedCholesky,
} from "./cholesky.ts";
export { matrixNorm, type NormKind, triangularReciprocalCondition } from "./condition.ts";
export { generalEigen } from "./eigen/general.ts";
export type { GeneralEigen } from "./eigen/schur-vectors.ts";
export { type SymmetricEigen, symmetricEigen, symmetricEigenvalues } from "./eigen/symmetric.ts";
export {
  applyQ,
  applyQTransposed,
  type LeastSquaresFit,
  leastSquares,
  qrCoefficients,
  qrFitted,
  qrQ,
  qrR,
  qrResiduals,
} from "./least-squares.ts";
export {
  type CheckedSolution,
  invert,
  type LogDeterminant,
  type LU,
  lu,
  luInverse,
  luLogDeterminant,
  luSolve,
  reciprocalCondition,
  solve,
  solveChecked,
} from "./lu.ts";
export {
  allFinite,
  ConvergenceError,
  columnVector,
  copyMatrix,
  identity,
  leadingPart,
  type Matrix,
  matrix,
  selectColumns,
} from "./matrix.ts";
export {
  crossProduct,
  crossProductVector,
  multiply,
  multiplyVector,
  transpose,
  transposedCrossProduct,
} from "./products.ts";
export { fullyPivotedQR, type QR, type QROptions, qr } from "./qr.ts";
export { type SVD, singularValues, svd } from "./svd/svd.ts";
export { firstZeroOnDiagonal, invertTriangular, solveTriangular } from "./triangular.ts";
