const SAMPLE_BYTES = 512;

/** UTF-16 without a byte-order mark shows as a zero in every other byte of mostly ASCII text. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 4 && zeros[0] === 0) return "utf-16le";
  return zeros[0] > length / 4 && zeros[1] === 0 ? "utf-16be" : undefined;
}

// What Windows-1252 has in place of Latin-1's unused control codes. Some versions of Node leave them out.
const WINDOWS_RANGE = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const WINDOWS_CONTROLS = /[\x80-\x9f]/g;
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const HIGH_CHARACTER = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g");

/** Each byte as the character of the same number. */
export function byteCharacters(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
}

const asWindows = (characters: string) =>
  characters.replace(WINDOWS_CONTROLS, (character) => WINDOWS_RANGE[character.charCodeAt(0) - 0x80]);

export const decodeWindows = (bytes: Uint8Array): string => asWindows(byteCharacters(bytes));

/** How many characters beyond ASCII are well-formed UTF-8, less the number of bytes that are not. */
export function utf8Margin(bytes: Uint8Array): number {
  let margin = 0;
  for (const [character] of byteCharacters(bytes).matchAll(HIGH_CHARACTER))
    margin += character.length > 1 ? 1 : -1;
  return margin;
}

/** UTF-8 in which any stray byte is taken as Windows-1252. */
export function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder("utf-8");
  return byteCharacters(bytes).replace(HIGH_CHARACTER, (character) =>
    character.length === 1
      ? asWindows(character)
      : utf8.decode(Uint8Array.from(character, (byte) => byte.charCodeAt(0))),
  );
}

/** The kind of UTF-16 that a file's first bytes show, if any. */
export function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : unmarkedUtf16(bytes);
}

/** A text file's content: UTF-16 if it shows that, UTF-8 if most of it is, else Windows-1252. Lines end in "\n". */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(bytes).replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = utf16Kind(bytes);
  if (wide !== undefined) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return utf8Margin(bytes) >= 0 ? decodeMixed(bytes) : decodeWindows(bytes);
  }
}
