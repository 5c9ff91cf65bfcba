// A grid as a source of data. One pass settles each column's type from all its cells, in constant memory, and a
// second converts them. So every block of a file has the same types, and none is changed late.
import type { Context } from "../../../../eval/index.ts";
import { asStrings, namesOf, SError } from "../../../../values/index.ts";
import { zoneNamed } from "../../../base/dates/zones.ts";
import { importedName } from "../columns.ts";
import { type ImportOptions, marksOf } from "../options.ts";
import { type Cell, type ColumnKind, collectRows, type DataSource, type NextRow } from "../source.ts";
import { timeReader } from "../time/formats.ts";
import { findLayout, type Layout } from "./header.ts";
import { notationsFor } from "./numbers.ts";
import { ColumnProfile, type Conventions } from "./profile.ts";
import { ReadingChooser } from "./readings.ts";
import { type Grid, type RowReader, spanOf } from "./rows.ts";

export type Warn = (doubt: string) => void;

/** What a format says of a column. */
export type Wanted = ColumnKind | "skipped" | undefined;

const COLUMN_TYPES = new Map<string | null, ColumnKind | undefined>([
  ["numeric", "number"],
  ["character", "text"],
  ["logical", "logical"],
  ["timeDate", "time"],
  ["", undefined],
]);

function conventionsOf(context: Context, options: ImportOptions): Conventions {
  const time = { zone: zoneNamed(context.engine, options.timeZone), century: options.centuryCutoff };
  return {
    missing: options.naString === null ? ["NA"] : asStrings(options.naString).map((text) => text ?? "NA"),
    notations: notationsFor(marksOf(context, options)),
    time,
    readFormatted: options.timeInFormat === "" ? undefined : timeReader(options.timeInFormat, time),
  };
}

/** The kinds that `colTypes` gives, by name or by position. */
function kindsAskedFor({ colTypes }: ImportOptions, names: readonly string[]): Wanted[] {
  const kinds: Wanted[] = [];
  const labels = namesOf(colTypes);
  asStrings(colTypes).forEach((type, i) => {
    if (!COLUMN_TYPES.has(type)) {
      throw new SError(`'colTypes' has "${type}": use "numeric", "character", "logical", "timeDate" or ""`);
    }
    const label = labels?.[i];
    const position = label
      ? names.findIndex((name, j) => importedName(name, j) === importedName(label, j))
      : i;
    if (position < 0 || position >= names.length)
      throw new SError(`'colTypes' is for a column, ${label || i + 1}, that is not there`);
    kinds[position] = COLUMN_TYPES.get(type);
  });
  return kinds;
}

/** Gives the rows of data that are not empty. */
function dataRows(reader: RowReader, { firstLine }: Layout, { endRow }: ImportOptions): NextRow {
  return () => {
    for (let cells = reader.next(); cells !== null; cells = reader.next()) {
      if (endRow >= 0 && reader.line > endRow) break;
      if (reader.line >= firstLine && spanOf(cells) > 0) return cells;
    }
    return null;
  };
}

/** Watches for rows whose length shows that fields have slipped or that the table has ended. */
class ShapeCheck {
  private short: { line: number; length: number } | undefined;
  private width: number;

  constructor(
    private readonly grid: Grid,
    private readonly names: readonly string[] | null,
    private readonly allowsLonger: boolean,
  ) {
    this.width = names === null ? -1 : spanOf(names);
  }

  check(cells: readonly Cell[], line: number): void {
    if (this.grid.delimiter === undefined || cells.length === this.width) return;
    if (this.width < 0) this.width = spanOf(cells);
    const span = spanOf(cells);
    if (this.names !== null && span > this.names.length && !this.allowsLonger) {
      throw new SError(
        `line ${line} has ${span} fields, but there are ${this.names.length} names: a field that holds the delimiter needs quotes (see also 'delimiter' and 'colNameRow')`,
      );
    }
    if (cells.length < this.width || (this.names === null && span > this.width))
      this.short ??= { line, length: cells.length };
  }

  report(warn: Warn): void {
    if (this.short === undefined) return;
    const { line, length } = this.short;
    warn(
      `line ${line} has ${length} field${length === 1 ? "" : "s"}, not ${this.width}: short rows were filled with NA`,
    );
  }
}

function survey(grid: Grid, layout: Layout, options: ImportOptions, conventions: Conventions, warn: Warn) {
  const reader = grid.rows();
  const next = dataRows(reader, layout, options);
  const profiles = (layout.names ?? []).map(() => new ColumnProfile(conventions));
  const shape = new ShapeCheck(grid, layout.names, options.colNameRow > 0);
  let rowCount = 0;
  let last = { label: null as Cell, line: 0 };
  for (let cells = next(); cells !== null; cells = next()) {
    const { line } = reader;
    shape.check(cells, line);
    while (profiles.length < cells.length) profiles.push(new ColumnProfile(conventions));
    for (let i = 0; i < cells.length; i++) profiles[i].observe(cells[i], line);
    last = { label: cells[0], line };
    rowCount++;
  }
  shape.report(warn);
  if (rowCount > 1 && /^((grand )?totals?|sum|source|notes?)(:|$)/i.test(String(last.label))) {
    warn(
      `${grid.unit} ${last.line} starts with "${last.label}" and was read as data; to leave it out, give endRow = ${last.line - 1}`,
    );
  }
  return { profiles, rowCount };
}

export function gridSource(
  context: Context,
  grid: Grid,
  options: ImportOptions,
  warn: Warn,
  formatted: readonly Wanted[] = [],
): Omit<DataSource, "close"> {
  const conventions = conventionsOf(context, options);
  const layout = findLayout(grid, options, warn);
  const { profiles, rowCount } = survey(grid, layout, options, conventions, warn);
  if (profiles.length === 0) throw new SError("it holds no data");
  const names = profiles.map((_, i) => layout.names?.[i] ?? "");
  const asked = kindsAskedFor(options, names);
  const chooser = new ReadingChooser(grid, conventions, options.timeInFormat, profiles);
  const decisions = profiles.map((profile, i) => {
    const wanted = asked[i] ?? formatted[i];
    return chooser.decide(profile, wanted === "skipped" ? "text" : wanted);
  });
  const isUsed = names.map((name, i) => name !== "" || profiles[i].count > 0);
  const isMargin = (i: number) => i > isUsed.lastIndexOf(true) || (layout.names !== null && !isUsed[i]);
  const readings = decisions.map(({ reading }) => reading);
  const next = dataRows(grid.rows(), layout, options);
  let remaining = rowCount;
  return {
    columns: names.map((name, i) => ({
      name,
      doubt: decisions[i].doubt,
      isSkipped: formatted[i] === "skipped" || isMargin(i),
    })),
    startsWithRowNames: layout.startsWithRowNames,
    read(limit) {
      const count = Math.min(limit, remaining);
      remaining -= count;
      return collectRows(next, readings, count, options.timeZone);
    },
  };
}
