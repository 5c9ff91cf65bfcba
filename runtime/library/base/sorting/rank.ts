import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import {
  allocate,
  allocateDoubles,
  asIntegers,
  asLogicals,
  asVector,
  doubles,
  gather,
  integers,
  isFactor,
  isRealVector,
  lengthOf,
  NA_INT,
  NA_REAL,
  namesAttribute,
  namesOf,
  putAttribute,
  strings,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { hasMissing, missingMask } from "../vectors/missing.ts";
import { PURE } from "../vectors/traits.ts";
import { positionsOfTrue } from "../vectors/which.ts";
import { keyColumns } from "./ordering.ts";
import { RadixSorter } from "./radix.ts";
import { defaultSortKey, sortKey } from "./sort-keys.ts";

const TIES = ["average", "first", "last", "random", "max", "min"] as const;
type Ties = (typeof TIES)[number];

/** The ranks of a vector without missing values. */
function ranksOf(context: Context, key: Vector, ties: Ties): Float64Array {
  const { collate, random } = context.engine;
  const columns = keyColumns(key, collate);
  if (ties === "last") columns.push(columns[0].map((_, i) => -i));
  if (ties === "random")
    columns.push(...keyColumns(doubles(allocateDoubles(key.length).map(() => random.uniform())), collate));
  const inOrder = allocateDoubles(key.length);
  for (let i = 0; i < inOrder.length; i++) inOrder[i] = i + 1;
  const share = (start: number, end: number) => {
    const rank = ties === "min" ? start + 1 : ties === "max" ? end : (start + 1 + end) / 2;
    for (let i = start; i < end; i++) inOrder[i] = rank;
  };
  const { order } = new RadixSorter(columns, ["average", "max", "min"].includes(ties) ? share : null);
  const ranks = allocateDoubles(key.length);
  for (let i = 0; i < ranks.length; i++) ranks[order[i]] = inOrder[i];
  return ranks;
}

/** Spreads the ranks of the present elements out, and ranks the missing ones last, first or not at all. */
function withMissing(ranks: Float64Array, missing: Int32Array, naLast: Value): Float64Array {
  const isFirst = naLast !== "keep" && asLogicals(naLast)[0] === 0;
  const offset = isFirst ? missing.length - ranks.length : 0;
  const all = allocateDoubles(missing.length);
  for (let i = 0, present = 0, last = isFirst ? 0 : ranks.length; i < all.length; i++) {
    if (!missing[i]) all[i] = ranks[present++] + offset;
    else if (naLast === "keep") all[i] = NA_REAL;
    else all[i] = ++last;
  }
  return all;
}

function rank(context: Context, x: Value, naLast: Value, ties: Ties): Vector {
  const key = sortKey(context, x);
  let names = lengthOf(x) === key.length ? namesOf(x) : null;
  let ranks: Float64Array;
  if (hasMissing(key)) {
    const missing = missingMask(key);
    const present = positionsOfTrue(
      missing.map((isMissing) => 1 - isMissing),
      0,
    );
    ranks = ranksOf(context, gather(key, present), ties);
    if (naLast === "keep" || asLogicals(naLast)[0] !== NA_INT) ranks = withMissing(ranks, missing, naLast);
    else names &&= gather(strings(names), present).data;
  } else ranks = ranksOf(context, key, ties);
  return asVector(doubles(ranks, namesAttribute(names)), ties === "average" ? "double" : "integer");
}

function numericKey(context: Context, x: Value): Value {
  if (isFactor(x)) return integers(asIntegers(x));
  const key = x === null ? allocate("integer", 0) : defaultSortKey(context, x);
  if (isRealVector(key) && key.type !== "logical")
    return key.withAttrs(putAttribute(key.attrs, "class", null));
  return rank(context, key.withAttrs(null), "keep", "min");
}

export const definitions = [
  /** Each element's place in sorted order. */
  builtin(
    "rank",
    [arg.value("x"), arg.value("na.last", true), arg.choice("ties.method", TIES)],
    { ...PURE, draws: true },
    rank,
  ),
  /** Numbers that sort as the object does. */
  ...generic("xtfrm", [arg.value("x")], PURE, numericKey),
];
