// The lines that show an atomic vector.
import { type AtomicVector, displayWidth, type Names, padText, widestText } from "../../../values/index.ts";
import {
  elementRange,
  labelTexts,
  omissionNote,
  type PrintSettings,
  printCells,
  shownCount,
} from "./settings.ts";

function indexedLines(vector: AtomicVector, settings: PrintSettings): string[] {
  const { texts, width } = printCells(vector, settings);
  const justify = vector.type === "character" && !settings.right ? "left" : "right";
  const gap = " ".repeat(settings.gap);
  const labelWidth = String(texts.length).length + 2;
  const perLine = Math.max(1, Math.floor((settings.width - labelWidth) / (width + settings.gap)));
  const lines: string[] = [];
  for (let start = 0; start < texts.length; start += perLine) {
    const cells = texts.slice(start, start + perLine).map((text) => gap + padText(text, width, justify));
    lines.push(`[${start + 1}]`.padStart(labelWidth) + cells.join(""));
  }
  return lines;
}

/** Names over values, in columns of one width. */
function evenNamedLines(vector: AtomicVector, labels: string[], settings: PrintSettings): string[] {
  const cells = printCells(vector, settings);
  const width = Math.max(cells.width, widestText(labels));
  const gap = " ".repeat(settings.gap);
  const perLine = Math.max(1, Math.floor(settings.width / (width + settings.gap)));
  const lines: string[] = [];
  for (let start = 0; start < labels.length; start += perLine) {
    for (const row of [labels, cells.texts]) {
      const padded = row.slice(start, start + perLine).map((text) => padText(text, width, "right") + gap);
      lines.push(padded.join(""));
    }
  }
  return lines;
}

/** Names over values, each value in its own format and a column of its own width. */
function separateNamedLines(vector: AtomicVector, labels: string[], settings: PrintSettings): string[] {
  const lines = ["", ""];
  labels.forEach((label, i) => {
    const [text] = printCells(elementRange(vector, i, i + 1), settings).texts;
    const width = settings.gap + widestText([label, text]);
    const used = displayWidth(lines[lines.length - 1]);
    if (used > 0 && used + width >= settings.width) lines.push("", "", "");
    lines[lines.length - 2] += padText(label, width, "right");
    lines[lines.length - 1] += padText(text, width, "right");
  });
  return lines;
}

export function vectorLines(vector: AtomicVector, names: Names | null, settings: PrintSettings): string[] {
  if (vector.length === 0) {
    return [`${names === null ? "" : "named "}${vector.type === "double" ? "numeric" : vector.type}(0)`];
  }
  const count = shownCount(vector.length, settings);
  const shown = count < vector.length ? elementRange(vector, 0, count) : vector;
  const namedLines = settings.style.formatsNamedSeparately ? separateNamedLines : evenNamedLines;
  const lines =
    names === null
      ? indexedLines(shown, settings)
      : namedLines(shown, labelTexts(names.slice(0, count), settings), settings);
  if (count < vector.length) lines.push(omissionNote(`${vector.length - count} entries`));
  return lines;
}
