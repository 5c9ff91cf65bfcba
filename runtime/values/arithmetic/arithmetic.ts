import { allocateDoubles, allocateIntegers } from "../../numerics/allocate.ts";
import { floorDivide, modulo, power } from "../../numerics/arithmetic.ts";
import { MAX_INT, NA_INT } from "../../numerics/missing.ts";
import { shapeAttributes } from "../attributes.ts";
import { coerceVector } from "../coerce.ts";
import type { Dialect } from "../dialect.ts";
import { SError, type Warn } from "../error.ts";
import { Int, type Value } from "../value.ts";
import {
  allocate,
  box,
  type Complex,
  type ComplexVector,
  complexes,
  type DoubleVector,
  doubles,
  integers,
  isRealVector,
  isVector,
  type RealVector,
  type Vector,
} from "../vector.ts";
import { divideComplex, multiplyComplex, powerComplex } from "./complex.ts";
import { indexMask, recycled, resultShape } from "./operands.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^" | "%%" | "%/%";

export type Kernel = (
  out: Float64Array,
  x: Float64Array,
  y: Float64Array,
  xMask: number,
  yMask: number,
) => void;

// A loop for each operator, so that V8 inlines the operation.
export const KERNELS: Record<ArithmeticOperator, Kernel> = {
  "+": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & xMask] + y[i & yMask];
  },
  "-": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & xMask] - y[i & yMask];
  },
  "*": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & xMask] * y[i & yMask];
  },
  "/": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = x[i & xMask] / y[i & yMask];
  },
  "^": (out, x, y, xMask, yMask) => {
    if (yMask === 0 && y[0] === 2) KERNELS["*"](out, x, x, xMask, xMask);
    else for (let i = 0; i < out.length; i++) out[i] = power(x[i & xMask], y[i & yMask]);
  },
  "%%": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = modulo(x[i & xMask], y[i & yMask]);
  },
  "%/%": (out, x, y, xMask, yMask) => {
    for (let i = 0; i < out.length; i++) out[i] = floorDivide(x[i & xMask], y[i & yMask]);
  },
};

const COMPLEX_OPERATIONS: Partial<Record<ArithmeticOperator, (a: Complex, b: Complex) => Complex>> = {
  "+": (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  "-": (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  "*": multiplyComplex,
  "/": divideComplex,
  "^": powerComplex,
};

function numericOperand(value: Value, complaint: string): RealVector | ComplexVector {
  const boxed = box(value) ?? allocate("integer", 0);
  if (isRealVector(boxed) || (isVector(boxed) && boxed.type === "complex")) return boxed;
  throw new SError(complaint);
}

const SCALAR_OPERAND = new Float64Array(1);

function isPlainDoubles(value: Value): value is DoubleVector {
  return isVector(value) && value.type === "double" && value.attrs === null;
}

/** The data of an operand that can stand beside `length` doubles as it is. */
function partnerData(value: Value, length: number): Float64Array | null {
  if (isPlainDoubles(value)) return value.data.length === length ? value.data : null;
  if (typeof value !== "number" && !(value instanceof Int)) return null;
  SCALAR_OPERAND[0] = typeof value === "number" ? value : value.value;
  return SCALAR_OPERAND;
}

/** The commonest case of `arithmetic`: doubles without attributes, and a number or as many more. Else null. */
export function plainArithmetic(
  kernel: Kernel,
  left: Value,
  right: Value,
  scratch: Float64Array | null,
): DoubleVector | null {
  const vector = isPlainDoubles(left) ? left : isPlainDoubles(right) ? right : null;
  if (vector === null) return null;
  const { length } = vector.data;
  const x = partnerData(left, length);
  const y = partnerData(right, length);
  if (x === null || y === null || length < 2) return null;
  const out = scratch ?? allocateDoubles(length);
  kernel(out, x, y, indexMask(x), indexMask(y));
  return doubles(out);
}

export function isOneComplex(value: Value): value is ComplexVector {
  return isVector(value) && value.type === "complex" && value.attrs === null && value.data.length === 1;
}

function complexIn(value: Value): Complex | null {
  if (typeof value === "number") return { re: value, im: 0 };
  if (value instanceof Int) return { re: value.value, im: 0 };
  return isOneComplex(value) ? value.data[0] : null;
}

/** The case of `arithmetic` in which a loop works on one complex number at a time. Else null. */
export function complexArithmetic(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
): ComplexVector | null {
  if (!isOneComplex(left) && !isOneComplex(right)) return null;
  const a = complexIn(left);
  const b = complexIn(right);
  const operation = COMPLEX_OPERATIONS[operator];
  return a && b && operation ? complexes([operation(a, b)]) : null;
}

/** Element-wise arithmetic without dispatch. `scratch` is an operand's storage that nothing else refers to. */
export function arithmetic(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  dialect: Dialect,
  warn: Warn,
  scratch: Float64Array | null = null,
): Vector {
  const x = numericOperand(left, "non-numeric argument to binary operator");
  const y = numericOperand(right, "non-numeric argument to binary operator");
  const { length, attrs } = resultShape(x, y, true, warn);
  if (x.type === "complex" || y.type === "complex")
    return complexes(complexResult(operator, x, y, length), attrs);
  if (x.type !== "double" && y.type !== "double" && operator !== "/" && operator !== "^") {
    const out = allocateIntegers(length);
    const overflowed = integerKernel(
      operator,
      out,
      recycled(x, length).data,
      recycled(y, length).data,
      dialect,
    );
    if (overflowed && !dialect.widensIntegers) warn("NAs produced by integer overflow");
    if (!overflowed || !dialect.widensIntegers) return integers(out, attrs);
  }
  const a = recycled(coerceVector(x, "double"), length).data;
  const b = recycled(coerceVector(y, "double"), length).data;
  const patchesZeros = dialect.dividesByZero && (operator === "%%" || operator === "%/%");
  const out = scratch?.length === length && !patchesZeros ? scratch : allocateDoubles(length);
  KERNELS[operator](out, a, b, indexMask(a), indexMask(b));
  for (let i = 0; patchesZeros && i < length; i++) {
    if (b[i & indexMask(b)] === 0) out[i] = a[i & indexMask(a)] * (operator === "%%" ? 1 : 0);
  }
  return doubles(out, attrs);
}

function integerResult(operator: ArithmeticOperator, a: number, b: number, dialect: Dialect): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (b === 0 && dialect.dividesByZero) return operator === "%%" ? a : 0;
  if (b === 0) return Number.NaN;
  return operator === "%%" ? a - Math.floor(a / b) * b : Math.floor(a / b);
}

/** Returns whether any element overflowed. */
function integerKernel(
  operator: ArithmeticOperator,
  out: Int32Array,
  x: Int32Array,
  y: Int32Array,
  dialect: Dialect,
): boolean {
  const xMask = indexMask(x);
  const yMask = indexMask(y);
  let overflowed = false;
  for (let i = 0; i < out.length; i++) {
    const a = x[i & xMask];
    const b = y[i & yMask];
    const result = a === NA_INT || b === NA_INT ? Number.NaN : integerResult(operator, a, b, dialect);
    if (Math.abs(result) <= MAX_INT) out[i] = result;
    else {
      out[i] = NA_INT;
      if (result === result) overflowed = true;
    }
  }
  return overflowed;
}

function complexResult(operator: ArithmeticOperator, x: Vector, y: Vector, length: number): Complex[] {
  const operation = COMPLEX_OPERATIONS[operator];
  if (operation === undefined) throw new SError("invalid operation on complex numbers");
  const a = coerceVector(x, "complex").data;
  const b = coerceVector(y, "complex").data;
  const result = new Array<Complex>(length);
  for (let i = 0; i < length; i++) result[i] = operation(a[i % a.length], b[i % b.length]);
  return result;
}

export function negateInto(out: Float64Array, x: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = -x[i];
}

/** Unary `+` and `-` without dispatch. */
export function signed(operator: "+" | "-", value: Value): Vector {
  if (value === null) throw new SError("invalid argument to unary operator");
  const given = numericOperand(value, "invalid argument to unary operator");
  const x = given.type === "logical" ? integers(given.data.slice(), shapeAttributes(given.attrs)) : given;
  if (operator === "+") return x;
  if (x.type === "complex") {
    return complexes(
      x.data.map((z) => ({ re: -z.re, im: -z.im })),
      x.attrs,
    );
  }
  // The missing integer is its own negative in 32 bits.
  const result = allocate(x.type, x.length, x.attrs);
  if (x.type === "double") negateInto(result.data as Float64Array, x.data);
  else for (let i = 0; i < x.data.length; i++) result.data[i] = -x.data[i];
  return result;
}
