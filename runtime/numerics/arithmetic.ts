// The scalar arithmetic that generic and specialised code share, so that they agree to the last bit.

const EXACT_INTEGERS = 2 ** 53;

export function power(x: number, y: number): number {
  if (y === 2) return x * x;
  if (x === 1 || y === 0) return 1;
  if (x !== x || y !== y) return x + y;
  if (x < 0 && !Number.isInteger(y)) return Number.NaN;
  if (x === 0) return y > 0 ? 0 : Infinity;
  // V8's pow is a last place off for some of these; a quotient of exact numbers is not.
  if (y < 0 && Number.isInteger(y) && Number.isInteger(x)) {
    const inverse = Math.pow(x, -y);
    if (Math.abs(inverse) <= 1e22) return 1 / inverse;
  }
  return Math.pow(x, y);
}

/** The remainder with the sign of the divisor. */
export function modulo(x: number, y: number): number {
  // JavaScript's % on doubles is a slow library call; this is exact for a whole divisor.
  if (y >= 1 && Math.floor(y) === y && Math.abs(x) + y < EXACT_INTEGERS) {
    const remainder = x - Math.floor(x / y) * y;
    return remainder < 0 ? remainder + y : remainder;
  }
  return anyModulo(x, y);
}

function anyModulo(x: number, y: number): number {
  if (x !== x || y !== y) return x + y;
  const remainder = x % y;
  return remainder !== 0 && remainder < 0 !== y < 0 ? remainder + y : remainder + 0;
}

/** The quotient that goes with `modulo`. */
export function floorDivide(x: number, y: number): number {
  const quotient = x / y;
  const floor = Math.floor(quotient);
  if (floor !== quotient || !(Math.abs(quotient) < EXACT_INTEGERS)) return floor;
  if (Math.abs(y) === Infinity) return x * y < 0 ? -1 : floor;
  // The division may have rounded up to a whole number.
  return Math.abs(modulo(x, y)) > Math.abs(y) / 2 ? floor - 1 : floor;
}

/** What was lost when `sum = a + b` was rounded. Adding these up stands in for R's extended precision. */
export function roundingError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** A running sum with its accumulated rounding errors put back. */
export function correctedSum(sum: number, error: number): number {
  return Number.isFinite(sum) ? sum + error : sum;
}

/** `(sum + error) / count`, rounded once. */
export function correctedMean(sum: number, error: number, count: number): number {
  const mean = sum / count;
  if (!(Math.abs(mean) < 1e290)) return mean;
  // Halves of the mean and of the count multiply exactly.
  const split = mean * 134217729;
  const high = split - (split - mean);
  const low = mean - high;
  const countLow = count % 65536;
  const countHigh = count - countLow;
  const left = sum - high * countHigh - high * countLow - low * countHigh - low * countLow;
  return mean + (left + error) / count;
}
