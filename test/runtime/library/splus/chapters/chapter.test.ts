import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { command, printed, scratchChapter, scratchFolder, session } from "../../../../support/session.ts";

const objectFiles = (folder) => readdirSync(path.join(folder, ".Data/__esjay/objects"));

describe("the working chapter", () => {
  it("is made by the command, and keeps assignments and removals", () => {
    const parent = scratchFolder();
    expect(command(parent, "chapter", "new/work").status).toBe(0);
    const folder = path.join(parent, "new/work");
    printed(folder, "x <- 1:3; y <- 2; f <- function() z <<- 7; invisible(f()); x[2] <- 9; rm(y)");
    expect(command(folder, "run", "-e", "objects(); x; z; search()[1]").stdout).toBe(
      '[1] "f" "x" "z"\n[1] 1 9 3\n[1] 7\n[1] ".Data"\n',
    );
  });

  it("writes nothing without a chapter, nor in R's dialect", () => {
    const [plain, chapter] = [scratchFolder(), scratchChapter()];
    session(plain, 'x <- 1; stop("dumped")');
    printed(chapter, "x <- 1", { dialect: "r" });
    expect([readdirSync(plain), readdirSync(path.join(chapter, ".Data"))]).toEqual([[], []]);
  });

  it("holds any name", () => {
    const folder = scratchChapter();
    const names = `c("a", "A", "../up", "a/b", "con", "%0041", "_a", "caf\\351", "two\\nlines", "..", "__proto__",
      paste(rep("n", 400), collapse = ""), paste(c(rep("n", 400), "2"), collapse = ""))`;
    printed(folder, `invisible(lapply(${names}, function(name) assign(name, name, where = 1)))`);
    expect(new Set(objectFiles(folder).map((file) => file.toLowerCase())).size).toBe(13);
    const check = `all(sapply(${names}, get) == ${names}); setequal(objects(all.names = T), ${names})`;
    expect(printed(folder, check)).toBe("[1] T\n[1] T");
  });

  it("holds any value", () => {
    const folder = scratchChapter();
    const values = `list(NULL, c(NA, NaN, -Inf), 2i, factor(c("u", NA)), quote(f(x, )), y ~ x, as.single(0.1), sum, stdev, iris)`;
    printed(folder, `values <- ${values}; none <- NULL; fit <- lm(mpg ~ wt, mtcars)`);
    const check = `identical(values[-9], ${values}[-9]); values[[9]](1:3); none; round(predict(fit, data.frame(wt = 3)), 2)`;
    expect(printed(folder, check)).toBe("[1] T\n[1] 1\nNULL\n     1\n 21.25");
  });

  it("commits nothing of an expression that fails, but for immediate writes and the dump", () => {
    const folder = scratchChapter();
    const text = `a <- 1; gone <- 1; f <- function() { assign("kept", 3, where = 1, immediate = T); stop("no") }
      { a <- 2; b <- 2; rm(gone); f() }`;
    expect(session(folder, text).status).toBe(1);
    expect(printed(folder, "a; objects(); traceback()")).toBe(
      '[1] 1\n[1] "a"         "f"         "gone"      "kept"      "last.dump"\n2: f()\n1:',
    );
  });

  it("keeps what a loop changed in place, and what was pending at q()", () => {
    const folder = scratchChapter();
    printed(folder, "x <- numeric(5000)");
    printed(
      folder,
      "fill <- function() for(i in 1:5000) x[i] <<- i\nfill()\nx[1] <- 0\n{ y <- sum(x); q() }",
    );
    expect(printed(folder, "sum(x); y")).toBe("[1] 12502499\n[1] 12502499");
  });

  it("finds stored methods and operators, and the S-PLUS function again after a removal", () => {
    const folder = scratchChapter();
    printed(
      folder,
      'print.own <- function(x) cat("own\\n"); "-" <- function(a, b) "minus"; class <- function(x) 0',
    );
    const text =
      'structure(1, class = "own"); f <- function(x) x - 1; f(2); g <- function() class(c(a = 1)); g(); rm(class); g()';
    expect(printed(folder, text)).toBe('own\n[1] "minus"\n[1] 0\n[1] "named"');
  });

  it("keeps formal classes and methods", () => {
    const folder = scratchChapter();
    printed(
      folder,
      `setClassUnion("maybe", c("numeric", "NULL"))
      setClass("track", representation(x = "maybe"), validity = function(object) if(length(object@x) > 3) "too long" else T)
      size <- function(object) "plain"
      setMethod("size", "track", function(object) length(object@x))
      setMethod("size", "character", function(object) "gone")
      setMethod("show", "track", function(object) cat("a track\\n"))
      setMethod("+", signature("track", "track"), function(e1, e2) e1@x + e2@x)
      setAs("track", "character", function(from) "as text")
      invisible(removeMethod("size", "character"))
      one <- new("track", x = 1:2 / 2)`,
    );
    const text = `one; size(one); size("a"); one + one; as(one, "character"); class(try(new("track", x = 1:4 / 2), silent = T))`;
    const expected = 'a track\n[1] 2\n[1] "plain"\n[1] 1 2\n[1] "as text"\n[1] "Error"';
    expect(printed(folder, text)).toBe(expected);
    expect(printed(scratchFolder(), `attach("${folder}"); ${text}`)).toBe(expected);
  });

  it("runs S.init, then .First, and .Last once at the end", () => {
    const folder = scratchChapter();
    printed(folder, '.First <- function() cat("first\\n"); .Last <- function() cat("last\\n")');
    writeFileSync(path.join(folder, "S.init"), 'cat("init\\n")\n');
    expect(printed(folder, "1")).toBe("init\nfirst\n[1] 1\nlast");
    expect(printed(folder, "q(); 1")).toBe("init\nfirst\nlast");
  });

  it("starts even if .First fails", () => {
    const folder = scratchChapter();
    printed(folder, '.First <- function() stop("broken")');
    expect(session(folder, "rm(.First); 1")).toMatchObject({
      stdout: "[1] 1",
      stderr: expect.stringContaining("broken"),
    });
    expect(session(folder, "1").stderr).toBe("");
  });

  it("reads the stored sample of version 1", () => {
    const folder = scratchFolder();
    cpSync(path.join(import.meta.dirname, "samples/version-1"), path.join(folder, ".Data"), {
      recursive: true,
    });
    const text = 'objects(); Half(get("two words")); frame$kind[2] == "v"; pending; area(square); help(Half)';
    expect(printed(folder, text)).toMatchSnapshot();
  });

  it("refuses a later version", () => {
    const folder = scratchChapter();
    printed(folder, "x <- 1");
    writeFileSync(path.join(folder, ".Data/__esjay/FORMAT"), "esjay chapter 2\n");
    expect(session(folder, "x <- 2")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("needs a later esjay"),
    });
  });
});

describe("other directories", () => {
  it("serve as `where`, attached or not, within the transaction", () => {
    const folder = scratchFolder();
    mkdirSync(path.join(folder, "stash"));
    session(folder, 'x <- 1; objcopy("x", "stash"); { assign("y", 2, where = "stash"); stop("no") }');
    printed(folder, '{ attach("stash"); assign("z", x + 2, where = 2); detach("stash") }');
    expect(printed(folder, 'objects("stash"); get("z", where = "stash")')).toBe('[1] "x" "z"\n[1] 3');
    expect(session(folder, 'attach("nowhere")').stderr).toContain(
      "neither on the search list nor a directory",
    );
  });

  it("become the working data at position 1, without a copy of either's objects", () => {
    const [first, second] = [scratchChapter(), scratchChapter()];
    printed(first, "a <- 1");
    const text = `attach("${second}", pos = 1); b <- a + 1; detach(1); d <- a + 2; exists("b")`;
    expect(printed(first, text)).toBe("[1] F");
    expect([objectFiles(first), objectFiles(second)]).toEqual([["o-a.sob", "o-d.sob"], ["o-b.sob"]]);
  });

  it("are libraries, which run .First.lib", () => {
    const folder = scratchFolder();
    mkdirSync(path.join(folder, "libs/mine/.Data"), { recursive: true });
    printed(
      path.join(folder, "libs/mine"),
      'twice <- function(x) 2 * x; .First.lib <- function(library, section) cat(library, section, "\\n")',
    );
    expect(
      printed(folder, 'attach(list(a = 1)); library(mine, lib.loc = "libs"); twice(2); search()[3]'),
    ).toBe('libs mine\n[1] 4\n[1] "mine"');
    expect(
      printed(folder, 'lib.loc <- "libs"; attach(list(a = 1)); library(mine, first = T); search()[2]'),
    ).toContain('"mine"');
    expect(session(folder, 'library(yours, lib.loc = "libs")').stderr).toContain(
      "no chapter called ‘yours’ in libs",
    );
  });
});

describe("other processes", () => {
  it("run For(wait = F), whose results synchronize shows", () => {
    const folder = scratchChapter();
    const text = `k <- 10; done <- 0
      For(i = 1:3, { if(i == 2) stop("skipped"); done <- done + i * k }, wait = F, quit = F)
      for(tries in 1:600) { synchronize(1); if(done == 40) break; Sys.sleep(0.1) }
      done`;
    const { stdout, stderr } = command(folder, "run", "-e", text);
    expect(stdout).toBe("[1] 40\n");
    expect(stderr).toContain("skipped");
    expect(readdirSync(folder)).toEqual([".Data"]);
  });

  it("need a chapter for that", () => {
    expect(session(scratchFolder(), "For(1:2, 0, wait = F)").stderr).toContain("must be a chapter");
  });

  it("run the file of For(exec = F) as a batch, with a transcript", () => {
    const folder = scratchChapter();
    const file = printed(
      folder,
      'x <- 0; cat(For(i = 1:3, { x <- x + i; if(i == 2) stop("two") }, exec = F, quit = F))',
    );
    expect(command(folder, "batch", file, "out.txt").status).toBe(0);
    expect(readFileSync(path.join(folder, "out.txt"), "utf8")).toContain("Problem: two");
    expect(printed(folder, "x")).toBe("[1] 4");
  });

  it("end a batch at an error, and never overwrite its input", () => {
    const folder = scratchFolder();
    writeFileSync(path.join(folder, "job.s"), '# sums\nsum(1,\n  2)\nsystem("echo shell")\nnope\n3\n');
    expect(command(folder, "batch", "job.s", "job.out")).toMatchObject({
      status: 1,
      stderr: "esjay: job.s failed; see job.out\n",
    });
    expect(readFileSync(path.join(folder, "job.out"), "utf8")).toMatch(
      /^> # sums\n> sum\(1,\n\+ {3}2\)\n\[1\] 3\n> system\("echo shell"\)\nshell\n> nope\nProblem: Object "nope" not found\n {2}at job.s:5:1\n.*\n$/,
    );
    expect(command(folder, "batch", "job.s", "./job.s").stderr).toContain("would overwrite the input");
    expect(command(folder, "batch", "absent.s", "new.out").status).toBe(2);
    expect(existsSync(path.join(folder, "new.out"))).toBe(false);
  });
});
