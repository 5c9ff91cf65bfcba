import type { Command } from "commander";
import { NodeFiles } from "../runtime/host/files.ts";
import { failingAs } from "./sources.ts";

function makeChapterIn(directory: string): void {
  // Loaded late, to keep the libraries off the start-up path of scripts.
  const { makeChapter } =
    require("../runtime/library/splus/chapters/open.ts") as typeof import("../runtime/library/splus/chapters/open.ts");
  const data = failingAs(`cannot make a chapter in ${directory}`, () =>
    makeChapter(new NodeFiles(), directory),
  );
  process.stdout.write(`S objects that are assigned in ${directory} are kept in ${data}\n`);
}

export function addChapterCommand(program: Command): void {
  program
    .command("chapter")
    .description("make a folder a chapter, in which S objects outlast the process")
    .argument("[folder]", "made if it does not exist", ".")
    .action(makeChapterIn);
}
