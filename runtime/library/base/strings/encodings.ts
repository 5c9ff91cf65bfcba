// Strings as bytes, code points and digits. A string is always Unicode, so it carries no encoding of its own.
import { arg, builtin } from "../../../eval/index.ts";
import {
  asStrings,
  asVector,
  attrsOf,
  integers,
  isList,
  lengthOf,
  list,
  logicals,
  MAX_INT,
  NA_INT,
  type Names,
  raws,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import {
  bytesToString,
  type CharacterEncoder,
  characterEncoder,
  charsetNamed,
  decodeAs,
} from "./charsets.ts";
import { isAscii, textOf, textParam, utf8Bytes } from "./text.ts";

function characterVector(x: Value): Names {
  if (typeOf(x) !== "character") throw new SError("a character vector argument expected");
  return asStrings(x);
}

function onlyString(x: Value): string | null {
  if (typeOf(x) !== "character" || lengthOf(x) !== 1)
    throw new SError("argument must be a character vector of length 1");
  return asStrings(x)[0];
}

function parseInteger(text: string | null, wantedBase: number): number {
  const parts = /^\s*([-+]?)(\w+)$/.exec(text ?? "");
  if (parts === null) return NA_INT;
  const isHexadecimal = /^0x/i.test(parts[2]) && (wantedBase === 0 || wantedBase === 16);
  const base = isHexadecimal ? 16 : wantedBase || (parts[2][0] === "0" ? 8 : 10);
  const digits = isHexadecimal ? parts[2].slice(2) : parts[2];
  if (digits.split("").some((digit) => Number.isNaN(Number.parseInt(digit, base)))) return NA_INT;
  const value = Number.parseInt(parts[1] + digits, base);
  return Math.abs(value) <= MAX_INT ? value : NA_INT;
}

function characterOf(code: number): string | null {
  if (code < 0 || code > 0x10ffff || (code & 0xfff800) === 0xd800) return null;
  return code === 0 ? "" : String.fromCodePoint(code);
}

/** UTF-16 pairs among the codes are joined; a lone half gives NA. */
function pairedCharacters(codes: Int32Array): (string | null)[] {
  const units = Array.from(codes, (code) =>
    (code & 0xfff800) === 0xd800 ? String.fromCharCode(code) : characterOf(code),
  );
  if (units.includes(null)) return [null];
  return Array.from(units.join(""), (character) => characterOf(character.codePointAt(0) ?? 0));
}

const TRANSLITERATIONS: Record<string, string> = {
  ...{ ß: "ss", æ: "ae", Æ: "AE", œ: "oe", Œ: "OE", ø: "o", Ø: "O", ł: "l", Ł: "L", đ: "d", ð: "d", þ: "th" },
  ...{
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "–": "-",
    "—": "--",
    "€": "EUR",
    "©": "(C)",
    "®": "(R)",
    "×": "x",
  },
};

function transliterate(character: string): string {
  const plain = TRANSLITERATIONS[character] ?? character.normalize("NFKD").replace(/\p{M}/gu, "");
  return isAscii(plain) ? plain : "?";
}

const hexadecimal = (code: number, width: number) => code.toString(16).padStart(width, "0");

/** What stands for a character that the target lacks; null makes the whole string NA. */
function substitute(
  character: string,
  target: string,
  sub: string | null,
  source: CharacterEncoder,
): string | null {
  const code = character.codePointAt(0) ?? 0;
  const width = code > 0xffff ? 8 : 4;
  if (/\/\/TRANSLIT/i.test(target)) return transliterate(character);
  if (/\/\/IGNORE/i.test(target)) return "";
  if (sub === null) return null;
  if (sub === "Unicode") return `<U+${hexadecimal(code, width).toUpperCase()}>`;
  if (sub === "c99") return `\\${width === 8 ? "U" : "u"}${hexadecimal(code, width)}`;
  const bytes = Array.from(source(character) ?? utf8Bytes(character));
  return bytes.map((byte) => (sub === "byte" ? `<${hexadecimal(byte, 2)}>` : sub)).join("");
}

function convert(texts: Names, from: string, to: string, sub: string | null, givesBytes: boolean): Value {
  const target = characterEncoder(charsetNamed(to));
  const source = characterEncoder(charsetNamed(from) === "latin1" ? "latin1" : "utf-8");
  const converted = texts.map((text) => {
    if (text === null || isAscii(text)) return text;
    const parts = Array.from(text, (character) =>
      target(character) ? character : substitute(character, to, sub, source),
    );
    return parts.includes(null) ? null : parts.join("");
  });
  const bytesOf = (text: string) =>
    Uint8Array.from(Array.from(text).flatMap((part) => Array.from(target(part) ?? [])));
  return givesBytes
    ? list(converted.map((text) => (text === null ? null : raws(bytesOf(text)))))
    : strings(converted);
}

const PURE = { pure: true };
const x = arg.value("x");

const unchanged = (name: string) =>
  builtin(name, [x], PURE, (_, value) => {
    characterVector(value);
    return value;
  });

const allValid = (name: string) =>
  builtin(name, [x], PURE, (_, value) => logicals(characterVector(value).map(() => true)));

export const definitions = [
  /** A string's bytes in UTF-8. */
  builtin("charToRaw", [x], PURE, (_, value) => raws(utf8Bytes(onlyString(value) ?? "NA"))),

  /** Bytes as a string, read as UTF-8 if they are valid and else as Latin-1. */
  builtin("rawToChar", [x, arg.flag("multiple", false)], PURE, (_, value, separately) => {
    if (typeOf(value) !== "raw") throw new SError("argument 'x' must be a raw vector");
    const bytes = asVector(value, "raw").data;
    if (separately) return strings(Array.from(bytes, characterOf));
    const text = bytesToString(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
    if (text.includes("\0")) throw new SError(`embedded nul in string: '${text.replaceAll("\0", "\\0")}'`);
    return text;
  }),

  /** A string's code points. */
  builtin("utf8ToInt", [x], PURE, (_, value) => {
    const text = onlyString(value);
    return integers(
      text === null ? [NA_INT] : Array.from(text, (character) => character.codePointAt(0) ?? 0),
    );
  }),

  /** Code points as one string, or one each. */
  builtin(
    "intToUtf8",
    [arg.integers("x"), arg.flag("multiple", false), arg.flag("allow_surrogate_pairs", false)],
    PURE,
    (_, codes, separately, allowsPairs) => {
      const characters =
        allowsPairs && !separately ? pairedCharacters(codes) : Array.from(codes, characterOf);
      return strings(separately ? characters : [characters.includes(null) ? null : characters.join("")]);
    },
  ),

  /** Reads integers in a base; by default "0x" marks hexadecimal and "0" octal. */
  builtin("strtoi", [textParam("x"), arg.integer("base", 0)], PURE, (_, texts, base) => {
    if (base !== 0 && (base < 2 || base > 36)) throw new SError("invalid 'base' argument");
    return integers(texts.map((text) => parseInteger(text, base)));
  }),

  /** "UTF-8" for a string that is not ASCII, else "unknown". */
  builtin("Encoding", [x], PURE, (_, value) =>
    strings(characterVector(value).map((text) => (isAscii(text ?? "") ? "unknown" : "UTF-8"))),
  ),

  /** Changes nothing, since text is decoded when it is read. */
  builtin("Encoding<-", [x, arg.value("value")], PURE, (_, value, encodings) => {
    characterVector(value);
    if (characterVector(encodings).length === 0) throw new SError("'value' must be of positive length");
    return value;
  }),

  /** The strings themselves. */
  unchanged("enc2utf8"),
  /** The strings themselves. */
  unchanged("enc2native"),
  /** TRUE for each string. */
  allValid("validUTF8"),
  /** TRUE for each string. */
  allValid("validEnc"),

  /** Restricts strings to what an encoding can hold, or converts between strings and lists of raw vectors. */
  builtin(
    "iconv",
    [
      x,
      arg.string("from", ""),
      arg.string("to", ""),
      arg.strings("sub", [null]),
      arg.flag("mark", true),
      arg.flag("toRaw", false),
    ],
    PURE,
    (context, value, from, to, [sub = null], _mark, givesBytes) => {
      const isBytes =
        isList(value) && value.data.every((element) => element === null || typeOf(element) === "raw");
      const decode = (bytes: Value) =>
        bytes === null ? null : decodeAs(asVector(bytes, "raw").data, charsetNamed(from));
      const result = convert(
        isBytes ? value.data.map(decode) : textOf(context, value),
        from,
        to,
        sub,
        givesBytes,
      );
      return typeOf(value) === "character"
        ? asVector(result, givesBytes ? "list" : "character").withAttrs(attrsOf(value))
        : result;
    },
  ),
];
