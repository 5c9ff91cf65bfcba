import type { Dialect } from "../dialect.ts";

/** How a dialect lays out source text. */
export interface SourceStyle {
  readonly indentation: (depth: number) => string;
  /** What stands between `if`, `for` or `while` and the parenthesis, and at the end of a line that goes on. */
  readonly blank: string;
  /** Binary operators without blanks around them. */
  readonly tightOperators: ReadonlySet<string>;
  /** Whether the body of a `function` expression, and an unbraced loop body, start a line. */
  readonly breaksBeforeBodies: boolean;
  readonly logicals: readonly [string, string];
  readonly integerSuffix: string;
  readonly wholeDoubleSuffix: string;
  /** Whether there are `NA_real_` and its like, `1:n` for consecutive integers and `c(a = 1)` for names. */
  readonly hasShortForms: boolean;
  readonly missingString: string;
  readonly octalLatin1: boolean;
  /** Around an argument's name that is not syntactic, where backquotes are wanted. */
  readonly tagQuote: string;
  /** What introduces the first argument of `structure`, and what the later ones are called. */
  readonly dataTag: string;
  readonly attributeTags: ReadonlyMap<string, string>;
}

const R_SOURCE: SourceStyle = {
  indentation: (depth) => " ".repeat(depth <= 4 ? 4 * depth : 8 + 2 * depth),
  blank: " ",
  tightOperators: new Set(["/", "^", ":", "%%", "%/%"]),
  breaksBeforeBodies: false,
  logicals: ["FALSE", "TRUE"],
  integerSuffix: "L",
  wholeDoubleSuffix: "",
  hasShortForms: true,
  missingString: "NA",
  octalLatin1: false,
  tagQuote: "`",
  dataTag: "",
  attributeTags: new Map(),
};

const S_SOURCE: SourceStyle = {
  indentation: (depth) => "\t".repeat(depth),
  blank: "",
  tightOperators: new Set(["/", "^", ":"]),
  breaksBeforeBodies: true,
  logicals: ["F", "T"],
  integerSuffix: "",
  wholeDoubleSuffix: ".",
  hasShortForms: false,
  missingString: '"NA"',
  octalLatin1: true,
  tagQuote: '"',
  dataTag: ".Data = ",
  attributeTags: new Map([
    ["names", ".Names"],
    ["dim", ".Dim"],
    ["dimnames", ".Dimnames"],
    ["levels", ".Label"],
    ["tsp", ".Tsp"],
  ]),
};

export function sourceStyle(dialect: Dialect): SourceStyle {
  return dialect.name === "s" ? S_SOURCE : R_SOURCE;
}

const RESERVED = new Set([
  ..."if else for in while repeat break next function TRUE FALSE NULL Inf NaN".split(" "),
  ..."NA NA_integer_ NA_real_ NA_character_ NA_complex_".split(" "),
]);

/** Whether a name can be written without quotes. */
export function isSyntacticName(name: string, dialect: Dialect): boolean {
  if (RESERVED.has(name) || /^\.\d/.test(name)) return false;
  if (dialect.reservesLogicals && (name === "T" || name === "F")) return false;
  if (dialect.name === "s" && name.includes("_")) return false;
  if (/^[a-zA-Z.][\w.]*$/.test(name)) return true;
  return /[^ -~]/.test(name) && /^[\p{L}.][\p{L}\p{M}\d._]*$/u.test(name);
}
