import { expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";
import { scratch } from "./support.ts";

const CSV = 'name,x\n"Zoë, ""Z""",1.5\nBo,\n';

test.each([
  ["UTF-8", Buffer.from(CSV)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${CSV.replaceAll("\n", "\r\n")}`)],
  ["CR alone", Buffer.from(CSV.replaceAll("\n", "\r"))],
  ["UTF-16", Buffer.from(`\ufeff${CSV}`, "utf16le")],
  ["Latin-1", Buffer.from(CSV, "latin1")],
])("read.csv reads %s", (_, bytes) => {
  const { r } = scratch({ "d.csv": bytes });
  expect(r('d <- read.csv("d.csv"); cat(names(d), d$name, d$x, sep = "|")')).toBe(
    'name|x|Zoë, "Z"|Bo|1.5|NA',
  );
});

test("types are guessed for each column", () => {
  const program = 'cat(sapply(read.table(text = "T 1 1.5 1i a 3000000000\\nNA NA NA NA NA NA"), typeof))';
  expect(r(program)).toBe("logical integer double complex character double");
});

test("a heading that is one short gives row names", () => {
  expect(r('cat(rownames(read.table(text = "x\\nr1 1\\nr2 2")))')).toBe("r1 r2");
});

test("what write.csv writes, read.csv reads back", () => {
  const program = `d <- data.frame(n = c(0.25, NA), s = c('a"b,\\nc', "d"), day = as.Date("2020-01-01") + 0:1)
    write.csv(d, "d.csv", row.names = FALSE); cat(identical(read.csv("d.csv", colClasses = c(day = "Date")), d))`;
  expect(scratch().r(program)).toBe("TRUE");
});

test("fixed widths skip negative columns", () => {
  expect(r('cat(unlist(read.fwf(textConnection("12345 ab"), c(2, 3, -1, 2))))')).toBe("12 345 ab");
});

test("a wrong separator is pointed out", () => {
  expect(run('x <- read.csv(text = "a;b\\n1;2")').stderr).toContain('may need sep = ";"');
});

test("faults are reported with their line", () => {
  expect(run('read.table(text = "# note\\n1 2\\n3")').stderr).toContain("line 3 did not have 2 elements");
  expect(run('scan(text = "1\\n2 x")').stderr).toContain("expected 'a real', got 'x' (line 2)");
  expect(run(`x <- read.csv(text = 'a\\n"open\\n2')`).stderr).toContain(
    "quoted string that starts on line 2",
  );
  expect(run('x <- read.csv(text = c("a,b", rep("1,2", 5), "1,2,3"))').stderr).toContain(
    "line 7 has 3 fields",
  );
});
