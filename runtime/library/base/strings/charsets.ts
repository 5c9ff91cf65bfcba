// Conversion between strings, which are always Unicode, and bytes in a named encoding.
import { decodeText, decodeWindows } from "../../../values/decode.ts";
import { SError } from "../../../values/index.ts";
import { utf8Bytes } from "./text.ts";

const ALIASES: Record<string, string> = {
  "": "utf-8",
  "native.enc": "utf-8",
  unknown: "utf-8",
  utf8: "utf-8",
  "utf-8-bom": "utf-8",
  "us-ascii": "ascii",
  "latin-1": "latin1",
  "iso-8859-1": "latin1",
  "iso8859-1": "latin1",
  cp1252: "windows-1252",
  cp932: "shift_jis",
  "latin-9": "iso-8859-15",
  "ucs-2le": "utf-16le",
  "ucs-2be": "utf-16be",
};

/** One spelling for each encoding. */
export function charsetNamed(name: string): string {
  const plain = name.toLowerCase().replace(/\/\/.*/, "");
  const known = Object.hasOwn(ALIASES, plain) ? ALIASES[plain] : plain;
  if (known === "ascii" || known === "latin1") return known;
  try {
    return new TextDecoder(known).encoding;
  } catch {
    throw new SError(`unsupported encoding '${name}'`);
  }
}

export function decodeAs(bytes: Uint8Array, charset: string): string {
  if (charset !== "latin1" && charset !== "windows-1252") return new TextDecoder(charset).decode(bytes);
  return decodeWindows(bytes);
}

/** A file's text in a declared encoding, or by default as `decodeText` finds it. */
export function decodeDeclared(bytes: Uint8Array, charset: string): string {
  return decodeText(charset === "utf-8" ? bytes : utf8Bytes(decodeAs(bytes, charset)));
}

/** The bytes of one character, or undefined if the encoding lacks it. */
export type CharacterEncoder = (character: string) => ArrayLike<number> | undefined;

const MULTIBYTE = /^(shift_jis|euc-|gb|big5|iso-2022)/;

export function characterEncoder(charset: string): CharacterEncoder {
  if (charset === "utf-8") return utf8Bytes;
  if (charset.startsWith("utf-16")) {
    const order = (unit: number) =>
      charset === "utf-16le" ? [unit & 255, unit >> 8] : [unit >> 8, unit & 255];
    return (character) => character.split("").flatMap((unit) => order(unit.charCodeAt(0)));
  }
  if (MULTIBYTE.test(charset)) throw new SError(`text can be read in '${charset}' but not written in it`);
  const bytes = Uint8Array.from({ length: charset === "ascii" ? 128 : 256 }, (_, byte) => byte);
  const characters = charset === "latin1" ? String.fromCharCode(...bytes) : decodeAs(bytes, charset);
  const table = new Map(Array.from(characters, (character, byte) => [character, [byte]]));
  table.delete("\ufffd");
  return (character) => table.get(character);
}

/** Encodes whole strings; a character that the encoding lacks is an error. */
export function textEncoder(charset: string): (text: string) => Uint8Array {
  if (charset === "utf-8") return utf8Bytes;
  const encode = characterEncoder(charset);
  const bytesOf = (character: string) => {
    const bytes = encode(character);
    if (bytes === undefined)
      throw new SError(`'${character}' cannot be written in the encoding '${charset}'`);
    return Array.from(bytes);
  };
  return (text) => Uint8Array.from(Array.from(text).flatMap(bytesOf));
}

/** Bytes as a string: UTF-8 if they are valid, else Latin-1. Line ends and marks are kept. */
export function bytesToString(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeAs(bytes, "latin1");
  }
}
