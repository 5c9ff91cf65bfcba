// Synchronous sessions: each call sends a request to the drivers' thread and sleeps until the reply.
import { type DatabaseAddress, DatabaseError, type DatabaseSession } from "../../eval/host-databases.ts";
import { HostError } from "../../eval/host-services.ts";
import { HelperThread, installedScript } from "../helper-thread.ts";
import type { Operation, Reply, Request } from "./protocol.ts";

class DriverThread extends HelperThread<Request, Reply> {
  constructor() {
    super(installedScript("database-worker.cjs", "databases"));
  }

  send(session: number, operation: Operation, args: readonly unknown[]): number {
    const id = this.newId();
    this.post({ id, session, operation, args });
    return id;
  }
}

// Threads belong to the process, not to an engine: the ODBC add-on can be loaded in only one.
let serversThread: DriverThread | undefined;
let idleSqliteThread: DriverThread | undefined;

/** SQLite works in the thread itself, so each of its sessions has one, which an interrupt can end. */
function takeThread(isEmbedded: boolean): DriverThread {
  if (!isEmbedded) {
    serversThread ??= new DriverThread();
    return serversThread;
  }
  const thread = idleSqliteThread ?? new DriverThread();
  idleSqliteThread = undefined;
  return thread;
}

function releaseSqliteThread(thread: DriverThread): void {
  idleSqliteThread?.stop();
  idleSqliteThread = thread;
}

export function connect(address: DatabaseAddress, whileWaiting: () => void): DatabaseSession {
  const isEmbedded = address.driver === "sqlite";
  const thread = takeThread(isEmbedded);
  const key = thread.newId();
  const messages: string[] = [];
  let isOpen = true;

  const waitOrGiveUp = (id: number): Reply => {
    try {
      return thread.waitFor(id, whileWaiting);
    } catch (interrupt) {
      isOpen = false;
      thread.send(key, "close", []);
      // Closing releases the file's lock, so the thread gets a moment for that.
      if (isEmbedded) setTimeout(() => thread.stop(), 2000).unref();
      throw interrupt;
    }
  };
  const call = <Result>(operation: Operation, ...args: unknown[]): Result => {
    if (!isOpen) throw new HostError("the connection to the database was closed by an interrupt");
    const { value, failure, messages: notices } = waitOrGiveUp(thread.send(key, operation, args));
    messages.push(...notices);
    if (failure === undefined) return value as Result;
    throw failure.isFromDatabase ? new DatabaseError(failure.message) : new HostError(failure.message);
  };
  const release = () => {
    if (isOpen && isEmbedded) releaseSqliteThread(thread);
    isOpen = false;
  };

  try {
    call("connect", address);
  } catch (error) {
    release();
    throw error;
  }
  return {
    query: (sql) => call("query", sql),
    queryTable: (table) => call("queryTable", table),
    fetch: () => call("fetch"),
    execute: (sql) => call("execute", sql),
    beginAppend: (table, columns) => call("beginAppend", table, columns),
    append: (rows) => call("append", rows),
    commitAppend: () => call("commitAppend"),
    undoAppend: () => (isOpen ? call("undoAppend") : undefined),
    takeMessages: () => messages.splice(0),
    close() {
      if (isOpen) waitOrGiveUp(thread.send(key, "close", []));
      release();
    },
  };
}
