// Reading and writing numbers and strings as bytes.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  type AtomicVector,
  allocate,
  asStrings,
  asVector,
  complexes,
  isList,
  lengthOf,
  NA_INT,
  raws,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { bytesToString } from "../strings/charsets.ts";
import { charactersOf, utf8Bytes } from "../strings/text.ts";
import type { Connection } from "./connections/connection.ts";
import { memoryConnection } from "./connections/create.ts";
import { whileOpen, withConnection } from "./connections/registry.ts";
import { MemoryStore } from "./connections/stores.ts";

interface NumberCodec {
  readonly size: number;
  get(view: DataView, offset: number): number;
  set(view: DataView, offset: number, value: number): void;
}

function numberCodec(isDouble: boolean, givenSize: number, signed: boolean, little: boolean): NumberCodec {
  const size = Number.isNaN(givenSize) ? (isDouble ? 8 : 4) : givenSize;
  if (!(isDouble ? [4, 8] : [1, 2, 4, 8]).includes(size))
    throw new SError(`size ${size} is unknown on this machine`);
  if (size === 8 && !isDouble) {
    return {
      size,
      get: (view, offset) => Number(BigInt.asIntN(32, view.getBigInt64(offset, little))),
      set: (view, offset, value) => view.setBigInt64(offset, BigInt(value), little),
    };
  }
  const kind = `${isDouble ? "Float" : signed ? "Int" : "Uint"}${8 * size}` as "Int32";
  const get = DataView.prototype[`get${kind}`];
  const set = DataView.prototype[`set${kind}`];
  return {
    size,
    get: (view, offset) => get.call(view, offset, little),
    set: (view, offset, value) => set.call(view, offset, value, little),
  };
}

function readNumbers(
  connection: Connection,
  type: "double" | "integer" | "logical",
  count: number,
  codec: NumberCodec,
) {
  const bytes = connection.readBytes(count * codec.size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const result = allocate(type, Math.floor(bytes.length / codec.size));
  for (let i = 0; i < result.length; i++) result.data[i] = codec.get(view, i * codec.size);
  if (type === "logical")
    result.data.set(result.data.map((flag) => (flag === NA_INT ? flag : Number(flag !== 0))));
  return result;
}

/** Null at the end of the input. */
function readTerminatedString(connection: Connection): string | null {
  const bytes: number[] = [];
  for (;;) {
    const [byte] = connection.readBytes(1);
    if (byte === undefined && bytes.length === 0) return null;
    if (!byte) return bytesToString(Uint8Array.from(bytes));
    bytes.push(byte);
  }
}

function readStrings(count: number, readOne: (index: number) => string | null): Value {
  const texts: string[] = [];
  while (texts.length < count) {
    const text = readOne(texts.length);
    if (text === null) break;
    texts.push(text);
  }
  return strings(texts);
}

function readValues(
  connection: Connection,
  type: string,
  count: number,
  size: number,
  signed: boolean,
  little: boolean,
): Value {
  switch (type) {
    case "raw":
      return raws(new Uint8Array(connection.readBytes(count)));
    case "character":
      return readStrings(count, () => readTerminatedString(connection));
    case "complex": {
      const parts = readNumbers(connection, "double", 2 * count, numberCodec(true, 8, true, little)).data;
      return complexes(
        Array.from({ length: parts.length >> 1 }, (_, i) => ({ re: parts[2 * i], im: parts[2 * i + 1] })),
      );
    }
    case "double":
    case "integer":
    case "logical":
      return readNumbers(connection, type, count, numberCodec(type === "double", size, signed, little));
    default:
      throw new SError("invalid 'what' argument");
  }
}

function encodeNumbers(numbers: ArrayLike<number>, codec: NumberCodec): Uint8Array {
  const view = new DataView(new ArrayBuffer(numbers.length * codec.size));
  for (let i = 0; i < numbers.length; i++) codec.set(view, i * codec.size, numbers[i]);
  return new Uint8Array(view.buffer);
}

function encodeValues(vector: AtomicVector, size: number, little: boolean): Uint8Array {
  if (vector.type === "raw") return vector.data;
  if (vector.type === "character") return utf8Bytes(vector.data.map((text) => `${text ?? "NA"}\0`).join(""));
  if (vector.type !== "complex")
    return encodeNumbers(vector.data, numberCodec(vector.type === "double", size, true, little));
  const parts = new Float64Array(2 * vector.length);
  vector.data.forEach((z, i) => {
    parts[2 * i] = z.re;
    parts[2 * i + 1] = z.im;
  });
  return encodeNumbers(parts, numberCodec(true, 8, true, little));
}

/** How many continuation bytes the last character of some UTF-8 lacks. */
function missingBytes(bytes: Uint8Array): number {
  const lead = bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  if (lead < 0 || bytes[lead] < 0xc0) return 0;
  return Math.max(0, Math.clz32(~bytes[lead] << 24) - (bytes.length - lead));
}

function readCharacters(connection: Connection, count: number, countsBytes: boolean): string | null {
  const read = new MemoryStore();
  for (let left = count; left > 0; ) {
    const bytes = connection.readBytes(left);
    if (bytes.length === 0) break;
    read.append(bytes);
    if (countsBytes) break;
    for (const byte of bytes) if ((byte & 0xc0) !== 0x80) left--;
    read.append(connection.readBytes(missingBytes(bytes)));
  }
  return read.size() === 0 && count > 0 ? null : bytesToString(read.read()).split("\0", 1)[0];
}

/** Reads from a raw vector, a file or a connection. */
export function readingBytes<T>(context: Context, con: Value, read: (connection: Connection) => T): T {
  if (typeOf(con) !== "raw") return withConnection(context, con, "rb", read);
  return whileOpen(context, memoryConnection("raw vector", asVector(con, "raw").data), "rb", read);
}

function deliver(context: Context, con: Value, bytes: Uint8Array): Value {
  if (typeOf(con) === "raw") return raws(bytes);
  withConnection(context, con, "wb", (connection) => connection.writeBytes(bytes));
  return context.invisible(null);
}

const TYPE_NAMES: Record<string, string> = { numeric: "double", int: "integer" };

function typeWanted(what: Value): string {
  const name = typeOf(what) === "character" && lengthOf(what) === 1 ? (asStrings(what)[0] ?? "") : "";
  if (/^(double|integer|logical|complex|character|raw)$/.test(name)) return name;
  return Object.hasOwn(TYPE_NAMES, name) ? TYPE_NAMES[name] : typeOf(what);
}

const con = arg.value("con");
const size = arg.number("size", Number.NaN);
const endian = arg.choice("endian", ["little", "big", "swap"]);
const useBytes = arg.flag("useBytes", false);

export const definitions = [
  /** Reads up to `n` values from their bytes. */
  builtin(
    "readBin",
    [con, arg.value("what"), arg.integer("n", 1), size, arg.flag("signed", true), endian],
    {},
    (context, source, what, count, width, signed, order) => {
      if (count < 0) throw new SError("invalid 'n' argument");
      return readingBytes(context, source, (connection) =>
        readValues(connection, typeWanted(what), count, width, signed, order === "little"),
      );
    },
  ),

  /** Writes a vector as bytes, or gives them if `con` is a raw vector. */
  builtin(
    "writeBin",
    [arg.vector("object"), con, size, endian, useBytes],
    {},
    (context, vector, target, width, order) => {
      if (isList(vector)) throw new SError("can only write vector objects");
      return deliver(context, target, encodeValues(vector, width, order === "little"));
    },
  ),

  /** Reads strings of given lengths. */
  builtin("readChar", [con, arg.integers("nchars"), useBytes], {}, (context, source, counts, countsBytes) => {
    if (counts.some((count) => count < 0)) throw new SError("invalid 'nchars' argument");
    return readingBytes(context, source, (connection) =>
      readStrings(counts.length, (i) => readCharacters(connection, counts[i], countsBytes)),
    );
  }),

  /** Writes strings, cut or padded to `nchars`, each followed by `eos` and a zero byte unless `eos` is NULL. */
  builtin(
    "writeChar",
    [arg.strings("object"), con, arg.optional(arg.integers("nchars")), arg.value("eos", ""), useBytes],
    {},
    (context, texts, target, counts, eos) => {
      const ending = eos === null ? "" : `${asStrings(eos)[0]}\0`;
      const fitted = texts.map((text, i) => {
        const characters = charactersOf(text ?? "NA");
        const count = counts?.[i] ?? characters.length;
        if (count < 0) throw new SError("invalid 'nchars' argument");
        return (
          characters.slice(0, count).join("") + "\0".repeat(Math.max(0, count - characters.length)) + ending
        );
      });
      return deliver(context, target, utf8Bytes(fitted.join("")));
    },
  ),
];
