import { arg, builtin, type Context } from "../../../eval/index.ts";
import { box, classOf, gather, integers, isObject, isVector, type Value } from "../../../values/index.ts";
import { flatten } from "../vectors/flatten.ts";
import { PURE } from "../vectors/traits.ts";
import { positionsOfTrue } from "../vectors/which.ts";
import { distinctPositions, matchPositions } from "./hashing.ts";
import { matchValues } from "./match.ts";

/** The operands as plain vectors, except that two of one class keep it. */
function operands(context: Context, x: Value, y: Value): Value[] {
  if (isObject(x) && classOf(x).join() === classOf(y).join()) return [x, y];
  return [x, y].map((set) =>
    isVector(set) && set.attrs !== null ? context.callStandard("as.vector", [set]) : set,
  );
}

function distinct(context: Context, x: Value): Value {
  const vector = box(x);
  if (!isVector(vector) || isObject(x)) return context.callStandard("unique", [x]);
  return gather(vector, distinctPositions(matchPositions(vector, vector)));
}

function join(context: Context, parts: Value[]): Value {
  return isObject(parts[0]) ? context.callStandard("c", parts) : flatten(parts);
}

/** The distinct elements of `x` that are, or are not, in `y`. */
function select(context: Context, x: Value, y: Value, isMember: boolean): Value {
  const flags = matchValues(context, x, y).map((position) => Number(position >= 0 === isMember));
  const vector = box(x);
  if (isVector(vector) && !isObject(x)) return distinct(context, gather(vector, positionsOfTrue(flags, 0)));
  return distinct(context, context.callStandard("[", [x, integers(positionsOfTrue(flags, 1))]));
}

function intersect(context: Context, x: Value, y: Value): Value {
  if (x === null || y === null) return null;
  const [left, right] = operands(context, x, y);
  return join(context, [select(context, left, right, true), context.callStandard("[", [right, 0])]);
}

function difference(context: Context, x: Value, y: Value): Value {
  const [left, right] = operands(context, x, y);
  return select(context, left, right, false);
}

const SETS = [arg.value("x"), arg.value("y")] as const;

export const definitions = [
  /** The distinct elements of either. */
  builtin("union", SETS, PURE, (context, x, y) => distinct(context, join(context, operands(context, x, y)))),
  /** The distinct elements of both. */
  builtin("intersect", SETS, PURE, intersect),
  /** The distinct elements of the first that are not in the second. */
  builtin("setdiff", SETS, PURE, difference),
  /** Whether each has all the elements of the other. */
  builtin("setequal", SETS, PURE, (context, x, y) => {
    return !matchValues(context, x, y).includes(-1) && !matchValues(context, y, x).includes(-1);
  }),
];
