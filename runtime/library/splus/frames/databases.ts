import { arg, builtin, type Context, type Engine, Environment, type SPromise } from "../../../eval/index.ts";
import {
  attrsOf,
  deparseLine,
  firstDouble,
  firstString,
  inherits,
  isList,
  isNumeric,
  lengthOf,
  list,
  namesOf,
  putAttribute,
  SError,
  Sym,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { databaseFrom, detachDatabase, searchTitles } from "../../base/search/search-list.ts";
import { chapterOf } from "../chapters/chapter.ts";
import { loadChapterCode, unloadChapterCode } from "../chapters/compiled-code.ts";
import { restoreDefinitions } from "../chapters/formal-definitions.ts";
import { openChapter } from "../chapters/open.ts";
import { changeWorkingData, createOrigins } from "./working-data.ts";

function attachedAs(engine: Engine, title: string): Environment | undefined {
  const titles = searchTitles(engine);
  if (title === ".GlobalEnv" && !titles.includes(title)) return engine.global;
  return engine.libraries.searchList()[titles.indexOf(titles.includes(title) ? title : `package:${title}`)];
}

/** The database that a `where` argument means: a position, a name, the value of `attach`, or a directory. */
export function databaseAt(where: Value, engine: Engine): Environment {
  if (where instanceof Environment) return where;
  if (isList(where)) return databaseFrom(where, engine);
  if (typeOf(where) === "character" && lengthOf(where) === 1) {
    const name = firstString(where) ?? "NA";
    return attachedAs(engine, name) ?? openChapter(engine, name).database;
  }
  if (!isNumeric(where) || lengthOf(where) !== 1)
    throw new SError("a database must be given by its position or its name");
  const position = Math.trunc(firstDouble(where));
  const database = position === 0 ? engine.frameZero : engine.libraries.searchList()[position - 1];
  if (database === undefined) throw new SError(`there is no database ${position} on the search list`);
  return database;
}

/** Puts a database on the search list, until it is detached or the expression fails. */
export function attachDatabase(database: Environment, title: string, position: number): void {
  const { engine } = database;
  const { libraries, transaction } = engine;
  loadChapterCode(database);
  if (position === 1) transaction.commit();
  if (chapterOf(database) !== undefined) restoreDefinitions(database);
  libraries.attach(database, title, Math.max(2, position));
  transaction.watch(database);
  chapterOf(database)?.announceSyntax();
  if (position === 1) changeWorkingData(database, engine);
  transaction.onRollback(() => {
    if (libraries.titleOf(database) === undefined) return;
    if (position === 1) changeWorkingData(database, engine);
    libraries.detach(database);
    stopWatching(database);
  });
}

/** A chapter's pending writes must still reach its directory. */
function stopWatching(database: Environment): void {
  if (chapterOf(database) === undefined) database.engine.transaction.unwatch(database);
}

function attach(
  context: Context,
  what: SPromise | undefined,
  position: number,
  name: string | undefined,
): Value {
  const { engine } = context;
  const source = what?.force() ?? null;
  if (position < 1) throw new SError("'pos' must be a position on the search list");
  const path = typeOf(source) === "character" ? (firstString(source) ?? "NA") : undefined;
  const database = path === undefined ? databaseFrom(source, engine) : openChapter(engine, path).database;
  if (engine.libraries.titleOf(database) !== undefined) {
    if (position > 1 || database === engine.global) {
      context.warn(`"${path}" is already attached`);
      return database;
    }
    engine.libraries.detach(database);
  }
  engine.state(createOrigins).set(database, source);
  attachDatabase(database, name ?? path ?? deparseLine(what?.expr ?? null), position);
  return position === 1 ? engine.global : database;
}

/** A database's objects as a list, or as a data frame if it was made from one and they still fit. */
function contentsOf(database: Environment, engine: Engine): Value {
  const origin = engine.state(createOrigins).get(database) ?? null;
  const names = [...new Set([...(namesOf(origin) ?? []), ...database.names()])].filter(
    (name): name is string => name !== null && database.has(name),
  );
  const contents = list(
    names.map((name) => database.get(name) ?? null),
    names,
  );
  const rows = lengthOf(attrsOf(origin)?.get("row.names") ?? null);
  if (!inherits(origin, "data.frame") || contents.data.some((column) => lengthOf(column) !== rows))
    return contents;
  return contents.withAttrs(putAttribute(attrsOf(origin), "names", strings(names)));
}

function detach({ engine }: Context, what: SPromise | undefined, save: Value, pos: Value | undefined): Value {
  const { global, libraries, transaction } = engine;
  const byName = what?.expr instanceof Sym ? attachedAs(engine, what.expr.name) : undefined;
  let database = byName ?? databaseAt(what?.force() ?? pos ?? 2, engine);
  if (libraries.titleOf(database) === undefined) throw new SError("that database is not on the search list");
  const isLibrary = (candidate: Environment) =>
    candidate.layout.provider !== null && chapterOf(candidate) === undefined;
  if (database === global) {
    database = libraries.searchList()[1];
    if (isLibrary(database))
      throw new SError("the working data cannot be detached: no database would take its place");
    changeWorkingData(database, engine);
  }
  detachDatabase(database, engine);
  unloadChapterCode(database);
  stopWatching(database);
  const saves = typeOf(save) === "character";
  const isUnread = chapterOf(database) !== undefined && !saves;
  const contents = isLibrary(database) || isUnread ? null : contentsOf(database, engine);
  if (saves) transaction.assignWorking(firstString(save) ?? "NA", contents);
  return contents;
}

export const definitions = [
  /** Puts a directory, a list or a data frame on the search list, or an empty database. At position 1 it becomes the working data. */
  builtin(
    "attach",
    [arg.optional(arg.lazy("what")), arg.integer("pos", 2), arg.optional(arg.string("name"))],
    { invisible: true },
    attach,
  ),
  /** Takes a database off the search list and gives its objects; a string `save` also assigns them under that name. */
  builtin(
    "detach",
    [arg.optional(arg.lazy("what")), arg.value("save", true), arg.optional(arg.value("pos"))],
    { invisible: true },
    detach,
  ),
  /** Commits the pending writes at once. Given databases, rereads them, to see what other processes have written. */
  builtin(
    "synchronize",
    [arg.optional(arg.integers("database"))],
    { invisible: true },
    ({ engine }, positions) => {
      if (positions === undefined) engine.transaction.commit();
      for (const position of positions ?? []) chapterOf(databaseAt(position, engine))?.reread();
      return null;
    },
  ),
];
