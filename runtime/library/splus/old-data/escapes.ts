// Backslash escapes, which keep any string on one line.

const MEANINGS: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };

export function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\([0-7]{1,3}|.)/g, (_, code: string) =>
    /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (MEANINGS[code] ?? code),
  );
}

/** Blanks around a name are not part of it, unless they are escaped. */
export function escapedName(name: string): string {
  return escaped(name).replace(/^ | $/g, "\\040");
}

/** Latin-1 is written in octal, which S-PLUS reads too; later characters stay as they are. */
export function escaped(text: string): string {
  return text.replace(/[^ -[\]-~\u0100-\uffff]/g, (character) => {
    if (character === "\\") return "\\\\";
    const letter = ["n", "t", "r"].find((key) => MEANINGS[key] === character);
    return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  });
}
