// One sheet of an .xlsx workbook as a grid. A formula gives the value that was saved with it.
import type { Engine } from "../../../../eval/index.ts";
import { SError, type Value } from "../../../../values/index.ts";
import { choosePage } from "../columns.ts";
import { type Grid, type RowReader, sampleRows } from "../grid/rows.ts";
import type { Warn } from "../grid/source.ts";
import type { Cell } from "../source.ts";
import { Archive, type Attributes, type XmlVisitor } from "./archive.ts";
import { clockOfSerial, clockText, type NumberStyle, styleOfFormat } from "./dates.ts";

export const MOST_COLUMNS = 16384;

interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly { name: string; path: string; isHidden: boolean }[];
  readonly sharedStrings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly countsFrom1904: boolean;
}

/** Gathers the text of a string or a value, without the phonetic guides of Japanese text. */
class TextGatherer {
  private gathered: string | undefined;
  private isListening = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    this.isListening = (name === "t" || name === "v") && !this.isInGuide;
  }

  text(text: string): void {
    if (this.isListening) this.gathered = (this.gathered ?? "") + text;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    this.isListening = false;
  }

  /** Undefined if there was none. Characters that XML lacks are written as _x000D_. */
  take(): string | undefined {
    const text = this.gathered;
    this.gathered = undefined;
    return text?.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function readSharedStrings(archive: Archive, path: string | undefined): string[] {
  const texts: string[] = [];
  const gatherer = new TextGatherer();
  archive.visit(path, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "si") texts.push(gatherer.take() ?? "");
    },
  });
  return texts;
}

function readStyles(archive: Archive, path: string | undefined): NumberStyle[] {
  const codes = new Map<string | undefined, string | undefined>();
  const styles: NumberStyle[] = [];
  let isInCellStyles = false;
  archive.visit(path, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      else if (name === "cellXfs") isInCellStyles = true;
      else if (name === "xf" && isInCellStyles)
        styles.push(styleOfFormat(Number(numFmtId), codes.get(numFmtId)));
    },
    close(name) {
      if (name === "cellXfs") isInCellStyles = false;
    },
  });
  return styles;
}

function readWorkbook(archive: Archive): Workbook {
  const main = archive.relationships("").find(({ type }) => type === "officeDocument")?.path;
  const related = main?.endsWith(".xml") ? archive.relationships(main) : [];
  if (!related.some(({ type }) => type === "worksheet"))
    throw new SError("it is a zip archive, but not an .xlsx workbook");
  const pathOf = (wanted: string) => related.find(({ type }) => type === wanted)?.path;
  const sheets: Workbook["sheets"][number][] = [];
  let countsFrom1904 = false;
  archive.visit(main, {
    open(tag, attributes) {
      const { date1904 = "", name = "", state = "visible" } = attributes;
      if (tag === "workbookPr" && /^(1|true)$/.test(date1904)) countsFrom1904 = true;
      const reference = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = related.find(({ id, type }) => id === reference && type === "worksheet");
      if (tag === "sheet" && part !== undefined)
        sheets.push({ name, path: part.path, isHidden: state !== "visible" });
    },
  });
  const sharedStrings = readSharedStrings(archive, pathOf("sharedStrings"));
  return { archive, sheets, sharedStrings, styles: readStyles(archive, pathOf("styles")), countsFrom1904 };
}

/** "C7" is in column 2, counted from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + reference.charCodeAt(i) - 64;
  if (column < 1 || column > MOST_COLUMNS)
    throw new SError(`it has a cell at the impossible place '${reference}'`);
  return column - 1;
}

class SheetReader implements RowReader, XmlVisitor {
  line = 0;
  private readonly step: () => boolean;
  private readonly gatherer = new TextGatherer();
  private readonly ready: { cells: Cell[]; line: number }[] = [];
  private row = { cells: [] as Cell[], line: 0 };
  private cell: Attributes = {};
  private hasFormula = false;

  /** `note` is told of each cell that holds less than it seems to. */
  constructor(
    private readonly workbook: Workbook,
    part: Uint8Array,
    private readonly note: (problem: string, place: string) => void,
  ) {
    this.step = workbook.archive.stepThrough(part, this);
  }

  next(): Cell[] | null {
    while (this.ready.length === 0) if (!this.step()) return null;
    const [{ cells, line }] = this.ready.splice(0, 1);
    this.line = line;
    return cells;
  }

  open(name: string, attributes: Attributes): void {
    this.gatherer.open(name);
    if (name === "row") this.row = { cells: [], line: Number(attributes.r ?? this.row.line + 1) };
    else if (name === "f") this.hasFormula = true;
    else if (name === "c") [this.cell, this.hasFormula] = [attributes, false];
    else if (
      name === "mergeCell" &&
      /(\d+):[A-Z]+(?!\1$)\d+$/.test(attributes.ref?.replace(/^[A-Z]+/, "") ?? "")
    ) {
      this.note("cells merged across rows have their value in the first row only", attributes.ref ?? "");
    }
  }

  text(text: string): void {
    this.gatherer.text(text);
  }

  close(name: string): void {
    this.gatherer.close(name);
    if (name === "row") this.ready.push(this.row);
    if (name !== "c") return;
    const { cells } = this.row;
    const column = this.cell.r === undefined ? cells.length : columnOf(this.cell.r);
    const value = this.valueOf(this.gatherer.take());
    // Whole rows are often styled, far beyond the table.
    if (value === "" && this.cell.r !== undefined) return;
    while (cells.length < column) cells.push("");
    cells[column] = value;
  }

  private valueOf(text: string | undefined): Cell {
    const { t: type = "n", s: style = "0", r: place = `row ${this.row.line}` } = this.cell;
    const { sharedStrings, styles, countsFrom1904 } = this.workbook;
    if (text === undefined) {
      if (!this.hasFormula || type === "str") return "";
      this.note("formulas that were saved without a value were read as NA", place);
      return null;
    }
    if (type === "b") return text === "1" || text === "true";
    if (type === "e") {
      if (text !== "#N/A") this.note("cells that show an error were read as NA", place);
      return null;
    }
    if (type !== "n") return (type === "s" ? (sharedStrings[Number(text)] ?? "") : text).trim();
    const [number, shown] = [Number(text), styles[Number(style)]];
    if (Number.isNaN(number)) return text;
    if (shown === "clock") return clockText(number);
    const date = shown === "date" ? new Date(clockOfSerial(number, countsFrom1904)) : undefined;
    return date === undefined || Number.isNaN(date.getTime()) ? number : date;
  }
}

export function sheetGrid(engine: Engine, bytes: Uint8Array, pageNumber: Value, warn: Warn): Grid {
  const workbook = readWorkbook(new Archive(engine, bytes));
  const partOf = (path: string) => workbook.archive.part(path) ?? new Uint8Array();
  const hasData = ({ path, isHidden }: Workbook["sheets"][number]) =>
    !isHidden && sampleRows(new SheetReader(workbook, partOf(path), () => {}), 1).length > 0;
  // Left to choose, it passes over hidden and empty sheets.
  const sheets = pageNumber === null ? workbook.sheets.filter(hasData) : workbook.sheets;
  if (sheets.length === 0) throw new SError("it holds no data");
  const part = partOf(
    sheets[
      choosePage(
        pageNumber,
        sheets.map(({ name }) => name),
        "sheet",
        warn,
      )
    ].path,
  );
  const noted = new Set<string>();
  const note = (problem: string, place: string) => {
    if (!noted.has(problem)) warn(`${problem}, as in ${place}`);
    noted.add(problem);
  };
  return { rows: () => new SheetReader(workbook, part, note), unit: "row" };
}
