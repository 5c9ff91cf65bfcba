// importData, exportData, executeSQL, and reading and writing in blocks.
import { DatabaseError } from "../../../eval/host-databases.ts";
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { messageWithoutSecrets } from "../../../eval/secrets.ts";
import {
  attr,
  firstDouble,
  firstString,
  inherits,
  integer,
  oneTo,
  SError,
  setAttribute,
  setAttributes,
  strings,
  type Value,
} from "../../../values/index.ts";
import { makeFrame, rowNamesOf } from "../../base/data-frames/frame.ts";
import { connect, rememberPasswords } from "./database.ts";
import { isDriver, statedType } from "./file-types.ts";
import { Importer } from "./importer.ts";
import { openSink } from "./open-sink.ts";
import { openSource } from "./open-source.ts";
import {
  EXPORT_OPTIONS,
  type ExportOptions,
  IMPORT_OPTIONS,
  type ImportOptions,
  OPEN_OPTIONS,
  STATEMENT_OPTIONS,
  type StatementOptions,
} from "./options.ts";
import { type DataSink, outgoingTable } from "./outgoing.ts";

const emptyFrame = () => makeFrame([], [], oneTo(0));

function messageVector({ engine }: Context, messages: readonly string[]): Value {
  return messages.length === 0
    ? null
    : strings(messages.map((message) => messageWithoutSecrets(engine, message)));
}

/** NULL can have no attribute, so an empty data frame stands in for it. */
function withMessages(context: Context, value: Value, messages: readonly string[] = []): Value {
  return messages.length === 0
    ? value
    : setAttribute(value ?? emptyFrame(), "message", messageVector(context, messages));
}

/** A database's error is the attribute "message" of `fallback`. It is also a warning, lest it go unseen. */
function orMessage(context: Context, fallback: Value, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    context.warn(messageWithoutSecrets(context.engine, error.message));
    return withMessages(context, fallback, [error.message]);
  }
}

function openImporter(context: Context, options: ImportOptions): Importer {
  const source = openSource(context, options);
  try {
    return new Importer(context, source, options);
  } catch (error) {
    source.close();
    throw error;
  }
}

function importData(context: Context, options: ImportOptions): Value {
  const importer = openImporter(context, options);
  const { source } = importer;
  try {
    const frame = source.columns.length === 0 ? null : importer.read(context, Infinity);
    return withMessages(context, frame, source.takeMessages?.());
  } finally {
    source.close();
  }
}

function exportData(context: Context, data: Value, options: ExportOptions): Value {
  const table = outgoingTable(context, data, options);
  const sink = openSink(context, options, false);
  try {
    sink.write(context, table);
    return withMessages(context, integer(table.rows.length), sink.takeMessages?.());
  } finally {
    sink.close();
  }
}

function executeSQL(context: Context, options: StatementOptions): Value {
  const type = statedType(options) ?? "sqlite";
  if (!isDriver(type)) throw new SError(`'type' must be "sqlite", "postgresql", "odbc" or "oracle"`);
  if (options.sqlQuery === "") throw new SError("'sqlQuery' is needed");
  try {
    const session = connect(context, type, options);
    try {
      if (session.execute(options.sqlQuery))
        context.warn("the rows that the query gave were discarded: importData reads them");
      return messageVector(context, session.takeMessages());
    } finally {
      session.close();
    }
  } catch (error) {
    if (error instanceof DatabaseError) return messageVector(context, [error.message]);
    throw error;
  }
}

type Handle =
  | { readonly importer: Importer; readonly blockSize: number }
  | { readonly sink: DataSink; readonly options: ExportOptions };

const HANDLE_CLASS = "dataHandle";
const createHandles = () => ({ open: new Map<number, Handle>(), lastNumber: 0 });

function handleValue(number: number): Value {
  return setAttributes(integer(number), { class: HANDLE_CLASS });
}

function register(context: Context, handle: Handle): Value {
  const handles = context.engine.state(createHandles);
  handles.open.set(++handles.lastNumber, handle);
  return handleValue(handles.lastNumber);
}

function numberOf(value: Value): number {
  if (!inherits(value, HANDLE_CLASS)) throw new SError("a handle from openData is needed");
  return firstDouble(value);
}

/** A handle that the database refused to open passes the refusal on. */
function handleOf({ engine }: Context, value: Value): Handle {
  const handle = engine.state(createHandles).open.get(numberOf(value));
  if (handle !== undefined) return handle;
  const refusal = attr(value, "message");
  throw refusal === null
    ? new SError("the handle has been closed")
    : new DatabaseError(String(firstString(refusal)));
}

function readBlock(context: Context, value: Value): Value {
  const handle = handleOf(context, value);
  if (!("importer" in handle)) throw new SError(`the handle was opened with openType = "write"`);
  const frame = handle.importer.read(context, handle.blockSize);
  return withMessages(
    context,
    rowNamesOf(frame).length === 0 ? emptyFrame() : frame,
    handle.importer.source.takeMessages?.(),
  );
}

function writeBlock(context: Context, value: Value, data: Value): Value {
  const handle = handleOf(context, value);
  if (!("sink" in handle)) throw new SError(`the handle was not opened with openType = "write"`);
  const table = outgoingTable(context, data, handle.options);
  handle.sink.write(context, table);
  return withMessages(context, integer(table.rows.length), handle.sink.takeMessages?.());
}

function closeData({ engine }: Context, value: Value): boolean {
  const { open } = engine.state(createHandles);
  const handle = open.get(numberOf(value));
  if (handle === undefined) return false;
  open.delete(numberOf(value));
  ("sink" in handle ? handle.sink : handle.importer.source).close();
  return true;
}

export const definitions = [
  /** Reads a file, a table or the result of a query as a data frame. */
  builtin("importData", IMPORT_OPTIONS.params, {}, (context, ...values) => {
    const options = IMPORT_OPTIONS.gather(values);
    rememberPasswords(context, options);
    return orMessage(context, null, () => importData(context, options));
  }),

  /** Writes data to a file, or appends them to a table, and gives the number of rows. */
  builtin("exportData", [arg.value("data"), ...EXPORT_OPTIONS.params], {}, (context, data, ...values) => {
    const options = EXPORT_OPTIONS.gather(values);
    rememberPasswords(context, options);
    return orMessage(context, integer(0), () => exportData(context, data, options));
  }),

  /** Runs SQL, and gives the database's messages or NULL. */
  builtin("executeSQL", STATEMENT_OPTIONS.params, {}, (context, ...values) => {
    const options = STATEMENT_OPTIONS.gather(values);
    rememberPasswords(context, options);
    return executeSQL(context, options);
  }),

  /** Opens a file, a table or a query to be read or written in blocks, and gives a handle. */
  builtin("openData", OPEN_OPTIONS.params, {}, (context, ...values) => {
    const options = OPEN_OPTIONS.gather(values);
    rememberPasswords(context, options);
    if (options.rowsToRead < 0) throw new SError("'rowsToRead' must be a number of rows, or 0 for all");
    return orMessage(context, handleValue(0), () => {
      if (options.openType === "write")
        return register(context, { sink: openSink(context, options, true), options });
      return register(context, {
        importer: openImporter(context, options),
        blockSize: options.rowsToRead || Infinity,
      });
    });
  }),

  /** The next block of rows; after the last, a data frame of length 0. */
  builtin("readNextDataRows", [arg.value("dh")], {}, (context, handle) =>
    orMessage(context, emptyFrame(), () => readBlock(context, handle)),
  ),

  /** Writes a block, and gives its number of rows. The two arguments may come in either order. */
  builtin("writeNextDataRows", [arg.value("data"), arg.value("dh")], {}, (context, first, second) => {
    const [handle, data] = inherits(first, HANDLE_CLASS) ? [first, second] : [second, first];
    return orMessage(context, integer(0), () => writeBlock(context, handle, data));
  }),

  /** Closes a handle. False if it was not open. */
  builtin("closeData", [arg.value("dh")], {}, (context, handle) =>
    orMessage(context, false, () => closeData(context, handle)),
  ),
];
