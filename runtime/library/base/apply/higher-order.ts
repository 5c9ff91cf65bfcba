import {
  type Argument,
  applyFunction,
  arg,
  builtin,
  type Context,
  NO_DOTS,
  type SFunction,
  SPromise,
} from "../../../eval/index.ts";
import {
  asLogicals,
  elementAt,
  Int,
  integer,
  integers,
  isVector,
  lengthOf,
  list,
  makeCall,
  NA_INT,
  SError,
  share,
  sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { unlist } from "../vectors/combine.ts";
import { iterable } from "../vectors/conversions.ts";
import { flatten } from "../vectors/flatten.ts";
import { positionsOfTrue } from "../vectors/which.ts";
import { applyToEach } from "./lapply.ts";

const ELEMENT = makeCall("[[", sym("x"), sym("i"));
const INIT = sym("init");
const FOLD_LEFT = makeCall("f", INIT, ELEMENT);
const FOLD_RIGHT = makeCall("f", ELEMENT, INIT);
const TEST = makeCall("f", ELEMENT);

/** A function that deparses its argument sees a short expression rather than all of a large value. */
function asArgument(expr: Value, value: Value): Argument {
  return isVector(value) ? SPromise.resolved(expr, value) : value;
}

function reduce(
  context: Context,
  fn: SFunction,
  x: Value,
  init: Value | undefined,
  fromRight: boolean,
  accumulates: boolean,
): Value {
  const elements = iterable(context, x);
  const { length } = elements;
  const next = (step: number) => elementAt(elements, fromRight ? length - 1 - step : step);
  if (init === undefined && length === 0) return null;
  let value = init === undefined ? next(0) : init;
  const history = accumulates ? [value] : null;
  for (let step = init === undefined ? 1 : 0; step < length; step++) {
    const carried = asArgument(INIT, value);
    const element = asArgument(ELEMENT, next(step));
    const args = fromRight ? [element, carried] : [carried, element];
    value = share(applyFunction(fn, args, null, fromRight ? FOLD_RIGHT : FOLD_LEFT, context.env));
    history?.push(value);
  }
  if (history === null) return value;
  if (fromRight) history.reverse();
  return history.every((result) => lengthOf(result) === 1) ? unlist(list(history), false) : list(history);
}

function filter(context: Context, fn: SFunction, x: Value): Value {
  const verdicts = flatten(applyToEach(context, iterable(context, x), fn, NO_DOTS), null, true, false);
  return context.callStandard("[", [x, integers(positionsOfTrue(asLogicals(verdicts), 1))]);
}

function passes(verdict: Value): boolean {
  if (typeof verdict === "boolean") return verdict;
  const flags = asLogicals(verdict);
  if (flags.length !== 1 || flags[0] === NA_INT) throw new SError("'f' must return one TRUE or FALSE");
  return flags[0] === 1;
}

/** The position, from 0, of the first or last element that passes a test; -1 if none does. */
function search(context: Context, fn: SFunction, elements: Vector, fromRight: boolean): number {
  for (let step = 0; step < elements.length; step++) {
    const position = fromRight ? elements.length - 1 - step : step;
    if (passes(context.apply(fn, [elementAt(elements, position)], null, TEST))) return position;
  }
  return -1;
}

const OVER = [arg.fn("f"), arg.value("x")] as const;
const RIGHT = arg.flag("right", false);

export const definitions = [
  /** Combines the elements, two at a time, from the left or the right. */
  builtin(
    "Reduce",
    [...OVER, arg.optional(arg.value("init")), RIGHT, arg.flag("accumulate", false)],
    {},
    reduce,
  ),
  /** The elements that pass a test. */
  builtin("Filter", OVER, {}, filter),
  /** The first element that passes a test. */
  builtin("Find", [...OVER, RIGHT, arg.value("nomatch", null)], {}, (context, fn, x, fromRight, fallback) => {
    const elements = iterable(context, x);
    const position = search(context, fn, elements, fromRight);
    return position < 0 ? fallback : elementAt(elements, position);
  }),
  /** The position of the first element that passes a test. */
  builtin(
    "Position",
    [...OVER, RIGHT, arg.value("nomatch", integer(NA_INT))],
    {},
    (context, fn, x, fromRight, fallback) => {
      const position = search(context, fn, iterable(context, x), fromRight);
      return position < 0 ? fallback : new Int(position + 1);
    },
  ),
];
