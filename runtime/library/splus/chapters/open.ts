// Making and opening chapters. An engine has one environment for each directory, attached or not.
import type { FileSystem } from "../../../eval/host-services.ts";
import { type Engine, Environment } from "../../../eval/index.ts";
import { R_DIALECT, SError } from "../../../values/index.ts";
import { filesOf } from "../../base/io/services.ts";
import { Chapter } from "./chapter.ts";
import { FileStore } from "./file-store.ts";

export const DATA_FOLDER = ".Data";

const createChapters = () => new Map<string, Chapter>();

export const isDirectory = (files: FileSystem, path: string): boolean =>
  files.info(path)?.kind === "directory";

/** Makes a directory a chapter. What is there already stays. */
export function makeChapter(files: FileSystem, directory: string): void {
  const store = new FileStore(files, `${directory}/${DATA_FOLDER}`);
  store.checkVersion();
  store.create();
}

/** A directory that is neither attached nor being written to is looked at afresh each time. */
function isIdle({ database }: Chapter): boolean {
  const { libraries, transaction } = database.engine;
  return libraries.titleOf(database) === undefined && !transaction.hasPending(database);
}

/** The chapter in a directory, or in its `.Data` if it has one. `database` shows it if it is not yet open. */
export function openChapter(engine: Engine, path: string, database?: Environment): Chapter {
  const files = filesOf(engine);
  if (!isDirectory(files, path)) throw new SError(`"${path}" is neither on the search list nor a directory`);
  const nested = `${path}/${DATA_FOLDER}`;
  const directory = files.realPath(isDirectory(files, nested) ? nested : path);
  const chapters = engine.state(createChapters);
  let chapter = chapters.get(directory);
  if (chapter === undefined) {
    chapter = new Chapter(directory, database ?? new Environment(engine, engine.empty, R_DIALECT));
    chapters.set(directory, chapter);
    engine.transaction.watch(chapter.database);
  } else if (isIdle(chapter)) chapter.reread();
  return chapter;
}
