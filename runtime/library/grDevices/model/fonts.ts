// All devices measure text with the metrics of Helvetica, Times and Courier, so that their pages agree.
import { Encodings, Font as Metrics } from "@pdf-lib/standard-fonts";
import type { Font } from "./page.ts";

/** As fractions of the font's size. */
export const CAPITAL_HEIGHT = 0.718;
export const LINE_HEIGHT = 1.2;

type FontName = Parameters<typeof Metrics.load>[0];

export function postScriptName({ family, isBold, isItalic }: Font): string {
  const slant = family === "serif" ? "Italic" : "Oblique";
  const style = (isBold ? "Bold" : "") + (isItalic ? slant : "");
  if (family === "serif") return `Times-${style || "Roman"}`;
  return (family === "mono" ? "Courier" : "Helvetica") + (style && `-${style}`);
}

export interface Glyph {
  readonly fontName: string;
  readonly code: number;
  readonly name: string;
}

/** Where the standard fonts have a character, if they do: Western letters first, then Greek and mathematics. */
export function glyphOf(character: string, font: Font): Glyph | null {
  const point = character.codePointAt(0) ?? 0;
  if (Encodings.WinAnsi.canEncodeUnicodeCodePoint(point)) {
    return { fontName: postScriptName(font), ...Encodings.WinAnsi.encodeUnicodeCodePoint(point) };
  }
  if (!Encodings.Symbol.canEncodeUnicodeCodePoint(point)) return null;
  return { fontName: "Symbol", ...Encodings.Symbol.encodeUnicodeCodePoint(point) };
}

const FIRST_WIDE_CHARACTER = "\u2e80";

export function textWidth(text: string, font: Font): number {
  let thousandths = 0;
  for (const character of text) {
    const glyph = glyphOf(character, font);
    const known = glyph && Metrics.load(glyph.fontName as FontName).getWidthOfGlyph(glyph.name);
    thousandths += known || (character >= FIRST_WIDE_CHARACTER ? 1000 : 600);
  }
  return (thousandths * font.size) / 1000;
}
