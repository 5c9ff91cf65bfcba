// Oracle, through the package oracledb in thin mode, which is its default and needs no client libraries.
import type OracleDb from "oracledb";
import type { Field, FieldKind } from "../../eval/host-databases.ts";
import { loadPackage } from "../packages.ts";
import {
  type Connection,
  type Cursor,
  type Driver,
  decimalField,
  FETCH_ROWS,
  type SqlDialect,
  toField,
} from "./driver.ts";

type Package = typeof OracleDb;

const DIALECT: SqlDialect = {
  identifierQuote: '"',
  fold: (name) => name.toUpperCase(),
  types: { number: "NUMBER", text: "VARCHAR2(4000)", logical: "NUMBER(1)", time: "TIMESTAMP" },
  // The driver would take a Date in the process's time zone, so times go as text.
  placeholder: (position, kind) =>
    kind === "time" ? `TO_TIMESTAMP(:${position}, 'YYYY-MM-DD HH24:MI:SS.FF')` : `:${position}`,
  schemaQuery: "SELECT username FROM all_users",
  rollsBackDefinitions: false,
};

function kindOf(typeName = ""): FieldKind {
  if (typeName === "BOOLEAN") return "logical";
  if (/^(DATE|TIMESTAMP)/.test(typeName)) return "time";
  return /^(NUMBER|BINARY_(DOUBLE|FLOAT|INTEGER))$/.test(typeName) ? "number" : "text";
}

/** The driver gives DATE and TIMESTAMP as that clock time in the process's zone, and zoned types as instants. */
function timeField(date: Date, typeName: string): string {
  if (typeName.includes("TIME ZONE")) return date.toISOString();
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return clock.toISOString();
}

function fieldOf(value: unknown, typeName = ""): Field {
  if (value instanceof Date) return timeField(value, typeName);
  return typeName === "NUMBER" && typeof value === "string" ? decimalField(value) : toField(value);
}

/** Large objects come whole, and NUMBER as text so that long integers keep their digits. */
function fetchTypeOf(oracledb: Package, { dbType }: OracleDb.Metadata<unknown>) {
  if (dbType === oracledb.DB_TYPE_BLOB) return { type: oracledb.BUFFER };
  const textual: unknown[] = [oracledb.DB_TYPE_CLOB, oracledb.DB_TYPE_NCLOB, oracledb.DB_TYPE_NUMBER];
  return textual.includes(dbType) ? { type: oracledb.STRING } : undefined;
}

/** Oracle refuses a final semicolon, except after PL/SQL. */
function withoutTerminator(sql: string): string {
  return /\bend(\s+[\w$#"]+)?\s*;\s*$/i.test(sql) ? sql : sql.replace(/;\s*$/, "");
}

function bindDefinition(
  oracledb: Package,
  kind: FieldKind,
  values: readonly Field[],
): OracleDb.BindDefinition {
  if (kind === "number" || kind === "logical") return { type: oracledb.NUMBER };
  const maxSize = values.reduce<number>((most, value) => Math.max(most, Buffer.byteLength(String(value))), 1);
  return { type: oracledb.STRING, maxSize };
}

function adapt(
  oracledb: Package,
  connection: OracleDb.Connection,
  notify: (message: string) => void,
): Connection {
  let isInTransaction = false;
  const query = async (sql: string): Promise<Cursor | null> => {
    const { resultSet, metaData, warning } = await connection.execute<unknown[]>(withoutTerminator(sql), [], {
      autoCommit: !isInTransaction,
      resultSet: true,
      outFormat: oracledb.OUT_FORMAT_ARRAY,
      fetchArraySize: FETCH_ROWS,
      fetchTypeHandler: (column) => fetchTypeOf(oracledb, column),
    });
    if (warning) notify(warning.message);
    if (resultSet === undefined || metaData === undefined) return null;
    const fieldsOf = (row: unknown[]) => row.map((value, i) => fieldOf(value, metaData[i].dbTypeName));
    return {
      columns: metaData.map(({ name, dbTypeName }) => ({ name, kind: kindOf(dbTypeName) })),
      fetch: async () => (await resultSet.getRows(FETCH_ROWS)).map(fieldsOf),
      close: () => resultSet.close(),
    };
  };
  return {
    dialect: async () => DIALECT,
    query,
    async execute(sql) {
      const cursor = await query(sql);
      const rows = (await cursor?.fetch()) ?? [];
      await cursor?.close();
      return rows.length > 0;
    },
    async executeMany(sql, bindings, kinds) {
      const rows = bindings.map((row) =>
        row.map((value) => (typeof value === "boolean" ? Number(value) : value)),
      );
      const bindDefs = kinds.map((kind, i) =>
        bindDefinition(
          oracledb,
          kind,
          rows.map((row) => row[i]),
        ),
      );
      await connection.executeMany(sql, rows, { autoCommit: false, bindDefs });
    },
    async begin() {
      isInTransaction = true;
    },
    commit() {
      isInTransaction = false;
      return connection.commit();
    },
    rollback() {
      isInTransaction = false;
      return connection.rollback();
    },
    close: () => connection.close(),
  };
}

/** A driver on this copy of the package. */
export function oracleDriver(load: () => Package): Driver {
  return async ({ server, user, password }, notify) => {
    const oracledb = load();
    const connection = await oracledb.getConnection({ user, password, connectString: server });
    if (connection.warning) notify(connection.warning.message);
    return adapt(oracledb, connection, notify);
  };
}

export const connectOracle = oracleDriver(() => loadPackage<Package>("oracledb", "Oracle"));
