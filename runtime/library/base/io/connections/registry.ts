// An engine's connections, and the way from an argument to an open one.
import type { Context, Engine } from "../../../../eval/index.ts";
import {
  Attributes,
  firstDouble,
  firstString,
  inherits,
  integers,
  lengthOf,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { charsetNamed } from "../../strings/charsets.ts";
import { ByteConnection } from "./byte-connection.ts";
import type { Connection } from "./connection.ts";
import { fileStore } from "./stores.ts";
import { consoleLines, TerminalOutput, TextSource } from "./text-connections.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const createTable = (engine: Engine): (Connection | undefined)[] => [
  new TextSource("terminal", "stdin", consoleLines(engine)),
  new TerminalOutput(engine, "write"),
  new TerminalOutput(engine, "writeError"),
];

/** The connections by number; a closed one leaves a gap. */
export const connectionTable = (engine: Engine) => engine.state(createTable);

export function numberedConnection(engine: Engine, number: number): Connection {
  const connection = connectionTable(engine)[number];
  if (connection === undefined) throw new SError("invalid connection");
  return connection;
}

/** The S value that stands for a connection, which gets a number if it has none. */
export function connectionValue(engine: Engine, connection: Connection): Value {
  const table = connectionTable(engine);
  let number = table.indexOf(connection);
  if (number < 0) number = table.indexOf(undefined);
  if (number < 0) number = table.length;
  table[number] = connection;
  return integers([number], new Attributes(["class"], [strings([connection.className, "connection"])]));
}

export function connectionOf(engine: Engine, value: Value): Connection {
  if (!inherits(value, "connection")) throw new SError("'con' is not a connection");
  return numberedConnection(engine, firstDouble(value));
}

/** An unopened connection to a file. */
export function fileConnection(engine: Engine, description: string, encoding = ""): Connection {
  const path = description.replace(/^file:\/\//, "");
  return new ByteConnection(
    "file",
    description,
    (mode, isBinary) => fileStore(engine, path, mode, !isBinary),
    charsetNamed(encoding),
  );
}

/** The name in a `file` argument, or undefined for a connection. */
export function fileNameIn(file: Value): string | undefined {
  if (inherits(file, "connection")) return undefined;
  const name = typeOf(file) === "character" && lengthOf(file) === 1 ? firstString(file) : null;
  if (name === null) throw new SError("'file' must be a character string or connection");
  return name;
}

/** The connection for a file's name or a connection; "" is the console. */
export function resolveConnection(engine: Engine, file: Value, mode: string, encoding = ""): Connection {
  const name = fileNameIn(file);
  if (name === undefined) return connectionOf(engine, file);
  const isReading = mode.startsWith("r");
  if (name === "") return numberedConnection(engine, isReading ? STDIN : STDOUT);
  if (name === "stdin" && isReading && !mode.includes("b")) return numberedConnection(engine, STDIN);
  return fileConnection(engine, name, encoding);
}

/** Runs an action on a connection, which is opened for just that time if it is not open. */
export function whileOpen<T>(
  context: Context,
  connection: Connection,
  mode: string,
  action: (open: Connection) => T,
): T {
  if (connection.isOpen) return action(connection);
  const usualMode = connection.mode;
  connection.open(mode, context.warn);
  try {
    return action(connection);
  } finally {
    connection.close();
    connection.mode = usualMode;
  }
}

/** As `whileOpen`, for a `file` argument. */
export function withConnection<T>(
  context: Context,
  file: Value,
  mode: string,
  action: (open: Connection) => T,
  encoding = "",
): T {
  return whileOpen(context, resolveConnection(context.engine, file, mode, encoding), mode, action);
}
