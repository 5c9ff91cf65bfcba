// The members of the Math group that work element by element.
import { arg, builtin, type Context, type ScalarForm } from "../../../eval/index.ts";
import { cosPi, sinPi } from "../../../numerics/special/elementary.ts";
import { divideComplex } from "../../../values/arithmetic/complex.ts";
import {
  asVector,
  type Complex,
  type ComplexVector,
  complexes,
  Int,
  integers,
  lengthOf,
  SError,
  type Value,
} from "../../../values/index.ts";
import { FRESH, FRESH_PRIMITIVE } from "../vectors/traits.ts";
import { COMPLEX_FUNCTIONS, complexAtan2, complexLog } from "./complex-functions.ts";
import { type Kernel, kernelOf, mapDoubles, mapPairs, numericOperand, realOperand } from "./elementwise.ts";
import { roundHalfEven, roundToDecimals, roundToSignificant } from "./rounding.ts";

const MATH = { ...FRESH_PRIMITIVE, allocates: true, dispatch: "Math" } as const;

type RealFunction = (x: number) => number;

/** Written as arrows over `Math`, which the compiler splices into specialised code. */
const REAL_FUNCTIONS: Record<string, RealFunction> = {
  /** Square roots. */
  sqrt: (x) => Math.sqrt(x),
  /** Rounds down to whole numbers. */
  floor: (x) => Math.floor(x),
  /** Rounds up to whole numbers. */
  ceiling: (x) => Math.ceil(x),
  /** -1, 0 or 1, as each number is negative, zero or positive. */
  sign: (x) => Math.sign(x) + 0,
  /** The exponential function. */
  exp: (x) => Math.exp(x),
  /** `exp(x) - 1`, accurate for small `x`. */
  expm1: (x) => Math.expm1(x),
  /** `log(1 + x)`, accurate for small `x`. */
  log1p: (x) => Math.log1p(x),
  /** Logarithms to base 2. */
  log2: (x) => Math.log2(x),
  /** Logarithms to base 10. */
  log10: (x) => Math.log10(x),
  /** The cosine of angles in radians. */
  cos: (x) => Math.cos(x),
  /** The sine of angles in radians. */
  sin: (x) => Math.sin(x),
  /** The tangent of angles in radians. */
  tan: (x) => Math.tan(x),
  /** The inverse cosine, in radians. */
  acos: (x) => Math.acos(x),
  /** The inverse sine, in radians. */
  asin: (x) => Math.asin(x),
  /** The inverse tangent, in radians. */
  atan: (x) => Math.atan(x),
  /** The hyperbolic cosine. */
  cosh: (x) => Math.cosh(x),
  /** The hyperbolic sine. */
  sinh: (x) => Math.sinh(x),
  /** The hyperbolic tangent. */
  tanh: (x) => Math.tanh(x),
  /** The inverse hyperbolic cosine. */
  acosh: (x) => Math.acosh(x),
  /** The inverse hyperbolic sine. */
  asinh: (x) => Math.asinh(x),
  /** The inverse hyperbolic tangent. */
  atanh: (x) => Math.atanh(x),
  /** `cos(pi * x)`, exact at multiples of a half. */
  cospi: cosPi,
  /** `sin(pi * x)`, exact at multiples of a half. */
  sinpi: sinPi,
  /** `tan(pi * x)`, exact at whole numbers. */
  tanpi: (x) => (cosPi(x) === 0 ? Number.NaN : sinPi(x) / cosPi(x)),
};

/** The commonest functions have loops of their own, into which V8 inlines them. */
const KERNELS: Record<string, Kernel> = {
  abs(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.abs(x[i]);
  },
  sqrt(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.sqrt(x[i]);
  },
  floor(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.floor(x[i]);
  },
  ceiling(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.ceil(x[i]);
  },
  round(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = roundHalfEven(x[i]);
  },
  exp(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.exp(x[i]);
  },
  log(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.log(x[i]);
  },
  sin(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.sin(x[i]);
  },
  cos(result, x) {
    for (let i = 0; i < x.length; i++) result[i] = Math.cos(x[i]);
  },
};

function scalarForm(compute: ScalarForm["compute"], result: ScalarForm["result"] = "double", params = ["x"]) {
  return { scalar: { params, compute, result } };
}

function elementwise(name: string, compute: RealFunction) {
  const kernel = KERNELS[name] ?? kernelOf(compute);
  const onComplex = COMPLEX_FUNCTIONS[name];
  return (context: Context, x: Value): Value => {
    if (typeof x === "number" || x instanceof Int) {
      const result = compute(typeof x === "number" ? x : x.value);
      if (result === result) return result;
    }
    const vector = numericOperand(x);
    if (vector.type !== "complex" || onComplex === undefined)
      return mapDoubles(context, realOperand(vector), kernel);
    return complexes(
      vector.data.map((z) => (z.re === z.re && z.im === z.im ? onComplex(z) : z)),
      vector.attrs,
    );
  };
}

function absolute(context: Context, x: Value): Value {
  if (typeof x === "number") return Math.abs(x);
  if (x instanceof Int) return new Int(Math.abs(x.value));
  const vector = numericOperand(x);
  if (vector.type === "double") return mapDoubles(context, vector, KERNELS.abs);
  if (vector.type === "complex") return context.callStandard("Mod", [vector]);
  // The absolute value of NA overflows back to NA.
  return integers(vector.data.map(Math.abs), vector.attrs);
}

const naturalLog = elementwise("log", (x) => Math.log(x));

function logToBase(x: number, base: number): number {
  if (base === 10) return Math.log10(x);
  return base === 2 ? Math.log2(x) : Math.log(x) / Math.log(base);
}

/** A function of two numbers over two vectors, which may be complex. */
function binary(onReal: (a: number, b: number) => number, onComplex: (a: Complex, b: Complex) => Complex) {
  return (context: Context, x: Value, y: Value): Value => {
    const left = numericOperand(x);
    const right = numericOperand(y);
    if (left.type !== "complex" && right.type !== "complex") return mapPairs(context, left, right, onReal);
    const [a, b] = [left, right].map((operand) => asVector(operand, "complex").data);
    const length = a.length === 0 || b.length === 0 ? 0 : Math.max(a.length, b.length);
    const results = Array.from({ length }, (_, i) => onComplex(a[i % a.length], b[i % b.length]));
    return complexes(results, length === a.length ? left.attrs : null);
  };
}

const logInBase = binary(logToBase, (z, base) => divideComplex(complexLog(z), complexLog(base)));

function logarithm(context: Context, x: Value, base: Value | undefined): Value {
  if (base === undefined) return naturalLog(context, x);
  if (lengthOf(base) === 0) throw new SError("invalid argument 'base' of length 0");
  return logInBase(context, x, base);
}

type Rounding = (x: number, digits: number) => number;

/** The significant digits of a complex number are counted in its larger part. */
function roundComplex(vector: ComplexVector, digits: Float64Array, rounding: Rounding): Value {
  const rounded = vector.data.map((z, i) => {
    const larger = Math.max(Math.abs(z.re), Math.abs(z.im));
    const isCounted = rounding === roundToSignificant && larger > 0 && larger < Infinity;
    const decimals = digits[i % digits.length] - (isCounted ? Math.floor(Math.log10(larger)) + 1 : 0);
    return { re: roundToDecimals(z.re, decimals), im: roundToDecimals(z.im, decimals) };
  });
  return complexes(rounded, vector.attrs);
}

function rounder(name: string, defaultDigits: number, rounding: Rounding) {
  const params = [arg.value("x"), arg.value("digits", defaultDigits), arg.dots()] as const;
  const traits = { ...MATH, ...scalarForm(rounding, "double", ["x", "digits"]) };
  return builtin(name, params, traits, (context, x, digits) => {
    if (typeof x === "number" && typeof digits === "number") return rounding(x, digits);
    const vector = numericOperand(x);
    const places = asVector(realOperand(digits), "double");
    if (places.length === 0) throw new SError("invalid second argument of length 0");
    if (vector.type === "complex") return roundComplex(vector, places.data, rounding);
    const isToWhole = rounding === roundToDecimals && digits === 0;
    return isToWhole
      ? mapDoubles(context, vector, KERNELS.round)
      : mapPairs(context, vector, places, rounding);
  });
}

const truncate: RealFunction = (x) => Math.trunc(x);
const LOG_PARAMS = [arg.value("x"), arg.optional(arg.value("base"))] as const;

export const definitions = [
  ...Object.entries(REAL_FUNCTIONS).map(([name, compute]) =>
    builtin(name, [arg.value("x")], { ...MATH, ...scalarForm(compute) }, elementwise(name, compute)),
  ),
  /** Absolute values. Integers stay integers. */
  builtin("abs", [arg.value("x")], { ...MATH, ...scalarForm((x: number) => Math.abs(x), "same") }, absolute),
  /** Rounds towards zero. */
  builtin(
    "trunc",
    [arg.value("x"), arg.dots()],
    { ...MATH, ...scalarForm(truncate) },
    elementwise("trunc", truncate),
  ),
  /** Logarithms, by default natural. */
  builtin("log", LOG_PARAMS, { ...MATH, ...scalarForm((x: number) => Math.log(x)) }, logarithm),
  /** Logarithms, as `log` gives them. */
  builtin("logb", LOG_PARAMS, { ...MATH, primitive: false, methodsOf: ["log"] }, logarithm),
  /** Rounds to a number of decimal places. */
  rounder("round", 0, roundToDecimals),
  /** Rounds to a number of significant digits. */
  rounder("signif", 6, roundToSignificant),
  /** The angle from the x-axis to the point (x, y). */
  builtin(
    "atan2",
    [arg.value("y"), arg.value("x")],
    { ...FRESH, ...scalarForm((y: number, x: number) => Math.atan2(y, x), "double", ["y", "x"]) },
    binary(Math.atan2, complexAtan2),
  ),
];
