import { arg, builtin } from "../../../eval/index.ts";
import { allocateIntegers, integers, NA_INT, SError, type Value } from "../../../values/index.ts";

/** How many of the sorted breaks lie below `x`, or at it too if `countsEqual`. */
function breaksBelow(breaks: Float64Array, x: number, countsEqual: boolean): number {
  let low = 0;
  let high = breaks.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (breaks[middle] < x || (countsEqual && breaks[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isSorted(breaks: Float64Array): boolean {
  return breaks.every((value, i) => value >= breaks[Math.max(0, i - 1)]);
}

/** The interval of each value: 0 below the breaks, their number above. `closesEnd` shuts the one open end. */
function intervalsOf(
  x: Float64Array,
  breaks: Float64Array,
  isLeftOpen: boolean,
  closesEnd: boolean,
): Int32Array {
  const last = breaks.length - 1;
  const intervals = allocateIntegers(x.length);
  for (let i = 0; i < x.length; i++) {
    const value = x[i];
    if (value !== value) intervals[i] = NA_INT;
    else if (closesEnd && value === breaks[isLeftOpen ? 0 : last]) intervals[i] = isLeftOpen ? 1 : last;
    else intervals[i] = breaksBelow(breaks, value, !isLeftOpen);
  }
  return intervals;
}

function binCodes(x: Float64Array, breaks: Float64Array, isLeftOpen: boolean, closesEnd: boolean): Value {
  if (breaks.length < 2) throw new SError("invalid 'breaks' argument");
  if (!isSorted(breaks)) throw new SError("'breaks' is not sorted");
  const intervals = intervalsOf(x, breaks, isLeftOpen, closesEnd);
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
  /** How many of the sorted values `vec` each value has reached. */
  builtin(
    "findInterval",
    [
      arg.doubles("x"),
      arg.doubles("vec"),
      arg.flag("rightmost.closed", false),
      arg.flag("all.inside", false),
      arg.flag("left.open", false),
    ],
    { pure: true, borrows: true },
    (_, x, breaks, closesEnd, staysInside, isLeftOpen) => {
      if (!isSorted(breaks)) throw new SError("'vec' must be sorted non-decreasingly and not contain NAs");
      const intervals = intervalsOf(x, breaks, isLeftOpen, closesEnd);
      const clamp = (interval: number) => Math.max(1, Math.min(interval, breaks.length - 1));
      return integers(staysInside ? intervals.map((at) => (at === NA_INT ? at : clamp(at))) : intervals);
    },
  ),
];
