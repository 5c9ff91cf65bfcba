// Expressions and statements on what is not a plain number: environments, lists that change their length, strings,
// factors, data frames, complex numbers and objects with methods.
import { Expressions } from "./expressions.mjs";

export const CONTAINER_FUNCTIONS = `"$<-.audited" <- function(x, name, value) { audits <<- audits + 1; y <- unclass(x); y[[name]] <- value; class(y) <- "audited"; y }
audits <- 0
deposit <- function(box, x) { box$slots[2] <- (box$slots[2] + x) %% 17; box$total <- (box$total + 1) %% 19; box$total }
peek <- function(box, at) box$slots[at]
classify <- function(word) switch(word, ab = , cd = 1, ef = 2.5, 0)`;

export const CONTAINER_REPORT = `state$total, state$slots, state$inner, state$log, other$total, other$slots, holder$box$slots,
  ledger$box$slots, ledger$x, audits, lookup$ab, lookup$cd, lookup$ef, words, word, stack, kept, bodies, frame, oldFrame,
  kinds, z, zs, series, tallies, moves`;

export class Containers extends Expressions {
  /** The S dialect has lists in place of environments. */
  containerVariables() {
    const table = this.isR ? "new.env()" : "list()";
    const live = this.isR && this.chance(0.15);
    return `total <- 1; state <- ${live ? "environment()" : table}; state$total <- 0.5; state$slots <- v; state$log <- list()
state$inner <- list(t = 1, y = w); other <- ${this.pick(["state", "list(total = 2, slots = w)"])}; holder <- list(box = state)
ledger <- structure(list(box = state, x = v), class = "audited"); lookup <- ${table}; lookup$ab <- lookup$cd <- lookup$ef <- 1
words <- c("ab", "cd", "ef", "ab"); word <- "cd"; stack <- list(1, 2); kept <- stack; bodies <- list(p, q)
frame <- data.frame(x = v, n = counts); oldFrame <- frame; kinds <- factor(words); z <- 0.5i; zs <- v + 1i; series <- ts(v)
tallies <- c(ab = 1, cd = 2, ef = 3); moves <- outer(tallies, tallies)`;
  }

  word() {
    return this.make(
      [() => `words[${this.position(4)}]`, () => this.pick(["word", '"ab"', '"ef"', "words[[2]]"])],
      [() => this.pick(["as.character(NA)", '""', '"NA"', "words", "kinds[2]", "2", "c(u = 'cd')"])],
    );
  }

  wordTest() {
    return `${this.word()} ${this.pick(["==", "!=", "==", "<"])} ${this.word()}`;
  }

  box() {
    return this.pick(["state", "state", "other", "holder$box", "ledger$box"]);
  }

  /** A place that holds one number. */
  containerCell() {
    const at = () => this.position(4);
    return this.make([
      () => `${this.box()}$slots[${at()}]`,
      () => `${this.box()}$total`,
      () => this.pick([`state[["slots"]][[${at()}]]`, "state$inner$t", `state$inner$y[${at()}]`, "total"]),
      () => `lookup[[${this.word()}]]`,
      () =>
        this.pick([
          `tallies[${this.word()}]`,
          `tallies[[${this.word()}]]`,
          `moves[${this.word()}, ${this.word()}]`,
        ]),
      () => `bodies[[${this.position(2)}]]$${this.pick(["s", `x[${at()}]`, "inner$t"])}`,
      () =>
        this.pick([`frame$x[${at()}]`, `frame[${at()}, "x"]`, `frame[${at()}, 2]`, `frame[["n"]][${at()}]`]),
      () => this.pick([`ledger$x[${at()}]`, `series[${at()}]`]),
    ]);
  }

  containerScalar() {
    return this.make([
      () => this.containerCell(),
      () => this.pick(["length(stack)", "stack[[length(stack)]][1]", "stack[[1]][1]", "length(state$log)"]),
      () => `classify(${this.word()})`,
      () => `switch(${this.word()}, ab = ${this.scalar(0)}, cd = , ef = ${this.scalar(0)}, 7)`,
      () => `(${this.wordTest()})`,
      () => `deposit(${this.box()}, ${this.pick([this.scalar(0), this.containerCell()])})`,
      () => `peek(${this.box()}, ${this.position(4)})`,
      () => `sum(${this.box()}$slots * ${this.scalar(0)})`,
      () => `${this.pick(["Re", "Mod", "Im"])}(${this.complex()})`,
      () => `as.integer(kinds[${this.position(4)}])`,
    ]);
  }

  complex() {
    const operand = () => this.pick(["z", "z", `zs[${this.position(4)}]`, "1i", this.scalar(0)]);
    return `(z ${this.pick(["+", "-", "*", "/"])} ${operand()})`;
  }

  containerStatement() {
    const number = () => `(${this.pick([this.scalar(1), this.containerScalar()])} + 1) %% 23`;
    const increment = (cell) => `${cell} <- (${cell} + ${this.scalar(0)}) %% 1009`;
    const entry = () => this.pick([this.scalar(0), this.vectorName(), "state$slots"]);
    return this.make(
      [
        () => increment(this.containerCell()),
        () => `${this.pick([this.containerCell(), this.cell(), "a"])} <- ${number()}`,
        () => `${this.box()}$slots <- ${this.pick(["v", "w", `${this.box()}$slots * 0.5`])}`,
        () =>
          this.pick([
            `${this.pick(["v", "old", "p$x"])} <- ${this.box()}$slots`,
            "kept <- stack",
            "q <- bodies[[1]]",
            "bodies[[2]] <- p",
            "bodies[[1]]$x <- v",
            "bodies[[2]]$inner <- bodies[[1]]$inner",
            "bodies[[1]] <- bodies[[2]]",
            "items[[2]] <- items[[1]]",
            "old <- items[[2]]",
            "oldFrame <- frame",
            "other <- state",
            "holder$box <- other",
            "v <- frame$x",
          ]),
        () =>
          `stack[[length(stack) + 1]] <- ${entry()}\nif (length(stack) > 5) stack[[${this.position(4)}]] <- NULL`,
        () => `if (length(stack) > 1) ${this.pick(["stack[[length(stack)]] <- NULL", "stack <- stack[-1]"])}`,
        () => `if (length(state$log) < 900) state$log[[length(state$log) + 1]] <- ${this.counter()}`,
        () => this.pick([`word <- ${this.word()}`, `words[${this.position(4)}] <- ${this.word()}`]),
        () => `if (${this.wordTest()}) ${increment("b")}`,
        () =>
          `switch(${this.word()}, ab = ${increment("a")}, cd = ${increment(this.containerCell())}, ef = next)`,
        () => `${this.pick(["z", `zs[${this.position(4)}]`])} <- ${this.complex()}`,
        () =>
          `for (e in ${this.pick(["stack", "state$slots", "kept"])}) state$slots[1] <- (state$slots[1] + e[1]) %% 5`,
        () => `kinds[${this.position(4)}] <- ${this.word()}`,
      ],
      [() => this.pick(["state$slots <- 1:4", "lookup$ab <- NULL", "stack <- c(1, 2)", "words <- kinds"])],
    );
  }
}
