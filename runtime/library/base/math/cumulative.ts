import { arg, builtin, type Context } from "../../../eval/index.ts";
import { arithmeticDialect } from "../../../eval/operators.ts";
import { correctedSum, roundingError } from "../../../numerics/arithmetic.ts";
import { multiplyComplex } from "../../../values/arithmetic/complex.ts";
import {
  allocate,
  asDoubles,
  asIntegers,
  asVector,
  attrsOf,
  type Complex,
  complexes,
  MAX_INT,
  NA_INT,
  namesAttribute,
  namesOf,
  SError,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { FRESH_PRIMITIVE } from "../vectors/traits.ts";
import type { Kernel } from "./elementwise.ts";

const runningSum: Kernel = (result, x) => {
  let sum = 0;
  let error = 0;
  for (let i = 0; i < x.length; i++) {
    const next = sum + x[i];
    error += roundingError(sum, x[i], next);
    sum = next;
    result[i] = correctedSum(sum, error);
  }
};

const runningProduct: Kernel = (result, x) => {
  for (let i = 0, product = 1; i < x.length; i++) {
    product *= x[i];
    result[i] = product;
  }
};

const runningMaximum: Kernel = (result, x) => {
  for (let i = 0, best = -Infinity; i < x.length; i++) {
    if (x[i] > best || x[i] !== x[i]) best = x[i];
    result[i] = best;
  }
};

const runningMinimum: Kernel = (result, x) => {
  for (let i = 0, best = Infinity; i < x.length; i++) {
    if (x[i] < best || x[i] !== x[i]) best = x[i];
    result[i] = best;
  }
};

function accumulateDoubles(x: Float64Array, kernel: Kernel): Vector {
  const result = allocate("double", x.length);
  kernel(result.data, x);
  // Arithmetic on NA and NaN together may give either, so the first one is carried to the end.
  const { data } = result;
  const firstMissing = Number.isNaN(data[data.length - 1]) ? data.findIndex(Number.isNaN) : -1;
  if (firstMissing >= 0) data.fill(data[firstMissing], firstMissing);
  return result;
}

function sumIntegers(context: Context, x: Value): Vector {
  const data = asIntegers(x);
  const result = allocate("integer", data.length);
  let i = 0;
  for (let sum = 0; i < data.length && data[i] !== NA_INT; i++) {
    sum += data[i];
    if (Math.abs(sum) > MAX_INT) {
      if (arithmeticDialect(context.call, context.env).widensIntegers)
        return accumulateDoubles(asDoubles(x), runningSum);
      context.warn("integer overflow in 'cumsum'; use 'cumsum(as.numeric(.))'");
      break;
    }
    result.data[i] = sum;
  }
  if (i < data.length) result.data.fill(NA_INT, i);
  return result;
}

function accumulateComplex(x: Value, combine: (a: Complex, b: Complex) => Complex): Vector {
  const running = asVector(x, "complex").data.slice();
  for (let i = 1; i < running.length; i++) running[i] = combine(running[i - 1], running[i]);
  return complexes(running);
}

function cumulative(name: string, kernel: Kernel, combine?: (a: Complex, b: Complex) => Complex) {
  function accumulate(context: Context, x: Value): Vector {
    const type = typeOf(x);
    if (type === "complex") {
      if (combine === undefined) throw new SError(`'${name}' not defined for complex numbers`);
      return accumulateComplex(x, combine);
    }
    const staysInteger = (type === "integer" || type === "logical") && kernel !== runningProduct;
    if (staysInteger && kernel === runningSum) return sumIntegers(context, x);
    const result = accumulateDoubles(asDoubles(x, context.warn), kernel);
    return staysInteger ? asVector(result, "integer") : result;
  }
  return builtin(name, [arg.value("x")], { ...FRESH_PRIMITIVE, dispatch: "Math" }, (context, x) => {
    const result = accumulate(context, x);
    return attrsOf(x) === null ? result : result.withAttrs(namesAttribute(namesOf(x)));
  });
}

export const definitions = [
  /** Running totals. */
  cumulative("cumsum", runningSum, (a, b) => ({ re: a.re + b.re, im: a.im + b.im })),
  /** Running products. */
  cumulative("cumprod", runningProduct, multiplyComplex),
  /** The largest element so far. */
  cumulative("cummax", runningMaximum),
  /** The smallest element so far. */
  cumulative("cummin", runningMinimum),
];
