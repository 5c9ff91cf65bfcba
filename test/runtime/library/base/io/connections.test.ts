import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { esjay, r } from "../../../../support/run.ts";
import { scratch } from "./support.ts";

test("lines come whole across the reader's chunks", () => {
  const lines = Array.from({ length: 150_000 }, (_, i) => `é${i}`);
  const { r } = scratch({ "big.txt": `${lines.join("\r\n")}\r\n` });
  expect(r('cat(identical(readLines("big.txt"), paste0("é", 0:149999)))')).toBe("TRUE");
});

test("lines and bytes can be read in turn", () => {
  const { r } = scratch({ mixed: Buffer.concat([Buffer.from("head\n"), Buffer.from([7, 0, 0, 0])]) });
  expect(
    r('con <- file("mixed", "rb"); cat(readLines(con, 1), readBin(con, "integer"), seek(con)); close(con)'),
  ).toBe("head 7 9");
});

test("scan leaves the rest of a line for the next reader", () => {
  expect(
    r('con <- textConnection("1 2 3"); cat(scan(con, n = 2, quiet = TRUE), readLines(con), sep = "|")'),
  ).toBe("1|2|3");
});

test("a text connection keeps its variable up to date", () => {
  expect(
    r(
      'con <- textConnection("out", "w"); cat("a\\nb", file = con); early <- out; close(con); cat(early, "/", out)',
    ),
  ).toBe("a / a b");
});

test("capture.output restores the output after an error", () => {
  expect(r('try(capture.output({ cat("lost"); stop("x") }), silent = TRUE); cat(sink.number())')).toBe("0");
});

test("a file's suffix chooses the dialect that source reads", () => {
  const { r } = scratch({ "old.s": "f <- function(x) { y _ x + 1; y }\n" });
  expect(r('g <- function() { source("old.s"); cat(typeof(f(1L)), f(1)) }; g()')).toBe("integer 2");
});

test("files are copied, listed and removed", () => {
  const { r } = scratch({ "a.txt": "a" });
  const program = `dir.create("d/e", recursive = TRUE); cat(file.copy("a.txt", "d/e"), file.copy("a.txt", "d/e"),
    list.files(recursive = TRUE), unlink("d"), unlink("d", recursive = TRUE), dir.exists("d"))`;
  expect(r(program)).toBe("TRUE FALSE a.txt d/e/a.txt 1 0 FALSE");
});

test("a missing file is named with the reason", () => {
  expect(scratch().run('readLines("absent")').stderr).toContain(
    "cannot open file 'absent': No such file or directory",
  );
});

test.skipIf(process.platform === "win32")("quoted text reaches a command as one word", () => {
  expect(r(`cat(system2("printf", c("%s", shQuote("a  'b' $HOME; x")), stdout = TRUE))`)).toBe(
    "a  'b' $HOME; x",
  );
});

test("standard input is read, and an unclosed compressed file is finished at exit", () => {
  const { directory } = scratch();
  const program = 'con <- gzfile("out.gz", "w"); writeLines(rev(readLines("stdin")), con)';
  const cli = new URL("../../../../../dist/cli.cjs", import.meta.url).pathname;
  spawnSync(process.execPath, [cli, "run", "--dialect", "r", "-e", program], {
    cwd: directory,
    input: "a\nb\n",
  });
  expect(gunzipSync(readFileSync(`${directory}/out.gz`)).toString()).toBe("b\na\n");
});

test("a host without files says so", () => {
  let stderr = "";
  const host = { files: undefined, writeError: (text) => (stderr += text) };
  const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed("r"), host });
  esjay.runProgram(engine, () => esjay.runSource(engine, { file: "test", text: 'readLines("a")' }));
  expect(stderr).toContain("files are not available");
});
