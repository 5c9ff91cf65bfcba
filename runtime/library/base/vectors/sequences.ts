import { arg, builtin, type Context, type Dots, generic } from "../../../eval/index.ts";
import { Range } from "../../../eval/range.ts";
import {
  allocate,
  asIntegers,
  firstDouble,
  isNumeric,
  lengthOf,
  MAX_INT,
  NA_INT,
  oneTo,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { dispatchedLength } from "./length.ts";
import { FRESH, FRESH_PRIMITIVE, PURE } from "./traits.ts";

/** Forgives the rounding of `(to - from) / by`. */
const STEP_FUZZ = 1e-10;

const fitsInteger = (x: number) => Number.isInteger(x) && Math.abs(x) <= MAX_INT;
const isIntegerTyped = (x: Value | undefined) =>
  x !== undefined && (typeOf(x) === "integer" || typeOf(x) === "logical");

function endpoint(given: Value | undefined, name: string): number | undefined {
  if (given === undefined) return undefined;
  if (lengthOf(given) !== 1) throw new SError(`'${name}' must be of length 1`);
  const number = firstDouble(given);
  if (!Number.isFinite(number)) throw new SError(`'${name}' must be a finite number`);
  return number;
}

function progression(from: number, by: number, length: number, prefersIntegers: boolean) {
  if (prefersIntegers && fitsInteger(from) && fitsInteger(by) && fitsInteger(from + (length - 1) * by)) {
    const result = allocate("integer", length);
    for (let i = 0, { data } = result; i < length; i++) data[i] = from + i * by;
    return result;
  }
  const result = allocate("double", length);
  for (let i = 0, { data } = result; i < length; i++) data[i] = from + i * by;
  return result;
}

function byStep(from: number, to: number, by: number, prefersIntegers: boolean): Value {
  const span = to - from;

  const steps = span / by;
  if (!Number.isFinite(steps)) throw new SError("invalid '(to - from)/by' in seq(.)");
  if (steps < 0) throw new SError("wrong sign in 'by' argument");
  if (steps > MAX_INT) throw new SError("'by' argument is much too small");
  const isNegligible = Math.abs(span) / Math.max(Math.abs(to), Math.abs(from)) < 100 * Number.EPSILON;
  const last = isNegligible ? 0 : Math.floor(steps + STEP_FUZZ);
  const result = progression(from, by, last + 1, prefersIntegers);
  if ((result.data[last] - to) * by > 0) result.data[last] = to;
  return result;
}

function between(from: number, to: number, length: number, prefersIntegers: boolean): Value {
  const by = length > 1 ? (to - from) / (length - 1) : 0;
  const result = progression(from, by, length, prefersIntegers);
  if (length > 1) result.data[length - 1] = to;
  return result;
}

function endingAt(to: number, by: number, length: number, prefersIntegers: boolean): Value {
  const result = progression(to, -by, length, prefersIntegers);
  result.data.reverse();
  return result;
}

function wantedLength(context: Context, lengthOut: Value, along: Value | undefined): number | undefined {
  if (along !== undefined) return dispatchedLength(context, along);
  if (lengthOut === null) return undefined;
  if (lengthOf(lengthOut) > 1) context.warn("first element used of 'length.out' argument");
  const length = Math.ceil(firstDouble(lengthOut));
  if (!(length >= 0 && length < Infinity)) throw new SError("'length.out' must be a non-negative number");
  return length;
}

/** `seq(x)` counts up to one number, and along anything else. */
function countUpTo(context: Context, x: Value): Value {
  if (lengthOf(x) === 1 && isNumeric(x)) return new Range(1, endpoint(x, "from") as number).toValue();
  return oneTo(dispatchedLength(context, x));
}

type Given = Value | undefined;

/** `seq` gives integers only from integers; `seq.int` also when it is given a length and whole numbers. */
function sequence(
  findsIntegers: boolean,
  context: Context,
  fromGiven: Given,
  toGiven: Given,
  byGiven: Given,
  lengthOut: Value,
  along: Given,
  extra: Dots<Value>,
): Value {
  if (extra.values.length > 0) context.warn(`extra argument ‘${extra.names?.[0] ?? ""}’ will be disregarded`);
  const length = wantedLength(context, lengthOut, along);
  if (fromGiven !== undefined && toGiven === undefined && byGiven === undefined && length === undefined) {
    return countUpTo(context, fromGiven);
  }
  const from = endpoint(fromGiven, "from");
  const to = endpoint(toGiven, "to");
  if (byGiven !== undefined && lengthOf(byGiven) !== 1) throw new SError("'by' must be of length 1");
  const by = byGiven === undefined ? undefined : firstDouble(byGiven);
  if (length === undefined) {
    if (by === undefined) return new Range(from ?? 1, to ?? 1).toValue();
    if (from !== undefined && from === to) return progression(from, 0, 1, isIntegerTyped(fromGiven));
    return byStep(from ?? 1, to ?? 1, by, [fromGiven, toGiven, byGiven].every(isIntegerTyped));
  }
  if (length === 0 || (from ?? to ?? by) === undefined) return oneTo(length);
  const stepGiven = byGiven ?? (along === undefined ? lengthOut : true);
  const ends = to === undefined ? [fromGiven] : from === undefined ? [toGiven] : [fromGiven, toGiven];
  const prefersIntegers = findsIntegers || [...ends, stepGiven].every(isIntegerTyped);
  if (from !== undefined && to !== undefined) {
    if (by !== undefined) throw new SError("too many arguments");
    return between(from, to, length, prefersIntegers);
  }

  if (to !== undefined) return endingAt(to, by ?? 1, length, prefersIntegers);
  return progression(from ?? 1, by ?? 1, length, prefersIntegers);
}

function countTo(context: Context, length: Value): Value {
  if (lengthOf(length) !== 1) context.warn("first element used of 'length.out' argument");
  const count = Math.trunc(firstDouble(length, context.warn));
  if (!(count >= 0 && count < Infinity)) {
    throw new SError("argument must be coercible to non-negative integer");
  }
  return oneTo(count);
}

function concatenatedSequences(lengths: Int32Array, starts: Value, steps: Value): Value {
  if (lengths.some((length) => length < 0))
    throw new SError("'nvec' must be a vector of non-negative integers");
  const from = asIntegers(starts);
  const by = asIntegers(steps);
  if (lengths.length === 0) return oneTo(0);
  if (from.length === 0 || by.length === 0) throw new SError("'from' and 'by' must not be empty");
  if (from.includes(NA_INT) || by.includes(NA_INT)) throw new SError("'from' and 'by' must not contain NAs");
  const result = allocate(
    "integer",
    lengths.reduce((total, length) => total + length, 0),
  );
  for (let run = 0, at = 0; run < lengths.length; run++) {
    for (let i = 0; i < lengths[run]; i++) {
      result.data[at++] = from[run % from.length] + i * by[run % by.length];
    }
  }
  return result;
}

const SEQUENCE_PARAMS = [
  arg.optional(arg.value("from")),
  arg.optional(arg.value("to")),
  arg.optional(arg.value("by")),
  arg.value("length.out", null),
  arg.optional(arg.value("along.with")),
  arg.dots(),
] as const;

export const definitions = [
  /** Evenly spaced numbers, from any three of the start, end, step and length. */
  ...generic("seq", SEQUENCE_PARAMS, FRESH, sequence.bind(null, false)),
  builtin(
    "seq.int",
    SEQUENCE_PARAMS,
    { ...FRESH_PRIMITIVE, dispatch: true, methodsOf: ["seq"] },
    sequence.bind(null, true),
  ),
  /** The integers from 1 to a length. */
  builtin("seq_len", [arg.value("length.out")], FRESH_PRIMITIVE, countTo),
  /** The positions of an object's elements. */
  builtin("seq_along", [arg.value("along.with")], FRESH_PRIMITIVE, (context, x) =>
    oneTo(dispatchedLength(context, x)),
  ),
  /** A run of each length, end to end. */
  ...generic(
    "sequence",
    [arg.integers("nvec"), arg.value("from", 1), arg.value("by", 1)],
    PURE,
    (_, lengths, from, by) => concatenatedSequences(lengths, from, by),
  ),
];
