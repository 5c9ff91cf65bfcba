import type { Call, Dialect, Position, Source, Value } from "../values/index.ts";
import type { Canvas } from "./host-canvas.ts";
import type { Databases } from "./host-databases.ts";
import type { NativeCode } from "./host-native.ts";
import type { Compression, FileSystem, OperatingSystem } from "./host-services.ts";
import type { Workers } from "./host-workers.ts";
import type { Specialiser } from "./tiering/specialiser.ts";
import type { Linker } from "./unit.ts";

/** All that the runtime needs from the world outside. An entry point supplies it. */
export interface Host {
  writeOutput(text: string): void;
  writeError(text: string): void;
  flush(): void;
  /** Asked every few milliseconds: true stops the running expression. */
  isInterrupted(): boolean;
  /** Told of a JavaScript exception that is about to become an S error. */
  noteInternalError?(error: unknown): void;
  /** Seconds of processor time used so far. */
  processorTime?(): { user: number; system: number };
  /** Shows a prompt and reads one line from the console; null at the end of input. */
  readLine?(prompt: string): string | null;
  /** All that is left of standard input. */
  readInput?(): Uint8Array;
  /** A transparent surface of so many pixels, for the png device. */
  readonly createCanvas?: (width: number, height: number) => Canvas;
  /** Told that the plot on the screen has changed; it asks for the SVG when it is ready to show it. */
  readonly showPlot?: (svg: () => string, page: object) => void;
  readonly files?: FileSystem;
  readonly system?: OperatingSystem;
  readonly compression?: Compression;
  readonly native?: () => NativeCode;
  readonly databases?: Databases;
  readonly workers?: Workers;
  /** An npm package that is kept out of the bundle. If it is absent, the error says that `purpose` needs it. */
  loadPackage?<Package>(name: string, purpose: string): Package;
}

export interface ParseOptions {
  /** The dialect whose literals, precedence and reserved words apply. */
  readonly dialect: Dialect;
  /** Whether `_` assigns; asked again before each top-level expression. By default, as in the dialect. */
  readonly underscoreAssigns?: () => boolean;
  readonly warn?: (message: string) => void;
  /** Whether this is a script, where the lines after a bare `scan()` are its data, up to a blank one. */
  readonly isScript?: boolean;
}

export interface ParsedExpression {
  readonly expr: Value;
  readonly position: Position;
  readonly lastLine: number;
  /** The lines of the script that the expression scans. */
  readonly data?: readonly string[];
}

/** How the runtime reaches the compiler. An entry point supplies it. */
export interface Compiler {
  /** Parses one top-level expression at a time. A syntax error is thrown as an `SError`. */
  parse(source: Source, options: ParseOptions): Iterable<ParsedExpression>;
  /** Null where JavaScript may not generate code. */
  compileFunction(definition: Call, dialect: Dialect): Linker | null;
  compileLoop(loop: Call, dialect: Dialect, wantsValue: boolean): Linker | null;
  readonly specialiser: Specialiser | null;
}
