// Programs that hold one builtin to what its traits promise: that its result shares nothing that is changed later,
// and that its forms for specialised code give what it gives.
import { createRequire } from "node:module";
import { Random } from "../../support/random.mjs";

const esjay = createRequire(import.meta.url)("../../../dist/esjay.cjs");

const VECTORS = [
  "c(1.5, 3, 2, 4)",
  "c(1, 2, 3, 4)",
  "c(2L, 1L, 3L, 4L)",
  "1:4 + 0L",
  "c(TRUE, FALSE, TRUE, TRUE)",
  "c(p = 1, q = 2, r = 3, s = 4)",
  "c(0.5, NA, NaN, -1)",
  "c(1L, NA, 2L, 5L)",
  "matrix(c(2, 1, 1, 3), 2)",
  "matrix(c(1, 2, 3, 4), 4)",
  'c("b", "a", "c", "d")',
  "list(c(1, 2), c(3, 4))",
  "list(u = c(1, 2))",
];
const CONSTANTS = ["1", "2", "1L", "4", "TRUE", "FALSE", "NULL", "0", "c(2, 2)", '"double"'];
const MODEST_SCALARS = [
  "c(0.25, 0.5, 1, 2, 7)",
  "c(0L, 3L, -1L, NA)",
  "c(TRUE, FALSE, NA)",
  "c(u = 1, v = 2.5)",
];
const EXTREME_SCALARS = [
  "c(0, -0, 1, -1, 0.5, 2.5, -1.5, 1e10, 1e308, Inf, -Inf, NA, NaN)",
  "c(0L, 1L, -1L, 2147483647L, -2147483647L, NA)",
];
const FUSED = ["sum", "mean", "min", "max", "pmin", "pmax", "any", "all", "c", "ifelse"];

function trustedBuiltins(dialect) {
  const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed(dialect) });
  const libraries = dialect === "s" ? ["splus"] : ["base", "stats"];
  return libraries.flatMap((library) => {
    const objects = engine.libraries.exports(library);
    const isTrusted = ({ traits }) => traits?.pure || traits?.borrows || traits?.allocates;
    const names = objects
      .names()
      .filter((name) => !name.startsWith(".") && isTrusted(objects.get(name) ?? {}));
    return names.sort().map((name) => ({ dialect, name, traits: objects.get(name).traits }));
  });
}

export const TRUSTED_BUILTINS = [...trustedBuiltins("r"), ...trustedBuiltins("s")];

/** Ends with a failure if a change to an argument reaches the result, or one to the result reaches an argument. */
function sharing(random, { name, traits }) {
  const others = random.pick([[], [], ["b"], ["a"], [random.pick(CONSTANTS)], ["b", random.pick(CONSTANTS)]]);
  const args = random.chance(0.15) ? [...others, "a"] : ["a", ...others];
  const call = `\`${name}\`(${args.join(", ")})`;
  const copies = "a <- A; a[[1]][1] <- A[[1]][1]; b <- B; b[[1]][1] <- B[[1]][1]";
  const afterwards = random.pick([
    "y[[1]][1] <- NA",
    "y[1] <- y[length(y)]",
    `y <- ${call} * 2`,
    `y <- -${call}`,
  ]);
  return `A <- ${random.pick(VECTORS)}; B <- ${random.pick(VECTORS)}
attempt(function() {
  a <- A; b <- B; expected <- deparse(${call})
  for (i in 1:3) { ${copies}; y <- ${call}; a[1] <- a[length(a)]; a[[1]][1] <- NA; b[1] <- b[length(b)] }
  ${traits.draws || traits.random ? "y" : "unchanged(y, expected)"}
})
attempt(function() {
  expected <- deparse(list(A, B))
  for (i in 1:3) { ${copies}; y <- ${call}; ${afterwards} }
  list(unchanged(list(a, b), expected), y)
})`;
}

function onScalars(random, { name, traits }) {
  const given = random.pick([
    "p",
    "p",
    "p, q",
    "p, q",
    "p, q, 2",
    "1, p, q",
    "c(p, q)",
    "c(p, q), q",
    "p > q, p, q",
  ]);
  // Elsewhere a number may be a length.
  const choices =
    traits.scalar || FUSED.includes(name)
      ? [...MODEST_SCALARS, ...EXTREME_SCALARS, ...EXTREME_SCALARS]
      : MODEST_SCALARS;
  return `P <- ${random.pick(choices)}; Q <- ${random.pick(choices)}
repeated <- function(p, q) { for (i in 1:3) y <- \`${name}\`(${given}); y }
for (i in seq(along = P)) for (j in seq(along = Q)) attempt(repeated, P[i], Q[j])`;
}

const PRELUDE = `set.seed(1); warned <- 0
note <- function(w) { warned <<- warned + 1; invokeRestart("muffleWarning") }
attempt <- function(f, ...) {
  result <- tryCatch(withCallingHandlers(f(...), warning = note), error = conditionMessage)
  dput(list(result, warned, if (is.double(result)) 1 / result), control = c("digits17", "keepInteger", "showAttributes", "keepNA"))
}
unchanged <- function(value, expected) if (identical(deparse(value), expected)) value else { cat("CHANGED\\n"); quit(status = 1) }`;

/** The same seed always gives the same program. Seeds take the builtins in turn. */
export function builtinProgram(seed) {
  const random = new Random(seed);
  const builtin = TRUSTED_BUILTINS[seed % TRUSTED_BUILTINS.length];
  const trials = [...random.several(4, 4, () => sharing(random, builtin)), onScalars(random, builtin)];
  return { dialect: builtin.dialect, text: [PRELUDE, ...trials].join("\n") };
}
