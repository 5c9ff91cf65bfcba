// Reads the binary objects of S versions 3 and 4. The layout is in docs/old-data.md.
import { decodeText } from "../../../values/decode.ts";
import {
  complexes,
  doubles,
  integers,
  list,
  logicals,
  NA_COMPLEX,
  NA_INT,
  NA_REAL,
  SError,
  strings,
  type Value,
} from "../../../values/index.ts";
import { damaged } from "../../base/io/serialize/bytes.ts";
import { fromStructure, type Part, singles } from "./structure.ts";

export const HEADER_BYTES = 8;
const FIRST_LANGUAGE_MODE = 257;
const LARGEST_MODE = 0xffff;
const MODES = ["NULL", "logical", "integer", "single", "double", "character", "list", "complex"] as const;
const STRUCTURE = 21;

/** The version of S that wrote a file, if it is an object. */
export function binaryVersion(bytes: Uint8Array): 3 | 4 | undefined {
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  if (header.startsWith("\0S data")) return 3;
  return header.startsWith("\0S V4-") ? 4 : undefined;
}

/** S-PLUS wrote Latin-1. Unlike a text file's, a string's carriage returns are data. */
function decodeString(bytes: Uint8Array): string {
  const CARRIAGE_RETURN = 13;
  const end = bytes.indexOf(CARRIAGE_RETURN);
  if (end < 0) return decodeText(bytes);
  return `${decodeText(bytes.subarray(0, end))}\r${decodeString(bytes.subarray(end + 1))}`;
}

class ObjectReader {
  private position = HEADER_BYTES;
  private readonly view: DataView;
  private readonly isLittleEndian: boolean;
  /** No two objects share a body, so a damaged file cannot send the reader round in circles. */
  private readonly visited = new Set<number>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly isVersion4: boolean,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // The first number is a mode or the length of a class's name: small, in the writer's byte order.
    this.isLittleEndian = this.view.getUint32(this.take(4), true) <= LARGEST_MODE;
    this.position = HEADER_BYTES;
  }

  whole(): Value {
    const [className = ""] = this.isVersion4 ? this.strings() : [];
    if (this.isVersion4) this.align(4);
    const [mode, length] = this.integers(2);
    return this.body(mode, length, className);
  }

  /** Passes over some bytes, and gives where they start. */
  private take(count: number): number {
    if (count < 0 || this.position < 0 || this.position + count > this.bytes.length)
      throw damaged("an item runs past the end");
    this.position += count;
    return this.position - count;
  }

  private align(size: number): void {
    if (this.isVersion4) this.position = Math.ceil(this.position / size) * size;
  }

  private integers(count: number): Int32Array {
    const start = this.take(4 * count);
    return Int32Array.from({ length: count }, (_, i) =>
      this.view.getInt32(start + 4 * i, this.isLittleEndian),
    );
  }

  private reals(count: number, size: 4 | 8): Float64Array {
    if (count > 0) this.align(size);
    const start = this.take(size * count);
    const data = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const at = start + size * i;
      const x =
        size === 4
          ? this.view.getFloat32(at, this.isLittleEndian)
          : this.view.getFloat64(at, this.isLittleEndian);
      data[i] = x === x ? x : NA_REAL;
    }
    return data;
  }

  private strings(): string[] {
    const [size] = this.integers(1);
    const block = this.bytes.subarray(this.take(size), this.position);
    const texts: string[] = [];
    for (let start = 0; start < size; ) {
      const end = block.indexOf(0, start);
      if (end < 0) throw damaged("a string has no end");
      texts.push(decodeString(block.subarray(start, end)));
      start = end + 1;
    }
    return texts;
  }

  private parts(count: number): Part[] {
    if (count === 0) return [];
    if (this.visited.has(this.position)) throw damaged("a list contains itself");
    this.visited.add(this.position);
    const classes = this.isVersion4 ? this.strings() : [];
    const names = this.strings();
    const [modes, lengths, offsets] = [this.integers(count), this.integers(count), this.integers(count)];
    return Array.from(offsets, (offset, i) => {
      this.position = offset;
      return { name: names[i] ?? "", value: this.body(modes[i], lengths[i], classes[i] ?? "") };
    });
  }

  private list(length: number): Value {
    const parts = this.parts(length);
    const names = parts.map(({ name }) => name);
    return list(
      parts.map(({ value }) => value),
      names.some((name) => name !== "") ? names : null,
    );
  }

  private body(mode: number, length: number, className: string): Value {
    if (mode >= FIRST_LANGUAGE_MODE) {
      throw new SError(
        "it is or holds a function or other language object in S-PLUS's binary form, which is not known; in S-PLUS, write it with dump() or data.dump()",
      );
    }
    if (mode === STRUCTURE) return fromStructure(this.parts(length), className);
    switch (MODES[mode]) {
      case "NULL":
        return null;
      case "logical":
      case "integer": {
        if (length > 0) this.align(4);
        const data = this.integers(length);
        if (MODES[mode] === "integer") return integers(data);
        return logicals(data.map((flag) => (flag === NA_INT ? NA_INT : Number(flag !== 0))));
      }
      case "single":
        return singles(this.reals(length, 4));
      case "double":
        return doubles(this.reals(length, 8));
      case "complex": {
        const parts = this.reals(2 * length, 8);
        const numbers = Array.from({ length }, (_, i) => ({ re: parts[2 * i], im: parts[2 * i + 1] }));
        return complexes(numbers.map((z) => (Number.isNaN(z.re) || Number.isNaN(z.im) ? NA_COMPLEX : z)));
      }
      case "character": {
        const texts = length === 0 ? [] : this.strings();
        if (texts.length !== length) throw damaged("some strings are missing");
        return strings(texts);
      }
      case "list":
        return this.list(length);
      default:
        throw damaged(`there is no mode ${mode}`);
    }
  }
}

export function readBinaryObject(bytes: Uint8Array): Value {
  const version = binaryVersion(bytes);
  if (version === undefined) throw new SError("it is not an S-PLUS object");
  return new ObjectReader(bytes, version === 4).whole();
}
