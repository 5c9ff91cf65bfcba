// Connections that carry text alone: the console, and character vectors.
import { type Engine, type Environment, SPromise } from "../../../../eval/index.ts";
import { strings } from "../../../../values/index.ts";
import { readConsoleLine } from "../services.ts";
import { Connection } from "./connection.ts";
import { LineInput } from "./line-input.ts";

export function consoleLines(engine: Engine): LineInput {
  return new LineInput(() => {
    const line = readConsoleLine(engine, "");
    return line === null ? null : `${line}\n`;
  });
}

export class TextSource extends Connection {
  constructor(
    className: string,
    description: string,
    private readonly input: LineInput,
  ) {
    super(className, description);
    this.isOpen = true;
  }

  override lines(): LineInput {
    return this.input;
  }
}

export class TerminalOutput extends Connection {
  constructor(
    private readonly engine: Engine,
    readonly stream: "write" | "writeError",
  ) {
    super("terminal", stream === "write" ? "stdout" : "stderr");
    this.mode = "w";
    this.isOpen = true;
  }

  override write(text: string): void {
    this.engine[this.stream](text);
  }

  override flush(): void {
    this.engine.host.flush();
  }
}

/** Gathers lines, and keeps a variable up to date with them. */
export class TextCollector extends Connection {
  partialLine = "";

  constructor(
    description: string,
    private readonly complete: (string | null)[] = [],
    private readonly home: Environment | null = null,
  ) {
    super("textConnection", description);
    this.mode = "w";
    this.isOpen = true;
    this.publish();
  }

  /** A promise puts off the copy, so that writing line by line takes linear time. */
  private publish(): void {
    const count = this.complete.length;
    this.home?.set(
      this.description,
      new SPromise(null, this.home, () => strings(this.complete.slice(0, count))),
    );
  }

  override write(text: string): void {
    const pieces = text.split("\n");
    pieces[0] = this.partialLine + pieces[0];
    this.partialLine = pieces.pop() ?? "";
    for (const line of pieces) this.complete.push(line);
    if (pieces.length > 0) this.publish();
  }

  collected(): (string | null)[] {
    return this.complete.concat(this.partialLine === "" ? [] : [this.partialLine]);
  }

  override close(): undefined {
    this.home?.set(this.description, strings(this.collected()));
    this.isOpen = false;
  }
}
