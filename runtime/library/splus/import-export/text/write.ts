// Writes delimited and fixed-width text.
import type { Context } from "../../../../eval/index.ts";
import { asStrings, fixedDigits, SError, specialToString } from "../../../../values/index.ts";
import { charsetNamed, textEncoder } from "../../../base/strings/charsets.ts";
import { type ExportOptions, marksOf } from "../options.ts";
import { type OutgoingColumn, type OutgoingTable, rowRanges } from "../outgoing.ts";
import { timeWriter } from "../time/formats.ts";
import { type FieldFormat, parseFormat, widthsOf } from "./field-formats.ts";

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** With as many digits as read back to the same number, unless the format says. */
function numberText(value: number, point: string, decimals: number | undefined): string {
  if (!Number.isFinite(value)) return specialToString(value);
  const text = decimals === undefined ? String(value) : (value < 0 ? "-" : "") + fixedDigits(value, decimals);
  return point === "." ? text : text.replace(".", point);
}

/** Gives the text of a column's value in a row, or null if it is missing. */
function cellWriter(column: OutgoingColumn, options: ExportOptions, point: string, format?: FieldFormat) {
  const { value } = column;
  const writeTime =
    column.kind === "time" && timeWriter(options.timeOutFormat || column.isoFormat, column.zone);
  return (row: number): string | null => {
    const cell = value(row);
    if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
    if (typeof cell !== "number") return cell;
    return writeTime ? writeTime(cell) : numberText(cell, point, format?.decimals);
  };
}

/** `isText` tells for each column whether it holds strings. */
type LineWriter = (cells: readonly (string | null)[], isText: readonly boolean[]) => string;

function delimitedLines(options: ExportOptions, missing: string): LineWriter {
  const delimiter =
    options.delimiter.replaceAll("\\t", "\t") || (/\.(tsv|tab)$/i.test(options.file) ? "\t" : ",");
  const needsQuotes = (text: string) => text.includes(delimiter) || /["\n\r]|^\s|\s$/.test(text);
  return (cells, isText) => {
    // Neither an empty row nor an empty field between blanks would be read back.
    const gap =
      missing === "" && (delimiter === " " || cells.every((cell) => cell === null)) ? "NA" : missing;
    const fields = cells.map((cell, i) => {
      if (cell === null) return gap;
      return (options.quote && isText[i]) || needsQuotes(cell) ? quoted(cell) : cell;
    });
    return fields.join(delimiter);
  };
}

function fixedLines(formats: readonly FieldFormat[], missing: string): LineWriter {
  const widths = widthsOf(formats);
  return (cells) => {
    const fields = cells.map((cell, i) => {
      const text = cell ?? missing;
      const padding = widths[i] - Array.from(text).length;
      if (padding < 0 || /[\n\r]/.test(text))
        throw new SError(`"${text}" does not fit field ${i + 1} of 'format'`);
      return formats[i].kind === "text" ? text + " ".repeat(padding) : " ".repeat(padding) + text;
    });
    return fields.join("");
  };
}

/** Gives the function that turns each block into bytes. The first starts with the names. */
export function textEncoding(context: Context, options: ExportOptions, isFixed: boolean, hasHeader: boolean) {
  const formats = parseFormat(options.format);
  const point = marksOf(context, options).decimal ?? ".";
  const missing = options.naString === null ? "" : (asStrings(options.naString)[0] ?? "NA");
  const line = isFixed ? fixedLines(formats, missing) : delimitedLines(options, missing);
  const encode = textEncoder(charsetNamed(options.encoding));
  let needsHeader = hasHeader;
  return (table: OutgoingTable): Uint8Array[] => {
    const { columns } = table;
    if (formats.some(({ kind }) => kind === "skipped"))
      throw new SError("'format' cannot skip a column here: use 'drop'");
    if (formats.length > 0 && formats.length !== columns.length) {
      throw new SError(`'format' has ${formats.length} fields, but there are ${columns.length} columns`);
    }
    const writers = columns.map((column, i) => cellWriter(column, options, point, formats[i]));
    const isText = columns.map(({ kind }) => kind === "text");
    const names = columns.map(({ name }) => name);
    const pieces = needsHeader
      ? [
          encode(
            `${line(
              names,
              names.map(() => true),
            )}\n`,
          ),
        ]
      : [];
    for (const rows of rowRanges(context, table)) {
      const lines = rows.map((row) =>
        line(
          writers.map((write) => write(row)),
          isText,
        ),
      );
      pieces.push(encode(`${lines.join("\n")}\n`));
    }
    needsHeader = false;
    return pieces;
  };
}
