import { arg, type Context, generic } from "../../../eval/index.ts";
import { operate } from "../../../eval/operators.ts";
import { Range } from "../../../eval/range.ts";
import {
  allocate,
  attr,
  dimOf,
  isVector,
  lengthOf,
  MISSING,
  SError,
  setAttribute,
  subset,
  type Value,
} from "../../../values/index.ts";
import { PURE } from "../vectors/traits.ts";

function differenceOfDoubles(x: Float64Array, lag: number): Value {
  const result = allocate("double", x.length - lag);
  for (let i = 0, { data } = result; i < data.length; i++) data[i] = x[i + lag] - x[i];
  return result;
}

const rowCount = (x: Value) => (dimOf(x)?.length === 2 ? (dimOf(x) as Int32Array)[0] : lengthOf(x));

function differenceOnce(context: Context, x: Value, lag: number): Value {
  if (isVector(x) && x.type === "double" && x.attrs === null) return differenceOfDoubles(x.data, lag);
  const rows = (from: number, to: number) => {
    const positions = new Range(from, to).toValue();
    return dimOf(x)?.length === 2 ? subset(x, [positions, MISSING], false) : subset(x, [positions]);
  };
  const count = rowCount(x);
  return operate("-", rows(lag + 1, count), rows(1, count - lag), context.call, context.env);
}

function diff(context: Context, x: Value, lag: number, differences: number): Value {
  if (lag < 1 || differences < 1) throw new SError("'lag' and 'differences' must be integers >= 1");
  if (lag * differences >= rowCount(x)) return context.callStandard("[", [x, 0]);
  let result = setAttribute(x, "class", null);
  for (let round = 0; round < differences; round++) result = differenceOnce(context, result, lag);
  return setAttribute(result, "class", attr(x, "class"));
}

export const definitions = [
  /** The differences between elements, or rows, that are `lag` apart, taken `differences` times. */
  ...generic(
    "diff",
    [arg.value("x"), arg.integer("lag", 1), arg.integer("differences", 1), arg.dots()],
    PURE,
    diff,
  ),
];
