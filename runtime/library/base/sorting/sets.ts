import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  box,
  gather,
  integers,
  isVector,
  SError,
  subset,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { flatten } from "../vectors/flatten.ts";
import { PURE } from "../vectors/traits.ts";
import { positionsOfTrue } from "../vectors/which.ts";
import { distinctPositions, matchPositions } from "./hashing.ts";
import { matchValues } from "./match.ts";

function asSet(context: Context, x: Value): Vector | null {
  const set = box(isVector(x) && x.attrs !== null ? context.callStandard("as.vector", [x]) : x);
  if (set !== null && !isVector(set)) throw new SError("a set must be a vector");
  return set;
}

/** The distinct elements of `x` that are, or are not, in `y`. */
function select(context: Context, x: Vector, y: Value, isMember: boolean): Value {
  const matches = matchValues(context, x, y);
  const flags = matchPositions(x, x);
  for (let i = 0; i < flags.length; i++) flags[i] = Number(flags[i] === i && matches[i] >= 0 === isMember);
  return subset(x, [integers(positionsOfTrue(flags, 1))]);
}

function union(context: Context, x: Value, y: Value): Value {
  const all = flatten([asSet(context, x), asSet(context, y)]);
  return all && gather(all, distinctPositions(matchPositions(all, all)));
}

function intersect(context: Context, x: Value, y: Value): Value {
  const left = asSet(context, x);
  const right = asSet(context, y);
  // Joining an empty vector gives the type that can hold both.
  return left && right && flatten([select(context, left, right, true), gather(right, [])]);
}

function difference(context: Context, x: Value, y: Value): Value {
  const left = asSet(context, x);
  return left && select(context, left, asSet(context, y), false);
}

const SETS = [arg.value("x"), arg.value("y")] as const;

export const definitions = [
  /** The distinct elements of either. */
  builtin("union", SETS, PURE, union),
  /** The distinct elements that are in both. */
  builtin("intersect", SETS, PURE, intersect),
  /** The distinct elements of the first that are not in the second. */
  builtin("setdiff", SETS, PURE, difference),
  /** Whether each has all the elements of the other. */
  builtin("setequal", SETS, PURE, (context, x, y) => {
    return !matchValues(context, x, y).includes(-1) && !matchValues(context, y, x).includes(-1);
  }),
];
