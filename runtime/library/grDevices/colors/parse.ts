// Reads colours as S code gives them. The names and their values are those of the X Window System.
import type { Engine } from "../../../eval/engine.ts";
import { asIntegers, asStrings, NA_INT, SError, typeOf, type Value } from "../../../values/index.ts";
import { type Color, TRANSPARENT } from "../model/page.ts";
import table from "./x11-colors.json" with { type: "json" };

export const NAMED_COLORS: ReadonlyMap<string, string> = new Map(Object.entries(table));

export const DEFAULT_PALETTE: readonly Color[] = [
  0x000000ff, 0xdf536bff, 0x61d04fff, 0x2297e6ff, 0x28e2e5ff, 0xcd0bbcff, 0xf5c710ff, 0x9e9e9eff,
];

export const paletteState = () => ({ colors: DEFAULT_PALETTE });

function numbered(index: number, palette: readonly Color[]): Color {
  if (index === NA_INT || index === 0) return TRANSPARENT;
  if (index < 0) throw new SError(`numerical color values must be >= 0, found ${index}`);
  return palette[(index - 1) % palette.length];
}

function named(text: string | null, palette: readonly Color[]): Color {
  if (text === null || text === "NA" || text === "transparent") return TRANSPARENT;
  if (/^\d+$/.test(text)) return numbered(Number(text), palette);
  const digits = text.startsWith("#")
    ? text.slice(1)
    : NAMED_COLORS.get(text.toLowerCase().replaceAll(" ", ""));
  if (digits === undefined) throw new SError(`invalid color name '${text}'`);
  if (!/^[\da-f]{6}([\da-f]{2})?$/i.test(digits)) throw new SError(`invalid RGB specification '${text}'`);
  return Number.parseInt(digits.padEnd(8, "f"), 16);
}

export function colorsOf(value: Value, engine: Engine): Color[] {
  const palette = engine.state(paletteState).colors;
  if (typeOf(value) !== "character")
    return Array.from(asIntegers(value), (index) => numbered(index, palette));
  const known = new Map<string | null, Color>();
  return asStrings(value).map((text) => {
    if (!known.has(text)) known.set(text, named(text, palette));
    return known.get(text) as Color;
  });
}
