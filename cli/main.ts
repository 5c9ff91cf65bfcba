import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { createNodeEngine } from "../compiler/entry/node.ts";
import { runProgram, runSource } from "../runtime/eval/top-level.ts";
import { decodeText } from "../runtime/values/decode.ts";
import { dialectNamed, dialectOfFile } from "../runtime/values/index.ts";
import { addCheckCommand } from "./check.ts";

export function main(argv: readonly string[]): void {
  const program = new Command("esjay");
  program
    .command("run [file] [args...]")
    .option("-e <expression>")
    .addOption(new Option("--dialect <name>").choices(["s", "r"]))
    .addOption(new Option("--optimize <mode>").choices(["off", "eager"]))
    .action((file = "-e", args, options) => {
      const dialect = options.dialect ? dialectNamed(options.dialect) : dialectOfFile(file);
      const text = options.e ?? decodeText(readFileSync(file === "-" ? 0 : file));
      const engine = createNodeEngine({ dialect, optimize: options.optimize, script: file, args });
      process.exitCode = runProgram(engine, () => runSource(engine, { file, text }));
    });
  addCheckCommand(program);
  program.parse(argv);
}
