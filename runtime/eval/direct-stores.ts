// The replacements that loops make most, each without the general machinery.

import { isOneComplex } from "../values/arithmetic/arithmetic.ts";
import {
  checkLength,
  Int,
  isList,
  isVector,
  NA_INT,
  NA_REAL,
  typeOf,
  type Value,
  type Vector,
} from "../values/index.ts";
import { own } from "../values/subscript/write.ts";
import { type Environment, RANDOM_SEED } from "./environment.ts";
import { isPlainSeries } from "./plain-cells.ts";
import { plainPosition, type SubscriptKind } from "./subscripts.ts";

export function holdsScalar({ type }: Vector, value: Value): boolean {
  if (value instanceof Int) return type === "integer" || type === "double";
  return typeof value !== "object" && typeOf(value) === type;
}

/** Stores a scalar that needs no change of type; false if this is not one. */
export function storeScalar(x: Vector, position: number, value: Value): boolean {
  if (x.type === "double" && typeof value === "number") x.data[position] = value;
  else if (value instanceof Int && (x.type === "integer" || x.type === "double"))
    x.data[position] = value.value;
  else if (x.type === "logical" && typeof value === "boolean") x.data[position] = value ? 1 : 0;
  else if (x.type === "character" && typeof value === "string") x.data[position] = value;
  else if (x.type === "complex" && isOneComplex(value)) x.data[position] = value.data[0];
  else if (x.type === "double" && isLogicalNA(value)) x.data[position] = NA_REAL;
  else return false;
  return true;
}

function isLogicalNA(value: Value): boolean {
  return isVector(value) && value.type === "logical" && value.data.length === 1 && value.data[0] === NA_INT;
}

/** The existing element that one plain subscript, or two, name; or -1. */
export function directPosition(x: Vector, kind: SubscriptKind, subscripts: readonly Value[]): number {
  const [first] = subscripts;
  if (subscripts.length === 1) {
    if (typeof first !== "string") return plainPosition(first, x.data.length);
    return first === "" || (kind === "$" && !isList(x)) ? -1 : (x.attrs?.names?.indexOf(first) ?? -1);
  }
  const dim = x.attrs?.dim;
  if (subscripts.length !== 2 || dim?.length !== 2) return -1;
  const row = plainPosition(first, dim[0]);
  const column = plainPosition(subscripts[1], dim[1]);
  return row < 0 || column < 0 ? -1 : row + column * dim[0];
}

/** `x[[length(x) + 1]] <- value` on a bare list; false if it is not that. */
function appendToList(x: Vector, subscripts: readonly Value[], value: Value): boolean {
  if (!isList(x) || x.attrs !== null || subscripts.length !== 1 || value === null) return false;
  if (plainPosition(subscripts[0], x.length + 1) !== x.length) return false;
  checkLength(x.type, x.length + 1);
  x.data.push(value);
  return true;
}

export function storeInPlace(
  x: Vector,
  kind: SubscriptKind,
  subscripts: readonly Value[],
  value: Value,
): boolean {
  const position = directPosition(x, kind, subscripts);
  if (position < 0) return kind === "[[" && appendToList(x, subscripts, value);
  if (!isList(x)) return storeScalar(x, position, value);
  if (kind === "[") return false;
  if (value !== null) x.data[position] = value;
  else if (x.attrs !== null || x.type !== "list") return false;
  else if (position === x.data.length - 1) x.data.pop();
  else x.data.splice(position, 1);
  return true;
}

/** `series[i] <- value` for a scalar; undefined if the method is needed. */
export function withObservation(
  x: Value,
  subscripts: readonly Value[],
  value: Value,
  holder: object,
  env: Environment,
) {
  if (subscripts.length !== 1 || !isPlainSeries(x, "[<-", env) || !holdsScalar(x, value)) return undefined;
  const position = plainPosition(subscripts[0], x.length);
  if (position < 0) return undefined;
  const series = own(x, holder);
  storeScalar(series, position, value);
  return series;
}

export function storeInTable(table: Environment, subscripts: readonly Value[], value: Value): boolean {
  const [name] = subscripts;
  const isPlain = table.attrs === null && table.guard === null && table.layout.provider === null;
  if (!isPlain || subscripts.length !== 1 || typeof name !== "string" || name === RANDOM_SEED) return false;
  table.set(name, value);
  return true;
}
