import { describe, expect, it } from "vitest";
import { printed, session } from "../../../../support/session.ts";

const FAILING = 'g <- function(y) { z <- y * 2; stop("bad ", z) }; f <- function(x) g(x + 1)\n';
const run = (text, options = {}) => printed(".", text, options);

describe("options(error =)", () => {
  it.each(["s", "r"])(
    "runs after the message, with the frames there, and lets the script go on in %s",
    (dialect) => {
      const text = `${FAILING}options(error = quote({ seen <- TRUE; cat("action\\n") })); f(1); cat(seen)`;
      expect(session(".", text, { dialect })).toMatchObject({
        stdout: "action\nTRUE",
        status: 0,
        stderr: expect.stringContaining("bad 4"),
      });
    },
  );

  it("keeps the action's writes, and still rolls back the expression's", () => {
    const text = `${FAILING}n <- 0; options(error = function() n <<- n + 1); { lost <- 1; f(1) }; n; exists("lost")`;
    expect(run(text)).toBe("[1] 1\n[1] F");
  });

  it("survives an action that fails, can be unset, and is checked", () => {
    const { stdout, stderr, status } = session(
      ".",
      'options(error = quote(-nope)); stop("a"); 1; options(error = NULL); stop("b"); 2',
    );
    expect([stdout, status]).toEqual(["[1] 1", 1]);
    expect(stderr).toContain('"nope" not found');
    expect(session(".", "options(error = 3)").stderr).toContain("must be a function");
  });
});

describe("after an error", () => {
  it("R's traceback lists the calls down to stop", () => {
    const text = `${FAILING}traceback(); options(error = quote(NULL + 1)); f(1); traceback()`;
    expect(run(text, { dialect: "r" })).toBe(
      'No traceback available\n3: stop("bad ", z)\n2: g(x + 1)\n1: f(1)',
    );
  });

  it.each(["s", "r"])("debugger browses the frames that dump.frames saved in %s", (dialect) => {
    const typed = ["9", dialect === "s" ? "3" : "2", "z + y", "nope", "c", "0"];
    expect(
      run(`${FAILING}options(error = dump.frames); f(1); debugger()`, { dialect, typed }),
    ).toMatchSnapshot();
  });

  it("debugger says how to get the frames if there are only calls", () => {
    const { stdout, stderr } = session(
      ".",
      `${FAILING}options(error = dump.calls); f(1); traceback(); debugger()`,
    );
    expect(stdout).toBe("3: g(x + 1)\n2: f(1)\n1:");
    expect(stderr).toContain("options(error = dump.frames)");
  });

  it("recover browses the running frames", () => {
    expect(run(`${FAILING}options(error = recover); f(1)`, { typed: ["2", "x", "c", "0"] })).toContain(
      "d(2)> x\n[1] 1",
    );
  });
});

describe("browser", () => {
  const STOPPING =
    "h <- function(a) { b <- a + 1; browser(); for(j in 1:2) b <- b * 2; b }; outer <- function(k) h(k)\n";

  it.each(["s", "r"])("evaluates in the frame, moves and steps in %s", (dialect) => {
    const typed = ["b <- c(10,", "20)", "where", "up", "k", "down", "n", "n", "", "b", "c"];
    expect(run(`${STOPPING}outer(3)`, { dialect, typed })).toMatchSnapshot();
  });

  it("goes on at the end of input, and stops only if asked", () => {
    expect(run("f <- function() { browser(expr = F); browser(); 5 }; f()")).toBe(
      "Called from: f()\nb(f)>\n[1] 5",
    );
  });

  it("drops the expression at Q, past any handler, and runs on.exit", () => {
    const text = 'f <- function() { on.exit(cat("exit\\n")); browser(); 5 }; x <- try(f()); exists("x")';
    expect(run(text, { typed: ["Q"] })).toBe("Called from: f()\nb(f)> Q\nexit\n[1] F");
  });

  it("steps through a function under debug, once or until undebug", () => {
    const text =
      "f <- function(x) { y <- x + 1; y }; debugonce(f); isdebugged(f); f(1); f(2); debug(f); undebug(f); f(3)";
    expect(run(text, { dialect: "r", typed: ["n", "y", "c"] })).toMatchSnapshot();
  });
});

describe("trace", () => {
  it("runs code on entry, at a step and on exit, and leaves the function as it was", () => {
    const text = `f <- function(x) { y <- x + 1; on.exit(NULL); y * 2 }; before <- f
      trace(f, quote(cat(y, "\\n")), exit = function() cat("out\\n"), at = 4); f(1); identical(f, before); untrace(f); f(1)`;
    expect(run(text, { dialect: "r" })).toBe(
      '[1] "f"\nTracing f(1) step 4\n2\nTracing f(1) on exit\nout\n[1] 4\n[1] TRUE\n[1] 4',
    );
  });

  it("follows library functions, and can be paused and undone for all", () => {
    const text = `trace(c("sum", "stdev")); sum(1:2); stdev(1:3); invisible(tracingState(F)); sum(1); invisible(tracingState(T)); untrace(); sum(2)`;
    expect(run(text)).toBe("On entry: sum(1:2)\n[1] 3\nOn entry: stdev(1:3)\n[1] 1\n[1] 1\n[1] 2");
    expect(session(".", 'trace("+")').stderr).toContain("is syntax");
  });
});

describe.each(["off", undefined, "eager"])("with optimisation %s", (optimize) => {
  const HOT = `inner <- function(v, i) if(i > 20000) stop("late") else v * 2
    middle <- function(i) inner(i / 2, i)
    loop <- function(n) { total <- 0; for(i in 1:n) total <- total + middle(i); total }
    invisible(loop(20000))\n`;

  it("inlined calls are in the dump, with their variables", () => {
    const text = `${HOT}options(error = dump.frames); loop(30000); traceback(); cat(last.dump[[2]]$total, last.dump[[4]]$v)`;
    expect(run(text, { optimize })).toBe(
      "4: inner(i/2, i)\n3: middle(i)\n2: loop(30000)\n1:\n200010000 10000.5",
    );
  });

  it("a function that was inlined is traced in every call", () => {
    const text = `${HOT}calls <- 0; trace(inner, quote(calls <<- calls + 1), print = F); loop(5000); calls`;
    expect(run(text, { optimize })).toBe("[1] 12502500\n[1] 5000");
  });
});
