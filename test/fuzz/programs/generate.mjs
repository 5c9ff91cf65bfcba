// Random programs that lean on everything the specialiser assumes: types that change, NA, overflow,
// subscripts that miss, aliases, and callees with effects.
import { CONTAINER_FUNCTIONS, CONTAINER_REPORT } from "./containers.mjs";
import { IDIOM_FUNCTIONS, IDIOM_REPORT, Idioms } from "./idioms.mjs";

const PRELUDE = `set.seed(1); g <- 1; table <- c(0.5, 0, 0, 0); saved <- NULL; warned <- 0
note <- function(w) { warned <<- warned + 1; invokeRestart("muffleWarning") }
fib <- function(n) if (n < 2) n else fib(n - 1) + fib(n - 2)
gcd <- function(x, y) { while (y != 0) { rest <- x %% y; x <- y; y <- rest }; x }`;

/** A closure with state of its own. In the S dialect `<<-` writes to the working data. */
const TALLY = {
  r: "tally <- local({ sofar <- 0; function(x) { sofar <<- (sofar + x) %% 13; sofar } })",
  s: "sofar <- 0; tally <- function(x) { sofar <<- (sofar + x) %% 13; sofar }",
};

const ALIASES = [
  "old <- v",
  "w <- v",
  "q <- p",
  "p$x <- w",
  "v <- p$x",
  "copy <- m",
  "p$x <- q$x",
  "items[[1]] <- v",
  "q$inner <- p$inner",
];

const report = (
  tally,
) => `dput(list(outcome, a, b, k, big, v, w, n, counts, flags, gaps, m, grid, cube, copy, p, q, items, old, ${CONTAINER_REPORT}, ${IDIOM_REPORT},
  length(grown), sum(grown), g, table, saved, warned, ${tally}, runif(1)), control = c("digits17", "keepInteger", "showAttributes", "keepNA"))`;

class Programs extends Idioms {
  /** The shares of statements that lean on calls, and that work on containers. */
  idiomShare = this.pick([0, 0, 0.4, 1]);
  containerShare = this.pick([0, 0, 0.4, 0.9]);

  /** Keeps most numbers from growing until they are all infinite. */
  tamed(value) {
    return this.chance(0.6) ? `${value} %% 97` : value;
  }

  statement(depth) {
    const scalar = () => this.tamed(this.scalar(2));
    const simple = [
      () => `${this.pick(this.scalars)} <- ${scalar()}`,
      () => `${this.cell()} <- ${scalar()}`,
      () => `${this.line()} <- ${this.tamed(this.vector(2))}`,
      () => this.pick(ALIASES),
      () => `${this.vectorName()}[${this.mask(0)}] <- ${this.scalar(1)}`,
      () => `${this.vectorName()}[2:3] <- ${this.vector(1)}[${this.pick(["1:2", "3:4", "3:2"])}]`,
      () =>
        this.pick([
          "grid[c(1, 2), ] <- grid[c(2, 1), ]",
          "grid <- t(grid)",
          `grid[2:3, 1:3] <- (grid[1:2, 2:4] + ${this.scalar(0)}) %% 7`,
          `${this.vectorName()}[c(${this.position(4)}, 2)] <- ${this.vectorName()}[c(2, 1)]`,
          `counts[${this.position(4)}] <- ${this.pick(["NA", this.whole(2)])}`,
          `m <- (m * ${this.scalar(0)}) %% 7`,
        ]),
      () => this.pick([`flags <- ${this.mask(1)}`, `flags[${this.position(4)}] <- ${this.test(0)}`]),
      () => `${this.pick(["big", "big", `counts[${this.position(4)}]`])} <- ${this.wholeScalar()}`,
      () => `gaps[${this.position(4)}] <- ${this.pick(["NA", this.scalar(0)])}`,
      () =>
        this.pick([
          `grown[length(grown) + 1] <- ${this.scalar(1)}`,
          `grown <- c(grown, ${this.scalar(1)})[1:5]`,
          `grown <- c(grown, ${this.scalar(1)})`,
          "grown <- grown[-1]",
          `grown <- c(grown, ${this.scalar(0)}); old <- grown; grown <- grown[-1]`,
        ]),
      () => `if (${this.test(0)}) ${this.pick(["next", "cat(k, '')", "a <- 1", "big <- 3"])}`,
      () => `if (${this.test(0)}) ${this.indexes.length > 1 ? "break" : "next"}`,
      () => `g <<- ${scalar()}`,
    ];
    const wild = [
      () => `if (${this.test(0)}) ${this.pick(["break", 'stop("halt")'])}`,
      () =>
        this.pick([
          "names(v) <- letters[1:4]",
          "dim(w) <- c(2, 2)",
          "p$s <- NULL",
          "counts <- as.integer(v)",
        ]),
      () => `if (${this.test(0)}) f1 <- f2`,
    ];
    if (depth <= 0 || this.chance(0.75)) {
      if (this.chance(this.idiomShare)) return this.idiomStatement();
      return this.chance(this.containerShare) ? this.containerStatement() : this.make(simple, wild);
    }
    if (this.chance(0.6)) return this.loop(depth - 1);
    return `if (${this.test(1)}) ${this.block(depth - 1)} else ${this.block(depth - 1)}`;
  }

  block(depth) {
    return `{\n${this.several(1, 4, () => this.statement(depth)).join("\n")}\n}`;
  }

  loop(depth) {
    const isOutermost = this.indexes.length === 0;
    const index = `i${this.indexes.length}`;
    const sequence = isOutermost
      ? this.pick(["1:40", "1:700", "700:1", "rep(1:4, 20)", "seq(1, 1400, by = 2)"])
      : this.pick([
          "1:3",
          "3:1",
          `1:(${this.counter()} %% 3)`,
          `seq_len(${this.counter()} %% 3)`,
          "c(1.5, 2)",
          "seq(along = w)[1:2]",
          "1:nrow(m)",
        ]);
    this.indexes.push(index);
    const body = this.block(depth);
    this.indexes.pop();
    if (this.chance(0.7)) return `for (${index} in ${sequence}) ${body}`;
    const steps = isOutermost ? 650 : 3;
    const count = `${index} <- ${index} + ${this.pick(["1.", this.whole(1)])}`;
    const start = `${index} <- ${this.whole(0)}`;
    if (this.chance(0.5)) return `${start}\nwhile (${index} < ${steps}) { ${count}\n${body} }`;
    return `${start}\nrepeat { ${count}\nif (${index} > ${steps}) break\n${body} }`;
  }

  helper(name) {
    const step = () =>
      this.pick([
        () => "g <<- (g + x) %% 11",
        () => `table[${this.position(4)}] <<- x`,
        () => `z[${this.position(4)}] <- x`,
        () => `if (x > ${this.literal()}) return(${this.literal()} * z[1])`,
        () => "for (e in z) x <- x + e %% 3",
        () => "for (j in 1:4) { if (j == 2) next; if (z[j] > x) return(j); z[j] <- z[j] + 1 }",
        () => `x <- x ${this.pick(["+", "*", "-"])} ${this.pick(["runif(1)", "g", "scale", this.literal()])}`,
        () => `if (x > 1 && x < 5) x <- ${this.pick([name, "Recall"])}(x - 2, z)`,
        () => 'if (x == 7) warning("seven")',
        () => "if (missing(scale)) x <- -x",
        () => "saved <<- z",
        () => "z <- c(z, x); z <- z[-1]",
        () => (this.isR ? "bump <- function(by) x <<- x + by; bump(z[1])" : "z <- z * 2"),
      ])();
    const result = this.pick(["x", "x + sum(z)", "z[2] - x", "g", "table[1] + scale"]);
    this.functions.push(name);
    return `${name} <- function(x, z, scale = 2) {\n${[...this.several(0, 3, step), result].join("\n")}\n}`;
  }

  variables() {
    const labels = this.pick(["", "", ', dimnames = list(NULL, c("x", "y", "z"))']);
    return `a <- 1.5; b <- ${this.literal()}; k <- 1; big <- ${this.whole(this.pick([3, 2147480000]))}
v <- c(1.5, 2, 3, 4); w <- ${this.pick(["v", "4:1", "v / 2"])}; n <- c(p = 1.5, q = 2, r = 3, s = 4); old <- v; grown <- numeric(0)
counts <- 4:1; flags <- c(TRUE, FALSE, TRUE, TRUE); gaps <- c(1, NA, 3, 0.5)
m <- matrix(1:12 / 2, 4${labels}); copy <- m; grid <- matrix(${this.pick(["1:16", "1:16 / 4"])}, 4); cube <- array(1:12 / 4, c(2, 3, 2))
p <- list(s = 1, x = v * 2, inner = list(t = 2, y = v)); q <- p; items <- list(v, w)
both <- pair(v); ${this.containerVariables()}`;
  }

  program() {
    const helpers = ["f1", "f2"].map((name) => this.helper(name));
    const work = `outcome <- tryCatch(withCallingHandlers({\n${this.loop(2)}\n"done" }, warning = note), error = conditionMessage)`;
    const main = [this.variables(), work, report(this.isR ? "environment(tally)$sofar" : "sofar")].join("\n");
    const body = this.chance(0.6) ? `main <- function() {\n${main}\n}\nmain()` : main;
    return [
      PRELUDE,
      CONTAINER_FUNCTIONS,
      IDIOM_FUNCTIONS,
      TALLY[this.isR ? "r" : "s"],
      ...helpers,
      body,
    ].join("\n");
  }
}

/** The same seed always gives the same program. */
export function generateProgram(seed) {
  const dialect = seed % 3 === 0 ? "s" : "r";
  return { dialect, text: new Programs(seed, dialect).program() };
}
