import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  type AtomicVector,
  asStrings,
  box,
  Int,
  isAtomic,
  isObject,
  isVector,
  lengthOf,
  MAX_INT,
  NA_INT,
  NA_REAL,
  SError,
  specialToString,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { type Conversion, convertDouble, convertInteger, makeConversion, padField } from "./conversion.ts";
import { checkFieldWidth } from "./field-width.ts";

/** A conversion in a format, with the literal text before it. Arguments are counted from 0. */
interface Field {
  readonly before: string;
  readonly spelling: string;
  readonly argument: number;
  readonly conversion: Conversion;
  /** The arguments that an asterisk stands for. */
  readonly widthArgument: number | undefined;
  readonly precisionArgument: number | undefined;
}

interface Template {
  readonly fields: readonly Field[];
  readonly tail: string;
  readonly usedArguments: ReadonlySet<number>;
}

const FIELD = /%(?:(\d+)\$)?([-+ #0]*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(.?)/gs;
const MOST_CACHED = 500;

function parseTemplate(format: string): Template {
  const fields: Field[] = [];
  const usedArguments = new Set<number>();
  let before = "";
  let end = 0;
  let next = 0;
  const claim = (position: string | undefined) => {
    const index = position ? Number.parseInt(position, 10) - 1 : next++;
    if (index < 0) throw new SError("reference to non-existent argument 0");
    usedArguments.add(index);
    return index;
  };
  for (const match of format.matchAll(FIELD)) {
    const [spelling, position, flags, width, precision, letter] = match;
    before += format.slice(end, match.index);
    end = match.index + spelling.length;
    if (spelling === "%%") {
      before += "%";
      continue;
    }
    if (!/[disfeEgGaAoxX]/.test(letter)) throw new SError(`unrecognised format specification '${spelling}'`);
    const widthArgument = width.startsWith("*") ? claim(width.slice(1)) : undefined;
    const precisionArgument = precision?.startsWith("*") ? claim(precision.slice(1)) : undefined;
    const places = precision === undefined ? undefined : Number(precision) || 0;
    const conversion = checkSize(makeConversion(letter, flags, Number(width) || 0, places));
    fields.push({
      before,
      spelling,
      argument: claim(position),
      conversion,
      widthArgument,
      precisionArgument,
    });
    before = "";
  }
  return { fields, tail: before + format.slice(end), usedArguments };
}

function checkSize(conversion: Conversion): Conversion {
  checkFieldWidth(Math.max(conversion.width, conversion.precision ?? 0));
  return conversion;
}

function newTemplateCache(): Map<string, Template> {
  return new Map();
}

function templateFor(context: Context, format: string): Template {
  const cache = context.engine.state(newTemplateCache);
  let template = cache.get(format);
  if (template === undefined) {
    template = parseTemplate(format);
    if (cache.size >= MOST_CACHED) cache.clear();
    cache.set(format, template);
  }
  return template;
}

function mismatch(field: Field, type: string): SError {
  const advice: Record<string, string> = {
    double: "%f, %e, %g or %a for numeric",
    logical: "%d, %i or %s for logical",
    character: "%s for character",
  };
  if (!(type in advice)) return new SError("unsupported type");
  return new SError(`invalid format '${field.spelling}'; use format ${advice[type]} objects`);
}

function stringField(text: string, conversion: Conversion): string {
  const { precision } = conversion;
  const isCut = precision !== undefined && text.length > precision;
  return padField(isCut ? [...text].slice(0, precision).join("") : text, conversion);
}

function numberField(x: number, field: Field, conversion: Conversion): string {
  if ("dioxX".includes(conversion.letter)) {
    if (x !== x) return padField("NA", conversion);
    if (!Number.isInteger(x) || Math.abs(x) > MAX_INT) throw mismatch(field, "double");
    return convertInteger(x, conversion);
  }
  if (Number.isFinite(x)) return convertDouble(x, conversion);
  const { positiveSign } = conversion;
  const sign = x > 0 || (x !== x && positiveSign === " ") ? positiveSign : "";
  return padField(sign + specialToString(x), conversion);
}

/** The arguments of one call, each coerced when a field first needs it. */
class Arguments {
  private readonly texts: (readonly (string | null)[] | undefined)[] = [];

  constructor(
    private readonly context: Context,
    private readonly values: readonly Value[],
  ) {}

  private valueAt(index: number): Value {
    if (index >= this.values.length) throw new SError("too few arguments");
    return this.values[index];
  }

  text(index: number, row: number): string {
    const value = this.valueAt(index);
    if (typeof value === "string") return value;
    this.texts[index] ??= asStrings(
      isObject(value) ? this.context.callStandard("as.character", [value]) : value,
    );
    const texts = this.texts[index];
    return texts[row % texts.length] ?? "NA";
  }

  number(index: number, row: number, field: Field): number {
    const value = this.valueAt(index);
    if (typeof value === "number") return value;
    if (value instanceof Int) return value.value;
    const vector = box(value) as AtomicVector;
    if (vector.type === "double") return vector.data[row % vector.length];
    if (vector.type !== "integer" && vector.type !== "logical") throw mismatch(field, vector.type);
    const x = vector.data[row % vector.length];
    return x === NA_INT ? NA_REAL : x;
  }

  /** The field's conversion, with any asterisk filled in. */
  conversion(field: Field, row: number): Conversion {
    const { conversion, widthArgument, precisionArgument } = field;
    if (widthArgument === undefined && precisionArgument === undefined) return conversion;
    const [width, precision] = [widthArgument, precisionArgument].map((index) => {
      const size = index === undefined ? undefined : Math.trunc(this.number(index, row, field));
      if (size !== size) throw new SError("argument for '*' conversion specification must be a number");
      return size;
    });
    return checkSize({
      ...conversion,
      ...(width !== undefined && { width: Math.abs(width), isLeft: conversion.isLeft || width < 0 }),
      ...(precision !== undefined && { precision: precision < 0 ? undefined : precision }),
    });
  }
}

function fill(template: Template, args: Arguments, row: number): string {
  let text = "";
  for (const field of template.fields) {
    const conversion = args.conversion(field, row);
    text += field.before;
    if (conversion.letter === "s") text += stringField(args.text(field.argument, row), conversion);
    else text += numberField(args.number(field.argument, row, field), field, conversion);
  }
  return text + template.tail;
}

function resultLength(format: Value, values: readonly Value[]): number {
  let longest = lengthOf(format);
  for (const value of values) {
    const isSupported =
      typeof value !== "object" || value === null || value instanceof Int || isVector(value);
    if (!isSupported) throw new SError("unsupported type");
    const length = lengthOf(value);
    if (length === 0 || longest === 0) return 0;
    longest = Math.max(longest, length);
  }
  if (values.some((value) => longest % lengthOf(value) !== 0) || longest % lengthOf(format) > 0) {
    throw new SError("arguments cannot be recycled to the same length");
  }
  return longest;
}

function warnOfUnused(context: Context, formats: readonly (string | null)[], count: number): void {
  const templates = formats.map((format) => templateFor(context, format ?? ""));
  let unused = 0;
  for (let i = 0; i < count; i++) if (!templates.some((template) => template.usedArguments.has(i))) unused++;
  if (unused === 0) return;
  const where = formats.length === 1 ? `format '${formats[0]}'` : "format";
  context.warn(`${unused === 1 ? "one argument" : `${unused} arguments`} not used by ${where}`);
}

/** An object that is not a vector of atoms can only be written as text, and is as long as that text. */
function asAtoms(context: Context, value: Value): Value {
  return isObject(value) && !isAtomic(value) ? context.callStandard("as.character", [value]) : value;
}

function sprintf(context: Context, format: Value, given: readonly Value[]): Value {
  const values = given.some(isObject) ? given.map((value) => asAtoms(context, value)) : given;
  if (typeOf(format) !== "character") throw new SError("'fmt' is not a character vector");
  const formats = typeof format === "string" ? [format] : asStrings(format);
  const args = new Arguments(context, values);
  const texts = new Array<string>(resultLength(format, values));
  let template: Template | undefined;
  for (let row = 0; row < texts.length; row++) {
    const rowFormat = formats[row % formats.length];
    if (template === undefined || formats.length > 1) template = templateFor(context, rowFormat ?? "NA");
    texts[row] = fill(template, args, row);
  }
  if (template !== undefined && template.usedArguments.size < values.length) {
    warnOfUnused(context, formats, values.length);
  }
  return texts.length === 1 ? texts[0] : strings(texts);
}

export const definitions = [
  /** Formats values as C's `printf` does, for each element of the format and the arguments. */
  builtin("sprintf", [arg.value("fmt"), arg.dots()], { pure: true }, (context, format, dots) =>
    sprintf(context, format, dots.values),
  ),

  /** `sprintf` for messages. There are no translations, so `domain` and `trim` change nothing. */
  builtin(
    "gettextf",
    [arg.value("fmt"), arg.dots(), arg.nullable(arg.value("domain")), arg.flag("trim", true)],
    { pure: true },
    (context, format, dots) => sprintf(context, format, dots.values),
  ),
];
