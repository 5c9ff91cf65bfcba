import { type Call, Int, isRealVector, NA_INT, type Value } from "../values/index.ts";

/**
 * A set of kinds of value, as bits. Generic code notes on each call the kinds that it has produced, and the
 * specialiser uses the same bits as its types: the join of two types is their union, made `canonical`.
 */
export type Type = number;

export const DOUBLE = 1;
export const INTEGER = 2;
export const LOGICAL = 4;
/** One element, which if it is an integer or a logical is not NA. */
export const SCALAR = 8;
export const VECTOR = 16;
export const MATRIX = 32;
/** An array of three dimensions. */
export const CUBE = 64;
/** It may have attributes besides `dim`, though no class. A scalar may only have a name. */
export const LABELLED = 128;
export const OTHER = 256;
export const ANY = 511;

export const ELEMENTS = DOUBLE | INTEGER | LOGICAL;
export const SHAPES = SCALAR | VECTOR | MATRIX | CUBE;

export function kindOf(value: Value): Type {
  if (typeof value === "number") return DOUBLE | SCALAR;
  if (typeof value === "boolean") return LOGICAL | SCALAR;
  if (value instanceof Int) return INTEGER | SCALAR;
  if (!isRealVector(value)) return OTHER;
  const { attrs, data, type } = value;
  const element = type === "double" ? DOUBLE : type === "integer" ? INTEGER : LOGICAL;
  const isScalar = data.length === 1 && (type === "double" || data[0] !== NA_INT);
  if (attrs === null) return element | (isScalar ? SCALAR : VECTOR);
  const { classes, dim, keys, names } = attrs;
  if (classes !== null) return OTHER;
  if (dim === null)
    return element | LABELLED | (isScalar && names !== null && keys.length === 1 ? SCALAR : VECTOR);
  // Arithmetic drops the names of an array.
  if ((dim.length !== 2 && dim.length !== 3) || names !== null) return OTHER;
  return element | (dim.length === 2 ? MATRIX : CUBE) | (keys.length > 1 ? LABELLED : 0);
}

/** The narrowest type with a representation of its own that holds these kinds. A vector may be a scalar. */
export function canonical(kinds: Type): Type {
  if (kinds === 0) return 0;
  const type = kinds & VECTOR ? kinds | SCALAR : kinds;
  const shape = type & SHAPES;
  const element = type & ELEMENTS;
  const hasOneShape = shape === SCALAR || shape === (SCALAR | VECTOR) || shape === MATRIX || shape === CUBE;
  const hasOneElement = element === DOUBLE || element === INTEGER || element === LOGICAL;
  const isNumber = shape === SCALAR && element === (DOUBLE | INTEGER);
  return !(type & OTHER) && hasOneShape && (hasOneElement || isNumber) ? type : ANY;
}

export function fits(value: Value, type: Type): boolean {
  return (kindOf(value) & ~type) === 0;
}

export function observe(call: Call, value: Value): Value {
  call.observed |= kindOf(value);
  return value;
}
