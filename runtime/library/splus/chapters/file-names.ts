// The file in which an object is kept. Names are safe on file systems that ignore case. See docs/formats.md.

const OBJECT = "o-";
const HIDDEN = "h-";
const SUFFIX = ".sob";
const LONGEST_STEM = 200;
const ABRIDGED = "~";

/** FNV-1a in 64 bits. */
function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < text.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(i))) * 0x100000001b3n);
  return hash.toString(16).padStart(16, "0");
}

function escaped(unit: string): string {
  if (unit >= "A" && unit <= "Z") return `_${unit.toLowerCase()}`;
  return `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function stemOf(name: string): string {
  const stem = name.replace(/[^a-z0-9.-]/g, escaped);
  return stem.length <= LONGEST_STEM ? stem : stem.slice(0, LONGEST_STEM) + ABRIDGED + digest(stem);
}

export const objectFile = (name: string): string => OBJECT + stemOf(name) + SUFFIX;

/** Says that the object of this name which S-PLUS wrote has been removed. */
export const hidingFile = (name: string): string => HIDDEN + stemOf(name) + SUFFIX;

export const isObjectFile = (file: string): boolean => file.startsWith(OBJECT) && file.endsWith(SUFFIX);

/** The object's name, unless it was too long for the file's name to hold. */
export function nameInFile(file: string): string | undefined {
  if (file.includes(ABRIDGED)) return undefined;
  return file
    .slice(OBJECT.length, -SUFFIX.length)
    .replace(/_([a-z])|%([\da-f]{4})/g, (_, letter?: string, code?: string) =>
      letter === undefined ? String.fromCharCode(Number.parseInt(code ?? "", 16)) : letter.toUpperCase(),
    );
}
