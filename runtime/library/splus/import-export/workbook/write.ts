// Writes a workbook of one sheet. Text goes in cells of type string, which are never formulas.
import type { Context, Engine } from "../../../../eval/index.ts";
import { SError, specialToString } from "../../../../values/index.ts";
import { MemoryStore } from "../../../base/io/connections/stores.ts";
import { utf8Bytes } from "../../../base/strings/text.ts";
import { ISO_DATE, type OutgoingColumn, type OutgoingTable, rowRanges } from "../outgoing.ts";
import { timeWriter } from "../time/formats.ts";
import { zipPackage } from "./archive.ts";
import { FIRST_SOUND_SERIAL, serialOfClock } from "./dates.ts";
import { MOST_COLUMNS } from "./read.ts";

const MOST_ROWS = 1048576;
const LONGEST_TEXT = 32767;
const COLUMN_WIDTH = 20;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** The positions of the cell styles in the part below. Text has the format "@", so that editing it keeps it text. */
const STYLE = { date: 1, dateAndTime: 2, text: 3 };

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

const cellStyle = (format: number) =>
  `<xf numFmtId="${format}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`;

const FIXED_PARTS: Record<string, string> = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>
</Types>`,
  "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}">
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
</workbook>`,
  "xl/styles.xml": `<styleSheet ${MAIN}>
<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4">${[0, 164, 165, 49].map(cellStyle).join("")}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`,
};

/** Characters that XML cannot hold are written as _x000D_, and so is the start of text that looks like that. */
function escaped(text: string): string {
  const coded = (character: string) =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .replace(/_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, coded)
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

function textCell(place: string, text: string): string {
  if (text.length > LONGEST_TEXT)
    throw new SError(`the text for cell ${place} is longer than a workbook allows`);
  return `<c r="${place}" s="${STYLE.text}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

function cellOf(place: string, column: OutgoingColumn, row: number): string {
  const value = column.value(row);
  if (value === null) return "";
  if (typeof value === "string") return textCell(place, value);
  if (typeof value === "boolean") return `<c r="${place}" t="b"><v>${Number(value)}</v></c>`;
  if (!Number.isFinite(value)) return textCell(place, specialToString(value));
  if (column.kind !== "time") return `<c r="${place}"><v>${value}</v></c>`;
  const serial = serialOfClock(value + column.zone.offsetAt(value / 1000) * 1000);
  if (serial < FIRST_SOUND_SERIAL) return textCell(place, timeWriter(column.isoFormat, column.zone)(value));
  return `<c r="${place}" s="${column.isoFormat === ISO_DATE ? STYLE.date : STYLE.dateAndTime}"><v>${serial}</v></c>`;
}

export class WorkbookWriter {
  private readonly rowsXml = new MemoryStore();
  private rowCount = 0;
  /** Dates show as #### in a column of the usual width. */
  private wideColumns: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly hasHeader: boolean,
  ) {}

  /** Adds all of the table or nothing. */
  add(context: Context, table: OutgoingTable): void {
    const { columns } = table;
    const startsWithNames = this.hasHeader && this.rowCount === 0;
    let line = this.rowCount + Number(startsWithNames);
    if (columns.length > MOST_COLUMNS || line + table.rows.length > MOST_ROWS) {
      throw new SError(`a sheet holds at most ${MOST_ROWS} rows and ${MOST_COLUMNS} columns`);
    }
    const letters = columns.map((_, i) => columnLetters(i));
    const rowXml = (row: number) => {
      line++;
      const cells = columns.map((column, i) => cellOf(letters[i] + line, column, row)).join("");
      // An empty row would not be read back.
      return `<row r="${line}">${cells || `<c r="A${line}" t="e"><v>#N/A</v></c>`}</row>`;
    };
    const names = columns.map(({ name }, i) => textCell(`${letters[i]}1`, name));
    const pieces = startsWithNames ? [utf8Bytes(`<row r="1">${names.join("")}</row>`)] : [];
    for (const rows of rowRanges(context, table)) pieces.push(utf8Bytes(rows.map(rowXml).join("")));
    for (const piece of pieces) this.rowsXml.append(piece);
    this.rowCount = line;
    this.wideColumns = columns.flatMap(({ kind }, i) => (kind === "time" ? [i + 1] : []));
  }

  bytes(): Uint8Array {
    const widths = this.wideColumns.map(
      (at) => `<col min="${at}" max="${at}" width="${COLUMN_WIDTH}" customWidth="1"/>`,
    );
    const sheet = new MemoryStore();
    const columnsXml = widths.length === 0 ? "" : `<cols>${widths.join("")}</cols>`;
    sheet.append(utf8Bytes(`${DECLARATION}<worksheet ${MAIN}>${columnsXml}<sheetData>`));
    sheet.append(this.rowsXml.read());
    sheet.append(utf8Bytes("</sheetData></worksheet>"));
    const parts = Object.entries(FIXED_PARTS).map(([path, xml]) => [path, utf8Bytes(DECLARATION + xml)]);
    return zipPackage(this.engine).zipSync({
      ...Object.fromEntries(parts),
      "xl/worksheets/sheet1.xml": sheet.read(),
    });
  }
}
