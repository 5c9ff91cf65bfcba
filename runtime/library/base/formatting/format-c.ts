import { arg, builtin } from "../../../eval/index.ts";
import {
  asDoubles,
  asStrings,
  dropTrailingZeros,
  filterAttributes,
  fixedDigits,
  isList,
  padText,
  SError,
  scientificDigits,
  specialToString,
  strings,
  type Vector,
  widestText,
} from "../../../values/index.ts";
import {
  type Conversion,
  convertDouble,
  convertInteger,
  makeConversion,
  padField,
  padNumber,
} from "./conversion.ts";
import { applyMarks, MARK_PARAMS, marksFrom, zeroPrintText } from "./marks.ts";

const MOST_DIGITS = 50;
const WIDEST = 8192;
const FORMATS = ["d", "o", "x", "X", "f", "e", "E", "g", "G", "fg", "s"];

/** Fixed notation in which the precision counts significant digits. */
function convertSignificant(x: number, conversion: Conversion): string {
  const significant = Math.max(1, conversion.precision ?? 6);
  if (x === 0) return "0";
  const { mantissa, exponent } = scientificDigits(x, significant - 1);
  const decimals = Math.max(0, significant - 1 - exponent);
  // A number that rounds up to a power of ten is shown as that.
  const isCarried = decimals === 0 && Math.abs(x) < 10 ** exponent && mantissa.startsWith("1");
  let digits = fixedDigits(isCarried ? 10 ** exponent : x, decimals);
  if (!conversion.isAlternate) digits = dropTrailingZeros(digits);
  else if (decimals === 0) digits += ".";
  const sign = x < 0 ? "-" : conversion.positiveSign;
  // As in R, neither zero nor a very small number is padded.
  return exponent < -4 ? sign + digits : padNumber(sign, digits, conversion);
}

function convertNumber(x: number, conversion: Conversion, specialWidth = 0): string {
  if (!Number.isFinite(x)) {
    return padField(specialToString(x), { ...conversion, width: Math.max(conversion.width, specialWidth) });
  }
  if (conversion.letter === "fg") return convertSignificant(x, conversion);
  if (!"doxX".includes(conversion.letter)) return convertDouble(x, conversion);
  return convertInteger(Math.trunc(x), conversion);
}

function convertAll(x: Vector, conversion: Conversion): string[] {
  if (conversion.letter === "s") {
    return asStrings(x).map((text) =>
      padText(text ?? "NA", conversion.width, conversion.isLeft ? "left" : "right"),
    );
  }
  if (x.type === "complex") {
    const sign = (im: number) => (im < 0 ? "-" : "+");
    const part = (value: number) => convertNumber(value, conversion);
    return x.data.map(({ re, im }) => `${part(re)}${sign(im)}${part(Math.abs(im))}i`);
  }
  const data = asDoubles(x);
  const specialWidth = widestText(
    Array.from(data, (_, i) => (Number.isFinite(data[i]) ? "" : specialToString(data[i]))),
  );
  return Array.from(data, (_, i) => convertNumber(data[i], conversion, specialWidth));
}

/** A negative number of digits asks for C's default. */
function significantDigits(given: number | null, isWhole: boolean): number {
  if (given === null) return isWhole ? 2 : 4;
  return given < 0 ? 6 : given;
}

function chooseLetter(x: Vector, format: string | null, mode: string | null): string {
  const type = mode ?? x.type;
  if (type === "character" || (type === "logical" && format === null)) return "s";
  if (format === null) return type === "integer" || type === "logical" ? "d" : "g";
  if (FORMATS.includes(format)) return format;
  throw new SError(`'format' must be one of ("f", "e", "E", "g", "G", "fg", "s")`);
}

export const definitions = [
  /** Formats each element by itself, with the conversions and flags of C. */
  builtin(
    "formatC",
    [
      arg.vector("x"),
      arg.nullable(arg.integer("digits")),
      arg.nullable(arg.integer("width")),
      arg.nullable(arg.string("format")),
      arg.string("flag", ""),
      arg.nullable(arg.string("mode")),
      ...MARK_PARAMS,
      arg.choice("preserve.width", ["individual", "common", "none"]),
      arg.nullable(arg.value("zero.print")),
      arg.flag("replace.zero", true),
      arg.flag("drop0trailing", false),
    ],
    { pure: true },
    (
      context,
      x,
      digits,
      width,
      format,
      flags,
      mode,
      big,
      bigInterval,
      small,
      smallInterval,
      decimal,
      ...rest
    ) => {
      const [preserveWidth, zeroPrint, replaceZero, dropZeros] = rest;
      if (isList(x) || x.type === "raw") throw new SError("'x' must be numbers, logicals or strings");
      if (/[^-+ #0']/.test(flags)) throw new SError("'flag' should contain only characters [0 #+'-]");
      const letter = chooseLetter(x, format, mode);
      if (letter === "s" && format !== null && format !== "s") {
        context.warn(`coercing argument to "character" for format="s"`);
      }
      const isWhole = "doxX".includes(letter);
      let precision = significantDigits(digits, isWhole);
      if (precision > MOST_DIGITS && letter !== "f") {
        context.warn(`'digits' reduced to ${MOST_DIGITS}`);
        precision = MOST_DIGITS;
      }
      const fieldWidth = width === null ? (digits === null ? 1 : precision + 1) : width || precision;
      if (Math.max(Math.abs(fieldWidth), precision) > WIDEST)
        throw new SError(`'width' and 'digits' may be at most ${WIDEST}`);
      const texts = convertAll(
        x,
        makeConversion(
          letter,
          flags,
          letter === "s" ? (width ?? 0) : fieldWidth,
          isWhole ? undefined : precision,
        ),
      );
      const marks = marksFrom(context, [big, bigInterval, small, smallInterval, decimal], {
        inputDecimal: ".",
        preserveWidth,
        zeroPrint: zeroPrintText(zeroPrint),
        replaceZero,
        dropTrailingZeros: dropZeros,
      });
      const attrs = filterAttributes(x.attrs, (key) => key !== "class");
      return strings(letter === "s" ? texts : applyMarks(texts, marks), attrs);
    },
  ),
];
