import { closeSync, openSync, statSync } from "node:fs";
import type { Command } from "commander";
import { builtinModule } from "../runtime/host/builtin-module.ts";
import { ownCommand } from "../runtime/host/system.ts";
import {
  CommandError,
  type CommonOptions,
  dialectOption,
  optimizeOption,
  readSource,
  reasonOf,
} from "./sources.ts";

const SIGNALLED_STATUS = 128;

function isSameFile(first: string, second: string): boolean {
  const [one, other] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

function openTranscript(input: string, output: string): number {
  try {
    if (!isSameFile(input, output)) return openSync(output, "w");
  } catch (error) {
    throw new CommandError(`cannot write ${output}: ${reasonOf(error)}`);
  }
  throw new CommandError(`the output would overwrite the input, ${input}`);
}

/** The script runs in a process of its own, so that what its commands write goes to the transcript too. */
function batch(input: string, output: string, options: CommonOptions): void {
  if (input !== "-") readSource(input, options);
  const transcript = openTranscript(input, output);
  const { spawnSync } = builtinModule<typeof import("node:child_process")>("node:child_process");
  const flags = (["dialect", "optimize"] as const).flatMap((name) =>
    options[name] === undefined ? [] : [`--${name}=${options[name]}`],
  );
  const [program, ...args] = ownCommand();
  const { status } = spawnSync(program, [...args, "run", "--echo", ...flags, "--", input], {
    stdio: [input === "-" ? "inherit" : "ignore", transcript, transcript],
  });
  closeSync(transcript);
  if (status !== 0) throw new CommandError(`${input} failed; see ${output}`, status ?? SIGNALLED_STATUS);
}

export function addBatchCommand(program: Command): void {
  program
    .command("batch")
    .description("run a script, and write a transcript of its commands, output and errors")
    .argument("<in>", "the script")
    .argument("<out>", "the transcript")
    .addOption(dialectOption())
    .addOption(optimizeOption())
    .action((input, output, _, command: Command) => batch(input, output, command.optsWithGlobals()));
}
