// Opening, closing, positioning and describing connections.
import { arg, builtin, type Engine } from "../../../../eval/index.ts";
import { integer, integers, record, SError, type Value } from "../../../../values/index.ts";
import { diversions } from "../sink.ts";
import { ByteConnection } from "./byte-connection.ts";
import type { Connection } from "./connection.ts";
import { connectionOf, connectionTable, connectionValue, numberedConnection, STDERR } from "./registry.ts";
import { TextCollector } from "./text-connections.ts";

function destroy(engine: Engine, connection: Connection): Value {
  if (connection.className === "terminal") throw new SError("cannot close standard connections");
  if (diversions(engine).uses(connection)) throw new SError("cannot close 'output' sink connection");
  const table = connectionTable(engine);
  table[table.indexOf(connection)] = undefined;
  const status = connection.close();
  return status === undefined ? null : integer(status);
}

function seekable(engine: Engine, con: Value): ByteConnection {
  const connection = connectionOf(engine, con);
  if (!(connection instanceof ByteConnection)) throw new SError("'seek' not enabled for this connection");
  if (!connection.isOpen) throw new SError("connection is not open");
  return connection;
}

function accessNamed(rw: string): "read" | "write" | undefined {
  if (rw === "") return undefined;
  if ("read".startsWith(rw)) return "read";
  if ("write".startsWith(rw)) return "write";
  throw new SError("'rw' must be 'read' or 'write'");
}

const yesOrNo = (flag: boolean) => (flag ? "yes" : "no");
const INVISIBLE = { invisible: true };
const con = arg.value("con");
const rw = arg.string("rw", "");

export const definitions = [
  /** Opens a connection. */
  builtin(
    "open.connection",
    [con, arg.string("open", "r"), arg.flag("blocking", true)],
    INVISIBLE,
    (context, value, mode) => {
      const connection = connectionOf(context.engine, value);
      if (connection.isOpen) context.warn("connection is already open");
      else connection.open(mode || "r", context.warn);
      return null;
    },
  ),

  /** Closes a connection and frees its number. */
  builtin("close.connection", [con, arg.string("type", "rw")], INVISIBLE, ({ engine }, value) =>
    destroy(engine, connectionOf(engine, value)),
  ),

  /** Ends all diversions and closes all the user's connections. */
  builtin("closeAllConnections", [], INVISIBLE, ({ engine }) => {
    diversions(engine).endAll();
    for (const connection of connectionTable(engine).slice(STDERR + 1))
      if (connection) destroy(engine, connection);
    return null;
  }),

  /** Sends on what a connection has held back. */
  builtin("flush.connection", [con], INVISIBLE, ({ engine }, value) => {
    connectionOf(engine, value).flush();
    return null;
  }),

  /** Whether a connection is open, for reading or writing if `rw` says so. */
  builtin("isOpen", [con, rw], {}, ({ engine }, value, wanted) => {
    const { isOpen, canRead, canWrite } = connectionOf(engine, value);
    const access = accessNamed(wanted);
    return isOpen && (access === undefined || (access === "read" ? canRead : canWrite));
  }),

  /** Whether a text connection holds an unfinished line. */
  builtin("isIncomplete", [con], {}, ({ engine }, value) => {
    const connection = connectionOf(engine, value);
    return connection instanceof TextCollector && connection.partialLine !== "";
  }),

  /** Whether `seek` works on a connection. */
  builtin(
    "isSeekable",
    [con],
    {},
    ({ engine }, value) => connectionOf(engine, value) instanceof ByteConnection,
  ),

  /** Whether a connection is the console of an interactive session. */
  builtin(
    "isatty",
    [con],
    {},
    ({ engine }, value) =>
      connectionOf(engine, value).className === "terminal" && engine.settings.interactive === true,
  ),

  /** Gives the position in a connection, in bytes, and moves it unless `where` is NA. */
  builtin(
    "seek.connection",
    [con, arg.number("where", Number.NaN), arg.choice("origin", ["start", "current", "end"]), rw],
    {},
    ({ engine }, value, where, origin, wanted) => {
      const connection = seekable(engine, value);
      const access = accessNamed(wanted) ?? connection.lastAccess;
      const current = connection.position(access);
      const target = Math.trunc(where) + { start: 0, current, end: connection.store.size() }[origin];
      if (target < 0) throw new SError("cannot seek to before the start of the connection");
      if (target >= 0) connection.moveTo(access, target);
      connection.lastAccess = access;
      return current;
    },
  ),

  /** Cuts a file off at the position for writing. */
  builtin("truncate.connection", [con], INVISIBLE, ({ engine }, value) => {
    const connection = seekable(engine, value);
    if (!connection.canWrite) throw new SError("can only truncate connection open for writing");
    connection.store.truncate(connection.position("write"));
    return null;
  }),

  /** Puts lines back, to be read next. */
  builtin(
    "pushBack",
    [arg.strings("data"), arg.value("connection"), arg.flag("newLine", true), arg.string("encoding", "")],
    INVISIBLE,
    ({ engine }, lines, value, addsNewline) => {
      const connection = connectionOf(engine, value);
      if (!connection.isOpen || !connection.canRead)
        throw new SError("can only push back on open readable connections");
      for (const line of lines.toReversed())
        connection.lines().pushed.push(`${line ?? "NA"}${addsNewline ? "\n" : ""}`);
      return null;
    },
  ),

  /** How many lines have been put back. */
  builtin("pushBackLength", [arg.value("connection")], {}, ({ engine }, value) =>
    integer(connectionOf(engine, value).lines().pushed.length),
  ),

  /** Forgets the lines that were put back. */
  builtin("clearPushBack", [arg.value("connection")], INVISIBLE, ({ engine }, value) => {
    connectionOf(engine, value).lines().pushed.length = 0;
    return null;
  }),

  /** A connection's description and state. */
  builtin("summary.connection", [arg.value("object"), arg.dots()], {}, ({ engine }, value) => {
    const connection = connectionOf(engine, value);
    return record({
      description: connection.description,
      class: connection.className,
      mode: connection.mode,
      text: connection.isBinary ? "binary" : "text",
      opened: connection.isOpen ? "opened" : "closed",
      "can read": yesOrNo(connection.canRead),
      "can write": yesOrNo(connection.canWrite),
    });
  }),

  /** The numbers of all connections. */
  builtin("getAllConnections", [], {}, ({ engine }) =>
    integers(connectionTable(engine).flatMap((connection, number) => (connection ? [number] : []))),
  ),

  /** The connection with a number. */
  builtin("getConnection", [arg.integer("what")], {}, ({ engine }, number) =>
    connectionValue(engine, numberedConnection(engine, number)),
  ),
];
