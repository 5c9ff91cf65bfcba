import path from "node:path";
import { NodeFiles } from "../../runtime/host/files.ts";
import { DATA_FOLDER, isDirectory } from "../../runtime/library/splus/chapters/open.ts";
import { type HelpFile, installPages } from "../../runtime/library/utils/help/installed.ts";
import { decodeText } from "../../runtime/values/decode.ts";
import { CommandError, failingAs } from "../sources.ts";
import { readHelpFile } from "./help-file.ts";
import type { Fault } from "./sgml.ts";

const SUFFIX = /\.sgml?$/i;

function report(file: string, kind: string, found: readonly Fault[]): void {
  for (const { line, message } of found.toSorted((a, b) => a.line - b.line))
    process.stderr.write(`${file}:${line}: ${kind}: ${message}\n`);
}

/** A file in another code page would pass for Latin-1, so the guess is made known. */
function encodingWarnings(source: Uint8Array): Fault[] {
  const lines = new TextDecoder().decode(source).split("\n");
  const line = lines.findIndex((text) => text.includes("\ufffd")) + 1;
  const isUtf16 = source.includes(0);
  return line === 0 || isUtf16
    ? []
    : [{ line, message: "this is not UTF-8, so the file is read as Latin-1" }];
}

const counted = (count: number) => `${count} help file${count === 1 ? "" : "s"}`;

/** Checks every SGML file of a chapter, and installs them if none has a fault. */
export function installHelp(folder: string): void {
  const files = new NodeFiles();
  const data = path.join(folder, DATA_FOLDER);
  if (!isDirectory(files, data))
    throw new CommandError(`${folder} is not a chapter; make it one with: esjay chapter ${folder}`);
  const names = failingAs(`cannot read ${folder}`, () => files.list(folder)).filter((name) =>
    SUFFIX.test(name),
  );
  if (names.length === 0)
    throw new CommandError(`${folder} has no .sgml files; prompt() writes the outline of one`, 1);
  const sound: HelpFile[] = [];
  const owners = new Map<string, string>();
  for (const name of names.sort()) {
    const file = path.join(folder, name);
    const source = failingAs(`cannot read ${file}`, () => files.read(file));
    const text = decodeText(source);
    const { page, faults, warnings } = readHelpFile(text);
    const taken = page?.topics.find((topic) => owners.has(topic));
    report(file, "error", faults);
    report(file, "warning", [...encodingWarnings(source), ...warnings]);
    if (taken !== undefined) {
      const line =
        text.split("\n").findIndex((other) => /<s-topic>/i.test(other) && other.includes(taken)) + 1;
      report(file, "error", [
        { line: line || 1, message: `${owners.get(taken)} also has the topic "${taken}"` },
      ]);
    } else if (page !== undefined) {
      for (const topic of page.topics) owners.set(topic, name);
      sound.push({ stem: name.replace(SUFFIX, ""), source, page });
    }
  }
  if (sound.length < names.length)
    throw new CommandError(`faults in ${counted(names.length - sound.length)}; nothing was installed`, 1);
  failingAs(`cannot install help in ${data}`, () => installPages(files, data, sound));
  process.stdout.write(`installed ${counted(sound.length)} in ${data}\n`);
}
