// Expressions and statements that lean on calls: defaults, laziness, functions as arguments, outer assignments to
// parts of a variable, replacement functions, and vectors that callees return or keep.
import { Containers } from "./containers.mjs";

export const IDIOM_FUNCTIONS = `shared <- list(n = 0, v = c(1, 2, 3, 4), deep = list(k = 1)); sheet <- matrix(0.5, 2, 2); queue <- c(1, 2); label <- "ab"
"second<-" <- function(x, value) { x[2] <- value; x }
same <- function(x) x
either <- function(test, yes, no) if (test) yes else no
spread <- function(x, centre = mean(x), by = centre + 1) { x[1] <- 0; sum(x - centre) / by }
twice <- function(f, x) f(f(x))
halve <- function(x) x / 2
pair <- function(x, y = x) { x[2] <- x[2] + 1; list(x = x, y = y) }
swapped <- function(x, i, j) { held <- x[i]; x[i] <- x[j]; x[j] <- held; x }
record <- function(x) { shared$n <<- (shared$n + x) %% 29; shared$n }
store <- function(at, x) { shared$v[at] <<- x %% 31; shared$deep$k <<- shared$deep$k + 1; sum(shared$v) }
mark <- function(at, x) { sheet[at, ] <<- (sheet[, at] + x) %% 7; sheet[1, 2] }
enqueue <- function(x) { queue <<- c(queue, x); if (length(queue) > 6) queue <<- queue[-1]; queue[1] }
replace.table <- function(x) { before <- table; table <<- x; before }
rename <- function(word) { label <<- word; nchar(label) }
snapshot <- function() shared$v
late <- function(x) { table[1] <<- (table[1] + 1) %% 5; x }
first.over <- function(x, limit) { at <- 0; repeat { at <- at + 1; if (at > length(x)) return(0); if (x[at] > limit) break }; at }
fill <- function(x, depth) { if (depth < 1) return(x); x[depth] <- depth; fill(x, depth - 1) + x }`;

export const IDIOM_REPORT = "shared, sheet, queue, label, both";

export class Idioms extends Containers {
  idiomScalar(depth) {
    const inner = () => (depth > 0 && this.chance(0.5) ? this.idiomScalar(depth - 1) : this.scalar(0));
    const vector = () => (depth > 0 ? this.idiomVector(depth - 1) : this.vector(0));
    return this.make([
      () => `(${inner()} ${this.pick(["+", "-", "*"])} ${inner()})`,
      () =>
        this.pick([
          "shared$n",
          `shared$v[${this.position(4)}]`,
          "shared$deep$k",
          "sheet[1, 2]",
          "queue[1]",
          "table[1]",
        ]),
      () => `${this.pick(["same", "record", "enqueue", "late", "halve"])}(${inner()})`,
      () => `${this.pick(["record", "enqueue", "late"])}(${inner()})`,
      () => `store(${this.position(4)}, ${inner()})`,
      () => `mark(${this.position(2)}, ${inner()})`,
      () => `either(${this.test(0)}, ${inner()}, ${inner()})`,
      () => `spread(${vector()}${this.pick(["", ", 1", `, by = ${inner()}`])})`,
      () => `twice(${this.pick(["halve", "abs", "record", "late", "function(u) u + g"])}, ${inner()})`,
      () => `first.over(${vector()}, ${inner()})`,
      () => `${vector()}[${this.position(4)}]`,
      () => `sum(${vector()} * ${inner()})`,
      () => `max(${vector()}, ${inner()})`,
      () => `rename(${this.word()})`,
      () => `sum(sapply(1:3, ${this.pick(["record", "late", "enqueue", "function(u) u * g"])}))`,
    ]);
  }

  idiomVector(depth) {
    const inner = () => (depth > 0 && this.chance(0.6) ? this.idiomVector(depth - 1) : this.vector(0));
    const scalar = () => (depth > 0 ? this.idiomScalar(depth - 1) : this.scalar(0));
    return this.make([
      () => this.pick(["shared$v", "table", "snapshot()", "both$x", "both$y"]),
      () => `(${inner()} ${this.pick(["+", "-"])} ${this.pick([inner, scalar])()})`,
      () =>
        `${this.pick(["same", "halve", "late", "replace.table", "as.numeric", "unname", "c"])}(${inner()})`,
      () => `either(${this.test(0)}, ${inner()}, ${inner()})`,
      () => `pair(${inner()})$${this.pick(["x", "y"])}`,
      () => `swapped(${inner()}, ${this.position(4)}, ${this.position(4)})`,
      () => `fill(${inner()}, ${this.counter()} %% 3 + 1)`,
      () => `(if (${this.test(0)}) ${inner()} else ${inner()})`,
      () => `c(${scalar()}, ${inner()}[2:3], ${scalar()})`,
    ]);
  }

  idiomStatement() {
    const number = () => `${this.idiomScalar(2)} %% 41`;
    const vector = () => this.pick([() => this.idiomVector(1), () => `${this.idiomVector(2)} %% 43`])();
    return this.make([
      () => `${this.pick([...this.scalars, this.cell()])} <- ${number()}`,
      () => `${this.pick(["v", "w", "old", "p$x", this.line()])} <- ${vector()}`,
      () => `${this.pick(["v", "w", "both$x", "both$y"])}[${this.position(4)}] <- ${number()}`,
      () =>
        `${this.pick(["shared$n", `shared$v[${this.position(4)}]`, `table[${this.position(4)}]`])} <<- ${number()}`,
      () => `${this.pick(["shared$v", "table"])} <<- ${vector()}`,
      () => `both <- pair(${vector()})`,
      () => `${this.pick(["v <- w", "old <- v", "w <- p$x"])} <- ${vector()}`,
      () => `if (${this.idiomScalar(1)} > ${this.idiomScalar(1)}) a <- ${number()}`,
      () => `v[${this.idiomScalar(0)} %/% 1 %% 4 + 1] <- ${number()}`,
      () => `for (e in ${this.idiomVector(1)}) b <- (b + e + ${this.idiomScalar(1)}) %% 47`,
      () => this.idiomScalar(1),
      () => `${this.pick(["second(v)", "second(p$x)", "diag(grid)[2]"])} <- ${number()}`,
    ]);
  }
}
