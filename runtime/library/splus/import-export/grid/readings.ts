// Decides how each column is read. What one column proves about the file settles the others; what stays open
// gets the documented default and a doubt that names the argument to give.

import { type Cell, type ColumnKind, cellText, type Reading } from "../source.ts";
import { putsDayFirst } from "../time/formats.ts";
import { readTime } from "../time/spelling.ts";
import { instantOfClock } from "../time/value.ts";
import type { Notation } from "./numbers.ts";
import {
  type Alternatives,
  type ColumnProfile,
  type Conventions,
  type Example,
  isMissing,
  LOGICALS,
} from "./profile.ts";
import type { Grid } from "./rows.ts";

export interface Decision {
  readonly reading: Reading;
  readonly doubt?: string;
}

const [POINT, COMMA] = [0, 1];
const [MONTH_FIRST, DAY_FIRST] = [0, 1];

/** The way that all the columns which show one agree on. */
function agreement(shown: readonly Alternatives[]): number | undefined {
  const ways = new Set(shown.map(({ settled }) => settled).filter((way) => way !== undefined));
  return ways.size === 1 ? [...ways][0] : undefined;
}

export class ReadingChooser {
  private readonly fileNotation: number | undefined;
  private readonly fileOrder: number | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly conventions: Conventions,
    private readonly timeFormat: string,
    profiles: readonly ColumnProfile[],
  ) {
    const numeric = profiles.filter(
      ({ numbers, count, showsPoint }) => showsPoint && numbers.count === count,
    );
    const dated = profiles.filter(({ times, count }) => times.count === count);
    this.fileNotation = agreement(numeric.map(({ numbers }) => numbers));
    if (timeFormat === "") this.fileOrder = agreement(dated.map(({ times }) => times));
    else this.fileOrder = putsDayFirst(timeFormat) ? DAY_FIRST : MONTH_FIRST;
  }

  /** `wanted` is the kind that the call asks for. */
  decide(profile: ColumnProfile, wanted: ColumnKind | undefined): Decision {
    if (wanted !== undefined) return this.force(profile, wanted);
    const { count, numbers, times } = profile;
    if (count === 0) return this.asNumbers(profile);
    if (profile.formattedCount === count) return { reading: this.timeReading(false) };
    if (numbers.count === count && profile.hasCodes) return this.asText();
    if (numbers.count === count && numbers.conflicting === undefined) return this.asPlausibleNumbers(profile);
    if (times.count === count && times.conflicting === undefined) return this.asTimes(profile);
    // A column of F alone is more likely a sex than a flag.
    const [spelling, second] = profile.logicalSpellings;
    if (profile.logicalCount === count && (second !== undefined || spelling.length > 1))
      return this.asLogicals();
    return this.asText(this.whyText(profile));
  }

  private force(profile: ColumnProfile, wanted: ColumnKind): Decision {
    if (wanted === "text") return this.asText();
    const { numbers, times, logicalCount, formattedCount, count } = profile;
    const decision = { number: this.asNumbers, time: this.asTimes, logical: this.asLogicals }[wanted].call(
      this,
      profile,
    );
    const readable = {
      number: numbers.count,
      time: Math.max(times.count, formattedCount),
      logical: logicalCount,
    }[wanted];
    const conflicting = wanted === "time" ? times.conflicting : numbers.conflicting;
    if (readable === count && conflicting === undefined) return decision;
    const example = conflicting ?? profile.other ?? (wanted === "number" ? times : numbers).first;
    return {
      ...decision,
      doubt: `has NA where a value is not of the type asked for, as ${this.quote(example)}`,
    };
  }

  private quote(example: Example | undefined): string {
    return `"${example?.text.slice(0, 40)}" in ${this.grid.unit} ${example?.line}`;
  }

  private whyText({
    count,
    numbers,
    times,
    other,
    absenceCount,
    decoratedCount,
  }: ColumnProfile): string | undefined {
    const because = (example: Example | undefined) => `was read as text because of ${this.quote(example)}`;
    if (numbers.count === count)
      return `${because(numbers.conflicting)}, whose marks differ from those above: give 'decimal.point'`;
    if (times.count === count)
      return `${because(times.conflicting)}, whose order differs from those above: give 'time.in.format'`;
    if (decoratedCount > 0 && decoratedCount + numbers.count === count && absenceCount === 0) {
      return `${because(other)}, which is not a plain number: see 'decimal.point' and 'thousands.separator'`;
    }
    const figures = Math.max(numbers.count, times.count);
    if (figures === 0 || (figures < count / 2 && figures + absenceCount < count)) return undefined;
    const example = other ?? (numbers.count < times.count ? numbers : times).first;
    return `${because(example)}: if that is a missing value give 'na.string', else 'colTypes'`;
  }

  private ofText<T>(read: (text: string) => T | undefined, readOther: (cell: Cell) => T | undefined) {
    const { missing } = this.conventions;
    return (cell: Cell) => {
      if (isMissing(cell, missing)) return undefined;
      return typeof cell === "string" ? read(cell) : readOther(cell);
    };
  }

  private asText(doubt?: string): Decision {
    return { reading: { kind: "text", read: this.ofText((text) => text, cellText) }, doubt };
  }

  private asLogicals(): Decision {
    const readOther = (cell: Cell) => (typeof cell === "boolean" ? Number(cell) : undefined);
    return { reading: { kind: "logical", read: this.ofText((text) => LOGICALS.get(text), readOther) } };
  }

  private numberReading(notation: Notation): Reading {
    const readOther = (cell: Cell) => (typeof cell === "number" ? cell : undefined);
    return { kind: "number", read: this.ofText((text) => notation.read(text), readOther) };
  }

  /** Dots between groups, with no decimal comma anywhere, may as well be an address such as 192.168.100.200. */
  private asPlausibleNumbers(profile: ColumnProfile): Decision {
    const isContinental = this.fileNotation === COMMA || this.grid.delimiter === ";";
    if (profile.numbers.settled !== COMMA || profile.showsPoint || isContinental)
      return this.asNumbers(profile);
    const example = this.quote(profile.numbers.first);
    return this.asText(`was read as text: if ${example} is a number, give thousands.separator = "."`);
  }

  private asNumbers({ numbers }: ColumnProfile): Decision {
    const { notations } = this.conventions;
    const { ambiguous } = numbers;
    const known = notations.length === 1 ? POINT : (numbers.settled ?? this.fileNotation);
    if (known !== undefined || ambiguous === undefined)
      return { reading: this.numberReading(notations[known ?? POINT]) };
    const hasComma = ambiguous.text.includes(",");
    const { delimiter } = this.grid;
    const notation = notations[hasComma && delimiter === ";" ? COMMA : POINT];
    const reading = this.numberReading(notation);
    // Those who group with dots do not separate fields with commas or blanks.
    if (!hasComma && delimiter !== ";" && delimiter !== "\t") return { reading };
    const outcome = `${this.quote(ambiguous)} was read as ${notation.read(ambiguous.text)}`;
    return { reading, doubt: `is ambiguous: ${outcome}; give decimal.point = "." or "," to settle it` };
  }

  private timeReading(isDayFirst: boolean): Reading {
    const { time, readFormatted } = this.conventions;
    const readOther = (cell: Cell) =>
      cell instanceof Date ? instantOfClock(time.zone, cell.getTime()) : undefined;
    return {
      kind: "time",
      read: this.ofText((text) => readFormatted?.(text) ?? readTime(text, time, isDayFirst), readOther),
    };
  }

  private asTimes({ times }: ColumnProfile): Decision {
    const { ambiguous, first } = times;
    // Dates with dots have the day first wherever they are used.
    const customary = /^\d+\./.test(ambiguous?.text ?? "") ? DAY_FIRST : undefined;
    const order = times.settled ?? this.fileOrder ?? customary;
    const reading = this.timeReading(order === DAY_FIRST);
    if (order === undefined && ambiguous !== undefined) {
      const advice = 'give time.in.format = "%m/%d/%y" or "%d/%m/%y" to settle it';
      return {
        reading,
        doubt: `is ambiguous: ${this.quote(ambiguous)} was read with the month first; ${advice}`,
      };
    }
    if (this.timeFormat !== "" || !/^\d\d-\d\d-\d\d(?!\d)/.test(first?.text ?? "")) return { reading };
    return {
      reading,
      doubt: `is ambiguous: ${this.quote(first)} was read with the year last; give 'time.in.format' to settle it`,
    };
  }
}
