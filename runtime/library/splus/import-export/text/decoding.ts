// A text file as a series of strings, so that one of any size can be read.
import type { ByteStore } from "../../../../eval/host-services.ts";
import { decodeMixed, decodeWindows, utf8Margin, utf16Kind } from "../../../../values/decode.ts";
import { SError } from "../../../../values/index.ts";
import { charsetNamed } from "../../../base/strings/charsets.ts";

/** Gives the next piece of the text; null at the end. */
export type NextChunk = () => string | null;

const CHUNK_BYTES = 1 << 16;
const LINE_FEED = 10;

type Decode = (bytes: Uint8Array, isLast: boolean) => string;

/** Pieces of a file that end between the characters of UTF-8. */
function* piecesOf(store: ByteStore, poll: () => void): Generator<{ bytes: Uint8Array; isLast: boolean }> {
  for (let position = 0; ; ) {
    poll();
    const bytes = store.read(position, CHUNK_BYTES);
    if (bytes.length < CHUNK_BYTES) return yield { bytes, isLast: true };
    let end = bytes.length - 1;
    while (end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
    yield { bytes: bytes.subarray(0, end), isLast: false };
    position += end;
  }
}

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function isUtf8(bytes: Uint8Array): boolean {
  try {
    STRICT_UTF8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The first word that is not UTF-8, as Windows-1252 has it, and its line. */
function firstForeignWord(store: ByteStore, poll: () => void): string {
  let line = 1;
  for (const { bytes } of piecesOf(store, poll)) {
    const isSound = isUtf8(bytes);
    for (let start = 0, end = 0; end <= bytes.length; end++) {
      if (bytes[end] >= 65) continue;
      const word = isSound ? undefined : bytes.subarray(start, end);
      if (word !== undefined && !isUtf8(word)) return `"${decodeMixed(word).slice(0, 40)}" in line ${line}`;
      if (bytes[end] === LINE_FEED) line++;
      start = end + 1;
    }
  }
  return "";
}

function streamDecoder(charset: string): Decode {
  if (charset === "latin1" || charset === "windows-1252" || charset === "ascii") return decodeWindows;
  const decoder = new TextDecoder(charset, { fatal: true });
  return (bytes, isLast) => {
    try {
      return decoder.decode(bytes, { stream: !isLast });
    } catch {
      throw new SError(`it is not valid ${charset}: see 'encoding'`);
    }
  };
}

function chooseDecoder(store: ByteStore, encoding: string, warn: (doubt: string) => void, poll: () => void) {
  const start = store.read(0, 512);
  const wide = utf16Kind(start);
  const charset = encoding === "" || /^utf-?16$/i.test(encoding) ? (wide ?? "utf-8") : charsetNamed(encoding);
  const isUtf32 = start[2] === 0 && start[3] === 0;
  if (start.includes(0) && (isUtf32 || !charset.startsWith("utf-16"))) {
    throw new SError(
      "it is not text in UTF-8, UTF-16 or a code page, an .xlsx workbook or a SAS transport file",
    );
  }
  if (charset !== "utf-8") return () => streamDecoder(charset);
  let isSound = true;
  for (const { bytes } of piecesOf(store, poll)) isSound &&= isUtf8(bytes);
  if (isSound) return (): Decode => (bytes) => STRICT_UTF8.decode(bytes);
  let margin = 0;
  for (const { bytes } of piecesOf(store, poll)) margin += utf8Margin(bytes);
  const word = firstForeignWord(store, poll);
  const isMostlyUtf8 = margin >= 0 || encoding !== "";
  if (isMostlyUtf8) warn(`bytes that are not UTF-8 were read as Windows-1252, as in ${word}`);
  else
    warn(`it is not UTF-8, and was read as Windows-1252, which gives ${word}; give 'encoding' to settle it`);
  return (): Decode => (isMostlyUtf8 ? decodeMixed : decodeWindows);
}

/** Settles the encoding, and gives the function that starts a pass over the text. Lines end in "\n". */
export function textPasses(
  store: ByteStore,
  encoding: string,
  warn: (doubt: string) => void,
  poll: () => void,
) {
  const makeDecoder = chooseDecoder(store, encoding, warn, poll);
  return (): NextChunk => {
    const decode = makeDecoder();
    const pieces = piecesOf(store, poll);
    let isFirst = true;
    let heldBack = "";
    return () => {
      const piece = pieces.next();
      if (piece.done) return null;
      const { bytes, isLast } = piece.value;
      let text = heldBack + decode(bytes, isLast);
      if (isFirst) text = text.replace(/^(\ufeff|ï»¿)+/, "");
      isFirst = false;
      // The line feed that belongs to a final return is in the next piece. DOS ends a file with Ctrl-Z.
      heldBack = !isLast && text.endsWith("\r") ? "\r" : "";
      if (heldBack !== "" || (isLast && text.endsWith("\x1a"))) text = text.slice(0, -1);
      return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    };
  };
}
