import { readFileSync } from "node:fs";
import { Option } from "commander";
import type { SourceFile } from "../compiler/module/program.ts";
import type { Optimization } from "../runtime/eval/engine.ts";
import { decodeText } from "../runtime/values/decode.ts";
import { type DialectName, dialectNamed, dialectOfFile, SError } from "../runtime/values/index.ts";

/** A fault that ends a command with a message and a status, and no stack trace. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status = 2,
  ) {
    super(message);
  }
}

export interface CommonOptions {
  readonly dialect?: DialectName;
  readonly optimize?: Optimization;
}

export function dialectOption(): Option {
  return new Option(
    "--dialect <name>",
    "S-PLUS or R; by default .R files are R and all else is S-PLUS",
  ).choices(["s", "r"]);
}

export function optimizeOption(): Option {
  return new Option("--optimize <mode>", "never specialise, or specialise at first sight").choices([
    "off",
    "eager",
  ]);
}

/** Node's message without its code and its system call. */
export function reasonOf(error: unknown): string {
  return (error as Error).message.replace(/^[A-Z]+: (.*?), \w+(?: '.*')?$/, "$1");
}

/** Runs an action of the runtime; its error ends the command, with `failure` before the reason. */
export function failingAs<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof SError ? new CommandError(`${failure}: ${error.message}`, 1) : error;
  }
}

/** A source file, or standard input for "-". */
export function readSource(file: string, { dialect }: CommonOptions): SourceFile {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    throw new CommandError(`cannot read ${file}: ${reasonOf(error)}`);
  }
  const name = file === "-" ? "<stdin>" : file;
  return {
    file: name,
    text: decodeText(bytes),
    dialect: dialect ? dialectNamed(dialect) : dialectOfFile(file),
  };
}
