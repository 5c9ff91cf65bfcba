import { arg, builtin } from "../../../eval/index.ts";
import { displayWidth } from "../../../values/display-text.ts";
import { list, SError, strings } from "../../../values/index.ts";
import { textParam } from "./text.ts";

const SENTENCE_END = /[.?!][)"']?$/;

/** Lines narrower than `width`, unless one word is wider. Two blanks after a sentence stay two. */
function wrapParagraph(paragraph: string, width: number, indent: number, exdent: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  let gap = "";
  for (const [, word, blanks] of paragraph.matchAll(/([^ \t\n]+)([ \t\n]*)/g)) {
    if (line === "" || used + gap.length + displayWidth(word) >= width) {
      if (line !== "") lines.push(line);
      gap = " ".repeat(lines.length === 0 ? indent : exdent);
      line = "";
      used = 0;
    }
    line += gap + word;
    used += gap.length + displayWidth(word);
    gap = blanks.length > 1 && SENTENCE_END.test(word) ? "  " : " ";
  }
  return [...lines, line];
}

function wrapText(text: string, width: number, indent: number, exdent: number): string[] {
  const paragraphs = text.split(/\n[ \t\n]*\n/);
  if (paragraphs.length > 1 && paragraphs.at(-1) === "") paragraphs.pop();
  return paragraphs.flatMap((paragraph, i) => [
    ...(i > 0 ? [""] : []),
    ...wrapParagraph(paragraph, width, indent, exdent),
  ]);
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
      const wrapped = texts.map((text, i) =>
        wrapText(text ?? "NA", width, indent, exdent).map(
          (line, j) => (i + j === 0 ? initial : prefix) + line,
        ),
      );
      return simplifies ? strings(wrapped.flat()) : list(wrapped.map((lines) => strings(lines)));
    },
  ),
];
