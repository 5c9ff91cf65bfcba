// The discrete Fourier transform of any length, on interleaved complex numbers, not normalised.
import { runPass } from "./butterflies.ts";

// Beyond this, a prime factor is cheaper through Bluestein's convolution.
const LARGEST_DIRECT_FACTOR = 150;
const LONGEST_KEPT_TABLE = 2 ** 21;

let latestRoots: Float64Array = new Float64Array(0);

/** Stores exp(−2πi·k / n) at `at`. Reducing to the first octant makes the symmetries of the roots exact. */
function storeRoot(target: Float64Array, at: number, k: number, n: number): void {
  const quadrant = Math.floor((4 * k) / n);
  const remainder = 4 * k - quadrant * n;
  const isSteep = 2 * remainder > n;
  const share = isSteep ? n - remainder : remainder;
  const angle = (Math.PI / 2) * (share / n);
  const long = Math.cos(angle);
  const short = 3 * share === n ? 0.5 : 2 * share === n ? long : Math.sin(angle);
  const isSwapped = isSteep !== (quadrant % 2 === 1);
  target[at] = (isSwapped ? short : long) * (quadrant === 1 || quadrant === 2 ? -1 : 1);
  target[at + 1] = (isSwapped ? long : short) * (quadrant < 2 ? -1 : 1);
}

function rootsOfUnity(length: number): Float64Array {
  if (latestRoots.length === 2 * length) return latestRoots;
  const roots = new Float64Array(2 * length);
  for (let k = 0; 2 * k <= length; k++) storeRoot(roots, 2 * k, k, length);
  for (let k = 1; 2 * k < length; k++) {
    roots[2 * (length - k)] = roots[2 * k];
    roots[2 * (length - k) + 1] = -roots[2 * k + 1];
  }
  if (length <= LONGEST_KEPT_TABLE) latestRoots = roots;
  return roots;
}

/** Undefined if the length has a large prime factor. */
function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let factor = 2; rest > 1 && factor <= LARGEST_DIRECT_FACTOR; factor++) {
    for (; rest % factor === 0; rest /= factor) radices.push(factor);
  }
  return rest === 1 ? radices : undefined;
}

/** The smallest whole number from `n` on that is a product of the given factors. */
export function nextComposite(n: number, factors: readonly number[] = [2, 3, 5]): number {
  if (n <= 1) return 1;
  if (factors.length === 0) return Infinity;
  const others = factors.slice(1);
  let best = Infinity;
  for (let power = 1; ; power *= factors[0]) {
    best = Math.min(best, power * nextComposite(Math.ceil(n / power), others));
    if (power >= n) return best;
  }
}

type Transform = (values: Float64Array) => void;

/** Transforms `width` interleaved series of one length at once. */
function stockhamTransform(length: number, width: number, radices: readonly number[]): Transform {
  const roots = rootsOfUnity(length);
  const spare = new Float64Array(2 * length * width);
  return (values) => {
    let [source, target] = [values, spare as Float64Array];
    let rootStep = 2;
    for (const radix of radices) {
      runPass({ radix, source, target, run: rootStep * width, roots, rootStep });
      [source, target] = [target, source];
      rootStep *= radix;
    }
    if (source !== values) values.set(source);
  };
}

function conjugate(values: Float64Array): void {
  for (let i = 1; i < values.length; i += 2) values[i] = 0 - values[i];
}

function multiplyBy(values: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i += 2) {
    const real = values[i];
    values[i] = real * factors[i] - values[i + 1] * factors[i + 1];
    values[i + 1] = real * factors[i + 1] + values[i + 1] * factors[i];
  }
}

/** Bluestein's transform, as a convolution with a chirp whose length has only small factors. */
function chirpTransform(length: number, width: number): Transform {
  const padded = nextComposite(2 * length - 1);
  const transform = planTransform(padded, 1);
  const chirp = new Float64Array(2 * length);
  const kernel = new Float64Array(2 * padded);
  for (let k = 0, square = 0; k < length; square = (square + 2 * k + 1) % (2 * length), k++) {
    storeRoot(chirp, 2 * k, square, 2 * length);
    const mirror = 2 * ((padded - k) % padded);
    kernel[2 * k] = kernel[mirror] = chirp[2 * k] / padded;
    kernel[2 * k + 1] = kernel[mirror + 1] = -chirp[2 * k + 1] / padded;
  }
  transform(kernel);
  const series = new Float64Array(2 * padded);
  return (values) => {
    for (let start = 0; start < 2 * width; start += 2) {
      series.fill(0);
      for (let i = 0; i < 2 * length; i++) series[i] = values[start + (i & ~1) * width + (i & 1)];
      multiplyBy(series, chirp);
      transform(series);
      multiplyBy(series, kernel);
      conjugate(series);
      transform(series);
      conjugate(series);
      multiplyBy(series, chirp);
      for (let i = 0; i < 2 * length; i++) values[start + (i & ~1) * width + (i & 1)] = series[i];
    }
  };
}

function planTransform(length: number, width: number): Transform {
  const radices = radicesOf(length);
  return radices ? stockhamTransform(length, width, radices) : chirpTransform(length, width);
}

/**
 * Transforms a column-major array in place along its leading dimensions, whose extents are given: one extent
 * transforms a vector, or each column of a matrix. The exponent is negative unless `inverse`.
 */
export function fourierTransform(values: Float64Array, extents: readonly number[], inverse = false): void {
  if (values.length === 0) return;
  if (inverse) conjugate(values);
  let width = 1;
  for (const length of extents) {
    const transform = planTransform(length, width);
    width *= length;
    for (let start = 0; start < values.length; start += 2 * width)
      transform(values.subarray(start, start + 2 * width));
  }
  if (inverse) conjugate(values);
}
