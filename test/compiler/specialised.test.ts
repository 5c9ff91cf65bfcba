import { expect, test } from "vitest";
import { esjay, run } from "../support/run.ts";

/** Runs a program, and gives how many steps its loops took in specialised code. */
function specialisedSteps(text, host = {}) {
  const engine = esjay.createNodeEngine({
    dialect: esjay.dialectNamed("r"),
    host: { writeOutput() {}, ...host },
  });
  engine.hotLoops = new Set();
  const status = esjay.runProgram(engine, () => esjay.runSource(engine, { file: "test", text }));
  return { status, engine, steps: Math.max(0, ...[...engine.hotLoops].map((tier) => tier.specialisedSteps)) };
}

test.each([
  ["draws and densities", "s <- s + dnorm(runif(1), sd = 2)"],
  ["a user's function", "s <- s + twice(i)"],
  ["a recursive function", "s <- s + depth(3)"],
  ["a row", "s <- s + sum(A[i %% 2 + 1, ] * v)"],
  ["list fields", "p$total <- p$total + p$v[2]; p$v[1] <- i"],
  ["named parameters", 's <- s + theta[1] * theta["b"]'],
  ["a cold branch", 'if (i %% 5000 == 0) cat(i) else if (i < 0) stop("never")'],
  ["a growing vector", "v[i + 2] <- i"],
  ["variables of an environment", "e$total <- e$total + 1; e$v[2] <- e$v[2] + i"],
  ["an environment as a table", "e[[words[i %% 2 + 1]]] <- i"],
  ["strings in an inner loop", 'for (j in 1:2) if (words[j] == "a") s <- s + switch(words[j], a = 1, 2)'],
  ["a list as a stack", "p[[3]] <- i; s <- s + p[[3]]; p[[3]] <- NULL"],
])("a loop with %s is specialised", (_, body) => {
  const { status, steps } =
    specialisedSteps(`s <- 0; v <- c(1, 2); A <- diag(2); p <- list(total = 0, v = v); theta <- c(a = 1, b = 2)
    e <- list2env(p); words <- c("a", "b")
    twice <- function(x) 2 * x; depth <- function(n) if (n == 0) 0 else 1 + depth(n - 1)
    for (i in 1:20000) { ${body} }`);
  expect(status).toBe(0);
  expect(steps).toBeGreaterThan(19000);
});

test("a failed guard takes back the draws and the assignments of its statement", () => {
  const program = `set.seed(1); calls <- 0; seen <- numeric(3); x <- c(1:9000, NA); s <- 0
    draw <- function(k) { calls <<- calls + 1; seen[k] <<- seen[k] + 1; runif(1) }
    for (i in seq_along(x)) s <- max(s, draw(i %% 3 + 1) + x[i], na.rm = TRUE)
    cat(calls, seen, runif(1))`;
  expect(run(program).stdout).toBe(run(program, { optimize: "off" }).stdout);
  expect(run(program).stdout).toMatch(/^9001 3000 3001 3000 /);
});

test.each([
  "repeat k <- k + 1",
  "for (i in 1:2e9) for (j in 1:2e9) k <- k + 1",
  "spin <- function(n) if (n == 0) 1 else spin(n - 1) + spin(n - 1); for (i in 1:2e9) k <- k + spin(i %/% 100)",
])("an interrupt stops `%s` and keeps its work", (loop) => {
  let polls = 0;
  const { status, engine } = specialisedSteps(`k <- 0\n${loop}`, { isInterrupted: () => ++polls > 40 });
  expect(status).toBe(130);
  expect(engine.global.get("k")).toBeGreaterThan(0);
});

test.each([
  ["a name as a subscript", 'th["b"] <- th[["a"]] + th["b"]; out <- c(th["a"], i, th["b"] * 2)'],
  ["a name that is absent", 'th[if (i > 900) "z" else "a"] <- i; out <- th["z"]'],
  ["names of a matrix", 'L["r", "y"] <- L["s", "x"] + i; out <- L["r", ]'],
  ["a mask", "v[i %% 9 + 1] <- i %% 7; out <- v[v > 3]"],
  ["a mask that comes to hold NA", "if (i == 900) v[2] <- NA; out <- v[v > 3]"],
  ["a block", "A[2, 2] <- i; out <- A[2:3, (i %% 2 + 1):4] * sum(A[, 1:2])"],
  ["a block that narrows to a column", "out <- A[1:2, (if (i > 900) 4 else 3):4]"],
  ["a swap", "k <- i %% 8 + 1; v[c(k, k + 1)] <- v[c(k + 1, k)]; out <- v"],
  ["positions that are the vector itself", "p[p] <- rev(p); out <- p"],
  ["a row from the same matrix", "A[1, ] <- A[, 1] / 2 + i; out <- A"],
  ["appending", "before <- v; if (i %% 3 == 0) v <- c(v, i); v[1] <- i; out <- list(before, v)"],
  ["appending in a function", "out <- c(collect(v, 3), v)"],
  [
    "a queue",
    "v <- c(v, i); before <- if (i == 990) v else before; v <- v[-1]; v[2] <- -i; out <- list(before, v)",
  ],
  ["a queue that runs dry", "long <- long[-1]; long <- long[-1]; long <- long[-1]; out <- long"],
  ["a store to a block", "A[2:3, 1:3] <- A[1:2, 2:4] + i; out <- A"],
  [
    "NA that is stored and tested",
    "p[i %% 3 + 1] <- NA; v[3] <- NA; if (is.na(p[2])) p[2] <- i; out <- list(p, v)",
  ],
  ["a product that is stored", "v[1] <- A[1, ] %*% A[, 2] + i; out <- v"],
  ["appending in an inlined function", "longer(v); out <- list(v, before)"],
  ["an argument that changes what was read", "out <- tally(tally(i))"],
  ["an argument that draws after the callee", "if (i == 1) set.seed(1); out <- c(out[1], drawn(runif(1)))"],
  ["a time series", "if (i == 1) out <- before <- ts(v); out[i %% 9 + 1] <- out[1] + before[2]"],
  [
    "a vector in an environment",
    "e$v[2] <- e$v[2] + 1; if (i == 700) before <- e$v; out <- list(e$v, before)",
  ],
  ["a list in an environment", "e$l$n <- e$l$n + 1; e$l$log[[length(e$l$log) + 1]] <- i; out <- e$l"],
  ["an environment that a callee changes", "out <- e$v[1] + bump(e) + e$v[1]"],
  ["the environment of the loop", "here$sofar <- here$sofar + 1; sofar <- sofar * 2 %% 7; out <- sofar"],
  ["pmax of one logical", "out <- pmax(i > 2)"],
  ["the sign of an integer zero", "out <- 1 / min(i < 0, 1)"],
  ["a matrix with names", "if (i == 1) names(A) <- 1:16; out <- A * 2"],
  [
    "a name in a variable",
    'key <- c("a", "b", "z")[i %% 2 + 1 + (i == 900)]; th[key] <- th[key] + 1; out <- th',
  ],
  [
    "a list of vectors",
    "if (i == 1) out <- list(v, v); out[[i %% 2 + 1]][2] <- i; if (i == 800) out[[1]] <- out[[2]]",
  ],
  [
    "a list of records",
    "if (i == 1) out <- list(e$l, e$l); out[[2]]$n <- out[[2]]$n + 1; if (i == 800) out[[1]] <- out[[2]]",
  ],
  [
    "ties broken at random",
    'if (i == 1) set.seed(1); out <- c(max.col(A * 0)[1], rank(v * 0, ties = "random")[1], p[(i %% 97 == 0) * 3 + 1])',
  ],
  ["a shrinking vector", "w <- long[i:2000] * 2; w[1] <- 0; out <- w"],
])("specialised code agrees with generic code on %s", (_, body) => {
  const program = `th <- c(a = 1, b = 2); v <- as.numeric(1:9); A <- matrix(1:16 / 4, 4); p <- c(2L, 3L, 1L)
    L <- matrix(1:4 / 2, 2, dimnames = list(c("r", "s"), c("x", "y"))); long <- 1:2000 / 4; before <- v
    longer <- function(x) { before <<- x; x <- c(x, 0); x }
    out <- sofar <- 0; tally <- function(x) { sofar <<- (sofar + x) %% 1013; sofar }; drawn <- function(x) sample(9, 1) + x
    e <- list2env(list(v = v, l = list(n = 0, log = list()))); here <- environment()
    bump <- function(box) { box$v[1] <- box$v[1] + 1; 0 }
    collect <- function(x, n) { for (k in 1:n) x <- c(x, k); x }
    for (i in 1:1000) { ${body} }
    dput(out)`;
  const expected = run(program, { optimize: "off" }).stdout;
  expect(expected).not.toBe("");
  expect(run(program).stdout).toBe(expected);
  expect(run(program, { optimize: "eager" }).stdout).toBe(expected);
});

test("NA stays NA once V8 has optimised the code that returns it", () => {
  const program =
    "x <- c(1, rep(NA, 90)); lost <- 0; for (i in 1:60000) lost <- lost + is.nan(sum(x)); cat(lost)";
  expect(run(program, { optimize: "off" }).stdout).toBe("0");
});
