// How wide a string is on a terminal, and how its awkward characters are shown.

const PLAIN_ASCII = /^[ -~]*$/;
const MAY_NEED_ESCAPE = /[^ !#-&(-[\]-_a-~]/;
const NAMED_ESCAPES: Record<string, string> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  "\\": "\\\\",
};

// Unicode classes are slow to compile, and most text is ASCII.
let classes: { zeroWidth: RegExp; wide: RegExp; unprintable: RegExp } | undefined;

function unicodeClasses() {
  classes ??= {
    zeroWidth: /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u,
    wide: /[\u1100-\u115f\u2e80-\u303e\u3041-\u4dbf\u4e00-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u,
    unprintable: /[\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]/u,
  };
  return classes;
}

/** The number of columns that a string takes. */
export function displayWidth(text: string): number {
  if (PLAIN_ASCII.test(text)) return text.length;
  const { zeroWidth, wide } = unicodeClasses();
  let width = 0;
  for (const character of text) {
    if (character === "\u00ad" || !zeroWidth.test(character)) width += wide.test(character) ? 2 : 1;
  }
  return width;
}

/** The length of a string in UTF-8. */
export function byteLength(text: string): number {
  return PLAIN_ASCII.test(text) ? text.length : new TextEncoder().encode(text).length;
}

export type Justification = "left" | "right" | "centre" | "none";

/** Adds blanks until a string takes at least `width` columns. */
export function padText(text: string, width: number, justify: Justification): string {
  const spare = width - displayWidth(text);
  if (spare <= 0 || justify === "none") return text;
  const before = justify === "right" ? spare : justify === "centre" ? spare >> 1 : 0;
  return " ".repeat(before) + text + " ".repeat(spare - before);
}

export function widestText(texts: readonly string[]): number {
  let widest = 0;
  for (const text of texts) widest = Math.max(widest, displayWidth(text));
  return widest;
}

function escapeCharacter(character: string, quote: string, octalLatin1: boolean): string {
  if (character === quote) return `\\${quote}`;
  const code = character.codePointAt(0) as number;
  if (code >= 32 && code < 127 && character !== "\\") return character;
  if (code < (octalLatin1 ? 256 : 128)) {
    return NAMED_ESCAPES[character] ?? `\\${code.toString(8).padStart(3, "0")}`;
  }
  if (!unicodeClasses().unprintable.test(character)) return character;
  const digits = code.toString(16);
  return code > 0xffff ? `\\U{${digits.padStart(6, "0")}}` : `\\u${digits.padStart(4, "0")}`;
}

/** A string with backslash escapes, between two of `quote`, which may be "". */
export function escapeText(text: string, quote: string, octalLatin1 = false): string {
  if (!MAY_NEED_ESCAPE.test(text)) return quote + text + quote;
  let escaped = quote;
  for (const character of text) escaped += escapeCharacter(character, quote, octalLatin1);
  return escaped + quote;
}
