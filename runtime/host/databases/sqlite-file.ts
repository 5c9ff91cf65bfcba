// Opening a file safely with SQLite's WebAssembly build. Its lock is a folder beside the file, which other
// programs do not see, and it neither shares a write-ahead log nor replays a journal.
import { closeSync, existsSync, openSync, readSync } from "node:fs";
import type { Database } from "node-sqlite3-wasm";
import { loadPackage } from "../packages.ts";

const BUSY_MILLISECONDS = 5000;
/** SQLite takes a multiple of 256 to mean that no file may spill, and a result would then fill the memory. */
const UNSPILLED_PAGES = 50001;
/** The header's byte that is 2 when the file has a write-ahead log. */
const WRITE_VERSION_OFFSET = 18;

export function openDatabase(file: string): Database {
  const sqlite = loadPackage<typeof import("node-sqlite3-wasm")>("node-sqlite3-wasm", "SQLite");
  return new sqlite.Database(file);
}

function byteAt(file: string, position: number): number {
  if (!existsSync(file)) return 0;
  const byte = new Uint8Array(1);
  const descriptor = openSync(file, "r");
  try {
    readSync(descriptor, byte, 0, 1, position);
  } finally {
    closeSync(descriptor);
  }
  return byte[0];
}

function refuseIfUnsafe(file: string): void {
  const isUnfinished = byteAt(`${file}-journal`, 0) !== 0 && !existsSync(`${file}.lock`);
  if (isUnfinished || existsSync(`${file}-shm`)) {
    throw new Error(
      `another program has '${file}' open, or stopped while writing it: close that program, or query the file once with sqlite3`,
    );
  }
}

/** Adds the remedy to the complaint about a lock. */
export function explainLock(error: unknown, file: string): unknown {
  if (!(error instanceof Error) || error.message !== "database is locked") return error;
  return new Error(`database is locked: if no other program is using it, remove the folder '${file}.lock'`);
}

export function openUsersDatabase(file: string): Database {
  refuseIfUnsafe(file);
  const hasLog = byteAt(file, WRITE_VERSION_OFFSET) === 2;
  const database = openDatabase(file);
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}`);
    if (hasLog) database.exec("PRAGMA main.locking_mode = EXCLUSIVE");
    // Up to this size, a change reaches the file only in its commit, so a process killed earlier leaves it whole.
    database.exec(`PRAGMA main.cache_spill = ${UNSPILLED_PAGES}`);
  } catch (error) {
    database.close();
    throw error;
  }
  return database;
}
