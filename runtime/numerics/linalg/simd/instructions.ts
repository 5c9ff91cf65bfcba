// The WebAssembly instructions that the kernels use, as expressions that nest. A plain number is an i32 constant.

export interface Code {
  readonly operands: readonly (Operand | Statement)[];
  /** With its immediates. */
  readonly opcode: readonly number[];
}
export type Operand = Code | number;
export type Statement = Code | readonly Statement[];

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export function instruction(operands: Code["operands"], ...opcode: number[]): Code {
  return { operands, opcode };
}

/** Appends the binary form of `code` to `bytes`. */
export function encode(code: Operand | Statement, bytes: number[]): void {
  if (typeof code === "number") {
    bytes.push(0x41, ...signed(code));
    return;
  }
  const parts = "opcode" in code ? code.operands : code;
  for (let i = 0; i < parts.length; i++) encode(parts[i], bytes);
  if ("opcode" in code) bytes.push(...code.opcode);
}

function binary(...opcode: number[]) {
  return (left: Operand, right: Operand) => instruction([left, right], ...opcode);
}

function loader(alignment: number, ...opcode: number[]) {
  return (address: Operand, offset = 0) => instruction([address], ...opcode, alignment, ...unsigned(offset));
}

function storer(alignment: number, ...opcode: number[]) {
  return (address: Operand, value: Operand, offset = 0) =>
    instruction([address, value], ...opcode, alignment, ...unsigned(offset));
}

export function select(condition: Code, ifTrue: Operand, ifFalse: Operand): Code {
  return instruction([ifTrue, ifFalse, condition], 0x1b);
}

export const int = {
  add: binary(0x6a),
  subtract: binary(0x6b),
  multiply: binary(0x6c),
  and: binary(0x71),
  equal: binary(0x46),
  less: binary(0x48),
  atMost: binary(0x4c),
  load: loader(2, 0x28),
  min: (left: Operand, right: Operand): Code => select(int.less(left, right), left, right),
  /** start + count · step */
  offset: (start: Operand, count: Operand, step: Operand): Code => int.add(start, int.multiply(count, step)),
};

export const double = {
  add: binary(0xa0),
  multiply: binary(0xa2),
  load: loader(3, 0x2b),
  store: storer(3, 0x39),
};

/** Two doubles in one SIMD register. */
export const pair = {
  zero: instruction([], 0xfd, 0x0c, ...new Array<number>(16).fill(0)),
  add: binary(0xfd, 0xf0, 0x01),
  subtract: binary(0xfd, 0xf1, 0x01),
  multiply: binary(0xfd, 0xf2, 0x01),
  divide: binary(0xfd, 0xf3, 0x01),
  load: loader(3, 0xfd, 0x00),
  store: storer(3, 0xfd, 0x0b),
  /** One double, in both lanes. */
  loadTwice: loader(3, 0xfd, 0x0a),
  /** One double, and zero in the other lane. */
  loadFirst: loader(3, 0xfd, 0x5d),
  storeFirst: (address: Operand, value: Operand, offset = 0): Code =>
    double.store(address, instruction([value], 0xfd, 0x21, 0), offset),
  twice: (value: Code): Code => instruction([value], 0xfd, 0x14),
  sumOfLanes: (value: Code): Code =>
    double.add(instruction([value], 0xfd, 0x21, 0), instruction([value], 0xfd, 0x21, 1)),
  /** The given lane of `left` beside the same lane of `right`. */
  interleave(left: Code, right: Code, lane: 0 | 1): Code {
    const byteOrder = Array.from({ length: 16 }, (_, i) => 8 * lane + (i < 8 ? i : i + 8));
    return instruction([left, right], 0xfd, 0x0d, ...byteOrder);
  },
};

export const atomic = {
  load: loader(2, 0xfe, 0x10),
  /** Gives the value from before the addition. */
  add: storer(2, 0xfe, 0x1e),
  notify: (address: Operand): Code => drop(instruction([address, 1], 0xfe, 0x00, 2, 0)),
  /** Sleeps while the address holds `expected`. */
  wait: (address: Operand, expected: Operand): Code =>
    drop(instruction([address, expected], 0x42, 0x7f, 0xfe, 0x01, 2, 0)),
};

export function clearMemory(address: Code, bytes: Code): Code {
  return instruction([address, 0, bytes], 0xfc, 0x0b, 0);
}

function drop(value: Code): Code {
  return instruction([value], 0x1a);
}

export function when(condition: Code, then: Statement, otherwise: Statement = []): Code {
  return instruction([instruction([condition], 0x04, 0x40), instruction([then], 0x05), otherwise], 0x0b);
}

export function doWhile(body: Statement, condition: Operand): Code {
  return instruction([instruction([], 0x03, 0x40), body, condition], 0x0d, 0, 0x0b);
}

export function whileTrue(condition: Code, body: Statement): Code {
  return when(condition, doWhile(body, condition));
}

/** Code for each of 0 … count − 1, side by side. */
export function unrolled<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}
