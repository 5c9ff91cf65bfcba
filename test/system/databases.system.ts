// Needs Debian's postgresql and odbc-postgresql, and the npm package odbc: .ci/run installs them.
import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { databaseExamples } from "../support/database-examples.ts";
import { startPostgresql } from "../support/postgresql-server.ts";
import { scratchFolder } from "../support/scratch.ts";

const PASSWORD = "ti;g}er";
const scratch = scratchFolder();
let server = null;

const account = (password = PASSWORD) => `user = "scott", password = "${password}"`;
const direct = (database, password) =>
  `type = "postgresql", server = "127.0.0.1:${server.port}", database = "${database}", ${account(password)}`;
const throughOdbc = (database, password) =>
  `odbcConnection = "Driver={PostgreSQL Unicode};Server=127.0.0.1;Port=${server.port}", database = "${database}", ${account(password)}`;

beforeAll(async () => {
  server = await startPostgresql("scott", PASSWORD);
  for (const name of ["direct", "odbc"]) {
    expect(
      scratch.run(`executeSQL(${direct("postgres")}, sqlQuery = "CREATE DATABASE ${name}")`).stdout,
    ).toBe("NULL");
  }
}, 120_000);

afterAll(() => server?.stop());

describe.each([
  ["direct", direct],
  ["odbc", throughOdbc],
])("PostgreSQL, %s", (database, address) => {
  databaseExamples(scratch, () => address(database));

  it("keeps a long decimal's digits, or says that it may not have", () => {
    const { stdout } =
      scratch.run(`d <- importData(${address(database)}, sqlQuery = "SELECT 9007199254740993::numeric AS n")
      cat(class(d$n), attr(d, "message"))`);
    expect(stdout).toMatch(
      database === "odbc" ? /^numeric ODBC may have shortened/ : /^factor column "n" was read as text/,
    );
  });

  it("reports a wrong password without showing it", () => {
    const { stdout, stderr } = scratch.run(
      `attr(importData(${address(database, "wrong1")}, table = "emp"), "message")`,
    );
    expect(stdout).toContain("authentication failed");
    expect(stdout + stderr).not.toContain("wrong1");
  });

  it("takes a name before a dot for a schema only if there is one", () => {
    const { stdout } = scratch.run(`done <- executeSQL(${address(database)}, sqlQuery = "CREATE SCHEMA sales")
      for (name in c("sales.Q1", "fuel.frame")) exportData(fuel.frame, ${address(database)}, table = name)
      nrow(importData(${address(database)}, sqlQuery = 'SELECT * FROM sales.Q1 UNION ALL SELECT * FROM "fuel.frame"'))`);
    expect(stdout).toMatch(/\[1\] 120$/);
  });

  it("lets a program end with a handle open", () => {
    const program = `h <- openData(${address(database)}, table = "source", rowsToRead = 2); nrow(readNextDataRows(h))`;
    const output = execFileSync(process.execPath, ["dist/cli.cjs", "run", "-e", program], {
      timeout: 60_000,
    });
    expect(String(output)).toBe("[1] 2\n");
  });
});

describe("PostgreSQL", () => {
  it("passes on notices", () => {
    const { stdout } = scratch.run(
      `executeSQL(${direct("direct")}, sqlQuery = "DROP TABLE IF EXISTS nothing")`,
    );
    expect(stdout).toContain("NOTICE");
  });

  it("reports a connection that is lost between blocks", () => {
    const { stdout } = scratch.run(`h <- openData(${direct("direct")}, table = "source", rowsToRead = 2000)
      first <- readNextDataRows(h)
      ended <- importData(${direct("postgres")}, sqlQuery =
        "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = 'direct'")
      length(attr(readNextDataRows(h), "message")); done <- closeData(h)`);
    expect(stdout).toBe("[1] 1");
  });
});
