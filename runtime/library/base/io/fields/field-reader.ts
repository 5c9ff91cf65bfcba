// Cuts lines of text into fields, for `scan`, `read.table` and `count.fields`.
import { SError, type Warn } from "../../../../values/index.ts";
import type { LineInput } from "../connections/line-input.ts";

export interface FieldSyntax {
  /** One character, or "" for any run of blanks. */
  readonly separator: string;
  readonly quotes: string;
  /** One character, or "" for none. */
  readonly comment: string;
  readonly allowsEscapes: boolean;
  /** Whether unquoted blanks around a field are dropped, recycled over the columns. */
  readonly strips: readonly boolean[];
  readonly skipsNul?: boolean;
}

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescaped(field: string): string {
  return field.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/gs, (_, octal, hexadecimal, other) => {
    if (other !== undefined) return ESCAPES[other] ?? other;
    return String.fromCharCode(Number.parseInt(octal ?? hexadecimal, octal === undefined ? 16 : 8));
  });
}

const isBlank = (character: string | undefined) => character === " " || character === "\t";

export class FieldReader {
  /** The line on which the last record began. */
  recordLine = 0;
  private line = "";
  private position = 0;
  /** Finds the characters that keep a line from simply being split. */
  private readonly special: RegExp;
  private readonly quotes: string;

  constructor(
    readonly input: LineInput,
    public syntax: FieldSyntax,
    private readonly warn: Warn,
  ) {
    const { separator, comment } = syntax;
    if (separator.length > 1) throw new SError("invalid 'sep' value: must be one character");
    if (comment.length > 1) throw new SError("invalid 'comment.char' argument");
    this.quotes = separator === "\n" ? "" : syntax.quotes;
    const characters = this.quotes + comment + (syntax.allowsEscapes ? "\\" : "");
    this.special = new RegExp(`[${characters.replace(/[\\\]^-]/g, "\\$&")}]`);
  }

  private nextLine(): string | null {
    const line = this.input.readLine();
    return this.syntax.skipsNul && line !== null ? line.replaceAll("\0", "") : line;
  }

  /**
   * The fields of the next line, and of later ones if a quote spans them: none for a blank line, and null at the
   * end. What follows the first `most` fields is left to be read again.
   */
  readRecord(most = Infinity): string[] | null {
    const line = this.nextLine();
    if (line === null) return null;
    this.recordLine = this.input.lineNumber;
    const { separator, strips } = this.syntax;
    if (most < line.length + 1 || this.special.test(line)) return this.parse(line, most);
    if (separator === "") return line.match(/[^ \t]+/g) ?? [];
    const fields = line.split(separator);
    if (strips.includes(true)) {
      for (let i = 0; i < fields.length; i++) if (strips[i % strips.length]) fields[i] = fields[i].trim();
    }
    return fields.length === 1 && fields[0] === "" ? [] : fields;
  }

  private get atLineEnd(): boolean {
    return this.position >= this.line.length || this.line[this.position] === this.syntax.comment;
  }

  private skipBlanks(): void {
    while (isBlank(this.line[this.position]) && this.line[this.position] !== this.syntax.separator)
      this.position++;
  }

  private parse(line: string, most: number): string[] {
    const { separator, strips, allowsEscapes } = this.syntax;
    const fields: string[] = [];
    this.line = line;
    this.position = 0;
    this.skipBlanks();
    if (this.atLineEnd) return fields;
    if (separator !== "") this.position = 0;
    for (;;) {
      const field = separator === "" ? this.word() : this.cell(strips[fields.length % strips.length]);
      fields.push(allowsEscapes ? unescaped(field) : field);
      if (separator === "") this.skipBlanks();
      if (this.atLineEnd) return fields;
      if (separator !== "") this.position++;
      if (fields.length >= most) {
        this.input.unread(this.line.slice(this.position));
        return fields;
      }
    }
  }

  /** Between blanks, a quote counts only at the start of a field. */
  private word(): string {
    if (this.quotes.includes(this.line[this.position])) return this.quoted(true);
    const start = this.position;
    while (!this.atLineEnd && !isBlank(this.line[this.position])) this.position++;
    return this.line.slice(start, this.position);
  }

  /** Between separators, quotes may open and close anywhere. */
  private cell(strips: boolean): string {
    const { separator } = this.syntax;
    if (strips) this.skipBlanks();
    let text = "";
    let start = this.position;
    while (!this.atLineEnd && this.line[this.position] !== separator) {
      if (this.quotes.includes(this.line[this.position])) {
        text += this.line.slice(start, this.position);
        text += this.quoted(false);
        start = this.position;
      } else this.position++;
    }
    const rest = this.line.slice(start, this.position);
    return text + (strips ? rest.trimEnd() : rest);
  }

  /** A quote inside quotes follows a backslash between blanks, and is doubled between separators. */
  private quoted(usesBackslash: boolean): string {
    const quote = this.line[this.position++];
    let text = "";
    for (;;) {
      const close = this.line.indexOf(quote, this.position);
      const piece = this.line.slice(this.position, close < 0 ? undefined : close);
      this.position += piece.length + 1;
      if (close < 0) {
        text += `${piece}\n`;
        if (!this.continueOnNextLine()) return text;
      } else if (usesBackslash && piece.endsWith("\\") && /(?<!\\)(\\\\)*\\$/.test(piece)) {
        text += piece.slice(0, -1) + quote;
      } else if (!usesBackslash && this.line[this.position] === quote) {
        text += piece + quote;
        this.position++;
      } else return text + piece;
    }
  }

  private continueOnNextLine(): boolean {
    const line = this.nextLine();
    if (line === null) this.warn(`EOF within quoted string that starts on line ${this.recordLine}`);
    this.line = line ?? "";
    this.position = 0;
    return line !== null;
  }
}
