import { expect, it } from "vitest";
import { DUMP_COLUMNS } from "./scratch.ts";

// Oracle's sample table, as the S-PLUS 6.1 supplement prints it.
const EMP = `EMPNO ENAME JOB MGR HIREDATE SAL COMM DEPTNO
7369 SMITH CLERK 7902 12/17/1980 800 NA 20
7499 ALLEN SALESMAN 7698 02/20/1981 1600 300 30
7521 WARD SALESMAN 7698 02/22/1981 1250 500 30
7566 JONES MANAGER 7839 04/02/1981 2975 NA 20
7654 MARTIN SALESMAN 7698 09/28/1981 1250 1400 30
7698 BLAKE MANAGER 7839 05/01/1981 2850 NA 30
7782 CLARK MANAGER 7839 06/09/1981 2450 NA 10
7788 SCOTT ANALYST 7566 04/19/1987 3000 NA 20
7839 KING PRESIDENT NA 11/17/1981 5000 NA 10
7844 TURNER SALESMAN 7698 09/08/1981 1500 0 30
7876 ADAMS CLERK 7788 05/23/1987 1100 NA 20
7900 JAMES CLERK 7698 12/03/1981 950 NA 30
7902 FORD ANALYST 7566 12/03/1981 3000 NA 20
7934 MILLER CLERK 7782 01/23/1982 1300 NA 10
`;

/** The supplement's examples and the rules that hold for every database. `address` gives the arguments that reach it. */
export function databaseExamples(scratch, address) {
  const run = (program) =>
    scratch.run(
      `${DUMP_COLUMNS}
      sql <- function(text) executeSQL(DB, sqlQuery = text)
      query <- function(text) importData(DB, sqlQuery = text, colNamesUpperCase = T)
      ${program}`.replaceAll("DB", address()),
    );
  const prints = (program, stdout) => expect(run(program)).toMatchObject({ stdout, stderr: "" });

  it("reads the table emp, whole and through queries", () => {
    scratch.write("emp.txt", EMP);
    prints('exportData(importData("emp.txt"), DB, table = "emp")', "[1] 14");
    prints(
      'identical(importData(DB, table = "emp"), importData(DB, sqlQuery = c("select *", "from emp")))',
      "[1] T",
    );
    prints(
      `query("SELECT * FROM emp WHERE job = 'CLERK'")`,
      `  EMPNO  ENAME   JOB  MGR                HIREDATE  SAL COMM DEPTNO
1  7369  SMITH CLERK 7902 12/17/1980 00:00:00.000  800   NA     20
2  7876  ADAMS CLERK 7788 05/23/1987 00:00:00.000 1100   NA     20
3  7900  JAMES CLERK 7698 12/03/1981 00:00:00.000  950   NA     30
4  7934 MILLER CLERK 7782 01/23/1982 00:00:00.000 1300   NA     10`,
    );
    prints('query("SELECT empno FROM emp ORDER BY ename;")$EMPNO[1:3]', "[1] 7876 7499 7698");
    prints(
      `dump.columns(query("SELECT deptno, ename FROM emp x WHERE sal >
        (SELECT AVG(sal) FROM emp WHERE x.deptno = deptno) ORDER BY deptno, empno"))`,
      "DEPTNO:num[10|20|20|20|30|30] ENAME:fac[KING|JONES|SCOTT|FORD|ALLEN|BLAKE]",
    );
    prints(
      'cat(unlist(query("SELECT deptno, MIN(sal), MAX (sal), COUNT(*) FROM emp GROUP BY deptno ORDER BY 1")))',
      "10 20 30 1300 800 950 5000 3000 2850 3 5 6",
    );
    prints('dim(query("SELECT a.sal, b.sal FROM emp a, emp b WHERE a.sal < 0"))', "[1] 0 2");
  });

  it("reads and writes fuel.frame in blocks, adding columns", () => {
    prints(
      `exportData(fuel.frame, DB, table = "test_1")
      dh <- openData(DB, rowsToRead = 10, openType = "read", table = "test_1")
      first <- readNextDataRows(dh); second <- readNextDataRows(dh)
      c(all(second[[4]] == fuel.frame$Fuel[11:20]), closeData(dh))
      sql("create table test_2(x numeric)")
      dh <- openData(DB, openType = "write", table = "test_2")
      writeNextDataRows(fuel.frame[1:10, ], dh) + writeNextDataRows(fuel.frame[11:20, ], dh)
      closeData(dh)
      exportData(fuel.frame[21:50, ], DB, table = "test_2")
      dim(importData(DB, table = "test_2"))
      sql("ALTER TABLE test_2 DROP COLUMN x")
      sql("INSERT INTO test_1 SELECT * FROM test_2")
      nrow(importData(DB, table = "test_1"))`,
      "[1] 60\n[1] T T\nNULL\n[1] 20\n[1] T\n[1] 30\n[1] 50  6\nNULL\nNULL\n[1] 110",
    );
  });

  it("copies a long table block by block within one database", () => {
    prints(
      `exportData(data.frame(n = 1:4500), DB, table = "source")
      from <- openData(DB, table = "source", rowsToRead = 1700)
      to <- openData(DB, table = "copy", openType = "write")
      last <- while (length(block <- readNextDataRows(from))) writeNextDataRows(to, block)
      c(closeData(from), closeData(to), sum(importData(DB, table = "copy")$n) == sum(1:4500))`,
      "[1] 4500\n[1] T T T",
    );
  });

  it("keeps text as text, in values and in names", () => {
    prints(
      `d <- data.frame(c("'); DROP TABLE emp; --", "zoë ? $1", NA), c(T, F, NA), c(1e300, -0.5, NA),
        timeDate(c("1/2/2000 3:04:05", "1/1/1900", NA)))
      names(d) <- c('a" b', "select", "x", "t")
      exportData(d, DB, table = 'odd"; name')
      e <- importData(DB, table = 'odd"; name', endRow = 3)
      cat(names(e), all(e[1:2, -2] == d[1:2, -2]), all(is.na(e[3, ])), as.character(e[[2]]) %in% c("1", "TRUE"))`,
      "[1] 3\na..b select x t TRUE TRUE TRUE FALSE FALSE",
    );
  });

  it("keeps long text, and the values that follow a missing one", () => {
    prints(
      `d <- data.frame(n = c(NA, 1/3, NA, 2), s = c(NA, strrep("é", 50000), "", strrep("x", 300)), stringsAsFactors = F)
      n <- exportData(d, DB, table = "lengthy")
      identical(importData(DB, table = "lengthy", stringsAsFactors = F), d)`,
      "[1] T",
    );
  });

  it("appends to the columns that imported names came from, and keeps long integers", () => {
    const { stdout } = run(`done <- sql("CREATE TABLE ids (big_id BIGINT)")
      done <- sql("INSERT INTO ids VALUES (9007199254740993)")
      n <- exportData(importData(DB, table = "ids"), DB, table = "ids")
      dump.columns(query("SELECT * FROM ids"))`);
    expect(stdout).toBe("BIG.ID:fac[9007199254740993|9007199254740993]");
  });

  it("gives a database's error as a message", () => {
    const { stdout, stderr, status } = run(`d <- importData(DB, table = "absent")
      h <- openData(DB, sqlQuery = "SELECT * FROM absent")
      messages <- c(attr(d, "message"), sql("DROP TABLE absent"), attr(readNextDataRows(h), "message"))
      cat(length(d), grep("absent", messages))`);
    expect({ stdout, status }).toEqual({ stdout: "0 1 2 3", status: 0 });
    expect(stderr).toContain("absent");
  });

  it("refuses a table together with a query", () => {
    expect(run('importData(DB, table = "a", sqlQuery = "b")').stderr).toContain("not both");
  });

  it("gives NULL for a statement without output, and warns of discarded rows", () => {
    prints('query("CREATE TABLE quiet (x INTEGER)")', "NULL");
    expect(run('sql("SELECT 1")').stderr).toContain("discarded");
  });

  it("rolls back a failed export, with the columns that it added", () => {
    const { stdout } = run(`done <- sql("CREATE TABLE guarded (n INTEGER CHECK (n < 10500))")
      result <- exportData(data.frame(n = 1:10500, extra = 1), DB, table = "guarded")
      cat(result, length(attr(result, "message")), dim(importData(DB, table = "guarded")))`);
    expect(stdout).toBe("0 1 0 1");
  });
}
