// A help page for the terminal.
import { type Content, isInline, type PlacedPage, plainText, type Span, squeezed, verbatim } from "./page.ts";

const INDENT = "    ";
const MARKS: Partial<Record<Span["style"], string>> = { italic: "_", bold: "*", code: "`", link: "`" };

function inlineText(piece: Content): string {
  if (typeof piece === "string") return piece;
  const text = piece.content.every(isInline)
    ? piece.content.map(inlineText).join("")
    : plainText(piece.content);
  const mark = MARKS[piece.style] ?? "";
  return text.replace(/\S(.*\S)?/s, (words) => mark + words + mark);
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text === "" ? [] : text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

const indented = (lines: readonly string[], by: string) =>
  lines.map((line) => (line === "" ? "" : by + line));

function blockLines({ style, name, content }: Span, width: number, bullet: string): string[] {
  switch (style) {
    case "preformatted":
      return ["", ...verbatim(content).split("\n"), ""];
    case "definition":
      return [name ?? "", ...indented(layOut(content, width - INDENT.length), INDENT)];
    case "term":
      return [squeezed(plainText(content))];
    case "item": {
      const [first = "", ...rest] = layOut(content, width - bullet.length);
      return [bullet + first, ...indented(rest, " ".repeat(bullet.length))];
    }
    case "list":
    case "numbered":
      return ["", ...layOut(content, width, style === "numbered"), ""];
    default:
      return [""];
  }
}

function layOut(content: readonly Content[], width: number, isNumbered = false): string[] {
  const lines: string[] = [];
  let running = "";
  let items = 0;
  let margin = "";
  const endLine = () => {
    const added = indented(wrapped(squeezed(running), width - margin.length), margin);
    lines.push(...added);
    running = "";
    return added.length > 0;
  };
  for (const piece of content) {
    if (typeof piece === "string" || isInline(piece)) running += inlineText(piece);
    else if (!endLine() || piece.style !== "break") {
      if (piece.style === "item") items++;
      if (piece.style === "term") margin = INDENT;
      const block = blockLines(piece, width, isNumbered ? `${items}. ` : "- ");
      lines.push(...(block[0] === "" && lines.at(-1) === "" ? block.slice(1) : block));
    }
  }
  endLine();
  return lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
}

export function pageText({ topics, title, place, sections }: PlacedPage, width: number): string {
  const lines = [`${topics.join(", ")} (${place})`, ...(title === "" ? [] : ["", title])];
  for (const { heading, content } of sections)
    lines.push("", `${heading}:`, ...indented(layOut(content, width - INDENT.length), INDENT));
  // Control characters in a help file must not reach the terminal.
  return `${lines.join("\n").replace(/[^\P{Cc}\n\t]/gu, "")}\n`;
}
