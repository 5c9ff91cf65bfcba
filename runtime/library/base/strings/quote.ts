// Quoting for messages and shells, and the hooks for translating messages, which leave them in English.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { asStrings, firstString, SError, strings, typeOf, type Value } from "../../../values/index.ts";
import { textOf, textParam } from "./text.ts";

const QUOTES: Record<string, readonly string[]> = {
  plain: ["'", "'", '"', '"'],
  fancy: ["‘", "’", "“", "”"],
  TeX: ["`", "'", "``", "''"],
};

function quoteMarks(style: Value): readonly (string | null)[] {
  if (typeOf(style) === "character" && asStrings(style).length >= 4) return asStrings(style);
  const name = style === null ? "TRUE" : firstString(style);
  if (name === "TRUE" || name === "UTF-8") return QUOTES.fancy;
  return name === "TeX" ? QUOTES.TeX : QUOTES.plain;
}

function quoter(name: string, firstMark: number) {
  const quote = (context: Context, texts: readonly (string | null)[], style: Value | undefined) => {
    const marks = quoteMarks(style === undefined ? context.engine.option("useFancyQuotes") : style);
    return strings(texts.map((text) => `${marks[firstMark]}${text ?? "NA"}${marks[firstMark + 1]}`));
  };
  return builtin(name, [textParam("x"), arg.optional(arg.value("q"))], { pure: true }, quote);
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

const SHELL_QUOTERS = {
  sh: (text: string) => `"${text.replace(/["$`\\]/g, "\\$&")}"`,
  csh: shellWord,
  cmd: (text: string) => `"${text.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, "$&$&")}"`,
  cmd2: (text: string) => text.replace(/[()%!^"<>&|]/g, "^$&"),
};

const domain = arg.value("domain", null);

export const definitions = [
  /** Puts single quotes around strings, typographic ones if the option `useFancyQuotes` says so. */
  quoter("sQuote", 0),
  /** As `sQuote`, with double quotes. */
  quoter("dQuote", 2),

  /** Quotes strings so that a shell takes each as one word. */
  builtin(
    "shQuote",
    [textParam("string"), arg.choice("type", ["sh", "csh", "cmd", "cmd2"])],
    { pure: true },
    (_, given, type) => {
      const texts = given.map((text) => text ?? "NA");
      const isSimple = type === "sh" && !texts.some((text) => text.includes("'"));
      return strings(texts.map(isSimple ? shellWord : SHELL_QUOTERS[type]));
    },
  ),

  /** The messages themselves: there are no translations. */
  builtin("gettext", [arg.dots(), domain, arg.flag("trim", true)], { pure: true }, (context, dots) =>
    strings(dots.values.flatMap((value) => textOf(context, value))),
  ),

  /** The singular message if `n` is 1, else the plural. */
  builtin(
    "ngettext",
    [arg.integer("n"), arg.string("msg1"), arg.string("msg2"), domain],
    { pure: true },
    (_, count, singular, plural) => {
      if (count < 0) throw new SError("invalid 'n' argument");
      return count === 1 ? singular : plural;
    },
  ),
];
