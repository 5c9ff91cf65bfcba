import { SError, type Warn } from "../../../../values/index.ts";
import type { LineInput } from "./line-input.ts";

/** A source or destination of text or bytes. What a kind of connection cannot do is an error. */
export abstract class Connection {
  isOpen = false;
  mode = "r";

  constructor(
    readonly className: string,
    readonly description: string,
  ) {}

  get canRead(): boolean {
    return !this.isOpen || this.mode.startsWith("r") || this.mode.includes("+");
  }

  get canWrite(): boolean {
    return !this.isOpen || !this.mode.startsWith("r") || this.mode.includes("+");
  }

  get isBinary(): boolean {
    return this.mode.includes("b");
  }

  open(mode: string, _warn: Warn): void {
    this.mode = mode;
    this.isOpen = true;
  }

  /** May give the exit status of a command. */
  close(): number | undefined {
    this.isOpen = false;
    return undefined;
  }

  flush(): void {}

  lines(): LineInput {
    throw new SError("cannot read from the connection");
  }

  write(_text: string): void {
    throw new SError("cannot write to the connection");
  }

  readBytes(_count: number): Uint8Array {
    throw new SError("can only read from a binary connection");
  }

  writeBytes(_bytes: Uint8Array): void {
    throw new SError("can only write to a binary connection");
  }
}
