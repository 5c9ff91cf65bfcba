// Tables and queries as sources and sinks.
import {
  DatabaseError,
  type DatabaseSession,
  type DriverName,
  type Field,
  type FieldDescription,
} from "../../../eval/host-databases.ts";
import type { Context } from "../../../eval/index.ts";
import { rememberEmbeddedSecrets, rememberSecret } from "../../../eval/secrets.ts";
import { asStrings, SError, typeOf, type Value } from "../../../values/index.ts";
import { zoneNamed } from "../../base/dates/zones.ts";
import { filesOf } from "../../base/io/services.ts";
import type { ImportOptions, StatementOptions } from "./options.ts";
import { type DataSink, ISO_DATE, type OutgoingColumn, rowRanges } from "./outgoing.ts";
import { type Cell, cellText, collectRows, type DataSource, type Reading } from "./source.ts";
import { timeWriter } from "./time/formats.ts";
import { readTime, type TimeSettings } from "./time/spelling.ts";

type Address = Omit<StatementOptions, "sqlQuery"> & { readonly file?: string };

/** Must come before anything that can fail. */
export function rememberPasswords({ engine }: Context, { password, server, odbcConnection }: Address): void {
  rememberSecret(engine, password);
  for (const text of [server, odbcConnection]) rememberEmbeddedSecrets(engine, text);
}

function sqliteFile(
  context: Context,
  { file = "", database, server, user, password }: Address,
  mustExist: boolean,
): string {
  const [name, other] = [file, database, server].filter((part) => part !== "");
  if (name === undefined || other !== undefined || name === ":memory:") {
    throw new SError("SQLite needs the name of one file, as 'database'");
  }
  if (user !== "" || password !== "")
    context.warn("SQLite has no accounts, so 'user' and 'password' protect nothing");
  const files = filesOf(context.engine);
  if (files.info(name) !== undefined) return files.realPath(name);
  if (mustExist) throw new DatabaseError(`there is no database file '${name}'`);
  const expanded = files.expand(name);
  return /^([/\\]|[a-z]:)/i.test(expanded) ? expanded : `${files.workingDirectory()}/${expanded}`;
}

export function connect(
  context: Context,
  driver: DriverName,
  address: Address,
  mustExist = false,
): DatabaseSession {
  const { engine } = context;
  const { server, user, password, odbcConnection, file = "" } = address;
  if (engine.host.databases === undefined)
    throw new SError("databases are not available where this program is running");
  if (driver !== "sqlite" && file !== "") throw new SError(`'file' has no meaning when type = "${driver}"`);
  if (driver !== "odbc" && odbcConnection !== "") throw new SError(`'odbcConnection' needs type = "odbc"`);
  if (driver === "odbc" && odbcConnection + server === "")
    throw new SError("ODBC needs 'odbcConnection', or a data source's name as 'server'");
  if (driver === "oracle" && address.database !== "")
    throw new SError(`'database' must be "" when type = "oracle"`);
  const database = driver === "sqlite" ? sqliteFile(context, address, mustExist) : address.database;
  return engine.host.databases.connect({ driver, server, database, user, password, odbcConnection }, () =>
    engine.poll(),
  );
}

function tableName(table: Value): string[] {
  const parts = typeOf(table) === "character" ? asStrings(table).map((part) => part ?? "NA") : [];
  if (parts.length === 0 || parts.length > 2 || parts.some((part) => part === "" || part.includes("\0"))) {
    throw new SError("'table' must be a name, or a schema and a name");
  }
  return parts;
}

/** A column's reading by its declared kind, or as text if some value is not of that kind. */
function readingFor({ kind }: FieldDescription, values: readonly Field[], time: TimeSettings): Reading {
  const readers = {
    number: (cell: Cell) => (typeof cell === "number" ? cell : undefined),
    logical: (cell: Cell) =>
      cell !== null && (Number(cell) === 0 || Number(cell) === 1) ? Number(cell) : undefined,
    time: (cell: Cell) =>
      typeof cell === "string" && /^\d{4}/.test(cell) ? readTime(cell, time) : undefined,
  };
  const fits =
    kind !== "text" && values.every((value) => value === null || readers[kind](value) !== undefined);
  return fits ? { kind, read: readers[kind] } : { kind: "text", read: cellText };
}

function querySource(
  context: Context,
  session: DatabaseSession,
  fields: FieldDescription[],
  options: ImportOptions,
): DataSource {
  const time = { zone: zoneNamed(context.engine, options.timeZone), century: options.centuryCutoff };
  const notes = new Set<string>();
  let waiting: Field[][] = [];
  let isExhausted = false;
  return {
    columns: fields.map(({ name }) => ({ name })),
    read(limit) {
      while (!isExhausted && waiting.length < limit) {
        const fetched = session.fetch();
        isExhausted = fetched.length === 0;
        for (const row of fetched) waiting.push(row);
      }
      const rows = waiting.slice(0, limit);
      waiting = waiting.slice(rows.length);
      const readings = fields.map((field, i) =>
        readingFor(
          field,
          rows.map((row) => row[i]),
          time,
        ),
      );
      for (const [i, { name, kind }] of fields.entries()) {
        if (readings[i].kind !== kind)
          notes.add(`column "${name}" was read as text, to keep values that no ${kind} can hold`);
      }
      let next = 0;
      return collectRows(() => rows[next++], readings, rows.length, options.timeZone);
    },
    takeMessages() {
      const messages = [...session.takeMessages(), ...notes];
      notes.clear();
      return messages;
    },
    close: () => session.close(),
  };
}

/** A statement that gives no table is a source without columns. */
export function databaseSource(context: Context, driver: DriverName, options: ImportOptions): DataSource {
  const { table, sqlQuery } = options;
  const hasTable = table !== null && asStrings(table).join("") !== "";
  if (hasTable === (sqlQuery !== ""))
    throw new SError(`give 'table' or 'sqlQuery'${hasTable ? ", not both" : ""}`);
  const name = hasTable ? tableName(table) : undefined;
  const session = connect(context, driver, options, hasTable);
  try {
    const fields = name === undefined ? session.query(sqlQuery) : session.queryTable(name);
    return querySource(context, session, fields ?? [], options);
  } catch (error) {
    session.close();
    throw error;
  }
}

function fieldWriter({ engine }: Context, column: OutgoingColumn): (row: number) => Field {
  const { name, value } = column;
  // A day alone is written in full, since not every database takes it for a timestamp.
  const clock =
    column.kind === "time" && column.isoFormat.includes("N") ? "%02H:%02M:%02S.%03N" : "%02H:%02M:%02S";
  const writeTime = column.kind === "time" && timeWriter(`${ISO_DATE} ${clock}`, zoneNamed(engine, "GMT"));
  return (row) => {
    const cell = value(row);
    if (typeof cell === "string" && cell.includes("\0")) {
      throw new SError(
        `row ${row + 1} of column "${name}" has a null character, which a database would cut off`,
      );
    }
    if (typeof cell !== "number") return cell;
    if (writeTime) return writeTime(cell);
    return Number.isNaN(cell) ? null : cell;
  };
}

/** Each block is one transaction. */
export function databaseSink(
  context: Context,
  driver: DriverName,
  options: Address & { table: Value },
): DataSink {
  const name = tableName(options.table);
  const session = connect(context, driver, options);
  return {
    write(caller, table) {
      const fields = table.columns.map(({ name, kind }) => ({ name, kind }));
      const unusable = fields.find((field) => field.name === "" || field.name.includes("\0"));
      if (unusable !== undefined) throw new SError(`column ${fields.indexOf(unusable) + 1} needs a name`);
      const writers = table.columns.map((column) => fieldWriter(caller, column));
      session.beginAppend(name, fields);
      try {
        for (const rows of rowRanges(caller, table)) {
          session.append(rows.map((row) => writers.map((write) => write(row))));
        }
      } catch (error) {
        session.undoAppend();
        throw error;
      }
      session.commitAppend();
    },
    takeMessages: () => session.takeMessages(),
    close: () => session.close(),
  };
}
