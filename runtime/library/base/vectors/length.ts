import { arg, builtin, type Context, Environment } from "../../../eval/index.ts";
import {
  allocate,
  box,
  checkLength,
  filterAttributes,
  firstDouble,
  gather,
  Int,
  isList,
  isObject,
  isShapeAttribute,
  isVector,
  lengthOf,
  list,
  namesAttribute,
  namesOf,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { allPositions } from "../../../values/subscript/positions.ts";
import { FRESH_GENERIC_PRIMITIVE, GENERIC_PRIMITIVE } from "./traits.ts";

function plainLength(x: Value): number {
  return x instanceof Environment ? x.names().length : lengthOf(x);
}

/** `length(x)`, by its method if it has one. */
export function dispatchedLength(context: Context, x: Value): number {
  return isObject(x) ? firstDouble(context.callStandard("length", [x])) : plainLength(x);
}

function resize(x: Value, value: Value): Value {
  if (lengthOf(value) !== 1) throw new SError("wrong length for 'value' argument");
  const length = Math.trunc(firstDouble(value));
  if (!(length >= 0)) throw new SError("invalid value");
  if (x === null && length === 0) return null;
  const vector = box(x) ?? list([]);
  if (!isVector(vector)) throw new SError(`cannot set length of non-(vector or list)`);
  checkLength(vector.type, length);
  const positions = allPositions(length);
  const names = namesOf(vector);
  return gather(vector, positions).withAttrs(
    namesAttribute(names && gather(strings(names), positions, "").data),
  );
}

function lengths(context: Context, x: Value, usesNames: boolean): Value {
  const vector = box(x) ?? list([]);
  if (!isVector(vector)) throw new SError(`'x' must be a list or atomic vector, not of type '${typeOf(x)}'`);
  const attrs = filterAttributes(vector.attrs, (key) => (usesNames ? isShapeAttribute(key) : key === "dim"));
  const result = allocate("integer", vector.length, attrs);
  if (!isList(vector)) result.data.fill(1);
  else for (let i = 0; i < vector.length; i++) result.data[i] = dispatchedLength(context, vector.data[i]);
  return result;
}

export const definitions = [
  /** The number of elements. */
  builtin("length", [arg.value("x")], FRESH_GENERIC_PRIMITIVE, (_, x) => new Int(plainLength(x))),
  /** Shortens a vector, or pads it with missing values. */
  builtin("length<-", [arg.value("x"), arg.value("value")], GENERIC_PRIMITIVE, (_, x, value) =>
    resize(x, value),
  ),
  /** The length of each element. */
  builtin("lengths", [arg.value("x"), arg.flag("use.names", true)], { pure: true, dispatch: true }, lengths),
];
