import { arg, builtin } from "../../../eval/index.ts";
import { displayWidth } from "../../../values/display-text.ts";
import { list, SError, strings } from "../../../values/index.ts";
import { textParam } from "./text.ts";

const SENTENCE_END = /[.?!][)"']?$/;

/** What comes before the words of a line. */
interface Margins {
  readonly first: string;
  readonly later: string;
}

/** Lines narrower than `width`, unless one word is wider. Two blanks after a sentence stay two. */
function wrapParagraph(paragraph: string, width: number, margins: Margins): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  let gap = "";
  for (const [, word, blanks] of paragraph.matchAll(/([^ \t\n]+)([ \t\n]*)/g)) {
    if (line === "" || used + gap.length + displayWidth(word) >= width) {
      if (line !== "") lines.push(line);
      gap = lines.length === 0 ? margins.first : margins.later;
      line = "";
      used = 0;
    }
    line += gap + word;
    used += displayWidth(gap + word);
    gap = blanks.length > 1 && SENTENCE_END.test(word) ? "  " : " ";
  }
  return line === "" ? [] : [...lines, line];
}

interface Style {
  readonly width: number;
  readonly indent: number;
  readonly exdent: number;
  readonly prefix: string;
}

function wrapText(text: string, initial: string, { width, indent, exdent, prefix }: Style): string[] {
  const paragraphs = text.split(/\n[ \t\n]*\n/);
  if (paragraphs.length > 1 && paragraphs.at(-1) === "") paragraphs.pop();
  return paragraphs.flatMap((paragraph, i) => {
    const opening = i === 0 ? initial : prefix;
    const margins = { first: opening + " ".repeat(indent), later: prefix + " ".repeat(exdent) };
    const lines = wrapParagraph(paragraph, width, margins);
    return [...(i > 0 ? [prefix] : []), ...(lines.length > 0 ? lines : [opening])];
  });
}

export const definitions = [
  /** Fills paragraphs to a width. */
  builtin(
    "strwrap",
    [
      textParam("x"),
      arg.optional(arg.number("width")),
      arg.integer("indent", 0),
      arg.integer("exdent", 0),
      arg.string("prefix", ""),
      arg.flag("simplify", true),
      arg.optional(arg.string("initial")),
    ],
    { pure: true },
    ({ engine }, texts, wantedWidth, indent, exdent, prefix, simplifies, initial = prefix) => {
      if (indent < 0 || exdent < 0) throw new SError("'indent' and 'exdent' must not be negative");
      const width = Math.floor(wantedWidth ?? 0.9 * engine.numberOption("width", 80));
      const style = { width, indent, exdent, prefix };
      const wrapped = texts.map((text, i) => wrapText(text ?? "NA", i === 0 ? initial : prefix, style));
      return simplifies ? strings(wrapped.flat()) : list(wrapped.map((lines) => strings(lines)));
    },
  ),
];
