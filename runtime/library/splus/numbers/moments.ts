import { arg, builtin, type Context, type Dots } from "../../../eval/index.ts";
import { variance } from "../../../numerics/statistics/covariance.ts";
import {
  asDoubles,
  asLogicals,
  double,
  firstDouble,
  Int,
  inherits,
  isFactor,
  MAX_INT,
  NA_REAL,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { variant } from "../adapt.ts";

interface Spread {
  readonly skipsMissing: boolean;
  /** Whether the divisor is one less than the count. */
  readonly isUnbiased: boolean;
  /** Whether there is no divisor. */
  readonly isSum: boolean;
  readonly takesRoot: boolean;
}

/** What turns an unbiased variance of `count` values into the one that is wanted. */
function rescaling(count: number, isUnbiased: boolean, isSum: boolean): number {
  if (isSum) return count - 1;
  return isUnbiased ? 1 : (count - 1) / count;
}

export function varianceOf(
  context: Context,
  x: Value,
  { skipsMissing, isUnbiased, isSum, takesRoot }: Spread,
): Value {
  if (isFactor(x)) throw new SError("the variance of a factor is not defined");
  const all = asDoubles(inherits(x, "data.frame") ? context.callStandard("unlist", [x]) : x, context.warn);
  const values = skipsMissing ? all.filter((value) => value === value) : all;
  const isLone = values.length === 1 && values[0] === values[0] && (isSum || !isUnbiased);
  const result = isLone ? 0 : variance(values) * rescaling(values.length, isUnbiased, isSum);
  return double(takesRoot ? Math.sqrt(result) : result);
}

/** R's `use` for each of S-PLUS's ways to treat missing values. */
const USES = {
  fail: "all.obs",
  omit: "complete.obs",
  include: "everything",
  available: "pairwise.complete.obs",
} as const;
const NA_METHOD = arg.optional(arg.choice("na.method", ["fail", "omit", "include", "available"]));

type NaMethod = keyof typeof USES | undefined;

const useFor = (method: unknown, use: unknown) =>
  method === undefined ? use : USES[method as NonNullable<NaMethod>];

function rowsUsed(context: Context, x: Value, y: Value, skipsMissing: boolean): number {
  if (!skipsMissing) return firstDouble(context.callStandard("NROW", [x]));
  const complete = asLogicals(context.callStandard("complete.cases", y === null ? [x] : [x, y]));
  return complete.reduce((count, flag) => count + flag, 0);
}

function norm(values: Float64Array, p: number): number {
  if (!(p >= 1)) throw new SError("'p' must be at least 1");
  let largest = 0;
  for (const value of values) {
    if (value !== value) return NA_REAL;
    largest = Math.max(largest, Math.abs(value));
  }
  if (p === Infinity || largest === 0 || largest === Infinity) return largest;
  // A power of two keeps the terms in range and loses no digits.
  const scale = 2 ** Math.floor(Math.log2(largest));
  let total = 0;
  for (const value of values) total += Math.abs(value / scale) ** p;
  return scale * (p === 2 ? Math.sqrt(total) : total ** (1 / p));
}

export const definitions = [
  /** The standard deviation of all the elements; unless `unbiased`, the divisor is their number. */
  builtin(
    "stdev",
    [arg.value("x"), arg.flag("na.rm", false), arg.flag("unbiased", true), arg.flag("SumSquares", false)],
    { pure: true, borrows: true },
    (context, x, skipsMissing, isUnbiased, isSum) =>
      varianceOf(context, x, { skipsMissing, isUnbiased, isSum, takesRoot: true }),
  ),
  /** As R's, with `na.method`; `unbiased = F` divides by the count, and `SumSquares = T` not at all. */
  variant("var", {
    params: (original) => [...original, NA_METHOD, arg.flag("unbiased", true), arg.flag("SumSquares", false)],
    wrap: (original) => (context, x, y, skipsMissing, givenUse, method, isUnbiased, isSum) => {
      const use = useFor(method, givenUse);
      const result = original(context, x, y, skipsMissing, use);
      if (isUnbiased && !isSum) return result;
      const omits = skipsMissing === true || (use !== undefined && use !== USES.include);
      if (use === USES.available && (y !== null || typeof result !== "number")) {
        throw new SError('with na.method = "available", only the unbiased variance is supported');
      }
      const factor = rescaling(
        rowsUsed(context, x, y as Value, omits),
        isUnbiased as boolean,
        isSum as boolean,
      );
      return context.callStandard("*", [result, double(factor)]);
    },
  }),
  /** As R's, with `na.method`. */
  variant("cor", {
    params: (original) => [...original, NA_METHOD],
    wrap: (original) => (context, x, y, use, kind, method) =>
      original(context, x, y, useFor(method, use), kind),
  }),
  /** The p-norm of a vector. */
  builtin("vecnorm", [arg.doubles("x"), arg.number("p", 2)], { pure: true, borrows: true }, (_, x, p) =>
    double(norm(x, p)),
  ),
  /** The arc tangent of `x`, or of `x / y` in the quadrant of the point. */
  variant("atan", {
    params: (original) => [...original, arg.optional(arg.value("y"))],
    wrap: (original) => (context, x, y) =>
      y === undefined ? original(context, x) : context.callStandard("atan2", [x, y as Value]),
  }),
  /** The product of all the elements: an integer if they are integers and it fits. */
  variant<Dots<Value>>("prod", {
    wrap: (original) => (context, dots, skipsMissing) => {
      const product = original(context, dots, skipsMissing);
      const isWhole = dots.values.every(
        (value) => typeOf(value) === "integer" || typeOf(value) === "logical",
      );
      return isWhole && typeof product === "number" && Math.abs(product) <= MAX_INT
        ? new Int(product | 0)
        : product;
    },
  }),
];
