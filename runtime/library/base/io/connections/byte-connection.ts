import type { ByteStore, OpenMode } from "../../../../eval/host-services.ts";
import { SError, type Warn } from "../../../../values/index.ts";
import { decodeDeclared, textEncoder } from "../../strings/charsets.ts";
import { explained, onRefusal } from "../services.ts";
import { Connection } from "./connection.ts";
import { LineInput } from "./line-input.ts";
import { MemoryStore } from "./stores.ts";

const NEWLINE = 10;
const TEXT_WINDOW = 1 << 20;
const BINARY_WINDOW = 256;

export type StoreOpener = (mode: OpenMode, isBinary: boolean) => ByteStore;

/** A connection to bytes: a file, a compressed file, a command or a raw vector. */
export class ByteConnection extends Connection {
  store: ByteStore = new MemoryStore();
  /** Which position `seek` means by default. */
  lastAccess: "read" | "write" = "read";
  private positions = { read: 0, write: 0 };
  private input = new LineInput(() => null);
  /** The bytes of the chunk that `input` holds. */
  private chunk: Uint8Array = new Uint8Array();
  private encode: ((text: string) => Uint8Array) | undefined;

  constructor(
    className: string,
    description: string,
    private readonly openStore: StoreOpener,
    private readonly charset = "utf-8",
  ) {
    super(className, description);
  }

  override open(mode: string, warn: Warn): void {
    if (!/^[rwa](\+?[bt]?|[bt]\+)$/.test(mode)) throw new SError(`invalid 'open' argument '${mode}'`);
    const access = mode.replace(/[bt]/, "") as OpenMode;
    this.store = onRefusal(
      () => this.openStore(access, mode.includes("b")),
      (reason) => {
        warn(`cannot open file '${this.description}': ${reason}`);
        throw new SError("cannot open the connection");
      },
    );
    this.positions = { read: 0, write: access.startsWith("a") ? this.store.size() : 0 };
    this.lastAccess = access.startsWith("r") ? "read" : "write";
    this.input = new LineInput(() => this.nextChunk());
    super.open(mode, warn);
  }

  override close(): number | undefined {
    if (!this.isOpen) return undefined;
    this.isOpen = false;
    return explained(`cannot close '${this.description}'`, () => this.store.close?.());
  }

  override flush(): void {
    if (this.isOpen) this.store.flush?.();
  }

  /** Whole lines: many in text mode, and one in binary mode, where what follows may not be text. */
  private nextChunk(): string | null {
    const start = this.positions.read;
    for (let window = this.isBinary ? BINARY_WINDOW : TEXT_WINDOW; ; window *= 4) {
      const bytes = this.store.read(start, window);
      if (bytes.length === 0) return null;
      const isLast = bytes.length < window;
      let end = this.isBinary ? bytes.indexOf(NEWLINE) + 1 : bytes.lastIndexOf(NEWLINE) + 1;
      // Zeros mean UTF-16, which cannot be cut at a newline byte.
      if (!this.isBinary && (isLast || (start === 0 && bytes.includes(0)))) end = 0;
      if (end === 0 && !isLast) continue;
      this.chunk = end === 0 ? bytes : bytes.subarray(0, end);
      this.positions.read = start + this.chunk.length;
      return decodeDeclared(this.chunk, this.charset);
    }
  }

  /** Moves the position back over the lines that were decoded but not read. */
  private dropReadAhead(): void {
    if (!this.input.hasUnreadChunk) return;
    let used = 0;
    for (let line = 0; line < this.input.linesFromChunk; line++) used = this.chunk.indexOf(NEWLINE, used) + 1;
    this.positions.read -= this.chunk.length - used;
    this.input.discardChunk();
  }

  override lines(): LineInput {
    this.lastAccess = "read";
    return this.canRead ? this.input : super.lines();
  }

  override readBytes(count: number): Uint8Array {
    if (!this.canRead) throw new SError("cannot read from the connection");
    const position = this.position("read");
    const bytes = this.store.read(position, count);
    this.positions.read = position + bytes.length;
    this.lastAccess = "read";
    return bytes;
  }

  override write(text: string): void {
    this.encode ??= textEncoder(this.charset);
    this.writeBytes(this.encode(text));
  }

  override writeBytes(bytes: Uint8Array): void {
    if (!this.canWrite) throw new SError("cannot write to the connection");
    explained(`cannot write to '${this.description}'`, () => this.store.write(this.positions.write, bytes));
    this.positions.write += bytes.length;
    this.lastAccess = "write";
  }

  position(access: "read" | "write"): number {
    if (access === "read") this.dropReadAhead();
    return this.positions[access];
  }

  moveTo(access: "read" | "write", position: number): void {
    if (access === "read") {
      this.input.discardChunk();
      this.input.pushed.length = 0;
    }
    this.positions[access] = position;
  }
}
