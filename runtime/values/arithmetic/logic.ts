import { allocateIntegers } from "../../numerics/allocate.ts";
import { shapeAttributes } from "../attributes.ts";
import { coerceVector } from "../coerce.ts";
import { SError, type Warn } from "../error.ts";
import type { Value } from "../value.ts";
import { allocate, box, isList, isVector, logicals, raws, type Vector } from "../vector.ts";
import { indexMask, recycled, resultShape } from "./operands.ts";

function logicalOperand(value: Value, complaint: string): Vector {
  const boxed = box(value) ?? allocate("logical", 0);
  if (isVector(boxed) && (boxed.length === 0 || (!isList(boxed) && boxed.type !== "character"))) return boxed;
  throw new SError(complaint);
}

const NOT_LOGICAL = "operations are possible only for numeric, logical or complex types";

/** `&` and `|` without dispatch. */
export function logic(operator: "&" | "|", left: Value, right: Value, warn: Warn): Vector {
  const x = logicalOperand(left, NOT_LOGICAL);
  const y = logicalOperand(right, NOT_LOGICAL);
  const { length, attrs } = resultShape(x, y, false, warn);
  if (x.type === "raw" && y.type === "raw") {
    const bits = (a: number, b: number) => (operator === "&" ? a & b : a | b);
    return raws(
      Uint8Array.from({ length }, (_, i) => bits(x.data[i % x.length], y.data[i % y.length])),
      attrs,
    );
  }
  if (x.type === "raw" || y.type === "raw") throw new SError(NOT_LOGICAL);
  const out = allocateIntegers(length);
  const a = recycled(coerceVector(x, "logical"), length).data;
  const b = recycled(coerceVector(y, "logical"), length).data;
  (operator === "&" ? andKernel : orKernel)(out, a, b, indexMask(a), indexMask(b));
  return logicals(out, attrs);
}

// TRUE is the lowest bit and NA the highest, so three-valued logic needs no branch.

function andKernel(out: Int32Array, x: Int32Array, y: Int32Array, xMask: number, yMask: number): void {
  for (let i = 0; i < out.length; i++) {
    const a = x[i & xMask];
    const b = y[i & yMask];
    out[i] = (a & b) | (a & (b << 31)) | (b & (a << 31));
  }
}

function orKernel(out: Int32Array, x: Int32Array, y: Int32Array, xMask: number, yMask: number): void {
  for (let i = 0; i < out.length; i++) {
    const either = x[i & xMask] | y[i & yMask];
    out[i] = either & ~(either << 31);
  }
}

function notKernel(out: Int32Array, x: Int32Array): void {
  for (let i = 0; i < out.length; i++) out[i] = x[i] ^ (~x[i] >>> 31);
}

/** `!` without dispatch. */
export function negation(value: Value): Vector {
  if (value === null) throw new SError("invalid argument type");
  const x = logicalOperand(value, "invalid argument type");
  if (x.type === "raw") {
    return raws(
      x.data.map((byte) => ~byte),
      x.attrs,
    );
  }
  const flags = coerceVector(x, "logical").data;
  const out = allocateIntegers(flags.length);
  notKernel(out, flags);
  return logicals(out, x.type === "logical" ? x.attrs : shapeAttributes(x.attrs));
}
