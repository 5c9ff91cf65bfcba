// The library that `esjay make` leaves in a chapter is loaded while the chapter is attached.
import type { Environment } from "../../../eval/index.ts";
import { loadFile, unloadFile } from "../../base/native/loaded.ts";
import { chapterOf } from "./chapter.ts";
import { DATA_FOLDER } from "./open.ts";

function libraryOf(database: Environment): string | undefined {
  const directory = chapterOf(database)?.directory;
  if (!directory?.endsWith(DATA_FOLDER)) return undefined;
  const file = `${directory.slice(0, -DATA_FOLDER.length)}S.so`;
  return database.engine.host.files?.info(file) === undefined ? undefined : file;
}

export function loadChapterCode(database: Environment): void {
  const file = libraryOf(database);
  if (file !== undefined) loadFile(database.engine, file);
}

export function unloadChapterCode(database: Environment): void {
  const file = libraryOf(database);
  if (file !== undefined) unloadFile(database.engine, file);
}
