// Running medians, and the resistant smoothers of Tukey, Exploratory Data Analysis (1977).
import { intervalOf } from "./interpolation.ts";

/** Medians of windows of odd `width`. The ends keep the data. */
export function runningMedian(x: Float64Array, width: number): Float64Array {
  const result = x.slice();
  const half = width >> 1;
  const window = x.slice(0, width).sort();
  for (let centre = half; centre + half < x.length; centre++) {
    result[centre] = window[half];
    if (centre + half + 1 === x.length) break;
    const entering = x[centre + half + 1];
    const vacated = intervalOf(window, x[centre - half]);
    const above = entering < window[0] ? 0 : intervalOf(window, entering) + 1;
    if (above > vacated) window.copyWithin(vacated, vacated + 1, above);
    else window.copyWithin(above + 1, above, vacated);
    window[above > vacated ? above - 1 : above] = entering;
  }
  return result;
}

export type TukeyKind = "3RS3R" | "3RSS" | "3RSR" | "3R" | "3" | "S";
export type EndRule = "Tukey" | "copy";

export interface Smoothed {
  values: Float64Array;
  /** The number of passes that changed something. */
  passes: number;
}

function medianOfThree(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** The median of an end value, its neighbour and the value extrapolated from the next two. */
function smoothedEnd(end: number, next: number, afterNext: number): number {
  return medianOfThree(end, next, 3 * next - 2 * afterNext);
}

const differs = (a: Float64Array, b: Float64Array) => a.some((value, i) => value !== b[i]);

function withEndRule(values: Float64Array, rule: EndRule): Float64Array {
  const last = values.length - 1;
  if (rule === "copy" || last < 2) return values;
  const result = values.slice();
  result[0] = smoothedEnd(result[0], result[1], result[2]);
  result[last] = smoothedEnd(result[last], result[last - 1], result[last - 2]);
  return result;
}

function repeatedMedians(x: Float64Array, rule: EndRule): Smoothed {
  let values = x;
  let passes = 0;
  for (let next = runningMedian(x, 3); differs(next, values); next = runningMedian(next, 3)) {
    values = next;
    passes++;
  }
  const ended = withEndRule(values, rule);
  return { values: ended, passes: passes || Number(differs(ended, values)) };
}

/** Splits each peak or valley of two equal values, and treats the halves as ends. */
function splitFlats(x: Float64Array, splitEnds: boolean): Smoothed {
  const count = x.length;
  const values = x.slice();
  let changed = false;
  const isFlatExtreme = (i: number) => x[i] === x[i + 1] && (x[i - 1] - x[i]) * (x[i + 2] - x[i]) > 0;
  if (count <= 4) return { values, passes: 0 };
  if (splitEnds && isFlatExtreme(1)) {
    values[1] = x[0];
    values[2] = smoothedEnd(x[2], x[3], x[4]);
    changed = true;
  }
  for (let i = 2; i < count - 3; i++) {
    if (!isFlatExtreme(i)) continue;
    values[i] = smoothedEnd(x[i], x[i - 1], x[i - 2]);
    values[i + 1] = smoothedEnd(x[i + 1], x[i + 2], x[i + 3]);
    changed ||= values[i] !== x[i] || values[i + 1] !== x[i + 1];
  }
  if (splitEnds && isFlatExtreme(count - 3)) {
    values[count - 2] = x[count - 1];
    values[count - 3] = smoothedEnd(x[count - 3], x[count - 4], x[count - 5]);
    changed = true;
  }
  return { values, passes: Number(changed) };
}

export function tukeySmooth(x: Float64Array, kind: TukeyKind, rule: EndRule, splitEnds: boolean): Smoothed {
  if (kind === "S") return splitFlats(x, splitEnds);
  if (kind === "3") {
    const values = withEndRule(runningMedian(x, 3), rule);
    return { values, passes: Number(differs(values, x)) };
  }
  let smooth = repeatedMedians(x, rule);
  if (kind === "3R") return smooth;
  if (kind === "3RSR") {
    for (let changed = true; changed && smooth.passes <= x.length; ) {
      const split = splitFlats(smooth.values, splitEnds);
      const next = repeatedMedians(split.values, rule);
      changed = split.passes + next.passes > 0;
      smooth = { values: next.values, passes: smooth.passes + 1 };
    }
    return smooth;
  }
  const split = splitFlats(smooth.values, splitEnds);
  if (split.passes === 0) return smooth;
  if (kind === "3RSS")
    return { values: splitFlats(split.values, splitEnds).values, passes: smooth.passes + 2 };
  const final = repeatedMedians(split.values, rule);
  return { values: final.values, passes: smooth.passes + 1 + final.passes };
}
