import { power } from "../../numerics/arithmetic.ts";
import type { Complex } from "../vector.ts";

const isInfinite = ({ re, im }: Complex) => Math.abs(re) === Infinity || Math.abs(im) === Infinity;
const isLost = ({ re, im }: Complex) => re !== re && im !== im;

/** Where an infinite number points, or a finite one with 0 for NaN. */
function directionOf(z: Complex): Complex {
  const part = (x: number) => (isInfinite(z) ? Math.sign(x) * Number(Math.abs(x) === Infinity) : x) || 0;
  return { re: part(z.re), im: part(z.im) };
}

function product(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** As in C, a number with an infinite part is infinite, and so is its product with any but 0. */
export function multiplyComplex(a: Complex, b: Complex): Complex {
  const result = product(a, b);
  if (!isLost(result) || !(isInfinite(a) || isInfinite(b))) return result;
  const { re, im } = product(directionOf(a), directionOf(b));
  return { re: re * Infinity, im: im * Infinity };
}

/** Smith's method, which scales first to avoid overflow. */
export function divideComplex(a: Complex, b: Complex): Complex {
  if (isInfinite(b) && Number.isFinite(a.re) && Number.isFinite(a.im)) return { re: 0, im: 0 };
  if (b.re === 0 && b.im === 0) return { re: a.re / 0, im: a.im / 0 };
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const scale = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / scale, im: (a.im - a.re * ratio) / scale };
  }
  const ratio = b.re / b.im;
  const scale = b.im + b.re * ratio;
  return { re: (a.re * ratio + a.im) / scale, im: (a.im * ratio - a.re) / scale };
}

const ONE: Complex = { re: 1, im: 0 };

function wholePower(base: Complex, exponent: number): Complex {
  if (exponent < 0) return divideComplex(ONE, wholePower(base, -exponent));
  let result = ONE;
  let square = base;
  for (let rest = exponent; rest > 0; rest >>= 1) {
    if (rest & 1) result = multiplyComplex(result, square);
    if (rest > 1) square = multiplyComplex(square, square);
  }
  return result;
}

export function powerComplex(a: Complex, b: Complex): Complex {
  if (b.im === 0 && Number.isInteger(b.re) && Math.abs(b.re) <= 65536) return wholePower(a, b.re);
  if (a.re === 0 && a.im === 0) {
    return b.im === 0 ? { re: power(0, b.re), im: 0 } : { re: Number.NaN, im: Number.NaN };
  }
  const logModulus = Math.log(Math.hypot(a.re, a.im));
  const argument = Math.atan2(a.im, a.re);
  const modulus = Math.exp(b.re * logModulus - b.im * argument);
  const angle = b.im * logModulus + b.re * argument;
  return { re: modulus * Math.cos(angle), im: modulus * Math.sin(angle) };
}
