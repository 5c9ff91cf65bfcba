import { balance } from "../eigen/balance.ts";
import { type GeneralEigen, schurEigenvectors, sortByModulus } from "../eigen/schur-vectors.ts";
import { tridiagonalEigen } from "../eigen/symmetric.ts";
import { hypotenuse } from "../householder.ts";
import { ConvergenceError, matrix } from "../matrix.ts";
import { largestSize, powerOfTwoNear } from "../scaling.ts";
import { ComplexBlock, type ComplexMatrix, complexMatrix } from "./matrix.ts";
import { applyComplexReflectors, ComplexReflector } from "./reflector.ts";
import { Complex } from "./scalar.ts";

const SWEEPS_PER_EIGENVALUE = 300;

/** Divides by a power of two near the largest element, so that no square overflows, and returns it. */
function normalize({ real, imaginary }: ComplexBlock): number {
  const magnitude = powerOfTwoNear(Math.max(largestSize(real.data), largestSize(imaginary.data)));
  real.scale(1 / magnitude);
  imaginary.scale(1 / magnitude);
  return magnitude;
}

/** Leaves a Hessenberg matrix with a real subdiagonal; a Hermitian one becomes tridiagonal. */
function reduceToHessenberg(a: ComplexBlock): ComplexReflector[] {
  return Array.from({ length: a.rows - 1 }, (_, k) => {
    const reflector = ComplexReflector.annihilating(a.column(k, k + 1));
    reflector.applyFromLeft(a.part(0, k + 1), true);
    reflector.applyFromRight(a);
    for (let i = k + 2; i < a.rows; i++) a.set(i, k, Complex.zero);
    return reflector;
  });
}

/** The eigenvalues, in decreasing order, and vectors of the Hermitian matrix with this lower triangle. */
export function hermitianEigen(a: ComplexMatrix): { values: Float64Array; vectors: ComplexMatrix } {
  const block = ComplexBlock.copyOf(a);
  const order = block.rows;
  for (let j = 0; j < order; j++) {
    block.imaginary.set(j, j, 0);
    for (let i = 0; i < j; i++) block.set(i, j, block.get(j, i).conjugate());
  }
  const magnitude = normalize(block);
  const reflectors = reduceToHessenberg(block);
  const diagonal = Float64Array.from({ length: order }, (_, i) => block.real.get(i, i));
  const offDiagonal = diagonal.map((_, i) => (i + 1 < order ? block.real.get(i + 1, i) : 0));
  const vectors = ComplexBlock.on(complexMatrix(matrix(order, order)));
  const values = tridiagonalEigen({ diagonal, offDiagonal }, vectors.real).map((value) => value * magnitude);
  return { values, vectors: applyComplexReflectors(reflectors, vectors).toMatrix() };
}

/** The eigenvalue of the last 2 × 2 block that is nearer to its last element. */
function wilkinsonShift(h: ComplexBlock, last: number): Complex {
  const corner = h.get(last, last);
  const product = h.get(last - 1, last).times(h.get(last, last - 1));
  const halfGap = h
    .get(last - 1, last - 1)
    .minus(corner)
    .scaled(0.5);
  const root = halfGap.times(halfGap).plus(product).squareRoot();
  const [sum, difference] = [halfGap.plus(root), halfGap.minus(root)];
  const divisor = sum.modulus >= difference.modulus ? sum : difference;
  return divisor.size === 0 ? corner : corner.minus(product.over(divisor));
}

/** Multiplies columns k and k + 1 by the unitary matrix whose first column is (x, y). */
function rotateColumns(a: ComplexBlock, k: number, x: Complex, y: Complex): void {
  const [xConjugate, yConjugate] = [x.conjugate(), y.conjugate()];
  for (let i = 0; i < a.rows; i++) {
    const left = a.get(i, k);
    const right = a.get(i, k + 1);
    a.set(i, k, left.times(x).plus(right.times(y)));
    a.set(i, k + 1, right.times(xConjugate).minus(left.times(yConjugate)));
  }
}

function sweep(h: ComplexBlock, first: number, last: number, shift: Complex, vectors?: ComplexBlock): void {
  for (let k = first; k < last; k++) {
    const lead = k === first ? h.get(k, k).minus(shift) : h.get(k, k - 1);
    const bulge = h.get(k + 1, Math.max(first, k - 1));
    const length = hypotenuse(lead.modulus, bulge.modulus);
    if (length === 0) continue;
    const [x, y] = [lead.scaled(1 / length), bulge.scaled(1 / length)];
    const [xConjugate, yConjugate] = [x.conjugate(), y.conjugate()];
    for (let j = Math.max(first, k - 1); j < h.columns; j++) {
      const upper = h.get(k, j);
      const lower = h.get(k + 1, j);
      h.set(k, j, upper.times(xConjugate).plus(lower.times(yConjugate)));
      h.set(k + 1, j, j < k ? Complex.zero : lower.times(x).minus(upper.times(y)));
    }
    rotateColumns(h.part(0, 0, Math.min(k + 2, last) + 1), k, x, y);
    if (vectors) rotateColumns(vectors, k, x, y);
  }
}

function isNegligible(h: ComplexBlock, row: number): boolean {
  const neighbours = h.get(row - 1, row - 1).size + h.get(row, row).size;
  return h.get(row, row - 1).size <= Number.EPSILON * (neighbours || 1);
}

/** The single-shift QR iteration, which leaves `h` upper triangular. */
function reduceToSchur(h: ComplexBlock, vectors?: ComplexBlock): void {
  let sweeps = 0;
  for (let last = h.rows - 1; last > 0; ) {
    let first = last;
    while (first > 0 && !isNegligible(h, first)) first--;
    if (first > 0) h.set(first, first - 1, Complex.zero);
    if (first === last) {
      last--;
      sweeps = 0;
      continue;
    }
    if (++sweeps > SWEEPS_PER_EIGENVALUE)
      throw new ConvergenceError("the eigenvalue iteration did not converge");
    // An occasional arbitrary shift breaks cycles.
    const shift =
      sweeps % 10 === 0
        ? h.get(last, last).plus(new Complex(0.75 * h.get(last, last - 1).size))
        : wilkinsonShift(h, last);
    sweep(h, first, last, shift, vectors);
  }
}

/** The eigenvalues and, unless `valuesOnly`, the eigenvectors of a finite complex matrix. */
export function complexEigen(a: ComplexMatrix, { valuesOnly = false } = {}): GeneralEigen {
  const copy = ComplexBlock.on(a).toMatrix();
  const h = ComplexBlock.on(copy);
  const magnitude = normalize(h);
  const balancing = balance([copy.real, copy.imaginary]);
  const reflectors = reduceToHessenberg(h);
  const basis = valuesOnly ? undefined : applyComplexReflectors(reflectors, ComplexBlock.identity(h.rows));
  reduceToSchur(h, basis);
  const values = Array.from({ length: h.rows }, (_, i) => h.get(i, i));
  const vectors =
    basis && schurEigenvectors({ triangle: h, basis: basis.toMatrix(), values, balancing }, false);
  return sortByModulus(values, magnitude, vectors);
}
