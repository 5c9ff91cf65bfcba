// Splits text into records of fields.
import { SError } from "../../../../values/index.ts";
import type { RowReader } from "../grid/rows.ts";
import type { NextChunk } from "./decoding.ts";

const [TAB, LINE_FEED, SPACE, QUOTE, NO_BREAK_SPACE] = [9, 10, 32, 34, 160];
/** A record longer than this has an unclosed quote, or is not text. */
const LONGEST_RECORD = 1 << 27;
const BACKSLASH_QUOTED = /"((?:[^"\\\n]|\\.)*)"/y;

const isBlank = (code: number) => code === SPACE || code === TAB || code === NO_BREAK_SPACE;

/** Holds whole lines of text, and fetches more as they are used up. */
abstract class LineBuffer implements RowReader {
  line = 0;
  /** Empty, or ends with a line feed. */
  protected text = "";
  protected position = 0;
  protected nextLine = 1;
  private partial = "";

  constructor(private readonly nextChunk: NextChunk) {}

  /** The fields of the record at `position`, moving on past it; null if it runs beyond the buffer. */
  protected abstract split(): string[] | null;

  next(): string[] | null {
    this.line = this.nextLine;
    for (;;) {
      const fields = this.position < this.text.length ? this.split() : null;
      if (fields !== null) return fields;
      if (this.refill()) continue;
      if (this.position === this.text.length) return null;
      throw this.unclosedQuote();
    }
  }

  protected unclosedQuote(): SError {
    return new SError(`a quote in the record that starts in line ${this.line} is not closed`);
  }

  /** At least doubles what is unread, so that a long record is not split again and again. */
  private refill(): boolean {
    const unread = this.text.slice(this.position);
    const pieces = [unread, this.partial];
    let added = 0;
    for (let isEnough = false; !isEnough; ) {
      const chunk = this.nextChunk();
      if (chunk === null) {
        if (added === 0 && this.partial === "") return false;
        pieces.push("\n");
        break;
      }
      pieces.push(chunk);
      added += chunk.length;
      if (unread.length + added > LONGEST_RECORD) throw this.unclosedQuote();
      isEnough = added >= unread.length && chunk.includes("\n");
    }
    const joined = pieces.join("");
    const end = joined.lastIndexOf("\n") + 1;
    this.text = joined.slice(0, end);
    this.partial = joined.slice(end);
    this.position = 0;
    return true;
  }
}

export interface Delimiting {
  /** Each of these characters separates fields. */
  readonly delimiters: string;
  /** Whether several in a row count as one, as blanks do. */
  readonly mergesRuns: boolean;
}

export class DelimitedRecords extends LineBuffer {
  /** Marks the characters that end a field. */
  private readonly ends = new Uint8Array(65536);
  private readonly mergesRuns: boolean;
  /** The content of the last quoted field. */
  private quoted = "";

  constructor(nextChunk: NextChunk, { delimiters, mergesRuns }: Delimiting) {
    super(nextChunk);
    this.mergesRuns = mergesRuns;
    for (const character of `${delimiters}\n`) this.ends[character.charCodeAt(0)] = 1;
  }

  protected split(): string[] | null {
    const { text, ends, mergesRuns } = this;
    const fields: string[] = [];
    let lineCount = 1;
    let at = this.position;
    for (;;) {
      let code = text.charCodeAt(at);
      while (ends[code] === 1 ? mergesRuns && code !== LINE_FEED : isBlank(code))
        code = text.charCodeAt(++at);
      if (mergesRuns && code === LINE_FEED) break;
      const afterQuoted = code === QUOTE ? this.readQuoted(at) : at;
      if (afterQuoted < 0) return null;
      if (afterQuoted > at) {
        fields.push(this.quoted);
        if (this.quoted.includes("\n")) lineCount += this.quoted.split("\n").length - 1;
        at = afterQuoted;
      } else {
        const start = at;
        while (ends[code] === 0) code = text.charCodeAt(++at);
        let end = at;
        while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
        fields.push(text.slice(start, end));
      }
      if (text.charCodeAt(at) === LINE_FEED) break;
      at++;
    }
    this.position = at + 1;
    this.nextLine += lineCount;
    return fields;
  }

  /** The place of the delimiter that follows, if only blanks come before it. */
  private endAfter(from: number): number | undefined {
    const { text, ends } = this;
    let at = from;
    while (ends[text.charCodeAt(at)] === 0 && isBlank(text.charCodeAt(at))) at++;
    return ends[text.charCodeAt(at)] === 1 ? at : undefined;
  }

  /** Gives the end of the field; `start` if the quote is just a character, and -1 if more text is needed. */
  private readQuoted(start: number): number {
    const { text } = this;
    let close = text.indexOf('"', start + 1);
    let hasDoubled = false;
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) {
      hasDoubled = true;
      close = text.indexOf('"', close + 2);
    }
    const end = close < 0 ? undefined : this.endAfter(close + 1);
    if (end !== undefined) {
      const content = text.slice(start + 1, close);
      this.quoted = hasDoubled ? content.replaceAll('""', '"') : content;
      return end;
    }
    const escapedEnd = this.readBackslashQuoted(start);
    if (escapedEnd !== undefined) return escapedEnd;
    if (close < 0) return -1;
    if (text.lastIndexOf("\n", close) > start) throw this.unclosedQuote();
    return start;
  }

  /** Some programs write an inner quote as \". */
  private readBackslashQuoted(start: number): number | undefined {
    BACKSLASH_QUOTED.lastIndex = start;
    const content = BACKSLASH_QUOTED.exec(this.text)?.[1];
    if (!content?.includes('\\"')) return undefined;
    this.quoted = content.replaceAll('\\"', '"');
    return this.endAfter(BACKSLASH_QUOTED.lastIndex);
  }
}

/** Fields of these widths, counted in characters. */
export class FixedRecords extends LineBuffer {
  constructor(
    nextChunk: NextChunk,
    private readonly widths: readonly number[],
  ) {
    super(nextChunk);
  }

  protected split(): string[] {
    const end = this.text.indexOf("\n", this.position);
    const characters = Array.from(this.text.slice(this.position, end));
    this.position = end + 1;
    this.nextLine++;
    let start = 0;
    return this.widths.map((width) => {
      start += width;
      return characters
        .slice(start - width, start)
        .join("")
        .trim();
    });
  }
}
