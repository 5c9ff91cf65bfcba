import type { Context } from "../../../eval/index.ts";
import {
  allocate,
  asLogicals,
  box,
  classesOf,
  Int,
  inherits,
  isFactor,
  isList,
  isObject,
  isVector,
  NA_INT,
  SError,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { unlist } from "../vectors/combine.ts";
import { dispatchedLength } from "../vectors/length.ts";

/** Ranks the elements of an object with its own `[`, `==` and `>` methods. */
function ranksByComparison(context: Context, x: Value): Vector {
  const length = dispatchedLength(context, x);
  const elements = Array.from({ length }, (_, i) => context.callStandard("[", [x, new Int(i + 1)]));
  const missing = asLogicals(context.callStandard("is.na", [x]));
  const holds = (operator: string, a: number, b: number) =>
    asLogicals(context.callStandard(operator, [elements[a], elements[b]]))[0] === 1;
  const sorted = [...elements.keys()].filter((i) => missing[i] !== 1);
  sorted.sort((a, b) => (holds("==", a, b) ? 0 : holds(">", a, b) ? 1 : -1));
  const ranks = allocate("integer", length);
  ranks.data.fill(NA_INT);
  sorted.forEach((position, i) => {
    const isTied = i > 0 && holds("==", position, sorted[i - 1]);
    ranks.data[position] = isTied ? ranks.data[sorted[i - 1]] : i + 1;
  });
  return ranks;
}

function hasMethod(context: Context, generic: string, x: Value): boolean {
  return context.engine.methods.mayHave(generic, classesOf(x) ?? [], context.env);
}

/** A vector that sorts as an object does when it has no `xtfrm` method. */
export function defaultSortKey(context: Context, x: Value): Vector {
  if (inherits(x, "data.frame")) {
    context.warn("cannot xtfrm data frames");
    return defaultSortKey(context, unlist(x));
  }
  const vector = box(x) ?? allocate("logical", 0);
  const ordersItself = () => hasMethod(context, ">", x) || hasMethod(context, "Ops", x);
  if (
    isObject(x) &&
    (!isVector(vector) || isList(vector) || (vector.type === "character" && ordersItself()))
  ) {
    return ranksByComparison(context, x);
  }
  if (!isVector(vector)) throw new SError(`cannot sort an object of type '${typeOf(x)}'`);
  return vector;
}

/** A vector whose elements sort as those of `x` do. Its attributes mean nothing. */
export function sortKey(context: Context, x: Value): Vector {
  if (!isObject(x) || isFactor(x) || !hasMethod(context, "xtfrm", x)) return defaultSortKey(context, x);
  return defaultSortKey(context, context.callStandard("unclass", [context.callStandard("xtfrm", [x])]));
}
