// PostgreSQL, through the packages pg and pg-cursor.
import type { Client, ClientConfig, CustomTypesConfig, FieldDef, QueryResult } from "pg";
import type PgCursor from "pg-cursor";
import type { DatabaseAddress, Field, FieldKind } from "../../eval/host-databases.ts";
import { loadPackage } from "../packages.ts";
import { type Cursor, type Driver, decimalField, FETCH_ROWS, type SqlDialect } from "./driver.ts";

const DIALECT: SqlDialect = {
  identifierQuote: '"',
  fold: (name) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  types: { number: "DOUBLE PRECISION", text: "TEXT", logical: "BOOLEAN", time: "TIMESTAMP" },
  placeholder: (position) => `$${position}`,
  schemaQuery: "SELECT schema_name FROM information_schema.schemata",
  rollsBackDefinitions: true,
  mostValues: 30000,
};

const CONNECT_MILLISECONDS = 30000;

/** The numbers of the built-in types in the catalogue pg_type. */
const TYPE_IDS = {
  boolean: 16,
  floats: [700, 701],
  decimals: [20, 21, 23, 26, 1700],
  times: [1082, 1114, 1184],
};

function kindOf(typeId: number): FieldKind {
  if (typeId === TYPE_IDS.boolean) return "logical";
  if (TYPE_IDS.times.includes(typeId)) return "time";
  return TYPE_IDS.floats.includes(typeId) || TYPE_IDS.decimals.includes(typeId) ? "number" : "text";
}

function parserFor(typeId: number): (text: string) => Field {
  if (typeId === TYPE_IDS.boolean) return (text) => text === "t";
  if (TYPE_IDS.floats.includes(typeId)) return Number;
  return TYPE_IDS.decimals.includes(typeId) ? decimalField : String;
}

const types = { getTypeParser: parserFor } as CustomTypesConfig;

/** What is not given comes from PGHOST, PGUSER and their like. */
function configFor({ server, database, user, password }: DatabaseAddress): ClientConfig {
  const common = { user: user || undefined, connectionTimeoutMillis: CONNECT_MILLISECONDS };
  if (/^postgres(ql)?:\/\//.test(server)) {
    const url = new URL(server);
    // The driver lets a URL override every other setting.
    if (user !== "") url.username = encodeURIComponent(user);
    if (password !== "") url.password = encodeURIComponent(password);
    if (database !== "") url.pathname = `/${encodeURIComponent(database)}`;
    return { ...common, connectionString: url.href };
  }
  const [, host = server, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(server) ?? [];
  return {
    ...common,
    host: host.replace(/^\[(.*)\]$/, "$1") || undefined,
    port: port === undefined ? undefined : Number(port),
    database: database || undefined,
    password: password || undefined,
  };
}

function readFirst(cursor: PgCursor<Field[]>): Promise<{ rows: Field[][]; fields: FieldDef[] }> {
  return new Promise((resolve, reject) => {
    cursor.read(FETCH_ROWS, (error, rows, result) => {
      if (error) reject(error);
      else resolve({ rows, fields: result.fields });
    });
  });
}

async function query(client: Client, sql: string): Promise<Cursor | null> {
  const CursorClass = loadPackage<typeof PgCursor>("pg-cursor", "PostgreSQL");
  const cursor = client.query(new CursorClass<Field[]>(sql, undefined, { rowMode: "array", types }));
  const { rows: first, fields } = await readFirst(cursor);
  if (fields.length === 0) {
    await cursor.close();
    return null;
  }
  return {
    columns: fields.map(({ name, dataTypeID }) => ({ name, kind: kindOf(dataTypeID) })),
    fetch: async () => (first.length > 0 ? first.splice(0) : cursor.read(FETCH_ROWS)),
    close: () => cursor.close(),
  };
}

export const connectPostgresql: Driver = async (address, notify) => {
  const client = new (loadPackage<typeof import("pg")>("pg", "PostgreSQL").Client)(configFor(address));
  let lostBy: Error | undefined;
  client.on("notice", ({ severity, message }) => notify(`${severity}: ${message}`));
  client.on("error", (error) => {
    lostBy ??= error;
  });
  // A cursor whose connection has gone would wait for ever.
  const whileConnected = <T>(action: () => Promise<T>) => (lostBy ? Promise.reject(lostBy) : action());
  const run = async (sql: string) => void (await client.query(sql));
  try {
    await client.connect();
    await run("SET DateStyle = ISO; SET TIME ZONE 'UTC'; SET extra_float_digits = 3");
  } catch (error) {
    void client.end();
    throw error;
  }
  return {
    dialect: async () => DIALECT,
    async query(sql) {
      const cursor = await query(client, sql);
      if (cursor === null) return null;
      return {
        ...cursor,
        fetch: () => whileConnected(cursor.fetch),
        close: () => whileConnected(cursor.close),
      };
    },
    async execute(sql) {
      // Several statements give an array of results.
      const results: QueryResult[] = [await client.query(sql)].flat();
      return results.some(({ rows }) => rows.length > 0);
    },
    async executeMany(sql, bindings) {
      for (const values of bindings) await client.query(sql, values);
    },
    begin: () => run("BEGIN"),
    commit: () => run("COMMIT"),
    rollback: () => run("ROLLBACK"),
    close: () => client.end(),
  };
};
