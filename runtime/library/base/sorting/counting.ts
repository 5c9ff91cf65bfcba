import { arg, builtin } from "../../../eval/index.ts";
import {
  allocate,
  asIntegers,
  isFactor,
  isNumeric,
  MAX_INT,
  NA_INT,
  SError,
  type Value,
} from "../../../values/index.ts";
import { FRESH } from "../vectors/traits.ts";

function tabulate(bins: Value, count: number | undefined): Value {
  if (!isNumeric(bins) && !isFactor(bins)) throw new SError("'bin' must be numeric or a factor");
  const data = asIntegers(bins);
  const length = count ?? data.reduce((highest, bin) => Math.max(highest, bin), 1);
  if (length < 0 || length > MAX_INT) throw new SError("invalid 'nbins' argument");
  const result = allocate("integer", length);
  const counts = result.data;
  for (let i = 0; i < data.length; i++) if (data[i] > 0 && data[i] <= length) counts[data[i] - 1]++;
  return result;
}

/** How many breaks are at most `x`, or with `leftOpen` below it. */
function breaksPassed(breaks: Float64Array, x: number, leftOpen: boolean): number {
  let low = 0;
  let high = breaks.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (leftOpen ? breaks[middle] < x : breaks[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function findInterval(
  x: Float64Array,
  breaks: Float64Array,
  closesEnd: boolean,
  allInside: boolean,
  leftOpen: boolean,
) {
  const count = breaks.length;
  for (let i = 0; i < count; i++) {
    if (!(breaks[i] >= breaks[Math.max(0, i - 1)])) {
      throw new SError("'vec' must be sorted non-decreasingly and not contain NAs");
    }
  }
  const result = allocate("integer", x.length);
  for (let i = 0; i < x.length; i++) {
    let interval = breaksPassed(breaks, x[i], leftOpen);
    if (count > 0 && interval === 0 && (allInside || (closesEnd && x[i] === breaks[0]))) interval = 1;
    else if (count > 0 && interval === count && (allInside || (closesEnd && x[i] === breaks[count - 1])))
      interval--;
    result.data[i] = x[i] === x[i] ? interval : NA_INT;
  }
  return result;
}

export const definitions = [
  /** How often each of the integers from 1 to `nbins` occurs. */
  builtin("tabulate", [arg.value("bin"), arg.optional(arg.integer("nbins"))], FRESH, (_, bins, count) =>
    tabulate(bins, count),
  ),
  /** The interval between sorted breaks that each number falls in. */
  builtin(
    "findInterval",
    [
      arg.doubles("x"),
      arg.doubles("vec"),
      arg.flag("rightmost.closed", false),
      arg.flag("all.inside", false),
      arg.flag("left.open", false),
    ],
    FRESH,
    (_, x, breaks, closesEnd, allInside, leftOpen) => findInterval(x, breaks, closesEnd, allInside, leftOpen),
  ),
];
