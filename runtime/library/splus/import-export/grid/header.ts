// Finds the row of names and the first row of data, beneath any title.
import { SError } from "../../../../values/index.ts";
import type { ImportOptions } from "../options.ts";
import { type Cell, cellText } from "../source.ts";
import { recogniseTime } from "../time/spelling.ts";
import { notationsFor } from "./numbers.ts";
import { commonest, filledCells, type Grid, type Row, sampleRows, spanOf } from "./rows.ts";

export interface Layout {
  /** Null if no row has names. */
  readonly names: readonly string[] | null;
  readonly firstLine: number;
  readonly startsWithRowNames: boolean;
}

const SAMPLE_SIZE = 200;
const ANY_NOTATION = notationsFor({ decimal: undefined, grouping: undefined });

/** A number or a date, which a row of names does not usually have. */
export function isFigure(cell: Cell): boolean {
  if (typeof cell !== "string") return cell !== null;
  const isNumber = ANY_NOTATION.some((notation) => notation.read(cell) !== undefined);
  return (isNumber && /\d/.test(cell)) || recogniseTime(cell) !== undefined;
}

const isWord = (cell: Cell = "") =>
  typeof cell === "string" && /\p{L}/u.test(cell) && !/^(NA|NaN|Inf)$/.test(cell) && !isFigure(cell);
const hasFigures = ({ cells }: Row) => cells.some(isFigure);
const isAllWords = ({ cells }: Row) => filledCells(cells).every(isWord);
const isComment = ({ cells }: Row) => typeof cells[0] === "string" && /^#(\s|#|$)/.test(cells[0]);

/** Whether a row has a word above a column of figures. */
function labelsFigures(row: Row, below: readonly Row[]): boolean {
  return row.cells.some((cell, i) => {
    const column = below.map(({ cells }) => cells[i] ?? "").filter((value) => value !== "" && value !== "NA");
    return isWord(cell) && column.length > 0 && column.every(isFigure);
  });
}

/** As in "country, 2019, 2020". */
function listsYears({ cells }: Row): boolean {
  const years = cells.filter(isFigure).map(Number);
  const step = years[1] - years[0];
  const isRegular = years.every((year, i) => year >= 1800 && year <= 2200 && year === years[0] + i * step);
  return (
    !isFigure(cells[0]) && isRegular && Number.isInteger(years[0]) && [1, 5, 10].includes(Math.abs(step))
  );
}

/** A title or a remark can be as wide as the table. It then shows by a "#" or a gap, with names beneath. */
function isWideTitle(rows: readonly Row[], index: number): boolean {
  const [row, next] = rows.slice(index);
  if (next === undefined) return false;
  if (isComment(row)) return isComment(next) || !hasFigures(next);
  const isSetApart = next.line > row.line + 1 || (hasFigures(row) && spanOf(row.cells) <= 2);
  const coversIt = spanOf(next.cells) >= spanOf(row.cells);
  return isSetApart && coversIt && isAllWords(next) && labelsFigures(next, rows.slice(index + 2));
}

/** The index of the table's first row. */
function tableStart(rows: readonly Row[]): number {
  const span = commonest(rows.map(({ cells }) => spanOf(cells)));
  const filled = commonest(rows.map(({ cells }) => filledCells(cells).length));
  const isFull = ({ cells }: Row) => spanOf(cells) >= span && filledCells(cells).length >= filled / 2;
  const start = rows.findIndex((row, i) => isFull(row) && !isWideTitle(rows, i));
  if (start <= 0 || !hasFigures(rows[start]) || listsYears(rows[start])) return Math.max(start, 0);
  if (labelsFigures(rows[start], rows.slice(start + 1))) return start;
  // The full row is data, so the rows above it are too, up to a row of names or a title.
  const lastText = rows.findLastIndex((row, i) => i < start && !hasFigures(row));
  const isTitle = lastText >= 0 && filledCells(rows[lastText].cells).length === 1 && span > 2;
  return isTitle ? lastText + 1 : Math.max(lastText, 0);
}

const namesIn = ({ cells }: Row) => cells.map((cell) => cellText(cell) ?? "");

/** Whether the names are one short of every row, as `write.table` leaves them above row names. */
function lacksFirstName(header: Row, body: readonly Row[]): boolean {
  const width = header.cells.length + 1;
  const labels = new Set(body.map(({ cells }) => cells[0]));
  const reachesEnd = body.some(({ cells }) => spanOf(cells) === width);
  return reachesEnd && labels.size === body.length && body.every(({ cells }) => cells.length === width);
}

function automaticLayout(grid: Grid, options: ImportOptions, warn: (doubt: string) => void): Layout {
  const rows = sampleRows(grid.rows(), SAMPLE_SIZE, options.startRow);
  const start = tableStart(rows);
  const [first, ...body] = rows.slice(start);
  if (first === undefined) return { names: null, firstLine: options.startRow, startsWithRowNames: false };
  const place = `${grid.unit} ${first.line}`;
  if (rows.slice(0, start).some((row) => filledCells(row.cells).length > 1 && !isComment(row))) {
    warn(`what is above ${place} was skipped as a title; if it is part of the table, give 'colNameRow'`);
  }
  if (hasFigures(first) && !labelsFigures(first, body) && !listsYears(first)) {
    return { names: null, firstLine: first.line, startsWithRowNames: false };
  }
  const isAllText = options.colNames !== null && !body.some(hasFigures);
  if (isAllText || (hasFigures(first) && !listsYears(first))) {
    warn(`${place} was taken for the names; if it is data, give colNameRow = 0`);
  }
  const startsWithRowNames = grid.delimiter !== undefined && lacksFirstName(first, body);
  if (startsWithRowNames) {
    warn(
      `${place} has one name too few, so the first column was taken for row names; if it is not, give 'colNameRow'`,
    );
  }
  const names = startsWithRowNames ? ["row.names", ...namesIn(first)] : namesIn(first);
  return { names, firstLine: first.line + 1, startsWithRowNames };
}

export function findLayout(grid: Grid, options: ImportOptions, warn: (doubt: string) => void): Layout {
  const { colNameRow, startRow } = options;
  if (colNameRow === 0) return { names: null, firstLine: startRow, startsWithRowNames: false };
  if (colNameRow > 0) {
    const [row] = sampleRows(grid.rows(), 1, colNameRow);
    if (row?.line !== colNameRow)
      throw new SError(`'colNameRow' is ${colNameRow}, but that ${grid.unit} is empty`);
    return { names: namesIn(row), firstLine: Math.max(startRow, colNameRow + 1), startsWithRowNames: false };
  }
  const layout = automaticLayout(grid, options, warn);
  if (layout.names !== null || startRow === 1) return layout;
  // Reading starts among the data, so any names are above.
  const whole = automaticLayout(grid, { ...options, startRow: 1 }, () => {});
  return whole.firstLine <= layout.firstLine ? { ...whole, firstLine: layout.firstLine } : layout;
}
