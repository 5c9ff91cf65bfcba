// Finds what separates the fields of a file, from its first lines.
import { SError } from "../../../../values/index.ts";
import { isFigure } from "../grid/header.ts";
import { commonest, type Row, spanOf } from "../grid/rows.ts";
import type { NextChunk } from "./decoding.ts";
import { DelimitedRecords, type Delimiting } from "./records.ts";

const SAMPLE_SIZE = 200;
export const BLANKS: Delimiting = { delimiters: " \t", mergesRuns: true };
const WHOLE_LINES: Delimiting = { delimiters: "", mergesRuns: false };
/** Of two that fit equally, the earlier wins: commas also occur in numbers and in text. */
const CANDIDATES = ["\t", ";", "|", ","].map((delimiters) => ({ delimiters, mergesRuns: false }));

/** With the wrong delimiter, quotes may seem unclosed; the rows before that still count. */
function sample(chunks: NextChunk, delimiting: Delimiting, fromLine: number): Row[] {
  const reader = new DelimitedRecords(chunks, delimiting);
  const rows: Row[] = [];
  try {
    for (let cells = reader.next(); cells !== null && rows.length < SAMPLE_SIZE; cells = reader.next()) {
      if (reader.line >= fromLine && spanOf(cells) > 0) rows.push({ cells, line: reader.line });
    }
  } catch (error) {
    if (!(error instanceof SError)) throw error;
  }
  return rows;
}

/** The share of rows that have the usual number of fields, if that is several. */
function regularity(rows: readonly Row[]): number {
  const counts = rows.map(({ cells }) => cells.length);
  const usual = commonest(counts.filter((count) => count > 1));
  const table = counts.slice(counts.findIndex((count) => count > 1));
  if (usual === 0 || table.filter((count) => count > 1).length < table.length / 2) return 0;
  return counts.filter((count) => count === usual).length / counts.length;
}

/** Blanks also separate words, so they need figures between them, or else perfect regularity outside a .csv file. */
function regularityOfBlanks(rows: readonly Row[], isCsv: boolean): number {
  const share = regularity(rows);
  const hasFigures = rows.some(({ cells }) => cells.length > 1 && cells.some(isFigure));
  return (isCsv ? hasFigures && share === 1 : hasFigures || share === 1) ? share : 0;
}

/** A name above figures, whose commas and blanks are their own. */
function isOneColumn([first, ...rest]: readonly Row[]): boolean {
  const heading = String(first?.cells[0]);
  const isFigureOrMissing = ({ cells: [cell] }: Row) => cell === "NA" || isFigure(cell);
  return rest.length > 0 && !/[\t;|,]/.test(heading) && !isFigure(heading) && rest.every(isFigureOrMissing);
}

export function findDelimiting(pass: () => NextChunk, fromLine: number, isCsv: boolean): Delimiting {
  const lines = sample(pass(), WHOLE_LINES, fromLine);
  const blankRows = sample(pass(), BLANKS, fromLine);
  const blankScore = regularityOfBlanks(blankRows, isCsv);
  // "a b" above "1 234" is two columns.
  const isRegularPairs =
    blankScore === 1 && blankRows.slice(1).every(({ cells }) => /^\d+$/.test(String(cells[0])));
  if (isOneColumn(lines) && !isRegularPairs) return WHOLE_LINES;
  const scores = CANDIDATES.map((candidate) => regularity(sample(pass(), candidate, fromLine)));
  const best = Math.max(...scores);
  const chosen = CANDIDATES[scores.indexOf(best)];
  if (best === 0) return blankScore > 0 ? BLANKS : WHOLE_LINES;
  // Blanks beat commas only if those are all inside numbers, and tabs only if those pad the columns.
  const isIncidental = lines.every(({ cells }) => !/[;|]|(?<!\d),|,(?!\d)/.test(String(cells[0])));
  const isPadded = chosen.delimiters !== "\t" || blankScore === 1;
  return blankScore > best && isIncidental && isPadded ? BLANKS : chosen;
}
