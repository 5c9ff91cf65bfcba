export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value - b[i]);
}

/** Writes `origin + length * direction` into `out`, which may be `origin` itself. */
export function stepFrom(
  origin: Float64Array,
  length: number,
  direction: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = origin[i] + length * direction[i];
}

/** The product of a symmetric matrix and a vector. */
export function symmetricTimes(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const product = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[i * size + j] * vector[j];
    product[i] = sum;
  }
  return product;
}

export function diagonalMatrix(diagonal: Float64Array): Float64Array {
  const size = diagonal.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) matrix[i * size + i] = diagonal[i];
  return matrix;
}

/** The BFGS update of an inverse Hessian, in place. The curvature `step · change` must be positive. */
export function updateInverseHessian(inverse: Float64Array, step: Float64Array, change: Float64Array): void {
  const size = step.length;
  const curvature = dot(step, change);
  const mapped = symmetricTimes(inverse, change);
  const weight = 1 + dot(mapped, change) / curvature;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      inverse[i * size + j] +=
        (weight * step[i] * step[j] - step[j] * mapped[i] - step[i] * mapped[j]) / curvature;
      inverse[j * size + i] = inverse[i * size + j];
    }
  }
}
