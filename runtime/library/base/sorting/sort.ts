import { arg, builtin, type Context, type Dots, generic } from "../../../eval/index.ts";
import type { Collate } from "../../../values/arithmetic/comparison.ts";
import { codeOrder } from "../../../values/collation.ts";
import {
  allocateDoubles,
  allocateIntegers,
  asDoubles,
  asLogicals,
  box,
  doubles,
  gather,
  integers,
  isList,
  isObject,
  isRealVector,
  isVector,
  lengthOf,
  logical,
  NA_INT,
  record,
  SError,
  subset,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { hasMissing, missingMask } from "../vectors/missing.ts";
import { FRESH, PURE } from "../vectors/traits.ts";
import { orderOf } from "./ordering.ts";
import { sortKey } from "./sort-keys.ts";

/** Up to this length, the JavaScript engine's own sort of a typed array is the quicker. */
const SHORT_SORT = 400;

type Method = "auto" | "shell" | "quick" | "radix";

/** Every method sorts stably by radix. As in R, naming "radix" also asks for the C locale's order. */
function collation(context: Context, method: Method): Collate {
  return method === "radix" ? codeOrder : context.engine.collate;
}

/** `na.last`: 1 puts missing values last, 0 first, and NA drops them. */
function missingPlace(naLast: Value): number {
  if (lengthOf(naLast) !== 1) throw new SError("invalid 'na.last' value");
  return typeof naLast === "boolean" ? Number(naLast) : asLogicals(naLast)[0];
}

function arrange(keys: readonly Vector[], collate: Collate, decreasing: readonly boolean[], naLast: Value) {
  const place = missingPlace(naLast);
  let order = orderOf(keys, collate, decreasing, place !== 0);
  if (place !== NA_INT) return order;
  for (const mask of keys.filter(hasMissing).map(missingMask))
    order = order.filter((position) => mask[position] === 0);
  return order;
}

/** Makes positions count from 1, in place. */
function countedFromOne(positions: Int32Array): Vector {
  for (let i = 0; i < positions.length; i++) positions[i]++;
  return integers(positions);
}

function order(
  context: Context,
  values: readonly Value[],
  naLast: Value,
  decreasing: Value,
  method: Method,
): Value {
  if (values.length === 0) return null;
  const keys = values.map((value) => sortKey(context, value));
  if (keys.some((key) => key.length !== keys[0].length)) throw new SError("argument lengths differ");
  const flags = typeof decreasing === "boolean" ? [Number(decreasing)] : [...asLogicals(decreasing)];
  if (flags.length === 0 || flags.includes(NA_INT)) throw new SError("'decreasing' must be TRUE or FALSE");
  return countedFromOne(arrange(keys, collation(context, method), flags.map(Boolean), naLast));
}

function sortShort(vector: Vector, decreasing: boolean): Vector {
  const data = vector.type === "double" ? allocateDoubles(vector.length) : allocateIntegers(vector.length);
  data.set(vector.data as Float64Array | Int32Array);
  data.sort();
  if (decreasing) data.reverse();
  return data instanceof Float64Array ? doubles(data) : integers(data);
}

function sortVector(
  context: Context,
  x: Value,
  partial: Value,
  naLast: Value,
  decreasing: boolean,
  method: Method,
  returnsIndex: boolean,
): Value {
  const vector = box(x);
  if (vector === null) return null;
  if (!isVector(vector) || isList(vector)) throw new SError("'x' must be atomic");
  const outside =
    partial === null
      ? undefined
      : asDoubles(partial).find((index) => !(index >= 1 && index <= vector.length));
  if (outside !== undefined) throw new SError(`index ${outside} outside bounds`);
  // A partial sort promises less than a full one, and drops the names.
  const isBare = (vector.attrs === null || partial !== null) && !returnsIndex;
  const isShort = vector.length <= SHORT_SORT && (vector.type === "double" || vector.type === "integer");
  if (isBare && isShort && !hasMissing(vector)) return sortShort(vector, decreasing);
  const positions = arrange([vector], collation(context, method), [decreasing], naLast);
  if (isBare) return gather(vector, positions);
  const index = countedFromOne(positions);
  const sorted = isObject(vector) ? context.callStandard("[", [vector, index]) : subset(vector, [index]);
  return returnsIndex ? record({ x: sorted, ix: indexAmongKept(vector, index) }) : sorted;
}

/** Positions that count only the elements that were kept. */
function indexAmongKept(vector: Vector, index: Vector): Vector {
  if (index.length === vector.length) return index;
  let kept = 0;
  const renumbered = missingMask(vector).map((isMissing) => (isMissing ? 0 : ++kept));
  return integers((index.data as Int32Array).map((position) => renumbered[position - 1]));
}

function sort(
  context: Context,
  x: Value,
  decreasing: boolean,
  naLast: Value,
  { values, names }: Dots<Value>,
): Value {
  if (isObject(x)) return context.callStandard("[", [x, order(context, [x], naLast, decreasing, "auto")]);
  if (values.length === 0) return sortVector(context, x, null, naLast, decreasing, "auto", false);
  const extraNames = names ?? values.map(() => "");
  return context.callStandard(
    "sort.int",
    [x, naLast, decreasing, ...values],
    ["", "na.last", "decreasing", ...extraNames],
  );
}

function isUnsorted(context: Context, x: Value, skipsMissing: boolean, strictly: boolean): Value {
  const key = sortKey(context, x);
  if (key.length <= 1) return false;
  if (isList(key) || (!skipsMissing && hasMissing(key))) return logical(NA_INT);
  const ranks = isRealVector(key)
    ? asDoubles(key)
    : asDoubles(context.callStandard("xtfrm", [key.withAttrs(null)]));
  return hasDescent(ranks, strictly);
}

function hasDescent(data: Float64Array, countsTies: boolean): boolean {
  // Every comparison with a missing value is false.
  for (let i = 0, previous = Number.NaN; i < data.length; i++) {
    if (data[i] < previous || (countsTies && data[i] === previous)) return true;
    if (data[i] === data[i]) previous = data[i];
  }
  return false;
}

const METHOD = arg.choice("method", ["auto", "shell", "quick", "radix"]);
const DECREASING = arg.flag("decreasing", false);
const DROP_MISSING = arg.value("na.last", logical(NA_INT));

export const definitions = [
  /** The elements in order, by default without the missing ones. */
  ...generic("sort", [arg.value("x"), DECREASING, DROP_MISSING, arg.dots()], PURE, sort),
  /** Sorts an atomic vector, optionally giving the order too. */
  builtin(
    "sort.int",
    [
      arg.value("x"),
      arg.value("partial", null),
      DROP_MISSING,
      DECREASING,
      METHOD,
      arg.flag("index.return", false),
    ],
    PURE,
    sortVector,
  ),
  /** The positions that sort by the first argument, with ties broken by the next. */
  builtin(
    "order",
    [arg.dots(), arg.value("na.last", true), arg.value("decreasing", false), METHOD],
    FRESH,
    (context, { values }, naLast, decreasing, method) => order(context, values, naLast, decreasing, method),
  ),
  /** `order` of one vector. */
  builtin(
    "sort.list",
    [arg.value("x"), arg.value("partial", null), arg.value("na.last", true), DECREASING, METHOD],
    FRESH,
    (context, x, _partial, naLast, decreasing, method) => {
      if (isList(x) && !isObject(x))
        throw new SError("'x' must be atomic for 'sort.list'\nHave you called 'sort' on a list?");
      return order(context, [x], naLast, decreasing, method);
    },
  ),
  /** Whether some element is smaller than the one before it. */
  builtin(
    "is.unsorted",
    [arg.value("x"), arg.flag("na.rm", false), arg.flag("strictly", false)],
    { ...FRESH, dispatch: true },
    isUnsorted,
  ),
];
