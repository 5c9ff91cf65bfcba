import { readSync } from "node:fs";
import { decodeText } from "../values/decode.ts";
import { attempt } from "./failure.ts";
import { sleep } from "./system.ts";

const BLOCK_BYTES = 65536;
const NEWLINE = 10;

/** What has arrived on standard input, waiting if nothing has; empty at its end. */
function readBlock(): Uint8Array {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  for (;;) {
    try {
      return block.subarray(0, readSync(0, block));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return new Uint8Array();
      if (code !== "EAGAIN") throw error;
      sleep(5);
    }
  }
}

/** Standard input, read no further ahead than it has arrived, so that a filter answers line by line. */
export class StandardInput {
  /** The bytes after the last whole line. */
  private partial: Uint8Array[] = [];
  /** Decoded lines, the next one last. */
  private lines: string[] = [];

  constructor(private readonly beforeWaiting: () => void) {}

  private nextBlock(): Uint8Array {
    this.beforeWaiting();
    return attempt(readBlock);
  }

  readLine(): string | null {
    while (this.lines.length === 0) {
      const block = this.nextBlock();
      // Zeros mean UTF-16, which cannot be cut at a newline byte.
      const isWide = block.includes(0);
      const end = isWide ? block.length : block.lastIndexOf(NEWLINE) + 1;
      this.partial.push(end === 0 ? block : block.subarray(0, end));
      if (end === 0 && block.length > 0) continue;
      const text = decodeText(isWide ? this.readRest() : Buffer.concat(this.partial));
      this.partial = [block.subarray(end)];
      if (text === "") return null;
      this.lines = text.replace(/\n$/, "").split("\n").reverse();
    }
    return this.lines.pop() ?? null;
  }

  readRest(): Uint8Array {
    const blocks = [...this.lines.reverse().map((line) => Buffer.from(`${line}\n`)), ...this.partial];
    for (let block = this.nextBlock(); block.length > 0; block = this.nextBlock()) blocks.push(block);
    this.lines = [];
    this.partial = [];
    return Buffer.concat(blocks);
  }
}
