// The rules that hold for every database: how tables are found, created and appended to.
import type { Field, FieldDescription, FieldKind, TableName } from "../../eval/host-databases.ts";
import { type Connection, type Cursor, quoteIdentifier, type SqlDialect } from "./driver.ts";

interface Table {
  readonly quotedName: string;
  readonly columns: readonly string[];
}

interface Insertion {
  readonly dialect: SqlDialect;
  readonly target: string;
  readonly kinds: readonly FieldKind[];
}

/** Importing turns what cannot be in an S name into dots, and a database may change the case. */
const looseSpelling = (name: string) => name.toLowerCase().replace(/[^\p{L}\d]/gu, ".");

/** For each name, the existing column that it means, if any. */
function matchColumns(names: readonly string[], existing: readonly string[]): (string | undefined)[] {
  const free = new Set(existing.filter((column) => !names.includes(column)));
  return names.map((name) => {
    if (existing.includes(name)) return name;
    const match = [...free].find((column) => looseSpelling(column) === looseSpelling(name));
    if (match !== undefined) free.delete(match);
    return match;
  });
}

function qualified(parts: TableName, { identifierQuote }: SqlDialect): string {
  return parts.map((part) => quoteIdentifier(part, identifierQuote)).join(".");
}

function insertStatement({ dialect, target, kinds }: Insertion, rowCount: number): string {
  const rows = Array.from({ length: rowCount }, (_, row) =>
    kinds.map((kind, column) => dialect.placeholder(row * kinds.length + column + 1, kind)).join(", "),
  );
  return `INSERT INTO ${target} VALUES (${rows.join("), (")})`;
}

/** The asynchronous side of a `DatabaseSession`. */
export class Session {
  private cursor: Cursor | null = null;
  private insertion: Insertion | null = null;
  /** Statements that take back the definitions of the open transaction. */
  private undoing: string[] = [];

  constructor(private readonly connection: Connection) {}

  async query(sql: string): Promise<FieldDescription[] | null> {
    this.cursor = await this.connection.query(sql);
    return this.cursor?.columns ?? null;
  }

  async queryTable(name: TableName): Promise<FieldDescription[] | null> {
    const dialect = await this.connection.dialect();
    const parts = await this.partsOf(name, dialect);
    const table = await this.find(parts, dialect);
    return this.query(`SELECT * FROM ${table?.quotedName ?? qualified(parts.map(dialect.fold), dialect)}`);
  }

  async fetch(): Promise<Field[][]> {
    return this.cursor?.fetch() ?? [];
  }

  execute(sql: string): Promise<boolean> {
    return this.connection.execute(sql);
  }

  async beginAppend(name: TableName, columns: readonly FieldDescription[]): Promise<void> {
    const dialect = await this.connection.dialect();
    const parts = await this.partsOf(name, dialect);
    const table = await this.find(parts, dialect);
    const quotedName = table?.quotedName ?? qualified(parts.map(dialect.fold), dialect);
    const names = columns.map((column) => column.name);
    const matches = matchColumns(names, table?.columns ?? []);
    const quoted = names.map((column, i) => qualified([matches[i] ?? dialect.fold(column)], dialect));
    const definitions = columns.map(({ kind }, i) => `${quoted[i]} ${dialect.types[kind]}`);
    await this.connection.begin();
    const kinds = columns.map(({ kind }) => kind);
    this.insertion = { dialect, target: `${quotedName} (${quoted.join(", ")})`, kinds };
    await this.orUndo(async () => {
      if (table === undefined) {
        await this.define(
          `CREATE TABLE ${quotedName} (${definitions.join(", ")})`,
          `DROP TABLE ${quotedName}`,
        );
        return;
      }
      const alter = `ALTER TABLE ${quotedName}`;
      for (const [i, match] of matches.entries()) {
        if (match !== undefined) continue;
        await this.define(`${alter} ADD ${definitions[i]}`, `${alter} DROP COLUMN ${quoted[i]}`);
      }
    });
  }

  append(rows: readonly Field[][]): Promise<void> {
    const { insertion, connection } = this;
    if (insertion === null) throw new Error("no export is in progress");
    const { dialect, kinds } = insertion;
    return this.orUndo(async () => {
      if (dialect.mostValues === undefined) {
        await connection.executeMany(insertStatement(insertion, 1), rows, kinds);
        return;
      }
      const step = Math.max(1, Math.floor(dialect.mostValues / kinds.length));
      for (let start = 0; start < rows.length; start += step) {
        const group = rows.slice(start, start + step);
        await connection.executeMany(insertStatement(insertion, group.length), [group.flat()], kinds);
      }
    });
  }

  async commitAppend(): Promise<void> {
    await this.orUndo(() => this.connection.commit());
    this.insertion = null;
    this.undoing = [];
  }

  async close(): Promise<void> {
    try {
      await this.cursor?.close();
      await this.undoAppend();
    } finally {
      await this.connection.close();
    }
  }

  private async define(statement: string, opposite: string): Promise<void> {
    await this.connection.execute(statement);
    this.undoing.unshift(opposite);
  }

  private async orUndo(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      // The first failure is the one to report.
      await this.undoAppend().catch(() => {});
      throw error;
    }
  }

  async undoAppend(): Promise<void> {
    const { insertion, undoing } = this;
    if (insertion === null) return;
    this.insertion = null;
    this.undoing = [];
    await this.connection.rollback();
    if (insertion.dialect.rollsBackDefinitions) return;
    // These fail where the rollback has done their work.
    for (const statement of undoing) await this.connection.execute(statement).catch(() => {});
  }

  /** In "a.b", as in SQL, a is a schema if there is such a schema. */
  private async partsOf(name: TableName, { schemaQuery }: SqlDialect): Promise<TableName> {
    const dotted = name.length === 1 ? /^([^.]+)\.(.+)$/.exec(name[0]) : null;
    if (dotted === null || schemaQuery === undefined) return name;
    const cursor = await this.connection.query(schemaQuery).catch(() => null);
    if (cursor === null) return name;
    const schemas: string[] = [];
    for (let rows = await cursor.fetch(); rows.length > 0; rows = await cursor.fetch()) {
      schemas.push(...rows.map(([schema]) => String(schema).toLowerCase()));
    }
    await cursor.close();
    return schemas.includes(dotted[1].toLowerCase()) ? dotted.slice(1) : name;
  }

  /** The table of exactly this name, or else the one that the name would mean unquoted. */
  private async find(parts: TableName, dialect: SqlDialect): Promise<Table | undefined> {
    for (const quotedName of new Set(
      [parts, parts.map(dialect.fold)].map((name) => qualified(name, dialect)),
    )) {
      const cursor = await this.connection.query(`SELECT * FROM ${quotedName} WHERE 1 = 0`).catch(() => null);
      if (cursor === null) continue;
      await cursor.close();
      return { quotedName, columns: cursor.columns.map(({ name }) => name) };
    }
    return undefined;
  }
}
