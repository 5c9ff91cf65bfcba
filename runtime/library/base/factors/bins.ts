import { arg, builtin } from "../../../eval/index.ts";
import { integers, NA_INT, SError, type Value } from "../../../values/index.ts";
import { findInterval } from "../sorting/counting.ts";

function binCodes(x: Float64Array, breaks: Float64Array, isLeftOpen: boolean, closesEnd: boolean): Value {
  if (breaks.length < 2) throw new SError("invalid 'breaks' argument");
  if (breaks.some((value, i) => !(value >= breaks[Math.max(0, i - 1)])))
    throw new SError("'breaks' is not sorted");
  const intervals = findInterval(x, breaks, closesEnd, false, isLeftOpen).data;
  return integers(
    intervals.map((interval) => (interval > 0 && interval < breaks.length ? interval : NA_INT)),
  );
}

export const definitions = [
  /** The interval between breaks that each value lies in; NA outside them. */
  builtin(
    ".bincode",
    [arg.doubles("x"), arg.doubles("breaks"), arg.flag("right", true), arg.flag("include.lowest", false)],
    { pure: true },
    (_, x, breaks, isLeftOpen, closesEnd) => binCodes(x, breaks, isLeftOpen, closesEnd),
  ),
];
