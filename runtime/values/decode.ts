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

/** A text file's content: UTF-8 or UTF-16 as marked, else UTF-8 if it is valid, else Latin-1. Lines end in "\n". */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(bytes).replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const wide = unmarkedUtf16(bytes);
  if (wide !== undefined) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("latin1").decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_RANGE[character.charCodeAt(0) - 0x80]);
  }
}
