// Reads the cells of a table as text, and works out its shape.
import { type Names, SError, type Warn } from "../../../values/index.ts";
import type { FieldReader } from "../../base/io/fields/field-reader.ts";

export interface TableLayout {
  /** Undefined means: if the first line is one field short. */
  readonly hasHeader: boolean | undefined;
  readonly columnNames: Names | undefined;
  readonly mostRows: number;
  readonly fills: boolean;
  readonly flushes: boolean;
  readonly skipsBlankLines: boolean;
}

export interface TableCells {
  readonly names: Names;
  readonly columns: string[][];
  /** Whether the first column has no heading, and so holds row names. */
  readonly hasRowLabels: boolean;
  /** The line of each row. */
  readonly lines: number[];
}

interface Row {
  readonly fields: string[];
  readonly line: number;
}

/** The lines that decide how many columns there are. */
const SAMPLE_LINES = 5;

function readRow(reader: FieldReader, skipsBlankLines: boolean): Row | null {
  for (;;) {
    const fields = reader.readRecord();
    if (fields === null) return null;
    if (fields.length > 0 || !skipsBlankLines) return { fields, line: reader.recordLine };
  }
}

/** The first row, read as a heading if it may be one: blanks around headings never count. */
function readFirstRow(reader: FieldReader, { hasHeader, skipsBlankLines }: TableLayout): Row | null {
  const { syntax } = reader;
  if (hasHeader) reader.syntax = { ...syntax, strips: [true] };
  const row = readRow(reader, skipsBlankLines);
  reader.syntax = syntax;
  return row;
}

function readSample(reader: FieldReader, layout: TableLayout): Row[] {
  const wanted = Math.max(1, Math.min(SAMPLE_LINES, layout.mostRows + (layout.hasHeader ? 1 : 0)));
  const rows: Row[] = [];
  for (let row = readFirstRow(reader, layout); row !== null; row = readRow(reader, layout.skipsBlankLines)) {
    if (rows.push(row) >= wanted) break;
  }
  return rows;
}

function chooseNames(heading: Names | undefined, given: Names | undefined, width: number, warn: Warn): Names {
  if (given !== undefined && heading !== undefined && given.length !== heading.length) {
    warn("header and 'col.names' are of different lengths");
  }
  return given ?? heading ?? Array.from({ length: width }, (_, i) => `V${i + 1}`);
}

/** A heading that is one field yet holds another usual separator means that `sep` is wrong. */
function checkSeparator(heading: string, separator: string, warn: Warn): void {
  const other = /[,;\t]/.test(separator)
    ? [",", ";", "\t"].find((mark) => mark !== separator && heading.includes(mark))
    : undefined;
  if (other !== undefined)
    warn(`the header was read as one column; the file may need sep = ${JSON.stringify(other)}`);
}

export function readCells(reader: FieldReader, layout: TableLayout, warn: Warn): TableCells {
  const sample = readSample(reader, layout);
  if (sample.length === 0 && layout.columnNames === undefined)
    throw new SError("no lines available in input");
  const sampleWidth = Math.max(0, ...sample.map((row) => row.fields.length));
  const isFirstShort = sample.length > 0 && sample[0].fields.length === sampleWidth - 1;
  const heading = (layout.hasHeader ?? isFirstShort) ? sample.shift()?.fields : undefined;
  if (heading?.length === 1) checkSeparator(heading[0], reader.syntax.separator, warn);
  const hasRowLabels = heading !== undefined && isFirstShort;
  const chosen = chooseNames(heading, layout.columnNames, sampleWidth, warn);
  const names = hasRowLabels ? ["row.names", ...chosen] : chosen;
  if (names.length < sampleWidth && !layout.flushes) {
    const { fields, line } = sample.find((row) => row.fields.length > names.length) ?? {
      fields: heading ?? [],
      line: 1,
    };
    throw new SError(
      `more columns than column names: line ${line} has ${fields.length} fields, for ${chosen.length} names`,
    );
  }
  if (names.length === 0) throw new SError("first five rows are empty: giving up");

  const cells: TableCells = { names, hasRowLabels, columns: names.map(() => []), lines: [] };
  while (cells.lines.length < layout.mostRows) {
    const row = sample.shift() ?? readRow(reader, layout.skipsBlankLines);
    if (row === null) break;
    addRow(cells, row, layout, warn);
  }
  return cells;
}

/** As in R, a line with too many fields runs on into further rows; here that is not silent. */
function addRow(
  { columns, lines }: TableCells,
  { fields, line }: Row,
  layout: TableLayout,
  warn: Warn,
): void {
  const width = columns.length;
  const isSurplus = layout.flushes || (fields.length === width + 1 && fields[width] === "");
  const count = isSurplus ? Math.min(width, fields.length) : fields.length;
  if (count !== width) {
    if (!layout.fills && (count === 0 || count % width !== 0))
      throw new SError(`line ${line} did not have ${width} elements`);
    if (count > width) warn(`line ${line} has ${count} fields, not ${width}: the rest start a new row`);
  }
  for (let start = 0; start === 0 || start < count; start += width) {
    for (let column = 0; column < width; column++) columns[column].push(fields[start + column] ?? "");
    lines.push(line);
  }
}
