import { copyFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { readHelpFile } from "../../../../../cli/help/help-file.ts";
import { command, printed, scratchChapter, scratchFolder, session } from "../../../../support/session.ts";

const EVERY_TAG = path.join(import.meta.dirname, "every-tag.sgml");
const help = (text, dialect = "s") => printed(".", text, { dialect });

describe("the libraries' help", () => {
  it("has a comment for every public function", () => {
    const index = JSON.parse(readFileSync("dist/help.json", "utf8"));
    const lacking = Object.entries(index).flatMap(([library, entries]) =>
      Object.entries(entries).flatMap(([name, [comment, file]]) =>
        comment === "" ? { library, name, file } : [],
      ),
    );
    const isFunction = ({ library, name }) =>
      help(`cat(is.function(${library}::\`${name}\`))`, "r") === "TRUE";
    expect(lacking.filter(isFunction).map(({ name, file }) => `${file}: ${name}`)).toEqual([]);
    expect(Object.keys(index.base).length).toBeGreaterThan(500);
  });

  it("shows what a function does and its usage, however it is asked for", () => {
    const page = "strrep (base)\n\nDESCRIPTION:\n    Repeats each string.\n\nUSAGE:\n    strrep(x, times)";
    const ways = [
      "?strrep",
      "help(strrep)",
      'help("strrep")',
      "?base::strrep",
      "?strrep(1)",
      'f <- "strrep"; help(f)',
      "help(strrep, base)",
    ];
    expect(ways.map((way) => help(way))).toEqual(ways.map(() => page));
  });

  it.each([
    ["?qgamma", "The gamma distribution"],
    ["?cosh", "The hyperbolic cosine"],
    ['?"if"', "if(condition) yes else no"],
    ["?print.data.frame", "print.data.frame(x"],
    ["?data.frame", "stringsAsFactors"],
    ["?iris", "150 by 5"],
    ['help(package = "splines")', " bs "],
  ])("covers %s", (text, words) => {
    expect(help(text)).toContain(words);
  });

  it("follows the dialect", () => {
    expect([help("?assign"), help("?assign", "r")].map((page) => page.split("\n")[0])).toEqual([
      "assign (splus)",
      "assign (base)",
    ]);
  });

  it("searches, and points there for an unknown topic", () => {
    expect(help('help.search("hyperbolic inverse sine")')).toMatch(
      /^asinh \(base\) +The inverse hyperbolic sine\.$/m,
    );
    expect(session(".", "?nothing.here").stderr).toContain('no help on "nothing.here"; try help.search');
  });
});

describe("a user's function", () => {
  const SOURCE = `#' Doubles \`x\`.\n#' @param x a number\n#' @return twice that\ntwice <- function(x, k = 2) x * k
half <- function(y)\n{\n\t# Halves y.\n\ty/2\n}\n`;

  it("has the comments above it or at its start, in later runs too", () => {
    const folder = scratchChapter();
    const pages = printed(folder, `${SOURCE}?twice\n?half`);
    expect(pages).toMatchSnapshot();
    expect(printed(folder, "?twice\n?half")).toBe(pages);
  });
});

describe("SGML help files", () => {
  it("are installed and shown with every tag", () => {
    const folder = scratchChapter();
    copyFileSync(EVERY_TAG, path.join(folder, "smooth.it.sgml"));
    expect(command(folder, "help", "install")).toMatchObject({ status: 0, stderr: "" });
    expect(printed(scratchFolder(), `attach("${folder}", name = "mine"); help(rough.it)`)).toMatchSnapshot();
    expect(readFileSync(path.join(folder, ".Data/__Shelp/smooth.it.sgm"))).toEqual(readFileSync(EVERY_TAG));
    expect(readFileSync(path.join(folder, ".Data/__Hhelp/smooth.it.html"), "utf8")).not.toContain("<script");
  });

  it("are read from the stored sample of version 1", () => {
    const folder = scratchFolder();
    cpSync(path.join(import.meta.dirname, "samples/version-1"), path.join(folder, ".Data/__Shelp"), {
      recursive: true,
    });
    expect(printed(folder, "?smooth.it")).toContain("2. Average.");
  });

  it("start as outlines that install as they are", () => {
    const folder = scratchChapter();
    const text = `"%<%" <- function(a, b = "<") a < b; prompt("%<%"); prompt(iris); none <- function() 1; prompt(none)
      setClass("track", representation("numeric", x = "list")); prompt("track")`;
    printed(folder, text);
    expect(command(folder, "help", "install").stdout).toContain("installed 4 help files");
    expect(printed(folder, '?"%<%"')).toContain('`%<%`(a, b="<")');
    expect(printed(folder, "?iris")).toMatch(/SUMMARY:.*DATA DESCRIPTION:.*Species\n.*3 levels.*SOURCE:/s);
    expect(printed(folder, "class?track")).toMatch(/CLASS SLOTS:.* x\n.*"list".*EXTENDS:\n +numeric/s);
    expect(session(folder, "prompt(none)").stderr).toContain("exists already");
  });

  it.each([
    ["<bf>boldly</bf>", "<bf>boldly", "14: <bf> is not closed before </s-description> on line 17"],
    ["</s-description>", "", "13: <s-description> is not closed before <s-usage> on line 18"],
    ["None.", "None</it>.", "41: </it> closes nothing"],
    ["&lt;&lt;see below&gt;&gt;", "<<see below>>", "20: <see> is not a tag of help files"],
    ['<s-arg name="x">', "<s-arg>", '25: <s-arg> needs a name="..."'],
    ['<s-arg name="x">', '<s-arg name="x>', "25: a quote in <s-arg> is not closed"],
    ["&eacute;", "&acutee;", "16: &acutee; is not an entity"],
    ["<s-value>", "stray\n<s-value>", "37: text cannot stand directly within <s-function-doc>"],
    ["None.", "<item>None.", "41: <item> must stand within <descrip>"],
    ["</s-function-doc>", "", "5: <s-function-doc> is not closed at the end of the file"],
    ["<!doctype s-function-doc", "<!doctype html", "1: the file must start with <!doctype"],
    [/<s-topic>.*/g, "", "6: there is no <s-topic>"],
  ])("have their faults named by line: %s as %s", (sound, faulty, message) => {
    const { faults, page } = readHelpFile(readFileSync(EVERY_TAG, "utf8").replace(sound, faulty));
    expect(`${faults[0].line}: ${faults[0].message}`).toContain(message);
    expect(page).toBeUndefined();
  });

  it("may be in Latin-1, with a warning", () => {
    const folder = scratchChapter();
    writeFileSync(
      path.join(folder, "old.sgml"),
      readFileSync(EVERY_TAG, "utf8").replace("&eacute;", "\xe9"),
      "latin1",
    );
    expect(command(folder, "help", "install").stderr).toContain("old.sgml:16: warning: this is not UTF-8");
    expect(printed(folder, "?smooth.it")).toContain("caf\xe9");
  });

  it("are not installed if any has a fault", () => {
    const folder = scratchChapter();
    copyFileSync(EVERY_TAG, path.join(folder, "good.sgml"));
    writeFileSync(path.join(folder, "bad.sgml"), readFileSync(EVERY_TAG, "utf8").replace("None.", "</tt>"));
    expect(command(folder, "help", "install")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("bad.sgml:41: error:"),
    });
    expect(existsSync(path.join(folder, ".Data/__Shelp"))).toBe(false);
  });
});
