import { writeSync } from "node:fs";
import { Quit } from "../eval/signals.ts";

const BUFFER_LIMIT = 16384;
const LONGEST_WAIT_MS = 50;

/** Writes all of `text` before returning. A reader that has gone away ends the run quietly. */
export function writeFully(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new Quit(0);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Standard output, gathered into large writes when they come quickly. */
export class StandardOutput {
  private pending = "";
  private lastFlush = -Infinity;

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > BUFFER_LIMIT) this.flush();
    else this.flushIfStale();
  }

  flushIfStale(): void {
    if (this.pending !== "" && Date.now() - this.lastFlush > LONGEST_WAIT_MS) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    this.lastFlush = Date.now();
    if (text !== "") writeFully(1, text);
  }
}
