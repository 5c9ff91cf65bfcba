import { arg, builtin, type Context } from "../../../../eval/index.ts";
import {
  asLogicals,
  asStrings,
  isList,
  list,
  namesOf,
  SError,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { linesOfText } from "../connections/create.ts";
import type { LineInput } from "../connections/line-input.ts";
import { withConnection } from "../connections/registry.ts";
import { type FieldType, requireFields, type Spelling } from "./convert.ts";
import { FieldReader } from "./field-reader.ts";

/** Reads the lines of `text` if that is given, else of `file`, after skipping some. */
export function readingLines<T>(
  context: Context,
  { file, text, skip, encoding }: { file: Value; text?: Value; skip: number; encoding: string },
  read: (input: LineInput) => T,
): T {
  const skipAndRead = (input: LineInput) => {
    input.readLines(skip);
    return read(input);
  };
  if (text !== undefined) return skipAndRead(linesOfText(text));
  return withConnection(context, file, "rt", (connection) => skipAndRead(connection.lines()), encoding);
}

/** All the quoting characters in an argument, which may be NULL. */
export const quotesIn = (quote: Value): string => asStrings(quote).join("");

export const flagsIn = (value: Value): boolean[] => Array.from(asLogicals(value), (flag) => flag === 1);

function fieldType(example: Value): FieldType | null {
  const type = typeOf(example);
  if (type === "NULL") return null;
  if (/^(logical|integer|double|complex|raw|character)$/.test(type)) return type as FieldType;
  throw new SError("invalid 'what' specified");
}

interface Layout {
  /** The fields in a record. */
  readonly width: number;
  readonly mostFields: number;
  readonly mostLines: number;
  readonly flushes: boolean;
  readonly fills: boolean;
  readonly spansLines: boolean;
  readonly skipsBlankLines: boolean;
  /** At the console a blank line ends the input. */
  readonly endsAtBlankLine: boolean;
}

interface Scanned {
  readonly fields: string[];
  /** The line of each field. */
  readonly lines: number[];
}

function scanFields(reader: FieldReader, layout: Layout): Scanned {
  const { width, mostFields, flushes, fills } = layout;
  const fields: string[] = [];
  const lines: number[] = [];
  for (let count = 0; count < layout.mostLines && fields.length < mostFields; count++) {
    let record = reader.readRecord(flushes ? Infinity : mostFields - fields.length);
    if (record === null || (record.length === 0 && layout.endsAtBlankLine)) break;
    if (record.length === 0 && !layout.skipsBlankLines) record = [""];
    const kept = flushes ? record.slice(0, width - (fields.length % width)) : record;
    for (const field of kept) fields.push(field);
    // A separator at the end of a line does not begin another record.
    if (width > 1 && kept.length > 1 && fields.length % width === 1 && fields.at(-1) === "") fields.pop();
    while (fills && fields.length % width !== 0) fields.push("");
    if (fields.length % width !== 0 && !layout.spansLines) {
      throw new SError(`line ${reader.recordLine} did not have ${width} elements`);
    }
    while (lines.length < fields.length) lines.push(reader.recordLine);
  }
  return { fields, lines };
}

function columnsOf(
  { fields, lines }: Scanned,
  types: readonly (FieldType | null)[],
  spelling: Spelling,
): Value[] {
  const width = types.length;
  const length = Math.ceil(fields.length / width);
  return types.map((type, column) => {
    if (type === null) return null;
    const cells =
      width === 1 ? fields : Array.from({ length }, (_, row) => fields[row * width + column] ?? "");
    return requireFields(cells, type, spelling, (row) => `line ${lines[row * width + column]}`);
  });
}

const limit = (count: number) => (count > 0 ? count : Infinity);

export const definitions = [
  /** Reads fields of one type, or records if `what` is a list. */
  builtin(
    "scan",
    [
      arg.value("file", ""),
      arg.value("what", 0),
      arg.number("nmax", -1),
      arg.number("n", -1),
      arg.nullable(arg.string("sep")),
      arg.value("quote", "'\""),
      arg.string("dec", "."),
      arg.integer("skip", 0),
      arg.number("nlines", 0),
      arg.strings("na.strings", ["NA"]),
      arg.flag("flush", false),
      arg.flag("fill", false),
      arg.value("strip.white", false),
      arg.flag("quiet", false),
      arg.flag("blank.lines.skip", true),
      arg.flag("multi.line", true),
      arg.string("comment.char", ""),
      arg.flag("allowEscapes", false),
      arg.string("fileEncoding", ""),
      arg.string("encoding", "unknown"),
      arg.optional(arg.value("text")),
      arg.flag("skipNul", false),
    ],
    {},
    (
      context,
      file,
      what,
      nmax,
      n,
      sep,
      quote,
      decimalMark,
      skip,
      nlines,
      missing,
      flushes,
      fills,
      strips,
      quiet,
      skipsBlankLines,
      spansLines,
      comment,
      allowsEscapes,
      fileEncoding,
      encoding,
      text,
      skipsNul,
    ) => {
      const types = (isList(what) ? what.data : [what]).map(fieldType);
      if (types.every((type) => type === null)) throw new SError("empty 'what' specified");
      const width = types.length;
      const syntax = {
        separator: sep ?? "",
        quotes: quotesIn(quote),
        comment,
        allowsEscapes,
        strips: flagsIn(strips),
        skipsNul,
      };
      const layout = {
        ...{ width, flushes, fills, spansLines, skipsBlankLines },
        mostFields: Math.min(limit(n), limit(nmax) * width),
        mostLines: limit(nlines),
        endsAtBlankLine: file === "" && text === undefined,
      };
      const scanned = readingLines(
        context,
        { file, text, skip, encoding: fileEncoding || encoding },
        (input) => scanFields(new FieldReader(input, syntax, context.warn), layout),
      );
      if (scanned.fields.length % width !== 0)
        context.warn("number of items read is not a multiple of the number of columns");
      const columns = columnsOf(scanned, types, { missing, decimalMark });
      const count = Math.ceil(scanned.fields.length / width);
      if (!quiet)
        context.engine.writeError(
          `Read ${count} ${isList(what) ? "record" : "item"}${count === 1 ? "" : "s"}\n`,
        );
      return isList(what) ? list(columns, namesOf(what)) : columns[0];
    },
  ),
];
