import {
  ANY,
  CUBE,
  canonical,
  DOUBLE,
  ELEMENTS,
  INTEGER,
  LABELLED,
  LOGICAL,
  MATRIX,
  SCALAR,
  SHAPES,
  type Type,
  VECTOR,
} from "../../runtime/eval/observed.ts";
import { type Call, NA_INT } from "../../runtime/values/index.ts";
import * as ir from "../ir/typed.ts";
import type { Callee } from "./assumed.ts";
import { type Translation, Unsupported } from "./translation.ts";
import type { Slot } from "./variables.ts";

// What the specialiser knows of a value, and where its parts are.

/** An integer or a double, decided as the code runs; one JavaScript number either way. */
export const NUMBER = DOUBLE | INTEGER;

/** An unboxed number, or a boolean for a logical. Only a double can be NA. */
export interface Scalar {
  readonly kind: "scalar";
  readonly element: Type;
  readonly code: ir.Expr;
  readonly isInteger: ir.Expr;
  /** Its name, as attributes or null; absent if it surely has none. */
  readonly attrs?: ir.Expr;
}

/** Where a value came from decides what keeping it takes. */
interface Origin {
  /** Nothing else refers to it. */
  readonly isFresh?: boolean;
  /** The variable that it is, or is part of. */
  readonly slot?: Slot;
}

/** A numeric or logical vector, matrix or array in memory. */
export interface Stored extends Origin {
  readonly kind: "stored";
  readonly type: Type;
  readonly object: ir.Expr;
  readonly data: ir.Expr;
  readonly length: ir.Expr;
  /** One for each dimension of a matrix or array. */
  readonly extents: readonly ir.Expr[];
}

/** A vector that has not been made: whoever takes it emits one loop for the whole chain that it stands for. */
export interface Stream {
  readonly kind: "stream";
  readonly type: Type;
  readonly length: ir.Expr;
  readonly extents: readonly ir.Expr[];
  readonly attrs: ir.Expr;
  /** Emits the code for the element at a 0-based position. */
  readonly at: (position: ir.Expr) => Scalar;
  /** For consecutive integers, the first. */
  readonly first?: ir.Expr;
}

export interface Boxed extends Origin {
  readonly kind: "boxed";
  readonly code: ir.Expr;
}

/** A function that was passed as an argument. */
export interface Known {
  readonly kind: "function";
  readonly callee: Callee;
}

export type Abstract = Scalar | Stored | Stream | Boxed | Known;
export type Elementwise = Scalar | Stored | Stream;

export function scalar(element: Type, code: ir.Expr, isInteger = ir.literal(element !== DOUBLE)): Scalar {
  return { kind: "scalar", element, code, isInteger };
}

export const NULL_VALUE: Boxed = { kind: "boxed", code: ir.NULL, isFresh: true };

export function isElementwise(value: Abstract): value is Elementwise {
  return value.kind === "scalar" || value.kind === "stored" || value.kind === "stream";
}

export function typeOf(value: Abstract): Type {
  if (value.kind === "scalar") return value.element | SCALAR | (value.attrs === undefined ? 0 : LABELLED);
  return value.kind === "stored" || value.kind === "stream" ? value.type : ANY;
}

export const isScalarType = (type: Type): boolean => (type & SHAPES) === SCALAR;
export const vectorType = (element: Type): Type => element | SCALAR | VECTOR;

export function rankOf(type: Type): number {
  return type & MATRIX ? 2 : type & CUBE ? 3 : 0;
}

export function elementName(type: Type): "double" | "integer" | "logical" {
  return type & DOUBLE ? "double" : type & INTEGER ? "integer" : "logical";
}

export function machineOf(element: Type): ir.Machine {
  return element === LOGICAL ? "boolean" : "number";
}

export function numberOf(value: Scalar): ir.Expr {
  return value.element === LOGICAL ? ir.unary("+", value.code) : value.code;
}

/** The scalar with code that is cheap to repeat. */
export function named(t: Translation, value: Scalar, hint = "t"): Scalar {
  return { ...value, code: t.atom(hint, value.code, machineOf(value.element)) };
}

/** The scalar as it is now, whatever is assigned later. */
export function snapshot(t: Translation, value: Scalar, hint = "t"): Scalar {
  const code = t.define(hint, value.code, machineOf(value.element));
  const isInteger = t.define(`${hint}$isInteger`, value.isInteger, "boolean");
  return {
    ...value,
    code,
    isInteger,
    attrs: value.attrs && t.define(`${hint}$label`, value.attrs, "object"),
  };
}

/** Leaves unless a scalar, whose code must be cheap to repeat, is a number rather than NA or NaN. */
export function guardNumber(t: Translation, ...values: Scalar[]): void {
  t.guard(
    ir.all(
      ...values.filter(({ element }) => element & DOUBLE).map(({ code }) => ir.binary("===", code, code)),
    ),
  );
}

export function loadElement(t: Translation, data: ir.Expr, position: ir.Expr, element: Type): Scalar {
  const loaded = ir.member(data, position);
  if (element === DOUBLE) return scalar(DOUBLE, loaded);
  const number = t.define("element", loaded);
  t.guard(ir.binary("!==", number, ir.literal(NA_INT)));
  return scalar(element, element === LOGICAL ? ir.binary("!==", number, ir.ZERO) : number);
}

/** A vector object of a known type, with its parts read out. */
export function storedIn(t: Translation, vector: ir.Expr, type: Type, hint: string, origin: Origin): Stored {
  const object = t.define(hint, vector, "object");
  const data = t.define(`${hint}$data`, ir.member(object, "data"), "object");
  const length = t.define(`${hint}$length`, ir.member(data, "length"));
  const dim = ir.member(ir.member(object, "attrs"), "dim");
  const extents = Array.from({ length: rankOf(type) }, (_, axis) =>
    t.define(`${hint}$extent`, ir.member(dim, ir.literal(axis))),
  );
  return { kind: "stored", type, object, data, length, extents, isFresh: origin.isFresh, slot: origin.slot };
}

export function streamOf(t: Translation, value: Stored | Stream): Stream {
  if (value.kind === "stream") return value;
  const { type, object, data, length, extents } = value;
  const attrs = type & (LABELLED | MATRIX | CUBE) ? ir.member(object, "attrs") : ir.NULL;
  return {
    kind: "stream",
    type,
    length,
    extents,
    attrs,
    at: (position) => loadElement(t, data, position, type & ELEMENTS),
  };
}

/** Makes the vector that a stream stands for, in `spare` if that is the right size. */
export function materialise(t: Translation, value: Stored | Stream, spare: ir.Expr = ir.NULL): Stored {
  if (value.kind === "stored") return value;
  const { type, length, extents, attrs } = value;
  const object = t.perform("result", "vectorFor", ir.literal(elementName(type)), length, attrs, spare);
  const data = t.define("result$data", ir.member(object, "data"), "object");
  t.countTo(length, (position) =>
    t.emit({ op: "store", object: data, key: position, value: numberOf(value.at(position)) }),
  );
  return { kind: "stored", type, object, data, length, extents, isFresh: true };
}

/** Room for elements that are read back before the statement does anything else. */
export function scratchFor(t: Translation, element: Type, length: ir.Expr): ir.Expr {
  return t.perform("scratch", element & DOUBLE ? "scratchDoubles" : "scratchIntegers", length);
}

export function boxScalar({ element, code, isInteger, attrs }: Scalar): ir.Expr {
  let boxed = code;
  if (element === DOUBLE && code.op !== "literal") boxed = ir.helper("double", code);
  else if (element & INTEGER) boxed = ir.helper("boxNumber", code, isInteger);
  return attrs === undefined ? boxed : ir.helper("labelScalar", boxed, attrs);
}

/** The value as generic code has it, for a consumer that keeps nothing. */
export function borrowed(t: Translation, value: Abstract): ir.Expr {
  if (value.kind === "function") throw new Unsupported("it uses a function as a value");
  if (value.kind === "scalar") return boxScalar(value);
  return value.kind === "boxed" ? value.code : ir.helper("boxVector", materialise(t, value).object);
}

/** Gives up a variable's right to change a value in place, because something else is about to refer to it. */
export function release(t: Translation, value: Stored | Boxed): void {
  if (value.isFresh) return;
  if (value.kind === "stored") t.emit({ op: "store", object: value.object, key: "owner", value: ir.NULL });
  else t.emit({ op: "effect", value: ir.action(ir.support("share"), value.code) });
  t.effects.shares = true;
  disturb(t, value.slot);
}

export function disturb(t: Translation, slot: Slot | undefined): void {
  if (slot !== undefined) for (const loop of t.loops) loop.disturbed.add(slot);
}

/** The value as generic code has it, for a consumer that may keep it. */
export function kept(t: Translation, value: Abstract): ir.Expr {
  if (value.kind === "stored" || value.kind === "boxed") release(t, value);
  return borrowed(t, value);
}

export function isUnboxed(code: ir.Expr, type: "number" | "string"): ir.Expr {
  if (code.op === "literal") return ir.literal(typeof code.value === type);
  return ir.binary("===", { op: "unary", operator: "typeof", operand: code }, ir.literal(type));
}

/** A boxed value that is known to fit a type. */
export function unboxAs(t: Translation, value: Boxed, type: Type, hint = "value"): Abstract {
  const { code } = value;
  if (type === ANY) return value;
  if (!isScalarType(type)) return storedIn(t, ir.helper("box", code), type, hint, value);
  const element = type & ELEMENTS;
  const general = ir.helper("scalarOf", code);
  const given = element & DOUBLE ? ir.select(isUnboxed(code, "number"), code, general) : general;
  const number = element === INTEGER ? ir.binary("|", given, ir.ZERO) : given;
  const unboxed = t.define(
    hint,
    element === LOGICAL ? ir.binary("!==", number, ir.ZERO) : number,
    machineOf(element),
  );
  const result = scalar(
    element,
    unboxed,
    element === NUMBER ? ir.helper("isIntegerScalar", code) : undefined,
  );
  return type & LABELLED ? { ...result, attrs: ir.helper("attrsOf", code) } : result;
}

/** Leaves unless a boxed value is of a type. The commonest values pass a quicker test first. */
export function guardFits(t: Translation, code: ir.Expr, type: Type): void {
  let isQuick = ir.FALSE;
  if (type & VECTOR) isQuick = ir.helper("isBareVector", code, ir.literal(elementName(type)));
  else if (isScalarType(type) && type & DOUBLE) isQuick = isUnboxed(code, "number");
  t.guard(ir.either(isQuick, ir.helper("fits", code, ir.literal(type))));
}

/** Bets that a boxed value is of a type. */
export function expect(t: Translation, value: Boxed, type: Type): Abstract {
  if (type !== ANY) guardFits(t, value.code, type);
  return unboxAs(t, value, type);
}

/** Bets that a call gives what it has given before. */
export function asObserved(t: Translation, value: Boxed, call: Call): Abstract {
  if (call.observed === 0) throw new Unsupported("it has not run yet", true);
  return expect(t, value, canonical(call.observed));
}

/** A value that is used as one number; undefined if nothing is known of it. */
export function asScalar(t: Translation, value: Abstract): Scalar | undefined {
  if (value.kind === "scalar") return value;
  if (!isElementwise(value)) return undefined;
  t.guard(ir.binary("===", value.length, ir.ONE));
  return streamOf(t, value).at(ir.ZERO);
}
