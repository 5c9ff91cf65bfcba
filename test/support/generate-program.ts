// Random programs that lean on everything the specialiser assumes: types that change, NA, overflow,
// subscripts that miss, aliases, and callees with effects.

class Generator {
  constructor(seed, dialect) {
    this.state = (seed * 2654435761) % 2147483647 || 1;
    this.isR = dialect === "r";
    /** How often something unusual is written; a calm program stays in specialised code. */
    this.wildness = this.pick([0, 0, 0.03, 0.1]);
    this.functions = [];
    this.indexes = [];
    this.scalars = ["a", "b", "k"];
  }

  random() {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }

  pick(choices) {
    return choices[Math.floor(this.random() * choices.length)];
  }

  /** Calls one of the usual makers or, now and then, one of the wild ones. */
  make(usual, wild = []) {
    return this.pick(wild.length > 0 && this.random() < this.wildness ? wild : usual)();
  }

  literal() {
    const whole = (text) => (this.isR ? `${text}L` : text);
    return this.make(
      [() => this.pick(["0.5", "2.", "1.25", "3.", "0.1"]), () => whole(this.pick(["1", "2", "3", "7"]))],
      [
        () =>
          this.pick(["NA", "NaN", "Inf", "0.", "TRUE", whole("0"), whole("2147483647"), "1e308", "c(u = 2)"]),
      ],
    );
  }

  position(extent) {
    const counter = () => this.pick(this.indexes.length > 0 ? this.indexes : ["2"]);
    return this.make(
      [() => `${counter()} %% ${extent} + 1`, () => String(1 + Math.floor(this.random() * extent))],
      [counter, () => this.pick(["0", "-1", "1.9", String(extent + 1), "k"])],
    );
  }

  scalar(depth) {
    const inner = () => this.scalar(depth - 1);
    const leaves = [
      () => this.literal(),
      () => this.pick(this.scalars),
      () => this.pick([...this.indexes, "g"]),
    ];
    if (depth <= 0) return this.make(leaves);
    return this.make(
      [
        ...leaves,
        () => `(${inner()} ${this.pick(["+", "-", "*", "+", "-"])} ${inner()})`,
        () => `(${inner()} ${this.pick(["/", "%%", "%/%"])} ${this.literal()})`,
        () => `${this.pick(["abs", "floor", "sin", "round", "as.numeric", "-", "sign"])}(${inner()})`,
        () => `${this.pick(["min", "max"])}(${inner()}, ${inner()})`,
        () => `${this.pick(["v", "w", "p$x", "n"])}[${this.position(4)}]`,
        () => `m[${this.position(4)}, ${this.position(3)}]`,
        () => this.pick(["p$s", 'p[["s"]]', "v[[2]]", "length(w)", "nrow(m)", "runif(1)", "n[[1]]"]),
        () => `${this.pick(["sum", "mean", "max", "min"])}(${this.vector(depth - 1)})`,
        () => `(if (${this.test(depth - 1)}) ${inner()} else ${inner()})`,
        () =>
          this.functions.length > 0 ? `${this.pick(this.functions)}(${inner()}, ${this.vector(0)})` : inner(),
        () => `dnorm(${inner()}, 1)`,
      ],
      [
        () => `${this.pick(["sqrt", "log", "as.integer", "exp"])}(${inner()})`,
        () => `(${inner()} ${this.pick(["^", "/", "%%", "%/%", "<"])} ${inner()})`,
        () => `(${this.pick(this.scalars)} <- ${inner()})`,
        () => `{ v[${this.position(4)}] <- ${inner()}; 1 }`,
        () => this.vector(depth - 1),
      ],
    );
  }

  vector(depth) {
    const inner = () => this.vector(depth - 1);
    const leaves = [
      () => this.pick(["v", "w", "v", "w", "p$x", "n", "(1:4)"]),
      () => `m[, ${this.position(3)}]`,
    ];
    if (depth <= 0) return this.make(leaves);
    return this.make(
      [
        ...leaves,
        () => `(${inner()} ${this.pick(["+", "-", "*"])} ${inner()})`,
        () => `(${inner()} ${this.pick(["/", "*", "+", "%%"])} ${this.scalar(depth - 1)})`,
        () => `${this.pick(["abs", "cos", "rev", "-", "cumsum"])}(${inner()})`,
        () => `c(${inner()}[-1], ${this.scalar(depth - 1)})`,
        () => `${inner()}[c(2, 1, 4, 3)]`,
        () => `ifelse(${inner()} > ${this.literal()}, ${inner()}, ${this.literal()})`,
        () => `pmin(${inner()}, ${this.literal()})`,
      ],
      [() => `${inner()}[1:2]`, () => `(${inner()} > 1)`, () => `m[${this.position(4)}, ]`, () => `v[v > 1]`],
    );
  }

  test(depth) {
    const compare = () =>
      `${this.scalar(depth)} ${this.pick(["<", ">", "<=", "==", "!="])} ${this.scalar(depth)}`;
    return this.make([
      compare,
      compare,
      () => `(${compare()}) ${this.pick(["&&", "||"])} (${compare()})`,
      () => `${this.pick(["any", "all"])}(${this.vector(depth)} > 1)`,
      () => `${this.pick([...this.indexes, "2"])} %% 5 == 0`,
      () => `is.na(${this.scalar(depth)})`,
    ]);
  }

  statement(depth, isInLoop) {
    const tamed = (value) => (this.random() < 0.6 ? `${value} %% 97` : value);
    const simple = [
      () => `${this.pick(this.scalars)} <- ${tamed(this.scalar(2))}`,
      () => `${this.pick(this.scalars)} <- ${tamed(this.scalar(2))}`,
      () => `${this.pick(["v", "w", "p$x", "n"])}[${this.position(4)}] <- ${tamed(this.scalar(2))}`,
      () => `m[${this.position(4)}, ${this.position(3)}] <- ${tamed(this.scalar(1))}`,
      () => `${this.pick(["v", "w", "p$x"])} <- ${tamed(this.vector(2))}`,
      () =>
        `${this.pick(["old <- v", "w <- v", "q <- p", "p$x <- w", "v <- p$x", "copy <- m", "p$x <- q$x"])}`,
      () => `m[, ${this.position(3)}] <- ${tamed(this.vector(1))}`,
      () => `p$s <- ${tamed(this.scalar(1))}`,
      () => `grown[length(grown) + 1] <- ${this.scalar(1)}`,
      () => `if (${this.test(0)}) ${isInLoop ? this.pick(["next", "cat(k, '')", "a <- 1"]) : "b <- 2"}`,
    ];
    const wild = [
      () => (isInLoop ? `if (${this.test(0)}) break` : "k <- 0"),
      () => `if (${this.test(0)}) stop("halt")`,
      () => `names(v) <- letters[1:4]`,
      () => `g <<- ${this.scalar(1)}`,
    ];
    if (depth <= 0) return this.make(simple, wild);
    const branch = () =>
      `if (${this.test(1)}) ${this.block(depth - 1, isInLoop)} else ${this.block(depth - 1, isInLoop)}`;
    return this.make(
      [...simple, branch, () => this.loop(depth - 1, false), () => this.loop(depth - 1, false)],
      wild,
    );
  }

  block(depth, isInLoop) {
    const count = 1 + Math.floor(this.random() * 4);
    return `{\n${Array.from({ length: count }, () => this.statement(depth, isInLoop)).join("\n")}\n}`;
  }

  loop(depth, isOutermost) {
    const index = `i${this.indexes.length}`;
    const outer = this.indexes.at(-1) ?? "2";
    const sequence = isOutermost
      ? this.pick(["1:40", "1:700", "700:1", "rep(1:4, 20)"])
      : this.pick(["1:3", "3:1", `1:(${outer} %% 3)`, "c(1.5, 2)", "seq(along = w)", "1:length(v)"]);
    this.indexes.push(index);
    const body = this.block(depth, true);
    this.indexes.pop();
    if (this.random() < 0.8) return `for (${index} in ${sequence}) ${body}`;
    return `${index} <- 0\nwhile (${index} < ${isOutermost ? 650 : 3}) { ${index} <- ${index} + 1\n${body} }`;
  }

  helper(name) {
    this.scalars = ["x"];
    const step = () =>
      this.pick([
        () => `g <<- (g + x) %% 11`,
        () => `table[${this.position(4)}] <<- x`,
        () => `z[${this.position(4)}] <- x`,
        () => `if (x > ${this.literal()}) return(${this.literal()} * z[1])`,
        () => `for (e in z) x <- x + e %% 3`,
        () => `x <- x ${this.pick(["+", "*", "-"])} ${this.pick(["runif(1)", "g", "scale", this.literal()])}`,
        () => `if (x > 1 && x < 9) x <- ${name}(x - 2, z)`,
        () => `if (x == 7) warning("seven")`,
        () => "saved <<- z",
      ])();
    const steps = Array.from({ length: Math.floor(this.random() * 4) }, step);
    const result = this.pick(["x", "x + sum(z)", "z[2] - x", "g", "table[1] + scale"]);
    this.scalars = ["a", "b", "k"];
    this.functions.push(name);
    return `${name} <- function(x, z, scale = 2) {\n${[...steps, result].join("\n")}\n}`;
  }

  program() {
    const helpers = ["f1", "f2"].map((name) => this.helper(name));
    const matrix = this.pick(["", "", ', dimnames = list(NULL, c("x", "y", "z"))']);
    const start = `a <- 1.5; b <- ${this.literal()}; k <- 1; v <- c(1.5, 2, 3, 4); w <- ${this.pick(["v", "4:1", "v / 2"])}
n <- c(p = 1.5, q = 2, r = 3, s = 4); m <- matrix(1:12 / 2, 4${matrix}); copy <- m
p <- list(s = 1, x = v * 2); q <- p; old <- v; grown <- numeric(0)`;
    const work = `outcome <- tryCatch(withCallingHandlers({\n${this.loop(2, true)}\n"done" }, warning = note), error = conditionMessage)`;
    const report = `dput(list(outcome, a, b, k, v, w, n, m, copy, p, q, old, length(grown), sum(grown), g, table, saved, warned, runif(1)), control = c("digits17", "keepInteger", "showAttributes", "keepNA"))`;
    const prelude = `set.seed(1); g <- 1; table <- c(0.5, 0, 0, 0); saved <- NULL; warned <- 0
note <- function(w) { warned <<- warned + 1; invokeRestart("muffleWarning") }`;
    const main = [start, work, report].join("\n");
    return [
      prelude,
      ...helpers,
      this.random() < 0.6 ? `main <- function() {\n${main}\n}\nmain()` : main,
    ].join("\n");
  }
}

/** The same seed always gives the same program. */
export function generateProgram(seed, dialect) {
  return new Generator(seed, dialect).program();
}
