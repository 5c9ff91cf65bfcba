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
import { variant } from "../adapt.ts";

function attachedAs(engine: Engine, title: string): Environment | undefined {
  const titles = searchTitles(engine);
  return engine.libraries.searchList()[titles.indexOf(titles.includes(title) ? title : `package:${title}`)];
}

/** The database in a directory. */
function openDirectory(path: string): Environment {
  throw new SError(`"${path}" is not on the search list, and databases in directories are not supported`);
}

/** The database that a `where` argument means: a position, a name, the value of `attach`, or a directory. */
export function databaseAt(where: Value, engine: Engine): Environment {
  if (where instanceof Environment) return where;
  if (isList(where)) return databaseFrom(where, engine);
  if (typeOf(where) === "character" && lengthOf(where) === 1) {
    const name = firstString(where) ?? "NA";
    return attachedAs(engine, name) ?? openDirectory(name);
  }
  if (!isNumeric(where) || lengthOf(where) !== 1)
    throw new SError("a database must be given by its position or its name");
  const position = Math.trunc(firstDouble(where));
  const database = position === 0 ? engine.frameZero : engine.libraries.searchList()[position - 1];
  if (database === undefined) throw new SError(`there is no database ${position} on the search list`);
  return database;
}

/** For each attached database, the list that it was made from. */
const createOrigins = () => new WeakMap<Environment, Value>();

/** Exchanges the working data with another database. Compiled code knows database 1 by its identity. */
function exchangeWithWorking(other: Environment, engine: Engine): void {
  const { global, libraries } = engine;
  const origins = engine.state(createOrigins);
  const describe = (database: Environment) => ({
    title: libraries.titleOf(database) ?? "",
    origin: origins.get(database) ?? null,
    objects: database.names().map((name) => [name, database.get(name) ?? null] as const),
  });
  const fill = (database: Environment, { title, origin, objects }: ReturnType<typeof describe>) => {
    for (const name of database.names()) database.remove(name);
    for (const [name, value] of objects) database.set(name, value);
    libraries.retitle(database, title);
    origins.set(database, origin);
  };
  const [working, second] = [describe(global), describe(other)];
  fill(global, second);
  fill(other, working);
}

/** What is pending belongs to the database that was first when it was written, so it is committed beforehand. */
function changeWorkingData(other: Environment, engine: Engine): void {
  const restoreFrameOne = engine.transaction.setAside(true);
  exchangeWithWorking(other, engine);
  engine.transaction.commit();
  restoreFrameOne();
}

function attach(
  { engine }: Context,
  what: SPromise | undefined,
  position: number,
  name: string | undefined,
): Value {
  const { libraries, transaction } = engine;
  const source = what?.force() ?? null;
  if (position < 1) throw new SError("'pos' must be a position on the search list");
  const isPath = typeOf(source) === "character";
  const database = isPath ? openDirectory(firstString(source) ?? "NA") : databaseFrom(source, engine);
  const title = name ?? (isPath ? (firstString(source) ?? "NA") : deparseLine(what?.expr ?? null));
  engine.state(createOrigins).set(database, source);
  libraries.attach(database, title, Math.max(2, position));
  transaction.watch(database);
  if (position === 1) changeWorkingData(database, engine);
  transaction.onRollback(() => {
    if (libraries.titleOf(database) === undefined) return;
    if (position === 1) changeWorkingData(database, engine);
    libraries.detach(database);
    transaction.unwatch(database);
  });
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
  const isLibrary = (candidate: Environment) => candidate.layout.provider !== null;
  if (database === global) {
    database = libraries.searchList()[1];
    if (isLibrary(database))
      throw new SError("the working data cannot be detached: no database would take its place");
    changeWorkingData(database, engine);
  }
  detachDatabase(database, engine);
  transaction.unwatch(database);
  const contents = isLibrary(database) ? null : contentsOf(database, engine);
  if (typeOf(save) === "character") transaction.assignWorking(firstString(save) ?? "NA", contents);
  return contents;
}

/** Attaches a library. Its objects come before R's either way, so `first` has nothing to change. */
const library = variant("library", { params: (original) => [...original, arg.flag("first", false)] });

export const definitions = [
  library,
  { ...library, name: "module" },
  /** Puts a list or a data frame on the search list, or an empty database. At position 1 it becomes the working data. */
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
  /** Commits the pending writes at once. Given databases, rereads them, which those in memory do not need. */
  builtin(
    "synchronize",
    [arg.optional(arg.integers("database"))],
    { invisible: true },
    ({ engine }, positions) => {
      if (positions === undefined) engine.transaction.commit();
      for (const position of positions ?? []) databaseAt(position, engine);
      return null;
    },
  ),
];
