// Text as bytes. A large plot is mostly numbers, and making strings of them costs more than all the rest.

const [MINUS, POINT, SPACE, ZERO] = new TextEncoder().encode("-. 0");
const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");
const LONGEST_NUMBER = 12;
const LONGEST_HUNDREDTHS = "998.99 ".length;
const THOUSAND = 1000;

/** Texts of up to four characters for the numbers below a thousand, each packed to be written at once. */
class Spellings {
  readonly words = new Int32Array(THOUSAND);
  readonly lengths = new Uint8Array(THOUSAND);

  set(number: number, word: number, length: number): void {
    this.words[number] = word;
    this.lengths[number] = length;
  }
}

/** Without leading zeros. */
const WHOLES = new Spellings();
/** A point and three digits, without trailing zeros; nothing for 0. */
const THOUSANDTHS = new Spellings();

for (let number = 0; number < THOUSAND; number++) {
  const hundreds = (number / 100) | 0;
  const tens = ((number / 10) | 0) % 10;
  const units = number % 10;
  const digits = (ZERO + hundreds) | ((ZERO + tens) << 8) | ((ZERO + units) << 16);
  const length = hundreds > 0 ? 3 : tens > 0 ? 2 : 1;
  WHOLES.set(number, digits >> (8 * (3 - length)), length);
  const decimals = units > 0 ? 3 : tens > 0 ? 2 : 1;
  if (number > 0) THOUSANDTHS.set(number, POINT | (digits << 8), 1 + decimals);
}

/** Numbers from here on are not in the tables. */
const LARGEST_SPELLED = THOUSAND - 1;

/** Writes a count of thousandths and a space, and gives the position after them. */
function spell(view: DataView, start: number, thousandths: number): number {
  const whole = (thousandths / THOUSAND) | 0;
  const fraction = thousandths - whole * THOUSAND;
  view.setInt32(start, WHOLES.words[whole], true);
  const point = start + WHOLES.lengths[whole];
  view.setInt32(point, THOUSANDTHS.words[fraction], true);
  const end = point + THOUSANDTHS.lengths[fraction];
  view.setUint8(end, SPACE);
  return end + 1;
}

/** ASCII text that is written many times, packed four characters to a word. */
export class Separator {
  readonly words: Int32Array;

  constructor(readonly text: string) {
    this.words = new Int32Array(Math.ceil(text.length / 4));
    for (let i = 0; i < text.length; i++) this.words[i >> 2] |= text.charCodeAt(i) << (8 * (i & 3));
  }
}

export class Writer {
  private buffer = new Uint8Array(1024);
  private view = new DataView(this.buffer.buffer);
  private length = 0;

  /** Makes room for so many more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + count));
    larger.set(this.bytes());
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }

  text(text: string): this {
    this.reserve(text.length);
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) return this.append(new TextEncoder().encode(text));
      buffer[length + i] = code;
    }
    this.length += text.length;
    return this;
  }

  append(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  prepend(text: string): this {
    const bytes = new TextEncoder().encode(text);
    this.reserve(bytes.length);
    this.buffer.copyWithin(bytes.length, 0, this.length).set(bytes);
    this.length += bytes.length;
    return this;
  }

  /** Takes back the last bytes. */
  retract(count: number): this {
    this.length -= count;
    return this;
  }

  /** Rounds to hundredths, or to thousandths. */
  number(value: number, perUnit: 100 | 1000 = 100): this {
    return this.operand(value, perUnit).retract(1);
  }

  /** A number and a space. */
  operand(value: number, perUnit: 100 | 1000 = 100): this {
    const size = value < 0 ? -value : value;
    if (!(size < LARGEST_SPELLED)) return this.text(`${Math.round(value * perUnit) / perUnit} `);
    if (this.length + LONGEST_NUMBER > this.buffer.length) this.reserve(LONGEST_NUMBER);
    const thousandths = ((size * perUnit + 0.5) | 0) * (perUnit === 100 ? 10 : 1);
    if (value < 0 && thousandths > 0) this.buffer[this.length++] = MINUS;
    this.length = spell(this.view, this.length, thousandths);
    return this;
  }

  /**
   * Writes points from `start` on as two operands and a separator, and stops at the first whose coordinates
   * are not in the tables. Gives its index. V8 optimises a loop this small far sooner than one over `operand`.
   */
  points(x: Float64Array, y: Float64Array, start: number, { words, text }: Separator): number {
    const count = Math.min(x.length, y.length);
    const separatorLength = text.length;
    this.reserve((count - start) * (2 * LONGEST_HUNDREDTHS + separatorLength) + LONGEST_NUMBER);
    const { view } = this;
    let at = this.length;
    let i = start;
    for (; i < count; i++) {
      const across = x[i];
      const up = y[i];
      if (!(across >= 0 && across < LARGEST_SPELLED && up >= 0 && up < LARGEST_SPELLED)) break;
      at = spell(view, at, 10 * ((100 * across + 0.5) | 0));
      at = spell(view, at, 10 * ((100 * up + 0.5) | 0));
      for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word], true);
      at += separatorLength;
    }
    this.length = at;
    return i;
  }

  hex(value: number, digits: number): this {
    this.reserve(digits);
    for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      this.buffer[this.length++] = HEX_DIGITS[(value >>> shift) & 15];
    }
    return this;
  }

  get size(): number {
    return this.length;
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  toString(): string {
    return new TextDecoder().decode(this.bytes());
  }
}
