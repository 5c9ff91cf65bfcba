// How the libraries reach SQL databases. A host may lack them.
import { HostError } from "./host-services.ts";

export type DriverName = "sqlite" | "postgresql" | "odbc" | "oracle";

/** An empty string is a part that was not given. */
export interface DatabaseAddress {
  readonly driver: DriverName;
  readonly server: string;
  /** For SQLite, the file's absolute path. */
  readonly database: string;
  readonly user: string;
  readonly password: string;
  readonly odbcConnection: string;
}

export type FieldKind = "number" | "text" | "logical" | "time";

/** A time is ISO 8601 text, in UTC unless it shows an offset. An integer too long for a double is text. */
export type Field = number | string | boolean | null;

export interface FieldDescription {
  readonly name: string;
  readonly kind: FieldKind;
}

/** A name as the user gave it, or a schema and a name. */
export type TableName = readonly string[];

/** What the database or the way to it refused. Programs get it as a message, not as an S error. */
export class DatabaseError extends HostError {}

/** One connection, with at most one query in progress. */
export interface DatabaseSession {
  /** Starts a query. Null if the statement gives no table. */
  query(sql: string): FieldDescription[] | null;
  queryTable(table: TableName): FieldDescription[] | null;
  /** The query's next rows; none at its end. */
  fetch(): Field[][];
  /** Runs and commits statements. True if they gave rows. */
  execute(sql: string): boolean;
  /** Starts a transaction that adds rows to a table, creating it and any columns that it lacks. */
  beginAppend(table: TableName, columns: readonly FieldDescription[]): void;
  /** A failure here, in `beginAppend` or in `commitAppend` undoes all since `beginAppend`. */
  append(rows: readonly Field[][]): void;
  commitAppend(): void;
  undoAppend(): void;
  /** The notices and warnings that have come since the last call. */
  takeMessages(): string[];
  /** Undoes an unfinished transaction. */
  close(): void;
}

export interface Databases {
  /** `whileWaiting` is called every few milliseconds, and may throw to give up the session. */
  connect(address: DatabaseAddress, whileWaiting: () => void): DatabaseSession;
}
