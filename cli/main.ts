import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addBatchCommand } from "./batch.ts";
import { addChapterCommand } from "./chapter.ts";
import { addCheckCommand } from "./check.ts";
import { addCompileCommand } from "./compile.ts";
import { addExecCommand } from "./exec.ts";
import { addExplainCommand } from "./explain.ts";
import { addHelpCommand } from "./help.ts";
import { addMakeCommand } from "./make.ts";
import { addRunCommand } from "./run.ts";
import { CommandError, type CommonOptions, dialectOption, optimizeOption } from "./sources.ts";
import { addWorkerCommand } from "./worker.ts";

const WRONG_COMMAND_LINE = 2;

function startRepl(words: readonly string[], options: CommonOptions): void {
  if (words.length > 0)
    throw new CommandError(`unknown command '${words[0]}'; to run a script, use: esjay run ${words[0]}`);
  // Loaded late, to keep readline off the start-up path of scripts.
  (require("./repl/terminal.ts") as typeof import("./repl/terminal.ts")).startRepl(options);
}

export function main(argv: readonly string[]): void {
  const program = new Command("esjay")
    .description("Compiles S-PLUS and R programs to JavaScript. With no command, starts the REPL.")
    .usage("[options] [command]")
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride()
    .helpCommand(false)
    .addOption(dialectOption())
    .addOption(optimizeOption())
    .argument("[words...]")
    .action(startRepl);
  for (const add of [
    addRunCommand,
    addCompileCommand,
    addExplainCommand,
    addCheckCommand,
    addChapterCommand,
    addMakeCommand,
    addExecCommand,
    addBatchCommand,
    addWorkerCommand,
    addHelpCommand,
  ])
    add(program);
  try {
    program.parse(argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_COMMAND_LINE;
    else if (error instanceof CommandError) {
      process.stderr.write(`esjay: ${error.message}\n`);
      process.exitCode = error.status;
    } else throw error;
  }
}
