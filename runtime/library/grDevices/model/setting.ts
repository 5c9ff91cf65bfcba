// Pieces of set type, and how they are put together.
import { CAPITAL_HEIGHT, textWidth } from "./fonts.ts";
import type { Font } from "./page.ts";

export type Rule = readonly (readonly [number, number])[];

/** Text and lines, placed from the left end of a baseline. */
export interface Setting {
  readonly runs: readonly { text: string; font: Font; x: number; y: number }[];
  readonly rules: readonly Rule[];
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

export function setText(text: string, font: Font): Setting {
  const runs = [{ text, font, x: 0, y: 0 }];
  return { runs, rules: [], width: textWidth(text, font), ascent: CAPITAL_HEIGHT * font.size, descent: 0 };
}

export function setRule(rule: Rule): Setting {
  const heights = rule.map(([, y]) => y);
  const width = Math.max(...rule.map(([x]) => x));
  return { runs: [], rules: [rule], width, ascent: Math.max(...heights), descent: -Math.min(...heights) };
}

export function moved(setting: Setting, dx: number, dy: number): Setting {
  return {
    runs: setting.runs.map((run) => ({ ...run, x: run.x + dx, y: run.y + dy })),
    rules: setting.rules.map((rule) => rule.map(([x, y]) => [x + dx, y + dy] as const)),
    width: setting.width + dx,
    ascent: setting.ascent + dy,
    descent: setting.descent - dy,
  };
}

export function overlaid(...settings: Setting[]): Setting {
  const most = (field: "width" | "ascent" | "descent") => Math.max(0, ...settings.map((part) => part[field]));
  return {
    runs: settings.flatMap((part) => part.runs),
    rules: settings.flatMap((part) => part.rules),
    width: most("width"),
    ascent: most("ascent"),
    descent: most("descent"),
  };
}

export function inRow(...settings: Setting[]): Setting {
  return settings.reduce((row, next) => overlaid(row, moved(next, row.width, 0)), overlaid());
}
