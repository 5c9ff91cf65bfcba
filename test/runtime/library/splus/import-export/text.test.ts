import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { DUMP_COLUMNS, scratchFolder } from "../../../../support/scratch.ts";

const scratch = scratchFolder();

function imported(content, options = "", name = "data.csv") {
  scratch.write(name, content);
  return scratch.run(`${DUMP_COLUMNS}dump.columns(importData("${name}", ${options || "type = ''"}))`);
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const latin1 = (text) => Buffer.from(text, "latin1");

describe("an ordinary file, however it was saved", () => {
  it.each([
    ["plain", "name,x\nZoë,1.5\nBo,2\n"],
    ["a byte-order mark", '\ufeff"name",x\nZoë,1.5\nBo,2'],
    ["UTF-16", utf16("\ufeffname\tx\r\nZoë\t1.5\r\nBo\t2\r\n")],
    ["unmarked big-endian UTF-16", utf16("name,x\nZoë,1.5\nBo,2\n").swap16()],
    ["returns alone", "name,x\rZoë,1.5\rBo,2\r\x1a"],
    ["semicolons and decimal commas", "name;x\nZoë;1,5\nBo;2\n"],
    ["quoted decimal commas", 'name,x\nZoë,"1,5"\nBo,2\n'],
    ["blanks", " name   x\n Zoë  1.5\n Bo     2\n"],
    ["blanks and decimal commas", "name x\nZoë 1,5\nBo 2,0\n"],
    ["padding", 'name | x\n "Zoë" | 1.5 \nBo | 2\n'],
    ["Excel's declaration", "sep=;\nname;x\nZoë;1.5\nBo;2\n"],
    ["empty rows and columns", "\nname,x,,\n,,,\nZoë,1.5,,\n\nBo,2,,\n\n"],
    ["a title", "Results of 2024\nname,x\nZoë,1.5\nBo,2\n"],
    ["a padded title", "Results,\n,\nname,x\nZoë,1.5\nBo,2\n"],
    ["comments", "# made by a tool, version 2\nname,x\nZoë,1.5\nBo,2\n"],
    ["gzip", gzipSync("name,x\nZoë,1.5\nBo,2\n")],
  ])("%s", (_, content) => {
    expect(imported(content, "", "DATA.CSV")).toMatchObject({
      stdout: "name:fac[Zoë|Bo] x:num[1.5|2]",
      stderr: "",
    });
  });
});

describe("columns", () => {
  it.each([
    ['a,b\n"x\r\ny ""z""",1\n', "", 'a:fac[x\ny "z"] b:num[1]'],
    ['a,b\n"say \\"hi\\"",1\n5" pipe,2\n', "", 'a:fac[say "hi"|5" pipe] b:num[1|2]'],
    ["1,2\n3,4\n", "", "Col1:num[1|3] Col2:num[2|4]"],
    ["land,2019,2020\nX,1,2\n", "", "land:fac[X] X2019:num[1] X2020:num[2]"],
    ["a_b,a b,\n1,2,3\n", "", "a.b:num[1] a.b.1:num[2] Col3:num[3]"],
    ["price\n1,5\n2,25\n", "", "price:num[1.5|2.25]"],
    ["name\nAnn Lee\nBo Ek\n", "", "name:fac[Ann Lee|Bo Ek]"],
    ["zip,id\n01234,12345678901234567891\n", "", "zip:fac[01234] id:fac[12345678901234567891]"],
    ["sex,ok\nF,TRUE\nF,NA\n", "", "sex:fac[F|F] ok:log[TRUE|NA]"],
    ["a,b\n1e-3,-Inf\n−2,.5\n", "", "a:num[0.001|-2] b:num[-Inf|0.5]"],
    ["a;b\n1.234;0,5\n1 000;1'200,5\n", "", "a:num[1234|1000] b:num[0.5|1200.5]"],
    ['a,b\n"1,234",0.5\n', "", "a:num[1234] b:num[0.5]"],
    ['a,b\n"1,234",1\n', 'decimal.point = ","', "a:num[1.234] b:num[1]"],
    ["a,b\n1,?\n2,3\n", 'na.string = "?"', "a:num[1|2] b:num[NA|3]"],
    ["a,b\n01,2\n", 'colTypes = c("numeric", "character"), stringsAsFactors = F', "a:num[1] b:cha[2]"],
    ["a,b,c\n1,2,3\n", 'format = "%s, %*, %f"', "a:fac[1] c:num[3]"],
    ["a,b,c\n1,2,3\n4,5,6\n7,8,9\n", "startRow = 3, endRow = 3, startCol = 2", "b:num[5] c:num[6]"],
    ["a,b\nx,y\n", 'colNameRow = 0, colNames = c("p", "q")', "p:fac[a|x] q:fac[b|y]"],
    ["s,n\nM,1\nF,2\nM,3\n", `filter = "s = 'M' & n >= 2", drop = "s"`, "n:num[3]"],
    ["who  n\nAnn 12\nBo   7\n", 'type = "FASCII", format = "%3s%3f"', "who:fac[Ann|Bo] n:num[12|7]"],
    [latin1("a,b\n\xb3\xf3d\x9f,1\n"), 'encoding = "windows-1250"', "a:fac[łódź] b:num[1]"],
    ["a,b\n01/02/2024,13/02/2024\n", "", "a:tim[2024-02-01] b:tim[2024-02-13]"],
    ["a,b\n01/02/24,1\n", 'time.in.format = "%d/%m/%y"', "a:tim[2024-02-01] b:num[1]"],
    ["a,b\n20240201,1\n", 'time.in.format = "%4Y%2m%2d"', "a:tim[2024-02-01] b:num[1]"],
    ["a,b\n01.02.2024,1.2.10\n", "", "a:tim[2024-02-01] b:fac[1.2.10]"],
    [
      'a,b,c\n17-DEC-80,"Feb 3rd, 2021 1:05 PM",2024-02-29T23:30:00-01:00\n',
      "",
      "a:tim[1980-12-17] b:tim[2021-02-03 13:05:00] c:tim[2024-03-01 00:30:00]",
    ],
  ])("of %j with (%s)", (content, options, stdout) => {
    expect(imported(content, options)).toMatchObject({ stdout, stderr: "" });
  });
});

describe("what is open to doubt is said", () => {
  it.each([
    ["d,n\n01/02/2024,1\n", "d:tim[2024-01-02]", /column "d" is ambiguous.*time\.in\.format/],
    ["d,n\n24-01-05,1\n", "d:tim", /column "d" is ambiguous.*year last/],
    ['p,n\n"1,234",1\n', "p:num[1234]", /column "p" is ambiguous.*decimal\.point/],
    ["p;n\n1,234;1\n", "p:num[1.234]", /column "p" is ambiguous.*decimal\.point/],
    ["p;n\n1.5;1\n2,5;1\n", "p:fac", /column "p".*"2,5" in line 3/],
    ["d,n\n13/01/2024,1\n01/13/2024,1\n", "d:fac", /column "d".*line 3/],
    ["p,n\n1,1\nn/a,1\n", "p:fac", /column "p".*"n\/a" in line 3.*na\.string/],
    ["p,n\n5%,1\n", "p:fac[5%]", /not a plain number/],
    ["ip,n\n192.168.100.200,1\n", "ip:fac", /thousands\.separator/],
    ["a,b\n1,2\n3\n", "b:num[2|NA]", /line 3 has 1 field/],
    ["a,b\nx,1\ny,2\nTotal,3\n", "b:num[1|2|3]", /endRow = 3/],
    ['"u","v"\n"r",1,2\n"s",3,4\n', "u:num[1|3] v:num[2|4]", /row names/],
    ["Sales, by region\n\na,b\nx,1\n", "a:fac[x] b:num[1]", /above line 3/],
    [latin1("a,b\nM\xfcller \x80,1\n"), "Müller €", /Windows-1252.*"Müller" in line 2.*'encoding'/],
    [Buffer.concat([Buffer.from("a,b\nZoë,1\n"), latin1("Ren\xe9,2\n")]), "Zoë|René", /"René" in line 3/],
  ])("%j", (content, shown, warning) => {
    const { stdout, stderr } = imported(content);
    expect(stdout).toContain(shown);
    expect(stderr).toMatch(warning);
  });
});

describe("errors", () => {
  it.each([
    ["a,b\n1,2\n1,2\n3,4,5\n", "", "line 4 has 3 fields"],
    ['a,b\n1,2\n"x,2\n3,4\n', "", "starts in line 3 is not closed"],
    ['a,b\n1,2\n"x,2\n"y",4\n', "", "starts in line 3 is not closed"],
    ["", "", "holds no data"],
    ["\x01\x02\x03\0\0\x04", "", "is not text"],
    [latin1("\xd0\xcf\x11\xe0"), "", "save it as a plain .xlsx"],
    ["a,b\n1,2\n", 'keep = "c"', `'keep' has "c", which is not among the columns: a, b`],
    ["a,b\n1,2\n", 'filter = "bb > 1"', 'filter = "bb > 1"): Object "bb" not found'],
    ["a,b\n1,2\n", "pageNumber = 2", "'pageNumber' has no meaning"],
    ["a,b\n1,2\n", 'type = "SPSS"', "is not supported"],
    ["a,b\n1,2\n1,3\n", "rowNamesCol = 1", 'repeats "1"'],
  ])("%j with (%s)", (content, options, message) => {
    expect(imported(content, options)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});

describe("a file of many pieces", () => {
  it("has the same types in every block, and loses nothing where pieces meet", () => {
    const rows = Array.from({ length: 30000 }, (_, i) => `${i},"é€\r\n${i}",${i < 29999 ? i : "x"}\r\n`);
    scratch.write("long.csv", `n,text,late\r\n${rows.join("")}`);
    const { stdout, stderr } = scratch.run(`
      h <- openData("long.csv", rowsToRead = 7000, stringsAsFactors = F)
      while (length(d <- readNextDataRows(h)))
        cat(nrow(d), class(d$late), all(d$text == paste("é€\\n", d$n, sep = "")), "")
      closeData(h)`);
    expect(stdout).toBe(`${"7000 character TRUE ".repeat(4)}2000 character TRUE [1] T`);
    expect(stderr).toContain('"x" in line 60000');
  });
});

describe("exportData", () => {
  const FRAME = `d <- data.frame(s = c('a,"b"', NA), x = c(0.1 + 0.2, NA), t = timeDate(c("1/2/2000", NA)))\n`;
  const written = (name) => readFileSync(scratch.pathOf(name), "utf8");

  it("writes what reads back the same", () => {
    const { stdout } = scratch.run(`${FRAME}exportData(d, "o.csv"); e <- importData("o.csv")
      c(identical(e$x, d$x), identical(e$s, d$s), e$t[1] == d$t[1])`);
    expect(written("o.csv")).toBe('"s","x","t"\n"a,""b""",0.30000000000000004,2000-01-02\nNA,NA,NA\n');
    expect(stdout).toBe("[1] 2\n[1] T T T");
  });

  it.each([
    ['keep = "x", colNames = F, decimal.point = ",", filter = "x > 0"', '"0,30000000000000004"\n'],
    ['drop = 1:2, rowNames = T, quote = F, time.out.format = "%d %b %Y"', "row.names,t\n1,2 Jan 2000\n2,\n"],
    ['type = "FASCII", keep = 1:2, format = "%6s %5.2f"', 's         x\na,"b"  0.30\n           \n'],
  ])("takes %s", (options, expected) => {
    expect(scratch.run(`${FRAME}exportData(d, "o.txt", ${options})`).stderr).toBe("");
    expect(written("o.txt")).toBe(expected);
  });

  it("leaves the old file when it fails", () => {
    scratch.write("old.txt", "old");
    const { stderr } = scratch.run(
      `exportData(data.frame(x = 12345), "old.txt", type = "FASCII", format = "%2f")`,
    );
    expect(stderr).toContain("does not fit");
    expect(written("old.txt")).toBe("old");
  });

  it("writes blocks under one header, and refuses other columns", () => {
    const { stderr } = scratch.run(`h <- openData("b.tsv", openType = "write", quote = F)
      writeNextDataRows(h, data.frame(a = 1, b = "x")); writeNextDataRows(data.frame(a = 2, b = "y"), h)
      try(writeNextDataRows(h, data.frame(b = 1, a = 2))); closeData(h)`);
    expect(written("b.tsv")).toBe("a\tb\n1\tx\n2\ty\n");
    expect(stderr).toContain("differ from those already written");
  });
});
