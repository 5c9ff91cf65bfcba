import type { Dialect } from "../dialect.ts";
import { byteLength, escapeText } from "../display-text.ts";
import type { Value } from "../value.ts";
import { isSyntacticName, type SourceStyle, sourceStyle } from "./style.ts";

/** The options of `deparse`'s `control` that change the text. */
export type DeparseControl =
  | "keepInteger"
  | "keepNA"
  | "showAttributes"
  | "niceNames"
  | "quoteExpressions"
  | "S_compatible"
  | "digits17"
  | "hexNumeric";

export interface WriterSettings {
  readonly dialect: Dialect;
  readonly control: ReadonlySet<DeparseControl>;
  /** A line that is already longer than this is broken at the next chance. */
  readonly cutoff: number;
  readonly backtick: boolean;
  /** Stop after so many characters, or lines. */
  readonly limit: number;
  readonly mostLines: number;
}

/** Thrown when the writer has all the text that was asked for. */
export const ENOUGH = Symbol("enough");

/** Collects source text in indented lines. */
export class SourceWriter {
  readonly lines: string[] = [];
  readonly dialect: Dialect;
  readonly style: SourceStyle;
  control: ReadonlySet<DeparseControl>;
  backtick: boolean;
  depth = 0;
  /** How many braces are open, and how many calls that keep an `if` on one line. */
  openBraces = 0;
  openCompactCalls = 0;
  private line = "";
  private column = 0;
  private total = 0;

  constructor(
    private readonly settings: WriterSettings,
    /** Writes any value; the writers of syntax and of data recur through it. */
    private readonly writeValue: (out: SourceWriter, value: Value) => void,
  ) {
    this.dialect = settings.dialect;
    this.style = sourceStyle(settings.dialect);
    this.control = settings.control;
    this.backtick = settings.backtick;
  }

  value(value: Value): void {
    this.writeValue(this, value);
  }

  text(text: string): void {
    if (this.line === "" && this.depth > 0) {
      this.line = this.style.indentation(this.depth);
      this.column = this.line.length;
    }
    this.line += text;
    this.column += byteLength(text);
    this.total += text.length;
    if (this.total > this.settings.limit) throw ENOUGH;
  }

  /** A name, in quotes if it is not syntactic. */
  name(name: string, quote: string): void {
    const isBare = name === "" || isSyntacticName(name, this.dialect);
    this.text(isBare ? name : escapeText(name, quote, this.style.octalLatin1));
  }

  /** `name = `, or nothing for an empty name. */
  tag(name: string): void {
    if (name === "") return;
    this.name(name, this.backtick ? this.style.tagQuote : '"');
    this.text(" = ");
  }

  newline(): void {
    this.lines.push(this.style.blank === "" ? this.line.trimEnd() : this.line);
    this.line = "";
    this.column = 0;
    if (this.lines.length >= this.settings.mostLines) throw ENOUGH;
  }

  get isFull(): boolean {
    return this.column > this.settings.cutoff;
  }

  /** Writes items between commas. Lines that continue the list are indented. */
  commaSeparated(count: number, writeItem: (index: number) => void, mayBreakFirst = false): void {
    const { depth } = this;
    for (let i = 0; i < count; i++) {
      if (i > 0) this.text(", ");
      if (this.isFull && (i > 0 || mayBreakFirst)) {
        this.depth = depth + 1;
        this.newline();
      }
      writeItem(i);
    }
    this.depth = depth;
  }

  /** Runs `write` with some options switched off. */
  without(dropped: readonly DeparseControl[], write: () => void): void {
    const { control } = this;
    if (dropped.some((option) => control.has(option))) {
      this.control = new Set([...control].filter((option) => !dropped.includes(option)));
    }
    write();
    this.control = control;
  }

  finish(): string[] {
    const isComplete = this.lines.length >= this.settings.mostLines;
    return isComplete ? this.lines : [...this.lines, this.line];
  }
}
