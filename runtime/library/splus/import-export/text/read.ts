// Delimited and fixed-width text.
import type { ByteStore } from "../../../../eval/host-services.ts";
import type { Context } from "../../../../eval/index.ts";
import { SError } from "../../../../values/index.ts";
import { gridSource, type Warn } from "../grid/source.ts";
import type { ImportOptions } from "../options.ts";
import { type NextChunk, textPasses } from "./decoding.ts";
import { BLANKS, findDelimiting } from "./delimiter.ts";
import { parseFormat, widthsOf } from "./field-formats.ts";
import { DelimitedRecords, type Delimiting, FixedRecords } from "./records.ts";

/** Excel's way to state the delimiter, as the first line. */
const DECLARATION = /^"?sep=(.)"?\n/i;

function delimitingOf(
  pass: () => NextChunk,
  declared: string | undefined,
  options: ImportOptions,
): Delimiting {
  const delimiters = options.delimiter.replaceAll("\\t", "\t") || declared;
  if (delimiters === " ") return BLANKS;
  if (delimiters?.includes('"')) throw new SError("a double quote cannot be the 'delimiter'");
  const mergesRuns = !options.separateDelimiters;
  if (delimiters !== undefined) return { delimiters, mergesRuns };
  const fromLine = options.colNameRow > 0 ? options.colNameRow : options.startRow;
  const found = findDelimiting(pass, fromLine, /\.csv$/i.test(options.file));
  return mergesRuns ? { ...found, mergesRuns } : found;
}

export function textSource(
  context: Context,
  store: ByteStore,
  options: ImportOptions,
  warn: Warn,
  isFixed: boolean,
) {
  const pass = textPasses(store, options.encoding, warn, () => context.engine.poll());
  const formats = parseFormat(options.format);
  const kinds = formats.map(({ kind }) => kind);
  const start = pass()() ?? "";
  if (/^\s*<(!doctype|\?xml|html|table)/i.test(start))
    throw new SError("it is HTML or XML, not a table of text");
  if (isFixed) {
    const widths = widthsOf(formats);
    return gridSource(
      context,
      { rows: () => new FixedRecords(pass(), widths), unit: "line" },
      options,
      warn,
      kinds,
    );
  }
  const declared = DECLARATION.exec(start)?.[1];
  const settings = declared === undefined ? options : { ...options, startRow: Math.max(2, options.startRow) };
  const delimiting = delimitingOf(pass, declared, settings);
  const rows = () => new DelimitedRecords(pass(), delimiting);
  return gridSource(context, { rows, unit: "line", delimiter: delimiting.delimiters }, settings, warn, kinds);
}
