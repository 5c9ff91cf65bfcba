import { arg, builtin } from "../../../eval/index.ts";
import { polynomialRoots } from "../../../numerics/fft/polynomial-roots.ts";
import { fourierTransform, nextComposite } from "../../../numerics/fft/transform.ts";
import { allFinite } from "../../../numerics/linalg/matrix.ts";
import {
  type Attributes,
  allocateDoubles,
  asDoubles,
  asVector,
  attrsOf,
  type Complex,
  complexes,
  dimOf,
  doubles,
  integers,
  lengthOf,
  MAX_INT,
  NA_INT,
  SError,
  type Value,
} from "../../../values/index.ts";
import { holdsNumbers, isComplex, isMatrix, reportingDivergence, shapeOf } from "./operands.ts";

function interleave(z: Value): Float64Array {
  if (!holdsNumbers(z)) throw new SError("non-numeric argument");
  const length = lengthOf(z);
  const parts = allocateDoubles(2 * length);
  if (isComplex(z)) {
    const { data } = asVector(z, "complex");
    for (let i = 0; i < length; i++) {
      parts[2 * i] = data[i].re;
      parts[2 * i + 1] = data[i].im;
    }
  } else {
    const data = asDoubles(z);
    for (let i = 0; i < length; i++) parts[2 * i] = data[i];
  }
  return parts;
}

function fromInterleaved(parts: Float64Array, attrs: Attributes | null = null): Value {
  const elements = new Array<Complex>(parts.length / 2);
  for (let i = 0; i < elements.length; i++) elements[i] = { re: parts[2 * i], im: parts[2 * i + 1] };
  return complexes(elements, attrs);
}

function transform(z: Value, extents: readonly number[], inverse: boolean): Value {
  const parts = interleave(z);
  fourierTransform(parts, extents, inverse);
  return fromInterleaved(parts, attrsOf(z));
}

function nextLengths(sizes: Float64Array, factors: Int32Array): Value {
  if (factors.length === 0) throw new SError("no factors");
  if (factors.some((factor) => factor <= 1)) throw new SError("invalid factors");
  if (sizes.some((size) => size > Number.MAX_SAFE_INTEGER)) throw new SError("'n' is too large");
  const distinct = [...new Set(factors)];
  const lengths = sizes.map((size) =>
    Number.isNaN(size) ? size : nextComposite(Math.trunc(size), distinct),
  );
  if (lengths.some((length) => length > MAX_INT)) return doubles(lengths);
  return integers(Int32Array.from(lengths, (length) => (Number.isNaN(length) ? NA_INT : length)));
}

const PURE = { pure: true, borrows: true };
const PARAMS = [arg.value("z"), arg.flag("inverse", false)] as const;

export const definitions = [
  /** The discrete Fourier transform of a vector or array, not normalised. Any length takes n log n time. */
  builtin("fft", PARAMS, PURE, (_, z, inverse) => transform(z, [...(dimOf(z) ?? [lengthOf(z)])], inverse)),

  /** The discrete Fourier transform of each column. */
  builtin("mvfft", PARAMS, PURE, (_, z, inverse) => {
    if (!isMatrix(z)) throw new SError("vector-valued (multivariate) series required");
    return transform(z, [shapeOf(z).rows], inverse);
  }),

  /** The smallest whole number from each `n` on that is a product of `factors`. */
  builtin("nextn", [arg.doubles("n"), arg.optional(arg.integers("factors"))], PURE, (_, sizes, factors) =>
    nextLengths(sizes, factors ?? Int32Array.of(2, 3, 5)),
  ),

  /** The zeros of the polynomial whose coefficients, from the constant term up, are `z`. */
  builtin("polyroot", [arg.value("z")], PURE, (_, z) => {
    const coefficients = interleave(z);
    if (!allFinite(coefficients)) throw new SError("invalid polynomial coefficient");
    return fromInterleaved(reportingDivergence(() => polynomialRoots(coefficients)));
  }),
];
