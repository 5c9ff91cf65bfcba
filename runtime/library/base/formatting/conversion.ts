// One conversion of C's printf, such as "%-8.3f".
import {
  byteLength,
  fixedDigits,
  generalDigits,
  hexadecimalDigits,
  scientificDigits,
  scientificText,
  withPoint,
} from "../../../values/index.ts";

export interface Conversion {
  readonly letter: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly isLeft: boolean;
  readonly padsWithZeros: boolean;
  readonly isAlternate: boolean;
  /** What stands before a number that is not negative. */
  readonly positiveSign: string;
}

export function makeConversion(letter: string, flags: string, width: number, precision?: number): Conversion {
  return {
    letter,
    width: Math.abs(width),
    precision: precision === undefined || precision < 0 ? undefined : precision,
    isLeft: flags.includes("-") || width < 0,
    padsWithZeros: flags.includes("0"),
    isAlternate: flags.includes("#"),
    positiveSign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
  };
}

/** Pads with blanks, counting the bytes of UTF-8 as C does. */
export function padField(text: string, { width, isLeft }: Conversion): string {
  if (width === 0) return text;
  const units = width + text.length - byteLength(text);
  return isLeft ? text.padEnd(units) : text.padStart(units);
}

/** Pads a number, with any zeros after its prefix. */
export function padNumber(prefix: string, digits: string, conversion: Conversion): string {
  const { width } = conversion;
  if (conversion.isLeft) return (prefix + digits).padEnd(width);
  if (conversion.padsWithZeros) return prefix + digits.padStart(width - prefix.length, "0");
  return (prefix + digits).padStart(width);
}

function wholeDigits(x: number): string {
  return Number.isSafeInteger(x) ? String(Math.abs(x)) : fixedDigits(x, 0);
}

/** `%d`, `%i`, `%o`, `%x` or `%X` of a whole number. */
export function convertInteger(x: number, conversion: Conversion): string {
  const { letter, precision } = conversion;
  const isSigned = letter === "d" || letter === "i";
  let digits = isSigned ? wholeDigits(x) : (x >>> 0).toString(letter === "o" ? 8 : 16);
  let prefix = "";
  if (isSigned) prefix = x < 0 ? "-" : conversion.positiveSign;
  else if (conversion.isAlternate && x !== 0) prefix = letter === "o" ? "0" : `0${letter}`;
  if (letter === "X") digits = digits.toUpperCase();
  if (precision === undefined) return padNumber(prefix, digits, conversion);
  return padField(prefix + (x === 0 ? "" : digits).padStart(precision, "0"), conversion);
}

function magnitudeDigits(x: number, { letter, precision, isAlternate }: Conversion): string {
  switch (letter) {
    case "f": {
      const digits = fixedDigits(x, precision ?? 6);
      return isAlternate ? withPoint(digits) : digits;
    }
    case "e":
    case "E": {
      const { mantissa, exponent } = scientificDigits(x, precision ?? 6);
      return scientificText({ mantissa: isAlternate ? withPoint(mantissa) : mantissa, exponent });
    }
    case "g":
    case "G":
      return generalDigits(x, precision ?? 6, isAlternate);
    default:
      return hexadecimalDigits(x, precision);
  }
}

/** `%f`, `%e`, `%g`, `%a` or their capitals, of a finite number. */
export function convertDouble(x: number, conversion: Conversion): string {
  const digits = magnitudeDigits(x, conversion);
  const sign = x < 0 || Object.is(x, -0) ? "-" : conversion.positiveSign;
  return padNumber(sign, conversion.letter < "a" ? digits.toUpperCase() : digits, conversion);
}
