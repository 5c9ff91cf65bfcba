// What every reader gives, whether it reads a file or a database.
import { doubles, logicals, NA_INT, NA_REAL, SError, strings, type Vector } from "../../../values/index.ts";
import { importedTimes } from "./time/value.ts";

/** `null` is a missing value. A `Date` holds a clock time, as if in UTC. */
export type Cell = string | number | boolean | Date | null;

export type ColumnKind = "number" | "text" | "logical" | "time";

/** How cells become a column. A time is read as milliseconds since 1970. Undefined is NA. */
export type Reading =
  | { readonly kind: "text"; readonly read: (cell: Cell) => string | undefined }
  | { readonly kind: Exclude<ColumnKind, "text">; readonly read: (cell: Cell) => number | undefined };

export interface SourceColumn {
  /** Empty if the source has none. */
  readonly name: string;
  /** A doubt about the column, which follows its name in a warning if it is imported. */
  readonly doubt?: string;
  /** Left out: it has neither name nor values, or the format skips it. */
  readonly isSkipped?: boolean;
}

export interface Block {
  readonly columns: readonly Vector[];
  readonly rowCount: number;
}

export interface DataSource {
  readonly columns: readonly SourceColumn[];
  /** Whether the source itself shows that its first column labels the rows. */
  readonly startsWithRowNames?: boolean;
  /** The next rows: fewer than `limit` only at the end. */
  read(limit: number): Block;
  /** What a database has said since the last call. */
  takeMessages?(): string[];
  close(): void;
}

export type NextRow = () => readonly Cell[] | null;

export function cellText(cell: Cell): string | undefined {
  if (typeof cell === "string") return cell;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell instanceof Date)
    return cell
      .toISOString()
      .replace(/(T00:00:00)?(\.000)?Z$/, "")
      .replace("T", " ");
  return cell === null ? undefined : String(cell);
}

interface Collector {
  put(row: number, cell: Cell): void;
  finish(): Vector;
}

function collectorFor(reading: Reading, rowCount: number, zone: string): Collector {
  if (reading.kind === "text") {
    const texts = new Array<string | null>(rowCount);
    return {
      put(row, cell) {
        texts[row] = reading.read(cell) ?? null;
      },
      finish: () => strings(texts),
    };
  }
  const numbers = new Float64Array(rowCount);
  return {
    put(row, cell) {
      const value = reading.read(cell);
      if (value === undefined) numbers[row] = NA_REAL;
      else numbers[row] = value;
    },
    finish() {
      if (reading.kind === "time") return importedTimes(numbers, zone);
      return reading.kind === "number"
        ? doubles(numbers)
        : logicals(numbers.map((x) => (x === x ? x : NA_INT)));
    },
  };
}

/** Reads exactly `rowCount` rows into columns. Cells that a row lacks are missing. */
export function collectRows(
  next: NextRow,
  readings: readonly Reading[],
  rowCount: number,
  zone: string,
): Block {
  const collectors = readings.map((reading) => collectorFor(reading, rowCount, zone));
  for (let row = 0; row < rowCount; row++) {
    const cells = next();
    if (cells === null) throw new SError("the file became shorter while it was being read");
    for (let i = 0; i < collectors.length; i++) collectors[i].put(row, i < cells.length ? cells[i] : null);
  }
  return { columns: collectors.map((collector) => collector.finish()), rowCount };
}
