// Any database that has an ODBC driver, through the package odbc.
import type { DatabaseAddress, Field, FieldKind } from "../../eval/host-databases.ts";
import { loadPackage } from "../packages.ts";
import { type Cursor, type Driver, FETCH_ROWS, type SqlDialect, toField } from "./driver.ts";

// The part of the package that is used. It is built from source when installed, so the project does not require it.
interface OdbcColumn {
  readonly name: string;
  readonly dataTypeName: string;
  readonly columnSize: number;
}

interface OdbcResult extends Array<unknown[]> {
  readonly columns: readonly OdbcColumn[];
}

interface OdbcCursor {
  readonly noData: boolean;
  fetch(): Promise<OdbcResult>;
  close(): Promise<void>;
}

interface OdbcConnection {
  query(sql: string, values?: readonly Field[]): Promise<OdbcResult>;
  query(sql: string, options: { cursor: true; fetchSize: number }): Promise<OdbcCursor>;
  beginTransaction(): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  close(): Promise<void>;
}

interface OdbcPackage {
  connect(settings: { connectionString: string; fetchArray: boolean }): Promise<OdbcConnection>;
}

/** Within the limits of SQL Server and SQLite, which are the lowest. */
const MOST_VALUES = 900;

function kindOf(typeName: string): FieldKind {
  if (typeName === "SQL_BIT") return "logical";
  if (/^SQL_(TYPE_)?(DATE|DATETIME|TIMESTAMP)$/.test(typeName)) return "time";
  return /^SQL_(\w*INT|INTEGER|DECIMAL|NUMERIC|REAL|FLOAT|DOUBLE)$/.test(typeName) ? "number" : "text";
}

/** In braces, a value's semicolons cannot start another setting. */
const escaped = (value: string) =>
  /[;{}=]|^\s|\s$/.test(value) ? `{${value.replaceAll("}", "}}")}}` : value;

function connectionString({ odbcConnection, server, database, user, password }: DatabaseAddress): string {
  const settings = Object.entries({ DSN: server, DATABASE: database, UID: user, PWD: password })
    .filter(([, value]) => value !== "")
    .map(([key, value]) => `${key}=${escaped(value)}`);
  return [odbcConnection.replace(/;\s*$/, ""), ...settings].filter((part) => part !== "").join(";");
}

/** ODBC's own description of a database is not reachable through the package, so statements are tried. */
async function discoverDialect(connection: OdbcConnection): Promise<SqlDialect> {
  const attempt = (sql: string) => connection.query(sql).catch(() => undefined);
  const typeOr = async (preferred: string, fallback: string) =>
    (await attempt(`SELECT CAST(NULL AS ${preferred}) AS a`)) ? preferred : fallback;
  // The databases that insist on FROM, Oracle and Db2, use upper case.
  const spelling = (await attempt("SELECT 1 AS Ab"))?.columns[0].name ?? "AB";
  return {
    identifierQuote: (await attempt("SELECT 1 AS `a`")) ? "`" : '"',
    fold(name) {
      if (spelling === "AB") return name.toUpperCase();
      return spelling === "ab" ? name.toLowerCase() : name;
    },
    types: {
      number: "DOUBLE PRECISION",
      text: await typeOr("NVARCHAR(MAX)", spelling === "AB" ? "VARCHAR(4000)" : "TEXT"),
      logical: await typeOr("BOOLEAN", "SMALLINT"),
      time: await typeOr("DATETIME2", await typeOr("DATETIME", "TIMESTAMP")),
    },
    placeholder: () => "?",
    schemaQuery: "SELECT schema_name FROM information_schema.schemata",
    rollsBackDefinitions: false,
    mostValues: spelling === "AB" ? undefined : MOST_VALUES,
  };
}

/** The package reads a decimal as a double, and with some drivers only as much long text as they announce. */
function mayBeInexact({ dataTypeName, columnSize }: OdbcColumn, value: unknown): boolean {
  if (typeof value === "string") return dataTypeName.includes("LONG") && value.length === columnSize;
  return /DECIMAL|NUMERIC/.test(dataTypeName) && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
}

async function query(
  connection: OdbcConnection,
  sql: string,
  notify: (message: string) => void,
): Promise<Cursor | null> {
  const cursor = await connection.query(sql, { cursor: true, fetchSize: FETCH_ROWS });
  const first = await cursor.fetch().catch(async (error) => {
    await cursor.close();
    throw error;
  });
  if (first.columns.length === 0) {
    await cursor.close();
    return null;
  }
  const doubted = new Set<OdbcColumn>();
  const next = async () => {
    if (first.length > 0) return first.splice(0);
    return cursor.noData ? [] : cursor.fetch();
  };
  return {
    columns: first.columns.map(({ name, dataTypeName }) => ({ name, kind: kindOf(dataTypeName) })),
    async fetch() {
      const rows = await next();
      for (const [i, column] of first.columns.entries()) {
        if (doubted.has(column) || !rows.some((row) => mayBeInexact(column, row[i]))) continue;
        doubted.add(column);
        notify(`ODBC may have shortened values in column "${column.name}": cast it to a long enough VARCHAR`);
      }
      return Array.from(rows, (row) => row.map(toField));
    },
    close: () => cursor.close(),
  };
}

export const connectOdbc: Driver = async (address, notify) => {
  const odbc = loadPackage<OdbcPackage>("odbc", "ODBC");
  const connection = await odbc.connect({ connectionString: connectionString(address), fetchArray: true });
  let dialect: SqlDialect | undefined;
  return {
    async dialect() {
      dialect ??= await discoverDialect(connection);
      return dialect;
    },
    query: (sql) => query(connection, sql, notify),
    execute: async (sql) => (await connection.query(sql)).length > 0,
    async executeMany(sql, bindings) {
      // Not a prepared statement: there the package leaves a parameter NULL once it has been NULL.
      for (const values of bindings) await connection.query(sql, values);
    },
    begin: () => connection.beginTransaction(),
    commit: () => connection.commit(),
    rollback: () => connection.rollback(),
    close: () => connection.close(),
  };
};
