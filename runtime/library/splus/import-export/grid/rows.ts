// Rows of cells whose meaning has yet to be found: the lines of a text file or the rows of a sheet.
import type { Cell } from "../source.ts";

export interface RowReader {
  /** An empty cell is "". */
  next(): Cell[] | null;
  /** Where the row that `next` last gave starts, counted from 1. */
  readonly line: number;
}

export interface Grid {
  /** Starts again from the top. */
  rows(): RowReader;
  /** What a place is called in messages. */
  readonly unit: "line" | "row";
  /** Absent where cells have fixed places, so that a row's length means nothing. */
  readonly delimiter?: string;
}

export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
}

/** The number of cells up to the last that is not empty. */
export function spanOf(cells: readonly Cell[]): number {
  let span = cells.length;
  while (span > 0 && cells[span - 1] === "") span--;
  return span;
}

export const filledCells = (cells: readonly Cell[]) => cells.filter((cell) => cell !== "");

/** The first rows that are not empty, from a line on. */
export function sampleRows(reader: RowReader, count: number, fromLine = 1): Row[] {
  const rows: Row[] = [];
  while (rows.length < count) {
    const cells = reader.next();
    if (cells === null) break;
    if (reader.line >= fromLine && spanOf(cells) > 0) rows.push({ cells, line: reader.line });
  }
  return rows;
}

/** The most frequent of some counts; of equals, the greatest. */
export function commonest(counts: readonly number[]): number {
  const frequencies = new Map<number, number>();
  for (const count of counts) frequencies.set(count, (frequencies.get(count) ?? 0) + 1);
  return [...frequencies].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
