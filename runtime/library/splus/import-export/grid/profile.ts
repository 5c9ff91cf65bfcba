// What one pass over a column's cells shows of the ways that they can be read.
import type { Cell } from "../source.ts";
import { instantOfParts, recogniseTime, type TimeSettings } from "../time/spelling.ts";
import { DECORATED_NUMBER, isCode, type Notation } from "./numbers.ts";

export interface Conventions {
  readonly missing: readonly string[];
  /** One if the call settles it; else the point's, then the comma's. */
  readonly notations: readonly Notation[];
  readonly time: TimeSettings;
  /** Reads by `time.in.format`, if that is given. */
  readonly readFormatted?: (text: string) => number | undefined;
}

export interface Example {
  readonly text: string;
  readonly line: number;
}

/** Which of two ways of reading, such as day or month first, suit every cell so far. */
export class Alternatives {
  readonly fits = [true, true];
  count = 0;
  first: Example | undefined;
  /** The first cell that the two read differently. */
  ambiguous: Example | undefined;
  /** The cell that left neither. */
  conflicting: Example | undefined;

  /** False if neither reads the cell. */
  note(one: number | undefined, other: number | undefined, text: string, line: number): boolean {
    if (one === undefined && other === undefined) return false;
    if (this.count++ === 0) this.first = { text, line };
    if (one === undefined) this.fits[0] = false;
    else if (other === undefined) this.fits[1] = false;
    else if (one !== other && one === one) this.ambiguous ??= { text, line };
    if (!this.fits[0] && !this.fits[1]) this.conflicting ??= { text, line };
    return true;
  }

  /** The only way that fits, if just one does. */
  get settled(): number | undefined {
    return this.fits[0] === this.fits[1] ? undefined : this.fits.indexOf(true);
  }
}

export const LOGICALS = new Map([
  ...["T", "TRUE", "True", "true"].map((text) => [text, 1] as const),
  ...["F", "FALSE", "False", "false"].map((text) => [text, 0] as const),
]);

/** What people write for "no value". */
const ABSENCE = /^([-–—.?*]+|#?n\/?a|n\.a\.|null|none|missing|#[a-z/0]+[!?])$/i;

export function isMissing(cell: Cell, missing: readonly string[]): boolean {
  return cell === "" || cell === null || (typeof cell === "string" && missing.includes(cell));
}

export class ColumnProfile {
  /** The cells that are not missing. */
  count = 0;
  /** With a point or a comma. */
  readonly numbers = new Alternatives();
  /** With the month or the day first. */
  readonly times = new Alternatives();
  /** Whether a number has shown a mark that can only be its decimal point. */
  showsPoint = false;
  formattedCount = 0;
  logicalCount = 0;
  readonly logicalSpellings = new Set<string>();
  absenceCount = 0;
  decoratedCount = 0;
  hasCodes = false;
  /** The first cell that is neither a number nor a time. */
  other: Example | undefined;

  constructor(private readonly conventions: Conventions) {}

  observe(cell: Cell, line: number): void {
    if (isMissing(cell, this.conventions.missing)) return;
    this.count++;
    if (typeof cell === "string") this.observeText(cell, line);
    else if (typeof cell === "number") this.numbers.note(cell, cell, String(cell), line);
    else if (cell instanceof Date) this.observeDate(cell, line);
    else this.observeWord(cell ? "TRUE" : "FALSE", line);
  }

  private observeDate(date: Date, line: number): void {
    this.formattedCount++;
    this.times.note(0, 0, date.toISOString(), line);
  }

  private observeText(text: string, line: number): void {
    if (this.conventions.readFormatted?.(text) !== undefined) this.formattedCount++;
    if (!this.observeNumber(text, line) && !this.observeTime(text, line)) this.observeWord(text, line);
  }

  private observeNumber(text: string, line: number): boolean {
    const { notations } = this.conventions;
    const { numbers } = this;
    const one = notations[0].read(text);
    const needsOther = notations.length > 1 && (numbers.fits[1] || one === undefined);
    const other = needsOther ? notations[1].read(text) : undefined;
    const value = one ?? other;
    if (value === undefined) return false;
    numbers.note(one, other, text, line);
    this.hasCodes ||= isCode(text, value);
    if (!this.showsPoint && (one === undefined || other === undefined)) {
      this.showsPoint = text.includes(notations[one === undefined ? 1 : 0].point);
    }
    return true;
  }

  private observeTime(text: string, line: number): boolean {
    const parts = recogniseTime(text);
    if (parts === undefined) return false;
    const { time } = this.conventions;
    const monthFirst = instantOfParts(parts, time);
    return this.times.note(
      monthFirst,
      parts.mayBeSwapped ? instantOfParts(parts, time, true) : monthFirst,
      text,
      line,
    );
  }

  private observeWord(text: string, line: number): void {
    this.other ??= { text, line };
    // These counts matter only while the column might be all of one kind.
    const earlier = this.count - 1 - this.numbers.count - this.times.count;
    if (this.logicalCount === earlier && LOGICALS.has(text)) {
      this.logicalCount++;
      this.logicalSpellings.add(text);
    }
    if (this.absenceCount === earlier && ABSENCE.test(text)) this.absenceCount++;
    if (this.decoratedCount === earlier && DECORATED_NUMBER.test(text)) this.decoratedCount++;
  }
}
