import { arg, builtin, type Context, type Dots, type SFunction } from "../../../eval/index.ts";
import {
  allocateDoubles,
  allocateIntegers,
  asDoubles,
  attrsOf,
  box,
  checkLength,
  dimAttributes,
  dimnamesOf,
  dimOf,
  doubles,
  gather,
  inherits,
  isRealVector,
  isVector,
  lengthOf,
  type Names,
  namesOf,
  SError,
  type Value,
  type Vector,
} from "../../../values/index.ts";

/** An array, padded with extents of one to the rank of the product. */
interface Factor {
  readonly vector: Vector;
  readonly extents: number[];
}

function asArray(context: Context, given: Value, name: string): Vector {
  const vector = box(inherits(given, "data.frame") ? context.callStandard("as.matrix", [given]) : given);
  if (!isVector(vector)) throw new SError(`'${name}' must be a vector or an array`);
  return dimOf(vector) ? vector : vector.withAttrs(dimAttributes([vector.length], [namesOf(vector)]));
}

/** For each element of the product, the position of its element of `x`, and of `y`, counted from 0. */
function pairPositions(x: Factor, y: Factor, length: number): [Int32Array, Int32Array] {
  const [inX, inY] = [allocateIntegers(length), allocateIntegers(length)];
  let filled = Math.min(length, 1);
  let [xStep, yStep] = [1, 1];
  for (const [axis, xExtent] of x.extents.entries()) {
    const yExtent = y.extents[axis];
    for (let index = 1; index < xExtent * yExtent; index++) {
      const [xShift, yShift] = [Math.floor(index / yExtent) * xStep, (index % yExtent) * yStep];
      for (let i = 0; i < filled; i++) {
        inX[index * filled + i] = inX[i] + xShift;
        inY[index * filled + i] = inY[i] + yShift;
      }
    }
    filled *= xExtent * yExtent;
    xStep *= xExtent;
    yStep *= yExtent;
  }
  return [inX, inY];
}

function pairedLabels(x: Factor, y: Factor, axis: number): Names | null {
  const [outer, inner] = [x, y].map(({ vector }) => dimnamesOf(vector, axis));
  if (!outer && !inner) return null;
  const label = (names: Names | null, index: number) => (names ? (names[index] ?? "NA") : "");
  const count = y.extents[axis];
  return Array.from(
    { length: x.extents[axis] * count },
    (_, i) => `${label(outer, Math.floor(i / count))}:${label(inner, i % count)}`,
  );
}

interface Combination {
  readonly fn?: SFunction;
  readonly more?: Dots<Value>;
  readonly makesLabels?: boolean;
}

function combine(context: Context, x: Factor, y: Factor, length: number, { fn, more }: Combination): Value {
  const [inX, inY] = pairPositions(x, y, length);
  if (!fn && isRealVector(x.vector) && isRealVector(y.vector)) {
    const [left, right, products] = [asDoubles(x.vector), asDoubles(y.vector), allocateDoubles(length)];
    for (let i = 0; i < length; i++) products[i] = left[inX[i]] * right[inY[i]];
    return doubles(products);
  }
  const pairs = [gather(x.vector.withAttrs(null), inX), gather(y.vector.withAttrs(null), inY)];
  if (!fn) return context.callStandard("*", pairs);
  return context.apply(fn, [...pairs, ...(more?.values ?? [])], more?.names ? ["", "", ...more.names] : null);
}

function kronecker(context: Context, givenX: Value, givenY: Value, combination: Combination): Value {
  const arrays = [asArray(context, givenX, "X"), asArray(context, givenY, "Y")];
  const rank = Math.max(...arrays.map((vector) => attrsOf(vector)?.dim?.length ?? 1));
  const [x, y] = arrays.map((vector) => ({
    vector,
    extents: Array.from({ length: rank }, (_, axis) => dimOf(vector)?.[axis] ?? 1),
  }));
  const length = x.vector.length * y.vector.length;
  checkLength("double", length);
  const result = box(combine(context, x, y, length, combination));
  if (!isVector(result) || lengthOf(result) !== length)
    throw new SError("'FUN' must give one value for each pair of elements");
  const labels = combination.makesLabels ? x.extents.map((_, axis) => pairedLabels(x, y, axis)) : [];
  return result.withAttrs(
    dimAttributes(
      x.extents.map((extent, axis) => extent * y.extents[axis]),
      labels,
    ),
  );
}

export const definitions = [
  /** The Kronecker product of two arrays, or its like for another function of pairs of elements. */
  builtin(
    "kronecker",
    [
      arg.value("X"),
      arg.value("Y"),
      arg.optional(arg.fn("FUN")),
      arg.flag("make.dimnames", false),
      arg.dots(),
    ],
    {},
    (context, x, y, fn, makesLabels, more) => {
      if (!fn && more.values.length > 0) throw new SError('using ... with FUN = "*" is an error');
      return kronecker(context, x, y, { fn, more, makesLabels });
    },
  ),

  /** The Kronecker product. */
  builtin("%x%", [arg.value("X"), arg.value("Y")], { pure: true, borrows: true }, (context, x, y) =>
    kronecker(context, x, y, {}),
  ),
];
