import { catalogue } from "esjay:catalogue";
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { type Command, Option } from "commander";
import { check } from "../compiler/check/check.ts";
import { decodeText } from "../runtime/values/decode.ts";
import { type DialectName, describePosition, dialectNamed, dialectOfFile } from "../runtime/values/index.ts";
import { reasonOf } from "./sources.ts";

const SOURCE_SUFFIX = /\.(s|q|ssc|r)$/i;

/** The source files under a folder. Hidden folders and links to folders are passed over. */
function sourcesUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return sourcesUnder(file);
    return SOURCE_SUFFIX.test(entry.name) && statSync(file, { throwIfNoEntry: false })?.isFile()
      ? [file]
      : [];
  });
}

function readSources(given: string) {
  const files = statSync(given).isDirectory() ? sourcesUnder(given) : [path.normalize(given)];
  if (files.length === 0) throw new Error("it has no .s, .q, .ssc or .R files");
  return files.map((file) => ({ file, text: decodeText(readFileSync(file)) }));
}

function runCheck(paths: readonly string[], options: { dialect?: DialectName }): void {
  let isComplete = true;
  const sources = paths.flatMap((given) => {
    try {
      return readSources(given);
    } catch (error) {
      process.stderr.write(`esjay: cannot check ${given}: ${reasonOf(error)}\n`);
      isComplete = false;
      return [];
    }
  });
  const distinct = new Map(sources.map((source) => [path.resolve(source.file), source]));
  const files = [...distinct.values()].map((source) => ({
    source,
    dialect: options.dialect ? dialectNamed(options.dialect) : dialectOfFile(source.file),
  }));
  const findings = check(files, catalogue);
  process.stdout.write(
    findings.map(({ position, message }) => `${describePosition(position)}: ${message}\n`).join(""),
  );
  if (!isComplete) process.exitCode = 2;
  else if (findings.length > 0) process.exitCode = 1;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description(
      "list syntax errors, undefined functions, and variables that S and R would find in different places",
    )
    .argument("<files...>", "source files, or folders of them")
    .addOption(
      new Option("--dialect <name>", "read every file in this dialect, whatever its suffix").choices([
        "s",
        "r",
      ]),
    )
    .action(runCheck);
}
