/** Lines from a source of text, with room to push some back. */
export class LineInput {
  /** How many lines have been read and not pushed back. */
  lineNumber = 0;
  /** How many lines have been taken from the current chunk. */
  linesFromChunk = 0;
  /** Whether the last line read had no newline. */
  wasIncomplete = false;
  /** Text to read first, the next piece last. */
  readonly pushed: string[] = [];
  private chunk = "";
  private position = 0;

  /** `nextChunk` gives whole lines, or null at the end. */
  constructor(private readonly nextChunk: () => string | null) {}

  static of(text: string): LineInput {
    const chunks = [text];
    return new LineInput(() => chunks.pop() ?? null);
  }

  get hasUnreadChunk(): boolean {
    return this.position < this.chunk.length;
  }

  discardChunk(): void {
    this.chunk = "";
    this.position = 0;
    this.linesFromChunk = 0;
  }

  /** Puts back a line that was read, or its remainder. */
  unread(line: string): void {
    this.pushed.push(`${line}\n`);
    this.lineNumber--;
  }

  readLine(): string | null {
    const line = this.pushed.length > 0 ? this.pushedLine() : this.sourceLine();
    if (line !== null) this.lineNumber++;
    return line;
  }

  private pushedLine(): string {
    let line = "";
    for (let piece = this.pushed.pop(); piece !== undefined; piece = this.pushed.pop()) {
      const end = piece.indexOf("\n");
      if (end >= 0) {
        if (end + 1 < piece.length) this.pushed.push(piece.slice(end + 1));
        return line + piece.slice(0, end);
      }
      line += piece;
    }
    return line + (this.sourceLine() ?? "");
  }

  private sourceLine(): string | null {
    while (!this.hasUnreadChunk) {
      const chunk = this.nextChunk();
      if (chunk === null) return null;
      this.discardChunk();
      this.chunk = chunk;
    }
    const newline = this.chunk.indexOf("\n", this.position);
    this.wasIncomplete = newline < 0;
    const end = newline < 0 ? this.chunk.length : newline;
    const line = this.chunk.slice(this.position, end);
    this.position = end + 1;
    this.linesFromChunk++;
    return line;
  }

  readLines(most = Infinity): string[] {
    const lines: string[] = [];
    while (lines.length < most) {
      const line = this.readLine();
      if (line === null) break;
      lines.push(line);
    }
    return lines;
  }
}
