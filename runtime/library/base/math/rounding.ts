const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));
const LARGEST_EXPONENT = POWERS_OF_TEN.length - 1;
/** The decimal digits that a double always holds. */
const RELIABLE_DIGITS = 15;

/** The nearest whole number; a half goes to the even one. */
export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 ? 2 * Math.round(x / 2) : rounded;
}

function powerOfTen(exponent: number): number {
  return exponent >= 0 ? POWERS_OF_TEN[exponent] : 1 / POWERS_OF_TEN[-exponent];
}

function roundPositive(x: number, digits: number): number {
  const scale = powerOfTen(Math.min(digits, LARGEST_EXPONENT));
  const extraScale = digits > LARGEST_EXPONENT ? powerOfTen(digits - LARGEST_EXPONENT) : 1;
  const scaled = x * scale * extraScale;
  if (scaled > 1e14 && digits + (Math.floor(Math.log2(x)) + 0.5) * Math.log10(2) > RELIABLE_DIGITS) return x;
  const whole = Math.floor(scaled);
  const below = whole / scale / extraScale;
  const above = Math.ceil(scaled) / scale / extraScale;
  const lean = x - below - (above - x);
  return lean < 0 || (lean === 0 && whole % 2 === 0) ? below : above;
}

/** Of the two doubles with that many decimals on either side of `x`, the nearer; if neither is, the even one. */
export function roundToDecimals(x: number, decimals: number): number {
  if (decimals === 0) return roundHalfEven(x);
  if (x !== x || decimals !== decimals) return x + decimals;
  if (!Number.isFinite(x) || x === 0 || decimals > LARGEST_EXPONENT + RELIABLE_DIGITS) return x;
  if (decimals < -LARGEST_EXPONENT) return 0;
  const digits = Math.floor(decimals + 0.5);
  if (digits === 0) return roundHalfEven(x);
  return x < 0 ? -roundPositive(-x, digits) : roundPositive(x, digits);
}

export function roundToSignificant(x: number, significant: number): number {
  if (x !== x || significant !== significant) return x + significant;
  const digits = Math.max(1, Math.round(significant));
  if (!Number.isFinite(x) || x === 0 || digits > 22) return x;
  const exponent = digits - 1 - Math.floor(Math.log10(Math.abs(x)));
  if (exponent > LARGEST_EXPONENT || Math.abs(x) > 1e307) {
    const rounded = Number(x.toPrecision(digits));
    return Number.isFinite(rounded) ? rounded : x;
  }
  const scale = POWERS_OF_TEN[Math.abs(exponent)];
  return exponent >= 0 ? roundHalfEven(x * scale) / scale : roundHalfEven(x / scale) * scale;
}
