// Named character classes as the insides of JavaScript brackets, in Unicode mode.

const ASCII_CLASSES: Record<string, string> = {
  alpha: "A-Za-z",
  digit: "0-9",
  alnum: "A-Za-z0-9",
  upper: "A-Z",
  lower: "a-z",
  space: "\\t-\\r ",
  blank: "\\t ",
  punct: "!-\\/:-@\\[-`\\{-~",
  cntrl: "\\x00-\\x1f\\x7f",
  graph: "!-~",
  print: " -~",
  xdigit: "0-9A-Fa-f",
  word: "A-Za-z0-9_",
  ascii: "\\x00-\\x7f",
};

const WIDE_BLANKS = "\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000";
const VISIBLE = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\u00a0";

const UNICODE_CLASSES: Record<string, string> = {
  ...ASCII_CLASSES,
  alpha: "\\p{Alphabetic}",
  alnum: "\\p{Alphabetic}\\p{Nd}",
  upper: "\\p{Uppercase}",
  lower: "\\p{Lowercase}",
  space: `\\t-\\r \\u2028\\u2029${WIDE_BLANKS}`,
  blank: `\\t ${WIDE_BLANKS}`,
  punct: "\\p{P}\\p{S}",
  cntrl: "\\p{Cc}",
  graph: VISIBLE,
  print: `${VISIBLE}\\p{Zs}`,
  word: "\\p{Alphabetic}\\p{Nd}_",
};

/** A set of characters, or all but them. */
export interface CharacterSet {
  readonly members: string;
  readonly negated: boolean;
}

export function namedClass(name: string, unicode: boolean): string | undefined {
  return Object.hasOwn(ASCII_CLASSES, name) ? (unicode ? UNICODE_CLASSES : ASCII_CLASSES)[name] : undefined;
}

const SHORTHANDS: Record<string, string> = { d: "digit", s: "space", w: "word" };
const PERL_SHORTHANDS: Record<string, string> = {
  h: `\\t \\u00a0\\u2007\\u202f${WIDE_BLANKS}`,
  v: "\\n-\\r\\u0085\\u2028\\u2029",
};

/** The set that an escape such as `\d` or `\W` stands for. */
export function shorthandClass(letter: string, unicode: boolean, perl: boolean): CharacterSet | undefined {
  const small = letter.toLowerCase();
  const members = namedClass(SHORTHANDS[small], unicode) ?? (perl ? PERL_SHORTHANDS[small] : undefined);
  return members === undefined ? undefined : { members, negated: letter !== small };
}

/** The set for Perl's `\p{name}`, where a script needs no prefix. */
export function propertyClass(name: string): string {
  if (name === "L&") return "\\p{LC}";
  return name.length <= 2 || name === "Any" ? `\\p{${name}}` : `\\p{Script=${name}}`;
}

/** One character, safe inside and outside brackets. */
export function literal(character: string): string {
  return /^\w$/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Matches one character of any of the sets, or of none. */
export function unionSource(sets: readonly CharacterSet[], negated: boolean): string {
  const members = sets.map((set) => (set.negated ? "" : set.members)).join("");
  const complements = sets.filter((set) => set.negated).map((set) => `[^${set.members}]`);
  if (complements.length === 0) return `[${negated ? "^" : ""}${members}]`;
  const union = [`[${members}]`, ...complements].join("|");
  return negated ? `(?:(?!${union})[^])` : `(?:${union})`;
}
