import type { Command } from "commander";
import { createNodeEngine } from "../compiler/entry/node.ts";
import { runSession } from "../runtime/eval/session.ts";
import { runEchoing, runSource } from "../runtime/eval/top-level.ts";
import { dialectNamed } from "../runtime/values/index.ts";
import { emitOption, type Stage, showStage } from "./compile.ts";
import { CommandError, type CommonOptions, dialectOption, optimizeOption, readSource } from "./sources.ts";

interface RunOptions extends CommonOptions {
  readonly eval?: readonly string[];
  readonly echo?: boolean;
  readonly emit?: Stage;
}

function run(words: readonly string[], options: RunOptions): void {
  if (options.eval === undefined && words.length === 0)
    throw new CommandError("give a file, - for standard input, or -e and an expression");
  const source =
    options.eval === undefined
      ? readSource(words[0], options)
      : {
          file: "<expression>",
          text: options.eval.join("\n"),
          dialect: dialectNamed(options.dialect ?? "s"),
        };
  if (options.emit !== undefined) {
    showStage([source], options.emit, options);
    return;
  }
  const args = options.eval === undefined ? words.slice(1) : words;
  const engine = createNodeEngine({
    dialect: source.dialect,
    optimize: options.optimize,
    script: source.file,
    args,
  });
  process.exitCode = runSession(engine, () => (options.echo ? runEchoing : runSource)(engine, source));
}

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("compile a script in memory and run it")
    .usage("[options] <file | - | -e expression> [args...]")
    .argument("[file-and-args...]", "the script, or - for standard input; what follows goes to commandArgs()")
    .option("-e, --eval <expression>", "run this text; may be repeated", (text, earlier: string[] = []) => [
      ...earlier,
      text,
    ])
    .option("--echo", "show each expression before its output")
    .addOption(dialectOption())
    .addOption(optimizeOption())
    .addOption(emitOption())
    .passThroughOptions()
    .action((words, _, command: Command) => run(words, command.optsWithGlobals()));
}
