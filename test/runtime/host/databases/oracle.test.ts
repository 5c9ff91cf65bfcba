// No Oracle server is at hand. The adapter runs against the package's own constants and a connection that records.
import oracledb from "oracledb";
import { describe, expect, it } from "vitest";
import { oracleDriver } from "../../../../runtime/host/databases/oracle.ts";
import { Session } from "../../../../runtime/host/databases/session.ts";

async function recordedSession({ answer, failsInsert = false }) {
  const log = [];
  const connection = {
    async execute(sql, _, options) {
      log.push(sql);
      return answer(sql, options);
    },
    async executeMany(sql, rows, options) {
      log.push([sql, rows, options]);
      if (failsInsert) throw new Error("ORA-12899");
    },
    commit: async () => log.push("commit"),
    rollback: async () => log.push("rollback"),
    close: async () => {},
  };
  const driver = oracleDriver(() =>
    Object.create(oracledb, { getConnection: { value: async () => connection } }),
  );
  return {
    log,
    session: new Session(await driver({ server: "ORACLEDB", user: "scott", password: "tiger" }, () => {})),
  };
}

function withoutTables(sql) {
  if (sql.startsWith("SELECT")) throw new Error("ORA-00942");
  return {};
}

const COLUMNS = [
  { name: "Disp.", kind: "logical" },
  { name: "day", kind: "time" },
];

describe("the Oracle adapter", () => {
  it("creates a table in upper case and binds its rows", async () => {
    const { session, log } = await recordedSession({ answer: withoutTables });
    await session.beginAppend(["test_1"], COLUMNS);
    await session.append([[true, "1980-12-17 00:00:00"]]);
    await session.commitAppend();
    expect(log.slice(-3)).toEqual([
      'CREATE TABLE "TEST_1" ("DISP." NUMBER(1), "DAY" TIMESTAMP)',
      [
        `INSERT INTO "TEST_1" ("DISP.", "DAY") VALUES (:1, TO_TIMESTAMP(:2, 'YYYY-MM-DD HH24:MI:SS.FF'))`,
        [[1, "1980-12-17 00:00:00"]],
        { autoCommit: false, bindDefs: [{ type: oracledb.NUMBER }, { type: oracledb.STRING, maxSize: 19 }] },
      ],
      "commit",
    ]);
  });

  it("drops a table that a failed export made, since Oracle commits definitions", async () => {
    const { session, log } = await recordedSession({ answer: withoutTables, failsInsert: true });
    await session.beginAppend(["t"], COLUMNS);
    await expect(session.append([[true, null]])).rejects.toThrow("ORA-12899");
    expect(log.slice(-2)).toEqual(["rollback", 'DROP TABLE "T"']);
  });

  it("reads dates by their clock, and long integers whole", async () => {
    const types = [oracledb.DB_TYPE_DATE, oracledb.DB_TYPE_TIMESTAMP_TZ, oracledb.DB_TYPE_NUMBER];
    const metaData = types.map((dbType) => ({ name: "A", dbType, dbTypeName: dbType.columnTypeName }));
    const row = [new Date(1980, 11, 17), new Date(0), "9007199254740993"];
    const { session, log } = await recordedSession({
      answer(_, { fetchTypeHandler }) {
        expect(metaData.map(fetchTypeHandler)).toEqual([undefined, undefined, { type: oracledb.STRING }]);
        return { metaData, resultSet: { getRows: async () => [row] } };
      },
    });
    const columns = await session.query("SELECT * FROM emp;");
    expect(log).toEqual(["SELECT * FROM emp"]);
    expect(columns.map(({ kind }) => kind)).toEqual(["time", "time", "number"]);
    expect(await session.fetch()).toEqual([
      ["1980-12-17T00:00:00.000Z", "1970-01-01T00:00:00.000Z", "9007199254740993"],
    ]);
  });
});
