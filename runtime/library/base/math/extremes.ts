import { arg, builtin, type Context, type Dots } from "../../../eval/index.ts";
import {
  asStrings,
  box,
  double,
  doubles,
  Int,
  integer,
  isRealVector,
  NA_INT,
  NA_REAL,
  string,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { flatten } from "../vectors/flatten.ts";
import { FRESH } from "../vectors/traits.ts";
import { missingOutcome } from "./accumulate.ts";
import { invalidType, SUMMARY, SUMMARY_PARAMS } from "./summary.ts";

/** 1 seeks the largest element and -1 the smallest. */
export type Direction = 1 | -1;

/** The largest of `direction * x`, so that one loop serves both directions. */
class Extreme {
  best = -Infinity;
  /** 0 until a missing value is met. */
  missing = 0.0;
  isEmpty = true;

  constructor(
    private readonly direction: Direction,
    private readonly skipsMissing: boolean,
  ) {}

  add(x: number): void {
    if (this.direction * x > this.best) this.best = this.direction * x;
    this.isEmpty = false;
  }

  addDoubles(data: Float64Array): void {
    const { direction } = this;
    let { best } = this;
    let missing = 0;
    for (let i = 0; i < data.length; i++) {
      const x = direction * data[i];
      if (x > best) best = x;
      else if (x !== x) missing++;
    }
    this.best = best;
    this.isEmpty &&= missing === data.length;
    if (missing > 0 && !this.skipsMissing) this.missing = missingOutcome(this.missing, data);
  }

  addIntegers(data: Int32Array): void {
    const { direction } = this;
    let best = NA_INT;
    for (let i = 0; i < data.length; i++) {
      if (data[i] !== NA_INT) best = Math.max(best, (direction * data[i]) | 0);
      else if (!this.skipsMissing) this.missing = NA_REAL;
    }
    if (best !== NA_INT) this.add((direction * best) | 0);
  }
}

function extremeString(
  context: Context,
  values: readonly Value[],
  direction: Direction,
  skipsMissing: boolean,
) {
  const { collate } = context.engine;
  let best: string | undefined;
  for (const value of values) {
    if (value !== null && typeOf(value) !== "character" && !isRealVector(box(value)))
      throw invalidType(value);
    for (const text of asStrings(value)) {
      if (text === null && !skipsMissing) return string(null);
      if (text !== null && (best === undefined || direction * collate(text, best) > 0)) best = text;
    }
  }
  if (best === undefined) context.warn("no non-missing arguments, returning NA");
  return string(best ?? null);
}

function extreme(
  context: Context,
  values: readonly Value[],
  direction: Direction,
  skipsMissing: boolean,
): Value {
  const found = new Extreme(direction, skipsMissing);
  let isInteger = true;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "number") found.add(value);
    else if (isRealVector(value)) {
      if (value.type === "double") found.addDoubles(value.data);
      else found.addIntegers(value.data);
    } else if (value instanceof Int) found.add(value.value);
    else if (typeof value === "boolean") found.add(Number(value));
    else if (value !== null) return extremeString(context, values, direction, skipsMissing);
    isInteger &&= typeOf(value) !== "double";
  }
  if (found.missing !== 0) return isInteger ? integer(NA_INT) : double(found.missing);
  if (found.isEmpty) {
    const [name, limit] = direction > 0 ? ["max", "-Inf"] : ["min", "Inf"];
    context.warn(`no non-missing arguments to ${name}; returning ${limit}`);
  }
  return isInteger && !found.isEmpty ? integer(direction * found.best) : direction * found.best;
}

/** Null unless there are elements and all are finite, which is by far the commonest case. */
function finiteRange(data: Float64Array): Value {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < data.length; i++) {
    const x = data[i];
    if (x >= least && x <= most) continue;
    if (!Number.isFinite(x)) return null;
    if (x < least) least = x;
    if (x > most) most = x;
  }
  return data.length === 0 ? null : doubles([least, most]);
}

function range(context: Context, { values }: Dots<Value>, skipsMissing: boolean, onlyFinite: boolean): Value {
  let all = values.length === 1 && isRealVector(values[0]) ? values[0] : flatten(values, null, true, false);
  if (all?.type === "double") {
    const limits = finiteRange(all.data);
    if (limits !== null) return limits;
    if (onlyFinite && (all.data.includes(Infinity) || all.data.includes(-Infinity)))
      all = doubles(all.data.filter(Number.isFinite));
  }
  const skips = skipsMissing || onlyFinite;
  return flatten([extreme(context, [all], -1, skips), extreme(context, [all], 1, skips)]);
}

const RANGE_PARAMS = [...SUMMARY_PARAMS, arg.flag("finite", false)] as const;

export const definitions = [
  /** The largest of all the elements. */
  builtin("max", SUMMARY_PARAMS, SUMMARY, (context, { values }, skips) => extreme(context, values, 1, skips)),
  /** The smallest of all the elements. */
  builtin("min", SUMMARY_PARAMS, SUMMARY, (context, { values }, skips) =>
    extreme(context, values, -1, skips),
  ),
  /** The smallest and the largest. */
  builtin("range", RANGE_PARAMS, SUMMARY, range),
  builtin("range.default", RANGE_PARAMS, FRESH, range),
];
