import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { DUMP_COLUMNS, scratchFolder } from "../../../../support/scratch.ts";

const scratch = scratchFolder();
const sample = (name) => fileURLToPath(new URL(`samples/${name}`, import.meta.url));
const imported = (file, options = "type = ''") =>
  scratch.run(`${DUMP_COLUMNS}dump.columns(importData(${JSON.stringify(file)}, ${options}))`);

describe("workbooks", () => {
  it("reads the first sheet with data, beneath its title", () => {
    const { stdout, stderr } = imported(sample("visits.xlsx"));
    expect(stdout).toBe(
      "name:fac[Zoë & <Co>|Bo|Cy] seen.on:tim[2024-02-29|1999-12-31 23:59:58|NA] weight:num[61.5|NA|72] " +
        "paid:log[TRUE|FALSE|NA] at:fac[09:30:00|NA|13:05:00]",
    );
    expect(stderr).toMatch(/sheet "Visits" was read; 'pageNumber'.*"Sums"/);
    expect(stderr).toContain("error were read as NA, as in D6");
  });

  it.each(["3", '"Sums"'])("reads page %s, and says that a formula has no value", (page) => {
    const { stdout, stderr } = imported(sample("visits.xlsx"), `pageNumber = ${page}`);
    expect(stdout).toBe("a:num[1] b:num[NA]");
    expect(stderr).toContain("without a value");
  });

  it("reads dates that count from 1904", () => {
    expect(imported(sample("dates-1904.xlsx")).stdout).toBe("day:tim[2024-02-29]");
  });

  it("writes text that stays text, and all reads back", () => {
    const { stdout } = scratch.run(`${DUMP_COLUMNS}
      d <- data.frame(s = c("=1+1", "<b>&_x0041_\\001", NA), x = c(1/4, Inf, NA), ok = c(T, F, NA),
        t = timeDate(c("1/2/2000 3:04:05", "1/1/1850", NA)))
      n <- exportData(d, "out.XLSX"); dump.columns(importData("out.XLSX"))`);
    expect(stdout).toBe(
      "s:fac[=1+1|<b>&_x0041_\x01|NA] x:num[0.25|Inf|NA] ok:log[TRUE|FALSE|NA] t:tim[2000-01-02 03:04:05|1850-01-01|NA]",
    );
    const sheet = strFromU8(unzipSync(readFileSync(scratch.pathOf("out.XLSX")))["xl/worksheets/sheet1.xml"]);
    expect(sheet).toContain('t="inlineStr"><is><t xml:space="preserve">=1+1<');
    expect(sheet).not.toContain("<f>");
  });

  it("writes in blocks", () => {
    const { stdout } = scratch.run(`h <- openData("blocks.xlsx", openType = "write")
      for (i in 1:3) writeNextDataRows(h, data.frame(i = i))
      done <- closeData(h); importData("blocks.xlsx")$i`);
    expect(stdout).toBe("[1] 1 2 3");
  });

  it("refuses one that was cut short", () => {
    scratch.write("cut.xlsx", readFileSync(sample("visits.xlsx")).subarray(0, 2000));
    expect(imported("cut.xlsx").stderr).toContain(
      "cannot read 'cut.xlsx': it is not an .xlsx workbook, or is damaged",
    );
  });
});

describe("SAS transport files", () => {
  it.each([
    ["people-5.xpt", "VALUE"],
    ["people-8.xpt", "MEASURED.VALUE"],
  ])("reads %s", (file, name) => {
    expect(imported(sample(file))).toMatchObject({
      stdout: `NAME:fac[Ann|NA|Cyril] ${name}:num[0.1|NA|-1234567.125] BORN:tim[1980-12-17|1959-01-02|1960-01-01]`,
      stderr: "",
    });
  });

  it("chooses a data set and rows", () => {
    const [first, second] = ["people-5.xpt", "people-8.xpt"].map((file) => readFileSync(sample(file)));
    scratch.write("two.xpt", Buffer.concat([first, second.subarray(240)]));
    expect(imported("two.xpt", "pageNumber = 2, startRow = 3, keep = 2").stdout).toBe(
      "MEASURED.VALUE:num[-1234567.125]",
    );
  });

  it.each([40, 400])("refuses one that lacks its last %i bytes", (count) => {
    scratch.write("cut.xpt", readFileSync(sample("people-5.xpt")).subarray(0, -count));
    expect(imported("cut.xpt").stderr).toMatch(/middle of an observation|is damaged/);
  });
});
