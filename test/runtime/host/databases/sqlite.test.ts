import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadPackage } from "../../../../runtime/host/packages.ts";
import { databaseExamples } from "../../../support/database-examples.ts";
import { esjay } from "../../../support/run.ts";
import { scratchFolder } from "../../../support/scratch.ts";

const scratch = scratchFolder();

describe("SQLite", () => {
  databaseExamples(scratch, () => 'type = "sqlite", database = "examples.db"');

  it("is the default, and runs every statement of a script", () => {
    const { stdout, stderr } = scratch.run(`executeSQL(database = "script.db", sqlQuery = "
        PRAGMA foreign_keys = ON; CREATE TABLE a (s TEXT); CREATE TABLE b (s TEXT); -- a remark; with a semicolon
        CREATE TRIGGER copy AFTER INSERT ON a BEGIN INSERT INTO b VALUES (new.s); INSERT INTO b VALUES ('z'); END;
        INSERT INTO a VALUES ('x;y');")
      importData("script.db", sqlQuery = "SELECT MIN(s), COUNT(*) FROM b")
      importData("script.db", sqlQuery = "PRAGMA user_version")[[1]]`);
    expect({ stdout, stderr }).toEqual({
      stdout: "NULL\n  MIN.s. COUNT...\n1    x;y        2\n[1] 0",
      stderr: "",
    });
  });

  it("does not create a file in order to read a table", () => {
    expect(scratch.run('importData(database = "typo.db", table = "t")').stderr).toContain(
      "no database file 'typo.db'",
    );
    expect(existsSync(scratch.pathOf("typo.db"))).toBe(false);
  });

  it("uses a file with a write-ahead log, unless another program has it open", () => {
    const program =
      'n <- exportData(data.frame(x = 1), "log.db", table = "t"); importData("log.db", table = "t")$x';
    scratch.run(
      'executeSQL(database = "log.db", sqlQuery = "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL")',
    );
    expect(scratch.run(program).stdout).toBe("[1] 1");
    scratch.write("log.db-shm", "");
    expect(scratch.run(program).stderr).toContain("another program");
  });
});

describe("passwords", () => {
  it.each([
    'importData(type = "oracle", password = "tiger", table = "a", sqlQuery = "b")',
    'importData(passw = "tiger", unknown = 1)',
    'print(do.call("executeSQL", list(odbcConnection = "DSN=a;PWD=tiger")))',
    'executeSQL(type = "postgresql", server = "postgres://scott:tiger@localhost/db")',
  ])("stay out of the error from %s", (program) => {
    const { stderr, status } = scratch.run(program);
    expect(status).toBe(1);
    expect(stderr).not.toContain("tiger");
    expect(stderr).toContain("***");
  });

  it("stay out of last.dump", () => {
    let shown = "";
    const collect = (text) => {
      shown += text;
    };
    const host = { writeOutput: collect, writeError: collect };
    const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed("s"), host });
    const failing = 'f <- function(p) executeSQL(password = p); g <- function(p) f(p); g("tiger")';
    for (const text of [failing, "traceback(); dput(last.dump)"]) {
      esjay.runProgram(engine, () => esjay.runSource(engine, { file: "test", text }));
    }
    expect(shown).toContain('g("***")');
    expect(shown).not.toContain("tiger");
  });
});

it("names a package that is absent", () => {
  expect(() => loadPackage("./no-such-driver", "This")).toThrow(
    'install it with "npm install ./no-such-driver"',
  );
});
