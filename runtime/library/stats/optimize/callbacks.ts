// The bridge between S functions and the numerical solvers' callbacks.
import type { Context, SFunction } from "../../../eval/index.ts";
import { type Bounds, UnsolvableProblem } from "../../../numerics/optimize/problem.ts";
import {
  type Attributes,
  allocate,
  asDoubles,
  fieldOf,
  firstDouble,
  isNumeric,
  lengthOf,
  makeCall,
  SError,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";

/** Runs a solver, and turns its refusal into an S error. */
export function solving<T>(solve: () => T): T {
  try {
    return solve();
  } catch (error) {
    throw error instanceof UnsolvableProblem ? new SError(error.message) : error;
  }
}

/** Calls `fn` on a copy of the solver's point, which carries `attrs`. */
export function onVector(
  context: Context,
  fn: SFunction,
  attrs: Attributes | null,
): (x: Float64Array) => Value {
  const call = makeCall("f", sym("x"));
  return (x) => {
    if (x.length === 1 && attrs === null && !Number.isNaN(x[0])) return context.apply(fn, [x[0]], null, call);
    const point = allocate("double", x.length, attrs);
    point.data.set(x);
    return context.apply(fn, [point], null, call);
  };
}

/** The one number that a function returned, or NaN for a logical NA. */
export function singleNumber(result: Value, complaint: string): number {
  if (typeof result === "number") return result;
  if (lengthOf(result) !== 1 || !(isNumeric(result) || typeOf(result) === "logical"))
    throw new SError(complaint);
  return firstDouble(result);
}

/** The largest double stands in for a value that is not finite, with a warning. */
export function finiteOrLargest(context: Context, value: number): number {
  if (Number.isFinite(value)) return value;
  const isLowest = value === -Infinity;
  context.warn(
    isLowest ? "-Inf replaced by maximally negative value" : "NA/Inf replaced by maximum positive value",
  );
  return isLowest ? -Number.MAX_VALUE : Number.MAX_VALUE;
}

/** A number in a control list. */
export function setting(control: Value, name: string): number {
  const given = fieldOf(control, name);
  const value = lengthOf(given) === 1 ? firstDouble(given) : NaN;
  if (Number.isNaN(value)) throw new SError(`invalid '${name}' in 'control': it must be one number`);
  return value;
}

export function boundsFrom(lower: Value, upper: Value, size: number): Bounds {
  const recycled = (given: Value, absent: number) => {
    const limits = asDoubles(given);
    if (limits.some(Number.isNaN)) throw new SError("'lower' and 'upper' must not be NA");
    return new Float64Array(size).map((_, i) => limits[i % limits.length] ?? absent);
  };
  return { lower: recycled(lower, -Infinity), upper: recycled(upper, Infinity) };
}

export function isFeasible({ lower, upper }: Bounds): boolean {
  return lower.every((limit, i) => limit <= upper[i]);
}

/** A number for a trace, to at most `digits` significant digits. */
export function briefly(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}
