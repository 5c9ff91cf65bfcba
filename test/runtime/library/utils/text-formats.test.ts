import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

test("read.ftable reads what write.ftable wrote", () => {
  const program = `file <- tempfile()
    for (rows in list(1, 1:2, 1:3)) {
      flat <- ftable(Titanic, row.vars = rows)
      write.ftable(flat, file)
      cat(all.equal(read.ftable(file), flat), "")
    }`;
  expect(r(program)).toBe("TRUE TRUE TRUE");
});

test("control files keep paragraphs and leave out missing fields", () => {
  const program = String.raw`file <- tempfile()
    write.dcf(data.frame(A = c("x", NA), B = c("y", "a\n\nb")), file)
    cat(read.dcf(file), sep = "|")`;
  expect(r(program)).toBe("x|NA|y|a\n\nb");
  expect(() => r('read.dcf(textConnection(c("A: 1", "oops")))')).toThrow("line 2");
});

test("packageVersion knows the parts of R", () => {
  expect(r('cat(packageVersion("stats") == getRversion())')).toBe("TRUE");
  expect(() => r('packageVersion("nope")')).toThrow("there is no package");
});

test("toTitleCase spares minor words and inner capitals", () => {
  expect(r('cat(tools::toTitleCase("the iPhone Of mice: the end"))')).toBe("The iPhone of Mice: The End");
});
