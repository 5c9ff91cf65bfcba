// Calls the libraries' functions with arguments that they do not expect.
import { readFileSync } from "node:fs";
import { replacing } from "./mutate.ts";
import { casesInPieces } from "./source.ts";
import { Subject } from "./subject.ts";

const USUAL = [
  "1",
  "2L",
  "c(1.5, 3, 2)",
  "1:4",
  '"a"',
  'c("b", "a")',
  "TRUE",
  "matrix(c(2, 1, 1, 3), 2)",
  "sum",
];
const ODD = [
  ...["NULL", "NA", "NA_real_", "NA_character_", "NA_integer_", "NaN", "c(1, NA)"],
  ...["Inf", "-Inf", "-1", "0", "0.5", "-2:2", '""', "2i", "as.raw(1)"],
  ...["numeric(0)", "character(0)", "logical(0)"],
  ...["list()", 'list(1, "a")', "list(NULL)", "list(a = 1:2, b = list())"],
  ...["function(...) NULL", "new.env()", "quote(x)", "quote(f(x))", "y ~ x", "expression(1)"],
  ...[
    "matrix(0, 0, 2)",
    'matrix("a")',
    "matrix(list(1, 2))",
    "matrix(NA_real_, 2, 2)",
    "array(1:8, c(2, 2, 2))",
  ],
  ...['factor(c("u", NA))', "data.frame()", 'data.frame(x = 1:2, y = c("p", "q"))', 'as.Date("1970-01-03")'],
];

/** They end the session, wait, or change the meaning of the calls that follow. */
const LEFT_OUT = /^(q|quit|Sys\.sleep|sleep|repeat|while|browser|recover|restart|Recall)$/;
const CALLS_IN_A_TRIAL = 12;

function publicFunctions() {
  const index = JSON.parse(readFileSync("dist/help.json", "utf8"));
  return Object.entries(index)
    .filter(([library]) => library !== "datasets")
    .flatMap(([library, entries]) => Object.keys(entries).map((name) => ({ library, name })))
    .filter(({ name }) => !LEFT_OUT.test(name));
}

/** A request for too much memory or too deep a stack becomes an S error that says so. */
class Callee extends Subject {
  isExpected(error) {
    return (
      error instanceof RangeError &&
      /call stack|string length|Invalid (typed )?array length: Inf|array buffer length|count value: Inf|alloc/.test(
        error.message,
      )
    );
  }
}

function argumentsFor(random, formals) {
  const value = () => random.pick(random.chance(0.5) ? USUAL : ODD);
  const leading = random.several(1, Math.min(4, Math.max(1, formals.length)), value);
  const later = formals.slice(leading.length).filter((name) => name !== "...");
  const named = later.length > 0 && random.chance(0.4) ? [`\`${random.pick(later)}\` = ${value()}`] : [];
  return [...leading, ...named].join(", ");
}

/** Seeds take the functions in turn, so that a long run reaches them all. */
function calling() {
  const functions = publicFunctions();
  return (random, note) => {
    const { library, name } = functions[random.seed % functions.length];
    const subject = new Callee(library === "splus" ? "s" : "r");
    const fn = subject.engine.libraries.exports(library).get(name);
    const formals = (fn?.formals ?? fn?.code?.formals)?.names;
    if (formals === undefined) return;
    subject.engine.global.set("f", fn);
    for (let i = 0; i < CALLS_IN_A_TRIAL; i++) {
      const args = argumentsFor(random, formals);
      note(`${library}::${name}(${args})`);
      subject.run(`print(f(${args}))`);
    }
  };
}

/** A constant or a name that is a whole argument. */
const ARGUMENT = /(?<=[(,=[] ?)("[^"\n]*"|[\w.$:]+|c\([^()]*\))(?=[,)\]])/g;
/** A changed program may rightly loop for ever. */
const PATIENCE_MILLISECONDS = 300;

/** Calls that are right but for one argument get past the first checks, where random ones do not. */
const changingOneArgument = (dialect, suffix) => () => {
  const cases = casesInPieces(suffix);
  return (random, note) => {
    const subject = new Callee(dialect);
    for (const piece of cases[random.seed % cases.length]) {
      const changed = random.several(3, 3, () => replacing(random, piece, ARGUMENT, () => random.pick(ODD)));
      for (const text of [...changed.filter((other) => other !== piece), piece]) {
        note(text);
        subject.run(text, PATIENCE_MILLISECONDS);
      }
    }
  };
};

export const targets = {
  "odd arguments": calling,
  "one odd argument in R": changingOneArgument("r", ".R"),
  "one odd argument in S": changingOneArgument("s", ".s"),
};
