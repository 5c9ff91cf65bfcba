// Sums, products and means of typed arrays. Fused loops add in the same order, so the results agree exactly.
import { correctedMean, correctedSum, meanOfHuge, roundingError } from "../../../numerics/arithmetic.ts";
import { isNAReal, NA_INT, NA_REAL } from "../../../numerics/missing.ts";

/** A sum with its rounding errors, and how many numbers went into it. */
export class RunningSum {
  sum = 0.0;
  error = 0.0;
  count = 0;

  add(x: number): void {
    const next = this.sum + x;
    this.error += roundingError(this.sum, x, next);
    this.sum = next;
    this.count++;
  }

  addDoubles(data: Float64Array, skipsMissing: boolean): this {
    let { sum, error } = this;
    let skipped = 0;
    for (let i = 0; i < data.length; i++) {
      const x = data[i];
      if (skipsMissing && x !== x) {
        skipped++;
        continue;
      }
      const next = sum + x;
      error += roundingError(sum, x, next);
      sum = next;
    }
    this.sum = sum === sum ? sum : missingOutcome(this.sum, data);
    this.error = error;
    this.count += data.length - skipped;
    return this;
  }

  addIntegers(data: Int32Array, skipsMissing: boolean): this {
    let sum = 0;
    let missing = 0;
    for (let i = 0; i < data.length; i++) {
      if (data[i] === NA_INT) missing++;
      else sum += data[i];
    }
    this.add(sum);
    if (missing > 0 && !skipsMissing) this.sum = NA_REAL;
    this.count += data.length - missing - 1;
    return this;
  }

  get total(): number {
    return correctedSum(this.sum, this.error);
  }

  get mean(): number {
    return correctedMean(this.sum, this.error, this.count);
  }
}

export function meanOfDoubles(data: Float64Array, skipsMissing: boolean): number {
  const { mean } = new RunningSum().addDoubles(data, skipsMissing);
  return Number.isFinite(mean) || (!skipsMissing && data.includes(Number.NaN)) ? mean : meanOfHuge(data);
}

/** The result of a reduction that came to NaN: NA if any input was, which arithmetic alone does not ensure. */
export function missingOutcome(before: number, data: Float64Array): number {
  if (isNAReal(before)) return NA_REAL;
  for (let i = 0; i < data.length; i++) if (isNAReal(data[i])) return NA_REAL;
  return Number.NaN;
}

export function multiplyAll(start: number, data: Float64Array, skipsMissing: boolean): number {
  let product = start;
  for (let i = 0; i < data.length; i++) if (!skipsMissing || data[i] === data[i]) product *= data[i];
  if (product === 0 || !Number.isFinite(product)) product = scaledProduct(start, data, skipsMissing);
  return product === product ? product : missingOutcome(start, data);
}

const SCALE = 2 ** 256;

/** Counts the powers of `SCALE` apart, so that only the result can overflow or vanish. */
function scaledProduct(start: number, data: Float64Array, skipsMissing: boolean): number {
  let power = 0;
  const reduced = (given: number) => {
    let x = given;
    for (; Math.abs(x) > SCALE && Number.isFinite(x); power++) x /= SCALE;
    for (; Math.abs(x) < 1 / SCALE && x !== 0; power--) x *= SCALE;
    return x;
  };
  let product = reduced(start);
  for (let i = 0; i < data.length; i++)
    if (!skipsMissing || data[i] === data[i]) product = reduced(product * reduced(data[i]));
  for (; power > 0; power--) product *= SCALE;
  for (; power < 0; power++) product /= SCALE;
  return product;
}
