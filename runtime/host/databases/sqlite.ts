// SQLite, embedded. A query's result is first copied to a scratch file. The user's file is then free for
// writing while blocks are read, and each column's kind is known from all its values.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Database, Statement } from "node-sqlite3-wasm";
import type { Field, FieldDescription, FieldKind } from "../../eval/host-databases.ts";
import { type Connection, type Cursor, type Driver, FETCH_ROWS, type SqlDialect, toField } from "./driver.ts";
import { explainLock, openDatabase, openUsersDatabase } from "./sqlite-file.ts";

const DIALECT: SqlDialect = {
  identifierQuote: '"',
  fold: (name) => name,
  types: { number: "REAL", text: "TEXT", logical: "BOOLEAN", time: "TIMESTAMP" },
  placeholder: () => "?",
  rollsBackDefinitions: true,
};

const COMMENT = /--[^\n]*|\/\*.*?\*\//;
const PIECE = new RegExp(`(?:'[^']*'|"[^"]*"|\`[^\`]*\`|\\[[^\\]]*\\]|${COMMENT.source}|[^;])+`, "gs");
const COMMENTS = new RegExp(COMMENT.source, "gs");

/** The driver runs only the first statement of a text. A trigger's body has semicolons of its own. */
function statementsOf(sql: string): string[] {
  const statements: string[] = [];
  let isInTrigger = false;
  for (const piece of sql.match(PIECE) ?? []) {
    const code = piece.replace(COMMENTS, " ").trim();
    if (code === "") continue;
    if (isInTrigger) statements.push(`${statements.pop()};${piece}`);
    else statements.push(piece);
    isInTrigger = isInTrigger ? !/^end$/i.test(code) : /^create\s+(temp\w*\s+)?trigger\b/i.test(code);
  }
  return statements;
}

function withStatement<T>(database: Database, sql: string, use: (statement: Statement) => T): T {
  const statement = database.prepare(sql);
  try {
    return use(statement);
  } finally {
    try {
      statement.finalize();
    } catch {
      // It repeats the error that `use` has thrown.
    }
  }
}

function givesRows(database: Database, sql: string): boolean {
  return withStatement(database, sql, (statement) => {
    let hasRows = false;
    for (const _ of statement.iterate()) hasRows = true;
    return hasRows;
  });
}

interface Declaration {
  readonly name: string;
  readonly type: string;
}

/** The driver gives rows as objects and no more, so names and types are had from a view. Null if it cannot be one. */
function declaredColumns(database: Database, sql: string): Declaration[] | null {
  withStatement(database, sql, () => {});
  try {
    database.exec(`CREATE TEMP VIEW esjay_query AS ${sql}`);
  } catch {
    return null;
  }
  const columns = database.all("PRAGMA temp.table_info(esjay_query)");
  database.exec("DROP VIEW temp.esjay_query");
  return columns.map(({ name, type }) => ({ name: String(name), type: String(type) }));
}

function kindOfColumn(result: Database, column: string, declaredType: string): FieldKind {
  const holds = (test: string) => result.get(`SELECT 1 FROM result WHERE ${test} LIMIT 1`) !== null;
  if (/DATE|TIMESTAMP/i.test(declaredType) && !holds(`typeof(${column}) IN ('integer', 'real')`))
    return "time";
  if (/CHAR|TEXT|CLOB/i.test(declaredType) || holds(`typeof(${column}) IN ('text', 'blob')`)) return "text";
  return /BOOL/i.test(declaredType) && !holds(`${column} NOT IN (0, 1)`) ? "logical" : "number";
}

function scratchCursor(folder: string, declarations: readonly Declaration[]): Cursor {
  const result = openDatabase(path.join(folder, "result"));
  result.exec("PRAGMA locking_mode = EXCLUSIVE");
  const columns = declarations.map(({ name, type }, i) => ({
    name,
    kind: kindOfColumn(result, `c${i}`, type),
  }));
  const discard = () => rmSync(folder, { recursive: true, force: true });
  // An open file outlives its name, so nothing is left behind however the process ends.
  if (process.platform !== "win32") discard();
  let fetched = 0;
  return {
    columns,
    async fetch() {
      const rows = result.all("SELECT * FROM result WHERE rowid > ? ORDER BY rowid LIMIT ?", [
        fetched,
        FETCH_ROWS,
      ]);
      fetched += rows.length;
      return rows.map((row) => Object.values(row).map(toField));
    },
    async close() {
      result.close();
      discard();
    },
  };
}

function copyResult(database: Database, sql: string, declarations: readonly Declaration[]): Cursor {
  const folder = mkdtempSync(path.join(tmpdir(), "esjay"));
  try {
    database.run("ATTACH ? AS esjay_scratch", path.join(folder, "result"));
    database.exec(`PRAGMA esjay_scratch.journal_mode = OFF; PRAGMA esjay_scratch.synchronous = OFF`);
    database.exec(`CREATE TABLE esjay_scratch.result (${declarations.map((_, i) => `c${i}`).join(", ")})`);
    database.exec(`INSERT INTO esjay_scratch.result ${sql}`);
    return scratchCursor(folder, declarations);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

/** For statements such as PRAGMA, which cannot be copied from. */
function directResult(database: Database, sql: string): Cursor | null {
  const records = withStatement(database, sql, (statement) => statement.all());
  if (records.length === 0) return null;
  const rows = records.map((record) => Object.values(record).map(toField));
  const columns = Object.keys(records[0]).map(
    (name, i): FieldDescription => ({
      name,
      kind: rows.some((row) => typeof row[i] === "string") ? "text" : "number",
    }),
  );
  return { columns, fetch: async () => rows.splice(0), close: async () => {} };
}

class SqliteConnection implements Connection {
  /** Open only during a statement or a transaction. */
  private database: Database | undefined;

  constructor(private readonly file: string) {}

  private async use<T>(action: (database: Database) => T): Promise<T> {
    try {
      this.database ??= openUsersDatabase(this.file);
      return action(this.database);
    } catch (error) {
      throw explainLock(error, this.file);
    } finally {
      if (!this.database?.inTransaction) await this.close();
    }
  }

  async dialect(): Promise<SqlDialect> {
    // A lock that will not go is reported now, rather than taken for a missing table.
    await this.execute("PRAGMA schema_version");
    return DIALECT;
  }

  query(sql: string): Promise<Cursor | null> {
    const statements = statementsOf(sql);
    const last = statements.pop();
    return this.use((database) => {
      for (const statement of statements) givesRows(database, statement);
      if (last === undefined) return null;
      const declarations = declaredColumns(database, last);
      return declarations === null ? directResult(database, last) : copyResult(database, last, declarations);
    });
  }

  execute(sql: string): Promise<boolean> {
    return this.use((database) =>
      statementsOf(sql)
        .map((statement) => givesRows(database, statement))
        .includes(true),
    );
  }

  executeMany(sql: string, bindings: readonly Field[][]): Promise<void> {
    return this.use((database) =>
      withStatement(database, sql, (statement) => {
        for (const values of bindings) statement.run(values);
      }),
    );
  }

  begin(): Promise<void> {
    return this.use((database) => database.exec("BEGIN IMMEDIATE"));
  }

  commit(): Promise<void> {
    return this.use((database) => database.exec("COMMIT"));
  }

  /** Closing rolls back. */
  rollback(): Promise<void> {
    return this.close();
  }

  async close(): Promise<void> {
    this.database?.close();
    this.database = undefined;
  }
}

export const connectSqlite: Driver = async ({ database }) => new SqliteConnection(database);
