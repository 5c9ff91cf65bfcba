import { arg, builtin, type Context } from "../../../eval/index.ts";

import {
  allocate,
  asIntegers,
  doubles,
  integers,
  isNumeric,
  isVector,
  NA_INT,
  raws,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { FRESH, PURE } from "../vectors/traits.ts";

type Operation = (a: number, b: number) => number;

function bitwise(name: string, second: string, operation: Operation) {
  // The result that looks like NA, and operands that are not integers, are left to the builtin.
  const compute = (a: number, b: number) => {
    const result = Math.abs(a) < 2 ** 31 && Math.abs(b) < 2 ** 31 ? operation(a | 0, b | 0) : NA_INT;
    return result === NA_INT ? Number.NaN : result;
  };
  const traits = { ...FRESH, scalar: { params: ["a", second], compute, result: "integer" } } as const;
  return builtin(name, [arg.value("a"), arg.value(second)], traits, (context, left, right) => {
    const [a, b] = [left, right].map((operand) => wholeOperand(context, operand));
    const result = allocate("integer", a.length === 0 || b.length === 0 ? 0 : Math.max(a.length, b.length));
    for (let i = 0; i < result.length; i++) {
      const x = a[i % a.length];
      const y = b[i % b.length];
      result.data[i] = x === NA_INT || y === NA_INT ? NA_INT : operation(x, y);
    }
    return result;
  });
}

function wholeOperand(context: Context, x: Value): Int32Array {
  if (!isNumeric(x) && typeOf(x) !== "logical") throw new SError(`unsupported operand type '${typeOf(x)}'`);
  return asIntegers(x, context.warn);
}

const isShift = (places: number) => places >= 0 && places <= 31;

function bytesOf(x: Value): Uint8Array {
  if (!isVector(x) || x.type !== "raw") throw new SError("argument 'x' must be a raw vector");
  return x.data;
}

/** The bits of each word, lowest first. */
function toBits(words: ArrayLike<number>, width: number): Value {
  const bits = allocate("raw", words.length * width);
  for (let i = 0; i < bits.length; i++) bits.data[i] = (words[Math.floor(i / width)] >>> (i % width)) & 1;
  return bits;
}

function doubleBits(x: Float64Array): Value {
  const view = new DataView(new ArrayBuffer(8 * x.length));
  for (let i = 0; i < x.length; i++) view.setFloat64(8 * i, x[i], true);
  return toBits(new Uint8Array(view.buffer), 8);
}

const WIDTHS = { raw: 8, integer: 32, double: 64 };

function packBits(bits: Int32Array, type: keyof typeof WIDTHS): Value {
  if (bits.length % WIDTHS[type] !== 0)
    throw new SError(`argument 'x' must be a multiple of ${WIDTHS[type]} long`);
  if (bits.includes(NA_INT)) throw new SError("argument 'x' must not contain NAs");
  const bytes = new Uint8Array(bits.length / 8);

  for (let i = 0; i < bits.length; i++) bytes[i >> 3] |= (bits[i] & 1) << (i & 7);
  if (type === "raw") return raws(bytes);
  const view = new DataView(bytes.buffer);
  const count = bits.length / WIDTHS[type];
  if (type === "integer") return integers(new Int32Array(count).map((_, i) => view.getInt32(4 * i, true)));
  return doubles(new Float64Array(count).map((_, i) => view.getFloat64(8 * i, true)));
}

function exclusiveOr(context: Context, x: Value, y: Value): Value {
  if (typeof x === "boolean" && typeof y === "boolean") return x !== y;
  const join = (operator: "&" | "|", a: Value, b: Value) => context.callStandard(operator, [a, b]);
  return join("&", join("|", x, y), context.callStandard("!", [join("&", x, y)]));
}

export const definitions = [
  /** Whether exactly one of the two is true; bit by bit for raw vectors. */
  builtin("xor", [arg.value("x"), arg.value("y")], PURE, exclusiveOr),
  /** The bits that both integers have. */
  bitwise("bitwAnd", "b", (a, b) => a & b),
  /** The bits that either integer has. */
  bitwise("bitwOr", "b", (a, b) => a | b),
  /** The bits that just one of two integers has. */
  bitwise("bitwXor", "b", (a, b) => a ^ b),
  /** Shifts the bits of integers to the left. */
  bitwise("bitwShiftL", "n", (a, places) => (isShift(places) ? a << places : NA_INT)),
  /** Shifts the bits of integers to the right. */
  bitwise("bitwShiftR", "n", (a, places) => (isShift(places) ? (a >>> places) | 0 : NA_INT)),
  /** Inverts the bits of integers. */
  builtin("bitwNot", [arg.value("a")], FRESH, (context, a) =>
    integers(wholeOperand(context, a).map((x) => (x === NA_INT ? x : ~x))),
  ),
  /** Shifts the bits of each byte, to the left for a positive `n`. */
  builtin("rawShift", [arg.value("x"), arg.integer("n")], FRESH, (_, x, places) => {
    if (Math.abs(places) > 8) throw new SError("argument 'n' must be a small integer");
    return raws(bytesOf(x).map((byte) => (places >= 0 ? byte << places : byte >> -places)));
  }),
  /** The bits of bytes, lowest first. */
  builtin("rawToBits", [arg.value("x")], FRESH, (_, x) => toBits(bytesOf(x), 8)),
  /** The bits of integers, lowest first. */
  builtin("intToBits", [arg.integers("x")], FRESH, (_, x) => toBits(x, 32)),
  /** The bits of doubles. */
  builtin("numToBits", [arg.doubles("x")], FRESH, (_, x) => doubleBits(x)),
  /** Puts bits together again, as bytes, integers or doubles. */
  builtin(
    "packBits",
    [arg.integers("x"), arg.choice("type", ["raw", "integer", "double"])],
    FRESH,
    (_, bits, type) => packBits(bits, type),
  ),
];
