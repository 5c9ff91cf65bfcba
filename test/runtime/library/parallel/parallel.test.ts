import { describe, expect, test } from "vitest";
import { esjay, r, run, s } from "../../../support/run.ts";

const parallel = (text) => r(`library(parallel)\n${text}`);
const withCluster = (text) => parallel(`cl <- makeCluster(2)\n${text}\nstopCluster(cl)`);

describe("mclapply", () => {
  test("sees the caller's variables, libraries, options and classes, and has a deep stack", () => {
    const output = parallel(`
      library(splines); attach(list(attached = 4)); options(mine = 5); global <- 10
      setClass("P", representation(x = "numeric"))
      depth <- function(n) if (n == 0) 0 else 1 + depth(n - 1)
      outer <- function(local) mclapply(c(a = 1, b = 2), function(i, extra)
        c(i, extra, local, global, attached, getOption("mine"), ncol(bs(1:9)), new("P", x = 6)@x, depth(5000)), extra = 7)
      cat(outer(8)$b, "\\n")
      invisible(mclapply(1:2, function(i) global <<- 0)); cat(global, mclapply(1, function(i) tempdir())[[1]] == tempdir(), "\\n")
      cat(mcmapply(function(a, b, k) a + b * k, 1:2, 3:4, MoreArgs = list(k = 10)), pvec(c(1, 4, 9), sqrt))`);
    expect(output).toBe("2 7 8 10 4 5 3 6 5000\n10 TRUE\n31 42 1 2 3");
  });

  test("runs elements at the same time", () => {
    const output = parallel(`
      signs <- c(tempfile(), tempfile())
      meet <- function(i) {
        file.create(signs[i])
        for (look in 1:3000) if (!all(file.exists(signs))) Sys.sleep(0.01)
        all(file.exists(signs))
      }
      cat(unlist(mclapply(1:2, meet)))`);
    expect(output).toBe("TRUE TRUE");
  });

  test("works in the S dialect", () => {
    expect(s("library(parallel)\nk _ 3\ncat(unlist(mclapply(1:3, function(i) i * k)))")).toBe("3 6 9");
  });

  test("uses one core on a host without workers", () => {
    let output = "";
    const host = { workers: undefined, writeOutput: (text) => (output += text) };
    const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed("r"), host });
    const text = "library(parallel); cat(detectCores(), unlist(mclapply(c(4, 9), sqrt)))";
    esjay.runProgram(engine, () => esjay.runSource(engine, { file: "test", text }));
    expect(output).toBe("NA 2 3");
  });

  test("draws the same numbers on any number of cores, and new ones at each call", () => {
    const output = parallel(`
      draw <- function(cores) unlist(mclapply(1:40, function(i) rnorm(1), mc.cores = cores))
      cat(identical(mclapply(1:2, function(i) { set.seed(i); runif(1) }), lapply(1:2, function(i) { set.seed(i); runif(1) })), "")
      for (kind in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
        set.seed(1, kind); one <- c(draw(1), draw(1))
        set.seed(1, kind); two <- c(draw(2), draw(2))
        cat(identical(one, two), length(unique(two)), "")
      }`);
    expect(output).toBe("TRUE TRUE 80 TRUE 80");
  });

  test("brings back errors, warnings and output, and shows progress", () => {
    const { stdout, stderr } = run(`
      library(parallel); options(parallel.progress = TRUE)
      values <- mclapply(1:3, function(i) switch(i, cat("said "), stop("bad"), { warning("odd"); 3 }))
      cat(class(values[[2]]), values[[3]])`);
    expect(stdout).toBe("said try-error 3");
    expect(stderr).toContain("element 2 produced an error: bad");
    expect(stderr).toContain("odd");
    expect(stderr).toMatch(/\r\[[= ]+\] \d of 3, \d+ s/);
  });
});

describe("a cluster of threads", () => {
  test("keeps each node's variables, and applies as the serial functions do", () => {
    const output = withCluster(`
      k <- 2; cat(unlist(clusterEvalQ(cl, exists("k"))), "")
      clusterExport(cl, "k")
      invisible(clusterApply(cl, 1:2, function(i) own <<- i))
      cat(unlist(clusterCall(cl, function(j) own * k + j, 1)), unlist(clusterEvalQ(cl[2], own)), "")
      m <- matrix(1:6, 2, dimnames = list(c("a", "b"), NULL))
      cat(identical(parApply(cl, m, 1, range), apply(m, 1, range)),
          identical(parSapplyLB(cl, letters, toupper), sapply(letters, toupper)),
          identical(parLapply(cl, list(a = NULL, b = quote(x)), identity), list(a = NULL, b = quote(x))),
          identical(parLapply(cl, NULL, identity), list()),
          identical(clusterMap(cl, rep, c(p = 1, q = 2), 2:3), Map(rep, c(p = 1, q = 2), 2:3)))`);
    expect(output).toBe("FALSE FALSE 3 5 2 TRUE TRUE TRUE TRUE TRUE");
  });

  test("seeds nodes as R does, and elements alike for any number of nodes", () => {
    const output = withCluster(`
      draw <- function(cl) { clusterSetRNGStream(cl, 123); parSapply(cl, 1:50, function(i) runif(1)) }
      two <- draw(cl)
      cat(unlist(clusterEvalQ(cl, runif(1))), identical(two, draw(cl[1])), length(unique(two)))`);
    expect(output).toBe("0.1663742 0.3411064 TRUE 50");
  });

  test("names the element of an error, and goes on working", () => {
    const output = withCluster(`
      say <- function(expr) cat(tryCatch(expr, error = conditionMessage), "\\n")
      say(parLapply(cl, 1:5, function(i) if (i == 4) stop("big")))
      say(clusterApply(cl, 1, function(i) quit()))
      say(clusterEvalQ(cl, absent))
      stopCluster(cl); say(clusterEvalQ(cl, 1))`);
    expect(output.split("\n")).toEqual([
      "element 4 produced an error: big",
      "element 1 did not finish: the task called quit()",
      "node 1 produced an error: object 'absent' not found",
      "the cluster has been stopped",
    ]);
  });

  test("an interrupt stops the tasks and keeps the nodes", () => {
    let looksLeft = Infinity;
    let output = "";
    const host = { isInterrupted: () => looksLeft-- === 0, writeOutput: (text) => (output += text) };
    const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed("r"), host });
    const enter = (text) => esjay.runProgram(engine, () => esjay.runSource(engine, { file: "test", text }));
    enter("library(parallel); cl <- makeCluster(1); set <- clusterEvalQ(cl, kept <- 7)");
    looksLeft = 10;
    expect(enter("parLapply(cl, 1:3, function(i) repeat {})")).toBe(130);
    enter("cat(clusterEvalQ(cl, kept)[[1]]); stopCluster(cl)");
    expect(output).toBe("7");
  });
});

test("streams jump as R's do", () => {
  const output = parallel(`set.seed(1, "L'Ecuyer-CMRG")
    cat(nextRNGStream(.Random.seed)[c(2, 7)], nextRNGSubStream(.Random.seed)[c(2, 7)])`);
  expect(output).toBe("4246464 594164961 1758599292 -1180290192");
});

test("splitIndices makes runs of nearly equal length", () => {
  expect(parallel("cat(lengths(splitIndices(10, 3)), lengths(splitIndices(2, 4)))")).toBe("3 4 3 1 0 0 1");
});

test.each([
  ["mclapply(1:2, sqrt, mc.cores = 0)", "'mc.cores' must be a number, at least 1"],
  ["makeCluster(2, port = 1)", "the only options of a cluster"],
  ['makeCluster(type = "redis", url = "nonsense")', "must have the form redis://HOST:PORT"],
  ["parLapply(NULL, 1, sqrt)", "no cluster 'cl' supplied"],
  ["nextRNGStream(1:7)", "invalid value of 'seed'"],
])("%s is refused", (text, message) => {
  expect(() => parallel(text)).toThrow(message);
});
