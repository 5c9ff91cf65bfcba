import {
  CUBE,
  canonical,
  DOUBLE,
  ELEMENTS,
  INTEGER,
  LABELLED,
  MATRIX,
  SCALAR,
} from "../../runtime/eval/observed.ts";
import { Caution } from "../../runtime/eval/tiering/specialiser.ts";
import { MAX_INT } from "../../runtime/values/index.ts";
import * as ir from "../ir/typed.ts";
import { type Translation, Unsupported } from "./translation.ts";
import {
  type Abstract,
  asScalar,
  type Elementwise,
  expect,
  NUMBER,
  numberOf,
  type Scalar,
  type Stream,
  scalar,
  snapshot,
  streamOf,
  vectorType,
} from "./values.ts";

/** Which attributes an element-wise result takes from its operands. */
export type Keeping = "all" | "shape";

/**
 * A vector's elements have one type, so a scalar operand that may be either is settled before the loop: beside
 * doubles its type does not matter, and otherwise it is bet to be what it is in the usual program.
 */
function settled(t: Translation, value: Scalar, besideDoubles: boolean): Scalar {
  const fixed = snapshot(t, value);
  if (value.element !== NUMBER) return fixed;
  if (besideDoubles) return { ...scalar(DOUBLE, fixed.code), attrs: fixed.attrs };
  const isInteger = t.caution === Caution.none;
  t.guard(isInteger ? fixed.isInteger : ir.not(fixed.isInteger));
  return { ...scalar(isInteger ? INTEGER : DOUBLE, fixed.code), attrs: fixed.attrs };
}

/** An element that may have overflowed to a double, which would change the type of the whole vector. */
function unwidened(t: Translation, value: Scalar): Scalar {
  if (value.element !== NUMBER) return value;
  t.guard(value.isInteger);
  return scalar(INTEGER, value.code);
}

function combinedAttributes(streams: readonly Stream[], keeping: Keeping): ir.Expr {
  const given = streams.filter(({ attrs }) => !ir.isLiteral(attrs, null));
  if (given.length === 0) return ir.NULL;
  if (given.every(({ type }) => !(type & LABELLED)) || (given.length === 1 && keeping === "all"))
    return given[0].attrs;
  const combine = (attrs: ir.Expr, next: Stream) =>
    ir.helper("combineLabels", attrs, next.attrs, ir.literal(keeping === "all"));
  return given.reduce(combine, ir.NULL);
}

/** Leaves unless vectors have one length, and arrays one shape. */
export function conform(t: Translation, streams: readonly Stream[]): Pick<Stream, "length" | "extents"> {
  const [{ length }] = streams;
  const extents = streams.find((stream) => stream.extents.length > 0)?.extents ?? [];
  for (const stream of streams) {
    const sameExtents = stream.extents.map((extent, axis) => same(extent, extents[axis]));
    t.guard(ir.all(same(stream.length, length), ...sameExtents));
  }
  return { length, extents };
}

function same(a: ir.Expr, b: ir.Expr | undefined): ir.Expr {
  if (b === undefined) return ir.FALSE;
  return a === b ? ir.TRUE : ir.binary("===", a, b);
}

/** Applies a scalar operation to scalars, or lazily to each element of vectors, so that chains fuse. */
export function elementwise(
  t: Translation,
  operands: readonly Elementwise[],
  apply: (elements: readonly Scalar[]) => Scalar,
  keeping: Keeping,
): Scalar | Stream {
  if (operands.every((operand) => operand.kind === "scalar")) {
    const labels = operands.flatMap(({ attrs }) => attrs ?? []);
    const result = apply(operands);
    return {
      ...result,
      attrs: labels.length === 0 ? undefined : labels.reduce((a, b) => ir.binary("??", a, b)),
    };
  }
  const hasDoubles = operands.some((operand) =>
    operand.kind === "scalar" ? operand.element === DOUBLE : operand.type & DOUBLE,
  );
  const parts = operands.map((operand) =>
    operand.kind === "scalar" ? settled(t, operand, hasDoubles || keeping === "shape") : streamOf(t, operand),
  );
  const streams = parts.filter((part) => part.kind === "stream");
  const { length, extents } = conform(t, streams);
  // Beside one element, a scalar's name would count.
  if (parts.some((part) => part.kind === "scalar" && part.attrs)) t.guard(ir.binary("!==", length, ir.ONE));
  const elementsAt = (position: ir.Expr) =>
    parts.map((part) => (part.kind === "scalar" ? part : part.at(position)));
  // The type of the result comes from a trial on stand-ins, whose code is dropped.
  const standIns = parts.map((part) =>
    part.kind === "scalar" ? part : scalar(part.type & ELEMENTS, new ir.Register("trial", "number")),
  );
  const [, { element }] = t.collect(() => unwidened(t, apply(standIns)));
  const shapes = streams.reduce((all, { type }) => all | type, 0);
  const shape = shapes & (MATRIX | CUBE);
  const type = canonical((shape === 0 ? vectorType(element) : element | shape) | (shapes & LABELLED));
  const attrs = combinedAttributes(streams, keeping);
  return {
    kind: "stream",
    type,
    length,
    extents,
    attrs,
    at: (position) => unwidened(t, apply(elementsAt(position))),
  };
}

/** The integers from `from`, by `step`, that reach `to`. */
export interface Range {
  readonly from: ir.Expr;
  readonly to: ir.Expr;
  readonly step: ir.Expr;
}

function endpoint(t: Translation, value: Abstract): Scalar {
  const end = asScalar(t, value.kind === "boxed" ? expect(t, value, NUMBER | SCALAR) : value);
  if (end === undefined) throw new Unsupported("an end of its range is not a number");
  return end;
}

/** Whether `from:to` looks meant to count down, as `n:1` and `(n - 1):2` do. */
function seemsToDescend(from: ir.Expr, to: ir.Expr): boolean {
  const [first, last] = [ir.numberIn(from), ir.numberIn(to)];
  return last !== undefined && (first === undefined ? last <= 2 : first > last);
}

export function rangeOf(t: Translation, start: Abstract, end: Abstract): Range {
  const [first, last] = [endpoint(t, start), endpoint(t, end)];
  const [from, limit] = [t.define("from", numberOf(first)), t.define("to", numberOf(last))];
  const whole = (value: Scalar, code: ir.Expr) => {
    if (!(value.element & DOUBLE)) return code;
    const truncated = t.define("whole", ir.binary("|", code, ir.ZERO));
    t.guard(ir.all(ir.binary("===", truncated, code), ir.binary(">=", truncated, ir.literal(-MAX_INT))));
    return truncated;
  };
  const wholeFrom = whole(first, from);
  if (t.caution === Caution.none) {
    const to = whole(last, limit);
    const descends = seemsToDescend(wholeFrom, to);
    t.guard(ir.binary(descends ? ">=" : "<=", wholeFrom, to));
    return { from: wholeFrom, to, step: ir.literal(descends ? -1 : 1) };
  }
  t.guard(ir.binary("<", ir.math("abs", limit), ir.literal(MAX_INT)));
  const step = t.define("step", ir.select(ir.binary("<=", wholeFrom, limit), ir.ONE, ir.literal(-1)));
  const distance = ir.math(
    "floor",
    ir.binary("+", ir.math("abs", ir.binary("-", limit, wholeFrom)), ir.literal(1e-10)),
  );
  return {
    from: wholeFrom,
    to: t.define("to", ir.binary("|", ir.binary("+", wholeFrom, ir.binary("*", step, distance)), ir.ZERO)),
    step,
  };
}

export function integerStream(first: ir.Expr, step: ir.Expr, length: ir.Expr): Stream {
  const ascends = ir.numberIn(step) === 1;
  const at = (position: ir.Expr) =>
    scalar(INTEGER, ir.binary("+", first, ascends ? position : ir.binary("*", step, position)));
  return {
    kind: "stream",
    type: vectorType(INTEGER),
    length,
    extents: [],
    attrs: ir.NULL,
    at,
    first: ascends ? first : undefined,
  };
}

export function lengthOfRange({ from, to, step }: Range): ir.Expr {
  return ir.binary(
    "+",
    ir.numberIn(step) === 1 ? ir.binary("-", to, from) : ir.math("abs", ir.binary("-", to, from)),
    ir.ONE,
  );
}

export function rangeStream(t: Translation, start: Abstract, end: Abstract): Stream {
  const range = rangeOf(t, start, end);
  return integerStream(range.from, range.step, t.define("length", lengthOfRange(range)));
}
