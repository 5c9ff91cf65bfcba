// C's "%f", "%e", "%g" and "%a" for finite numbers. JavaScript rounds an exact tie up where C rounds it to even.

const MOST_NATIVE_DIGITS = 99;

/** Whether a magnitude lies exactly halfway between two multiples of 10^-decimals. */
function isTie(magnitude: number, decimals: number): boolean {
  if (decimals >= 0) {
    const scaled = magnitude * (decimals < 31 ? 1 << decimals : 2 ** decimals);
    return scaled - Math.floor(scaled) === 0.5;
  }
  return decimals >= -22 && magnitude % 10 ** -decimals === 10 ** -decimals / 2;
}

/** Drops the final 5 of a tie if that leaves an even digit. */
function truncateToEven(digits: string): string | undefined {
  const kept = digits.slice(0, digits.at(-2) === "." ? -2 : -1);
  return kept.charCodeAt(kept.length - 1) % 2 === 0 ? kept : undefined;
}

/** Every digit of a magnitude, as a whole number and a count of decimals. */
function exactDigits(magnitude: number): [string, number] {
  let decimals = 0;
  let scaled = magnitude;
  for (; !Number.isInteger(scaled); scaled *= 2) decimals++;
  return [(BigInt(scaled) * 5n ** BigInt(decimals)).toString(), decimals];
}

/** A string of digits times 10^shift, rounded to a whole number. */
function shiftDigits(digits: string, shift: number): string {
  if (shift >= 0) return digits + "0".repeat(shift);
  const unit = 10n ** BigInt(-shift);
  const quotient = BigInt(digits) / unit;
  const twiceRest = 2n * (BigInt(digits) % unit);
  const roundsUp = twiceRest > unit || (twiceRest === unit && quotient % 2n === 1n);
  return (roundsUp ? quotient + 1n : quotient).toString();
}

/** The magnitude of `x` with a number of decimals. */
export function fixedDigits(x: number, decimals: number): string {
  const magnitude = Math.abs(x);
  if (magnitude < 1e21 && decimals <= MOST_NATIVE_DIGITS) {
    const even = isTie(magnitude, decimals) ? truncateToEven(magnitude.toFixed(decimals + 1)) : undefined;
    return even ?? magnitude.toFixed(decimals);
  }
  const [digits, exactDecimals] = exactDigits(magnitude);
  const rounded = shiftDigits(digits, decimals - exactDecimals).padStart(decimals + 1, "0");
  return decimals === 0 ? rounded : `${rounded.slice(0, -decimals)}.${rounded.slice(-decimals)}`;
}

export interface Scientific {
  /** One digit, then a point and the decimals if there are any. */
  readonly mantissa: string;
  readonly exponent: number;
}

function splitExponent(text: string): Scientific {
  const mark = text.lastIndexOf("e");
  return { mantissa: text.slice(0, mark), exponent: Number(text.slice(mark + 1)) };
}

/** The magnitude of `x` in scientific notation with a number of decimals. */
export function scientificDigits(x: number, decimals: number): Scientific {
  const magnitude = Math.abs(x);
  if (decimals > MOST_NATIVE_DIGITS) {
    const [digits, exactDecimals] = exactDigits(magnitude);
    const rounded = shiftDigits(digits, decimals + 1 - digits.length);
    return { mantissa: `${rounded[0]}.${rounded.slice(1)}`, exponent: digits.length - exactDecimals - 1 };
  }
  const rounded = splitExponent(magnitude.toExponential(decimals));
  if (!isTie(magnitude, decimals - rounded.exponent)) return rounded;
  const longer = splitExponent(magnitude.toExponential(decimals + 1));
  const even = truncateToEven(longer.mantissa);
  return even === undefined ? rounded : { mantissa: even, exponent: longer.exponent };
}

/** As "1.50e+03". */
export function scientificText({ mantissa, exponent }: Scientific): string {
  const size = Math.abs(exponent);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${size < 10 ? "0" : ""}${size}`;
}

/** The magnitude of `x` as "0x1.8p+1": exact, or rounded to some hexadecimal places. */
export function hexadecimalDigits(x: number, places?: number): string {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(x));
  const biased = view.getUint16(0) >> 4;
  const exponent = x === 0 ? 0 : Math.max(biased, 1) - 1023;
  let significand = Number(view.getBigUint64(0) & 0xfffffffffffffn) + (biased === 0 ? 0 : 2 ** 52);
  const kept = Math.min(places ?? 13, 13);
  significand = Number(fixedDigits(significand / 16 ** (13 - kept), 0));
  const digits = significand.toString(16).padStart(kept + 1, "0");
  const fraction =
    places === undefined ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(places, "0");
  return `0x${digits[0]}${fraction === "" ? "" : "."}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

export function dropTrailingZeros(digits: string): string {
  return digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits;
}

export function withPoint(digits: string): string {
  return digits.includes(".") ? digits : `${digits}.`;
}

/** The magnitude of `x` as "%g" gives it: some significant digits, in scientific notation only if the exponent is extreme. */
export function generalDigits(x: number, precision: number, keepsZeros: boolean): string {
  const significant = Math.max(1, precision);
  const { mantissa, exponent } = scientificDigits(x, significant - 1);
  const finish = keepsZeros ? withPoint : dropTrailingZeros;
  if (exponent < -4 || exponent >= significant)
    return scientificText({ mantissa: finish(mantissa), exponent });
  return finish(fixedDigits(x, significant - 1 - exponent));
}
