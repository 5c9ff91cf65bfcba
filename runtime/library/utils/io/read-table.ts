import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  Attributes,
  asIntegers,
  asStrings,
  box,
  firstDouble,
  integers,
  isFactor,
  lengthOf,
  list,
  NA_INT,
  type Names,
  namesOf,
  oneTo,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { type FieldType, requireFields, type Spelling } from "../../base/io/fields/convert.ts";
import { FieldReader } from "../../base/io/fields/field-reader.ts";
import { flagsIn, quotesIn, readingLines } from "../../base/io/fields/scan.ts";
import { syntacticNames } from "../../base/strings/names.ts";
import { textOf } from "../../base/strings/text.ts";
import { readCells, type TableCells } from "./table-cells.ts";
import { guessColumn, type Numerals, numeralsParam } from "./type-convert.ts";

const BASIC_CLASSES = new Map<string, FieldType>([
  ...(["logical", "integer", "double", "complex", "raw", "character"] as const).map(
    (type) => [type, type] as const,
  ),
  ["numeric", "double"],
  ["real", "double"],
]);

/** Each column's class, or null where it is to be guessed. */
function declaredClasses(context: Context, colClasses: Value, names: Names): Names {
  const classes = asStrings(colClasses);
  const labels = namesOf(colClasses);
  if (labels === null) return names.map((_, i) => classes[i % classes.length] ?? null);
  if (!labels.every((label) => names.includes(label)))
    context.warn("not all columns named in 'colClasses' exist");
  return names.map((name) => classes[labels.indexOf(name)] ?? null);
}

/** Whether each column's text stays text, from flags, column numbers or names. */
function keptAsText(asIs: Value, names: Names): boolean[] {
  if (typeOf(asIs) === "logical") return names.map((_, i) => flagsIn(asIs)[i % lengthOf(asIs)]);
  const chosen =
    typeOf(asIs) === "character"
      ? asStrings(asIs).map((name) => names.indexOf(name) + 1)
      : [...asIntegers(asIs)];
  if (chosen.some((column) => column < 1 || column > names.length))
    throw new SError("not all columns in 'as.is' exist");
  return names.map((_, i) => chosen.includes(i + 1));
}

/** Which column holds the row names, or -1. */
function labelColumn(rowNames: Value | undefined, { hasRowLabels, lines }: TableCells, names: Names): number {
  if (rowNames === undefined) return hasRowLabels ? 0 : -1;
  if (lengthOf(rowNames) !== 1) return -1;
  const isName = typeOf(rowNames) === "character";
  const column = isName ? names.indexOf(asStrings(rowNames)[0]) : firstDouble(rowNames) - 1;
  if ((column >= 0 && column < names.length) || (isName && lines.length === 1)) return column;
  throw new SError(`invalid 'row.names': there is no column ${asStrings(rowNames)[0]}`);
}

function checkedRowNames(context: Context, labels: Value, count: number): Value {
  if (labels === null) return oneTo(count);
  const texts = textOf(context, labels);
  if (texts.length !== count) throw new SError("invalid 'row.names' length");
  if (texts.includes(null)) throw new SError("missing values in 'row.names' are not allowed");
  if (new Set(texts).size < count) throw new SError("duplicate 'row.names' are not allowed");
  return typeOf(labels) === "integer" && !isFactor(labels) ? integers(asIntegers(labels)) : strings(texts);
}

interface Conversion {
  readonly spelling: Spelling;
  readonly numerals: Numerals;
  readonly checksNames: boolean;
  readonly colClasses: Value;
  readonly asIs: Value;
  readonly rowNames: Value | undefined;
}

function frameOfCells(context: Context, cells: TableCells, conversion: Conversion): Value {
  const { spelling, rowNames } = conversion;
  const names = conversion.checksNames ? syntacticNames(cells.names, true) : cells.names;
  const classes = declaredClasses(context, conversion.colClasses, names);
  const keepsText = keptAsText(conversion.asIs, names);
  const convert = (column: number): Value => {
    const fields = cells.columns[column];
    const wanted = classes[column] ?? (column === 0 && cells.hasRowLabels ? "character" : null);
    if (wanted === null)
      return guessColumn(context, fields, spelling, keepsText[column], conversion.numerals);
    const type = BASIC_CLASSES.get(wanted);
    const parsed = requireFields(
      fields,
      type ?? "character",
      spelling,
      (row) => `line ${cells.lines[row]}, column ${column + 1}`,
    );
    return type === undefined ? context.callStandard(".convertColumn", [parsed, wanted]) : parsed;
  };
  const kept = names.map((_, column) => column).filter((column) => classes[column] !== "NULL");
  const labelled =
    kept[
      labelColumn(
        rowNames,
        cells,
        kept.map((column) => names[column]),
      )
    ];
  const labels = labelled === undefined ? (rowNames ?? null) : convert(labelled);
  const shown = kept.filter((column) => column !== labelled);
  const attrs = new Attributes(
    ["names", "class", "row.names"],
    [
      strings(shown.map((column) => names[column])),
      box("data.frame"),
      checkedRowNames(context, labels, cells.lines.length),
    ],
  );
  return list(shown.map(convert)).withAttrs(attrs);
}

const sep = arg.nullable(arg.string("sep"));
const quote = arg.value("quote", "\"'");
const skip = arg.integer("skip", 0);
const blankLinesSkip = arg.flag("blank.lines.skip", true);
const commentChar = arg.string("comment.char", "#");

export const definitions = [
  /** Reads a data frame from text with one row on each line. */
  builtin(
    "read.table",
    [
      arg.optional(arg.value("file")),
      arg.optional(arg.flag("header")),
      sep,
      quote,
      arg.string("dec", "."),
      numeralsParam,
      arg.optional(arg.value("row.names")),
      arg.optional(arg.strings("col.names")),
      arg.optional(arg.value("as.is")),
      arg.strings("na.strings", ["NA"]),
      arg.value("colClasses", null),
      arg.number("nrows", -1),
      skip,
      arg.flag("check.names", true),
      arg.optional(arg.flag("fill")),
      arg.value("strip.white", false),
      blankLinesSkip,
      commentChar,
      arg.flag("allowEscapes", false),
      arg.flag("flush", false),
      arg.flag("stringsAsFactors", false),
      arg.string("fileEncoding", ""),
      arg.string("encoding", "unknown"),
      arg.optional(arg.value("text")),
      arg.flag("skipNul", false),
    ],
    {},
    (
      context,
      file,
      hasHeader,
      separator,
      quotes,
      decimalMark,
      numerals,
      rowNames,
      columnNames,
      asIs,
      missing,
      colClasses,
      nrows,
      skipped,
      checksNames,
      fills,
      strips,
      skipsBlankLines,
      comment,
      allowsEscapes,
      flushes,
      makesFactors,
      fileEncoding,
      encoding,
      text,
      skipsNul,
    ) => {
      if (file === undefined && text === undefined)
        throw new SError('argument "file" is missing, with no default');
      const source = { file: file ?? "", text, skip: skipped, encoding: fileEncoding || encoding };
      const syntax = {
        separator: separator ?? "",
        quotes: quotesIn(quotes),
        comment,
        allowsEscapes,
        strips: flagsIn(strips),
        skipsNul,
      };
      const layout = {
        hasHeader,
        columnNames,
        mostRows: nrows > 0 ? nrows : Infinity,
        fills: fills ?? !skipsBlankLines,
        flushes,
        skipsBlankLines,
      };
      const cells = readingLines(context, source, (input) =>
        readCells(new FieldReader(input, syntax, context.warn), layout, context.warn),
      );
      const conversion = {
        spelling: { missing, decimalMark },
        numerals,
        checksNames,
        colClasses,
        asIs: asIs ?? !makesFactors,
        rowNames,
      };
      return frameOfCells(context, cells, conversion);
    },
  ),

  /** The number of fields on each line; NA for a line that ends inside quotes. */
  builtin(
    "count.fields",
    [arg.value("file"), sep, quote, skip, blankLinesSkip, commentChar],
    {},
    (context, file, separator, quotes, skipped, skipsBlankLines, comment) =>
      readingLines(context, { file, skip: skipped, encoding: "" }, (input) => {
        const syntax = {
          separator: separator ?? "",
          quotes: quotesIn(quotes),
          comment,
          allowsEscapes: false,
          strips: [false],
        };
        const reader = new FieldReader(input, syntax, context.warn);
        const counts: number[] = [];
        for (let fields = reader.readRecord(); fields !== null; fields = reader.readRecord()) {
          for (let line = reader.recordLine; line < input.lineNumber; line++) counts.push(NA_INT);
          if (fields.length > 0 || !skipsBlankLines) counts.push(fields.length);
        }
        return counts.length === 0 ? null : integers(counts);
      }),
  ),
];
