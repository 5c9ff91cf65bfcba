import path from "node:path";
import type { Command } from "commander";
import { NodeFiles } from "../runtime/host/files.ts";
import { failingAs } from "./sources.ts";

function makeChapterIn(directory: string): void {
  // Loaded late, to keep the libraries off the start-up path of scripts.
  const { makeChapter } =
    require("../runtime/library/splus/chapters/open.ts") as typeof import("../runtime/library/splus/chapters/open.ts");
  failingAs(`cannot make a chapter in ${directory}`, () => makeChapter(new NodeFiles(), directory));
  process.stdout.write(
    `${path.resolve(directory)} is a chapter: what S code assigns there is kept in its .Data\n`,
  );
}

export function addChapterCommand(program: Command): void {
  program
    .command("chapter")
    .description("make a folder a chapter, in which S objects outlast the process")
    .argument("[folder]", "made if it does not exist", ".")
    .action(makeChapterIn);
}
