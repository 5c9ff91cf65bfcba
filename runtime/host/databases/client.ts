// Synchronous sessions: each call sends a request to the drivers' thread and sleeps until the reply.
import { existsSync } from "node:fs";
import path from "node:path";
import type { MessagePort, Worker } from "node:worker_threads";
import { type DatabaseAddress, DatabaseError, type DatabaseSession } from "../../eval/host-databases.ts";
import { HostError } from "../../eval/host-services.ts";
import { builtinModule } from "../builtin-module.ts";
import { installedFolder } from "../packages.ts";
import type { Operation, Reply, Request, WorkerData } from "./protocol.ts";

const WAIT_MILLISECONDS = 20;

const threading = () => builtinModule<typeof import("node:worker_threads")>("node:worker_threads");

function workerFile(): string {
  const folder = installedFolder();
  const file = folder && path.join(folder, "database-worker.cjs");
  if (file && existsSync(file)) return file;
  throw new HostError("databases need the esjay package: a standalone module does not include them");
}

class DriverThread {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly replyCount = new Int32Array(new SharedArrayBuffer(4));
  private lastId = 0;

  constructor() {
    const { MessageChannel, Worker } = threading();
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerData = { port: port2, replyCount: this.replyCount };
    this.port = port1;
    this.worker = new Worker(workerFile(), { workerData, transferList: [port2], execArgv: [] });
    this.worker.unref();
  }

  newId(): number {
    return ++this.lastId;
  }

  send(session: number, operation: Operation, args: readonly unknown[]): number {
    const request: Request = { id: this.newId(), session, operation, args };
    this.port.postMessage(request);
    return request.id;
  }

  /** Replies to requests that were given up are passed over. */
  waitFor(id: number, whileWaiting: () => void): Reply {
    const { receiveMessageOnPort } = threading();
    for (;;) {
      const seen = Atomics.load(this.replyCount, 0);
      const reply: Reply | undefined = receiveMessageOnPort(this.port)?.message;
      if (reply?.id === id) return reply;
      if (reply !== undefined) continue;
      if (Atomics.wait(this.replyCount, 0, seen, WAIT_MILLISECONDS) === "timed-out") whileWaiting();
    }
  }

  stop(): void {
    void this.worker.terminate();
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
