import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";
import { r } from "../../../support/run.ts";
import { svgOf, textsOf } from "./support.ts";

const CLI = path.resolve("dist/cli.cjs");
let folder = "";
beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), "esjay-plots-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const inFolder = (program) => r(`setwd(${JSON.stringify(folder)}); ${program}; graphics.off()`);
const read = (name) => readFileSync(path.join(folder, name), "latin1");

it("keeps labels as text in SVG", () => {
  expect(textsOf(svgOf("plot(1, main = '</text> & é')"))).toContain("&#60;/text&#62; &#38; é");
});

it.each(["pdf('plot', compress = FALSE)", "postscript('plot')"])("keeps labels as text in %s", (device) => {
  inFolder(`${device}; plot(1, main = 'a) \\\\ é')`);
  expect(read("plot")).toContain("(a\\) \\\\ \\351) Tj");
});

it.each([
  ["pdf('plot', compress = FALSE)", /^q 1 0 0 1 (\S+) (\S+) cm \/M0 Do Q$/gm],
  ["postscript('plot')", /^(\S+) (\S+) M0$/gm],
])("places like marks on and off the page in %s, but not missing ones", (device, mark) => {
  inFolder(`${device}; plot.new()
    .drawSymbols(c(1, 20.256, NA, -3, 998.999, 1500.5, 7, Inf), c(2, 0.1, 1, 4, 5, 6, 800.04, 1), 1, 1, NA, 1, 1)`);
  const places = [...read("plot").matchAll(mark)].map(([, x, y]) => `${x} ${y}`);
  expect(places).toEqual(["1 2", "20.26 0.1", "-3 4", "999 5", "1500.5 6", "7 800.04"]);
});

it("points a PDF's cross-references at its objects", () => {
  inFolder("pdf('plot'); plot(1); plot(2)");
  const text = read("plot");
  const offsets = [...text.matchAll(/(\d{10}) 00000 n/g)].map(([, offset]) => Number(offset));
  expect(offsets.map((offset) => Number.parseInt(text.slice(offset), 10))).toEqual(
    offsets.map((_, i) => i + 1),
  );
  expect(text).toContain("/Count 2");
});

it("writes a PNG of the given size for each page", () => {
  inFolder("png('page%02d.png', 300, 200); plot(1); plot(1:1000)");
  expect(readdirSync(folder)).toEqual(["page01.png", "page02.png"]);
  const bytes = readFileSync(path.join(folder, "page02.png"));
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([300, 200]);
});

it("refuses a file that cannot be written when the device opens", () => {
  expect(() => inFolder("pdf('absent/plot.pdf')")).toThrow("its directory does not exist");
});

it("moves between devices, and copies a page", () => {
  expect(
    inFolder("pdf(NULL); pdf(NULL); plot(1, main = 'copied'); cat(dev.print(svg, 'copy'), dev.off())"),
  ).toBe("3 2");
  expect(read("copy")).toContain(">copied<");
});

it.each([
  ["a script that fails", ["run", "-e", "plot(1); stop('late')"], ""],
  ["piped input", [], "plot(1)\n"],
])("saves the plots of %s, and says where", (_, args, input) => {
  const { stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd: folder, input, encoding: "utf8" });
  expect(stderr).toMatch(/Wrote 1 page of plots to .*Rplots\.pdf/);
  expect(read("Rplots.pdf")).toMatch(/%%EOF\n$/);
});
