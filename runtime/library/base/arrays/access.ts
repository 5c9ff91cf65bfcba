// What `dim`, `dimnames`, `length` and `[` give for any object, without a call where it has no class.
import { type Context, dispatchInternal, Environment } from "../../../eval/index.ts";
import {
  allocateIntegers,
  asIntegers,
  attr,
  box,
  classesOf,
  dimOf,
  factorLabels,
  filterAttributes,
  firstDouble,
  gather,
  type IntegerVector,
  integers,
  isFactor,
  isObject,
  isVector,
  lengthOf,
  NA_INT,
  type Names,
  namesOf,
  putAttribute,
  SError,
  strings,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";

function byMethod(context: Context, generic: string, x: Value): Value | undefined {
  if (!isObject(x)) return undefined;
  return dispatchInternal(generic, null, x, [x], null, context.call, context.env);
}

export function extentsOf(context: Context, x: Value): Int32Array | null {
  const dim = byMethod(context, "dim", x);
  if (dim === undefined) return dimOf(x);
  return dim === null ? null : asIntegers(dim);
}

export function axisLabelsOf(context: Context, x: Value): Value {
  return byMethod(context, "dimnames", x) ?? attr(x, "dimnames");
}

export function sizeOf(context: Context, x: Value): number {
  if (x instanceof Environment) return firstDouble(context.callStandard("length", [x]));
  const length = byMethod(context, "length", x);
  return length === undefined ? lengthOf(x) : firstDouble(length);
}

/** `NROW(x)` */
export function rowCountOf(context: Context, x: Value): number {
  return extentsOf(context, x)?.[0] ?? sizeOf(context, x);
}

/** The names of an array's axes. */
export function axisNamesOf(x: Value): Names | null {
  return namesOf(attr(x, "dimnames"));
}

export function product(extents: ArrayLike<number>, start = 0, end = extents.length): number {
  let total = 1;
  for (let i = start; i < end; i++) total *= extents[i];
  return total;
}

/** The elements that `as.vector` finds in a value. Attributes may remain. */
export function plainVector(context: Context, value: Value, what: string): Vector {
  if (isFactor(value)) return factorLabels(value);
  const boxed = box(isObject(value) ? context.callStandard("as.vector", [value]) : value);
  if (!isVector(boxed)) throw new SError(`'${what}' must be of a vector type, was '${typeOf(value)}'`);
  return boxed;
}

/** Positions counted from 0 as a subscript; a negative one is NA. */
export function toSubscript(positions: ArrayLike<number>): IntegerVector {
  const subscript = allocateIntegers(positions.length);
  for (let i = 0; i < subscript.length; i++) subscript[i] = positions[i] < 0 ? NA_INT : positions[i] + 1;
  return integers(subscript);
}

/** The positions that repeat each of `length` elements `each` times, over and over. */
export function cycle(length: number, total: number, each = 1): Int32Array {
  const positions = allocateIntegers(total);
  if (length === 0) return positions.fill(-1);
  const period = Math.min(total, length * each);
  for (let i = 0, position = 0; i < period; position++) {
    for (const end = Math.min(period, i + each); i < end; i++) positions[i] = position;
  }
  for (let filled = period; filled > 0 && filled < total; filled *= 2)
    positions.copyWithin(filled, 0, filled);
  return positions;
}

/** Whether a value is a factor of no class that could have methods of its own. */
export function isPlainFactor(x: Value): x is IntegerVector {
  const classes = classesOf(x);
  if (classes === null || classes[classes.length - 1] !== "factor") return false;
  return classes.length === 1 || (classes.length === 2 && classes[0] === "ordered");
}

export function isFactorAttribute(key: string): boolean {
  return key === "levels" || key === "class" || key === "contrasts";
}

/** `x[i]` for positions counted from 0. */
export function pick(context: Context, x: Value, positions: Int32Array): Value {
  const vector = box(x);
  if (isVector(vector) && vector.attrs === null) return gather(vector, positions);
  if (!isVector(vector) || vector.attrs?.dim || (isObject(vector) && !isPlainFactor(vector))) {
    return context.callStandard("[", [x, toSubscript(positions)]);
  }
  const result = gather(vector, positions);
  const kept = isObject(vector) ? filterAttributes(vector.attrs, isFactorAttribute) : null;
  const names = namesOf(vector);
  result.attrs = names === null ? kept : putAttribute(kept, "names", gather(strings(names), positions));
  return result;
}
