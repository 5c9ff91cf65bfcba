// Where an axis ends and where its ticks go.
import { arg, builtin } from "../../../eval/index.ts";
import { doubles, SError } from "../../../values/index.ts";
import { prettyBreaks } from "../../base/math/pretty.ts";

/** As `par("xaxp")`: the outer ticks and the intervals between; on a log axis, the ticks to a decade. */
export type TickPlan = [first: number, last: number, count: number];

const SLACK = 1e-10;

function linearPlan(low: number, high: number, intervals: number): TickPlan {
  const breaks = prettyBreaks(low, high, { intervals, fewest: 1, shrink: 0.25, bias: 0.8, fiveBias: 1.7 });
  const slack = SLACK * (high - low);
  const inside = breaks.filter((at) => at >= low - slack && at <= high + slack);
  const ticks = inside.length > 1 ? inside : breaks;
  return [ticks[0], ticks[ticks.length - 1], ticks.length - 1];
}

const powerOfTen = (exponent: number) => Number(`1e${exponent}`);

/** A negative count asks for evenly spaced ticks, on an axis that spans less than a decade. */
function logPlan(low: number, high: number, intervals: number): TickPlan {
  let [first, last] = [Math.ceil(low), Math.floor(high)];
  if (last <= first && high - low > 1) [first, last] = [Math.ceil(low - 0.5), Math.floor(high + 0.5)];
  if (last > first)
    return [powerOfTen(first), powerOfTen(last), Math.max(1, Math.min(3, 5 - (last - first)))];
  const [from, to, count] = linearPlan(10 ** low, 10 ** high, intervals);
  return [from, to, -count];
}

/** The ends of a log axis are given as logarithms. */
export function planTicks(from: number, to: number, intervals: number, isLog: boolean): TickPlan {
  if (from <= to) return (isLog ? logPlan : linearPlan)(from, to, intervals);
  const [first, last, count] = planTicks(to, from, intervals, isLog);
  return [last, first, count];
}

function evenTicks([first, last, count]: TickPlan): number[] {
  const step = (last - first) / Math.max(1, Math.abs(count));
  const ticks = Array.from({ length: Math.abs(count) + 1 }, (_, i) => first + i * step);
  return ticks.map((at) => (Math.abs(at) < SLACK * Math.abs(step) ? 0 : at));
}

function logTicks([first, last, count]: TickPlan, low: number, high: number, intervals: number): number[] {
  const [start, end] = [Math.min(first, last), Math.max(first, last)].map((at) => Math.round(Math.log10(at)));
  const stride = count === 1 ? Math.max(1, Math.floor((end - start) / intervals)) : 1;
  const multiples = [[1], [1, 5], [1, 2, 5]][Math.min(count, 3) - 1];
  const ticks: number[] = [];
  for (let exponent = start - stride; exponent <= Math.min(high, 308); exponent += stride) {
    ticks.push(...multiples.map((multiple) => Number(`${multiple}e${exponent}`)));
  }
  return ticks.filter((at) => Math.log10(at) >= low - SLACK && Math.log10(at) <= high + SLACK);
}

/** Widens limits that are equal, and in the regular style adds 4% at each end. */
export function axisRange(from: number, to: number, isRegular: boolean): [number, number] {
  const size = Math.max(Math.abs(from), Math.abs(to));
  let spread = 0;
  if (size === 0) spread = 1;
  else if (Math.abs(to - from) < 16 * Number.EPSILON * size) spread = (from === to ? 0.4 : 0.01) * size;
  const margin = spread + (isRegular ? 0.04 * to - 0.04 * from + 0.08 * spread : 0);
  return [from - margin, to + margin];
}

export const definitions = [
  builtin(
    ".axisTicks",
    [arg.doubles("usr"), arg.flag("log"), arg.nullable(arg.doubles("axp")), arg.number("nint")],
    { pure: true },
    (_, [from, to], isLog, given, intervals) => {
      if (![from, to, ...(given ?? [])].every(Number.isFinite))
        throw new SError("the ends of an axis must be finite");
      const plan: TickPlan = given ? [given[0], given[1], given[2]] : planTicks(from, to, intervals, isLog);
      if (!isLog || plan[2] <= 0) return doubles(evenTicks(plan));
      const ticks = logTicks(plan, Math.min(from, to), Math.max(from, to), intervals);
      return doubles(from <= to ? ticks : ticks.reverse());
    },
  ),
];
