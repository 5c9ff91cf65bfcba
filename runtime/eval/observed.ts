import { type Call, Int, isVector, type Value } from "../values/index.ts";

/** The kinds of value that generic code notes on a call, for the specialiser to bet on. */
export const Observed = {
  double: 1,
  integer: 2,
  logical: 4,
  doubles: 8,
  integers: 16,
  logicals: 32,
  /** With one of the three above: it was a matrix without dimnames. */
  matrix: 64,
  /** With one of the three above: it had no attributes. */
  plain: 128,
  other: 256,
} as const;

export function kindOf(value: Value): number {
  if (typeof value === "number") return Observed.double;
  if (typeof value === "boolean") return Observed.logical;
  if (value instanceof Int) return Observed.integer;
  if (!isVector(value)) return Observed.other;
  const { attrs, type } = value;
  if (type !== "double" && type !== "integer" && type !== "logical") return Observed.other;
  if (attrs === null && value.data.length === 1) return Observed[type];
  const elements =
    type === "double" ? Observed.doubles : type === "integer" ? Observed.integers : Observed.logicals;
  if (attrs === null) return elements | Observed.plain;
  return attrs.keys.length === 1 && attrs.dim?.length === 2 ? elements | Observed.matrix : Observed.other;
}

export function observe(call: Call, value: Value): Value {
  call.observed |= kindOf(value);
  return value;
}
