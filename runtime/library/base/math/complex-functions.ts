// The elementary functions of a complex number. On a branch cut they are continuous going anticlockwise.
import { divideComplex, multiplyComplex } from "../../../values/arithmetic/complex.ts";
import type { Complex } from "../../../values/index.ts";

export type ComplexFunction = (z: Complex) => Complex;

const timesI = (z: Complex): Complex => ({ re: -z.im, im: z.re });
const overI = (z: Complex): Complex => ({ re: z.im, im: -z.re });

export function complexLog(z: Complex): Complex {
  return { re: Math.log(Math.hypot(z.re, z.im)), im: Math.atan2(z.im, z.re) };
}

function exp(z: Complex): Complex {
  const modulus = Math.exp(z.re);
  return { re: modulus * Math.cos(z.im), im: z.im === 0 ? z.im : modulus * Math.sin(z.im) };
}

function sqrt(z: Complex): Complex {
  if (z.re === 0 && z.im === 0) return z;
  const larger = Math.sqrt(Math.abs(z.re) / 2 + Math.hypot(z.re, z.im) / 2);
  if (z.re >= 0) return { re: larger, im: z.im / (2 * larger) };
  const isBelow = z.im < 0 || Object.is(z.im, -0);
  return { re: Math.abs(z.im) / (2 * larger), im: isBelow ? -larger : larger };
}

function sinh(z: Complex): Complex {
  return { re: Math.sinh(z.re) * Math.cos(z.im), im: Math.cosh(z.re) * Math.sin(z.im) };
}

function cosh(z: Complex): Complex {
  return { re: Math.cosh(z.re) * Math.cos(z.im), im: Math.sinh(z.re) * Math.sin(z.im) };
}

function tanh(z: Complex): Complex {
  // Further out the two would overflow, and their quotient is 1 to full precision.
  return Math.abs(z.re) > 300 ? { re: Math.sign(z.re), im: 0 } : divideComplex(sinh(z), cosh(z));
}

/** The square roots of 1 - z and 1 + z, from which Kahan's formulas give the inverse sine and cosine. */
function rootsAround(z: Complex): [Complex, Complex] {
  const im = z.im === 0 ? (z.re > 1 ? -0 : 0) : z.im;
  return [sqrt({ re: 1 - z.re, im: -im }), sqrt({ re: 1 + z.re, im })];
}

function asin(z: Complex): Complex {
  const [minus, plus] = rootsAround(z);
  return {
    re: Math.atan2(z.re, multiplyComplex(minus, plus).re),
    im: Math.asinh(minus.re * plus.im - minus.im * plus.re),
  };
}

function acos(z: Complex): Complex {
  const [minus, plus] = rootsAround(z);
  return { re: 2 * Math.atan2(minus.re, plus.re), im: Math.asinh(plus.re * minus.im - plus.im * minus.re) };
}

function acosh(z: Complex): Complex {
  const rotated = timesI(acos(z));
  return rotated.re < 0 ? { re: -rotated.re, im: -rotated.im } : rotated;
}

function atan(z: Complex): Complex {
  const re = z.re === 0 && z.im < -1 ? -0 : z.re;
  return {
    re: Math.atan2(2 * re, 1 - re * re - z.im * z.im) / 2,
    im: Math.log1p((4 * z.im) / (re * re + (z.im - 1) ** 2)) / 4,
  };
}

export function complexAtan2(y: Complex, x: Complex): Complex {
  if (x.re === 0 && x.im === 0) return { re: y.re >= 0 ? Math.PI / 2 : -Math.PI / 2, im: 0 };
  const { re, im } = atan(divideComplex(y, x));
  const turned = x.re < 0 ? re + Math.PI : re;
  return { re: turned > Math.PI ? turned - 2 * Math.PI : turned, im };
}

function logarithmTo(base: number): ComplexFunction {
  return (z) => divideComplex(complexLog(z), { re: Math.log(base), im: 0 });
}

export const COMPLEX_FUNCTIONS: Readonly<Record<string, ComplexFunction | undefined>> = {
  sqrt,
  exp,
  log: complexLog,
  log2: logarithmTo(2),
  log10: logarithmTo(10),
  sin: (z) => overI(sinh(timesI(z))),
  cos: (z) => cosh(timesI(z)),
  tan: (z) => overI(tanh(timesI(z))),
  sinh,
  cosh,
  tanh,
  asin,
  acos,
  atan,
  asinh: (z) => overI(asin(timesI(z))),
  acosh,
  atanh: (z) => timesI(atan(overI(z))),
};
