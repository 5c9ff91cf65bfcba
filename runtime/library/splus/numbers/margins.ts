import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocateIntegers,
  asVector,
  box,
  dimAttributes,
  dimnamesOf,
  dimOf,
  gather,
  inherits,
  isAtomic,
  isFactor,
  namesAttribute,
  SError,
  typeOf,
  type Value,
  type Vector,
  withAttrs,
} from "../../../values/index.ts";
import { flatten } from "../../base/vectors/flatten.ts";
import { varianceOf } from "./moments.ts";

type Side = "col" | "row";

function numericArray(context: Context, x: Value): Vector {
  const array = inherits(x, "data.frame") ? context.callStandard("as.matrix", [x]) : x;
  if (!isAtomic(array) || isFactor(array) || typeOf(array) === "character")
    throw new SError("'x' must be numeric");
  return box(array) as Vector;
}

/** Summarises each column or row, by `size` numbers. The first `dims` dimensions count as the rows. */
function overMargin(
  context: Context,
  x: Value,
  side: Side,
  dims: number,
  size: number,
  summarise: (slice: Vector) => Value,
): Value {
  const array = numericArray(context, x);
  const dim = Array.from(dimOf(array) ?? [array.length]);
  if (dim.length === 1) dim.push(1);
  if (dims < 1 || dims >= dim.length) throw new SError("invalid 'dims'");
  const product = (extents: number[]) => extents.reduce((total, extent) => total * extent, 1);
  const [rows, columns] = [product(dim.slice(0, dims)), product(dim.slice(dims))];
  const [count, length, start, stride] = side === "col" ? [columns, rows, rows, 1] : [rows, columns, 1, rows];
  const positions = allocateIntegers(length);
  const results = Array.from({ length: count }, (_, slice) => {
    for (let i = 0; i < length; i++) positions[i] = slice * start + i * stride;
    return summarise(gather(array, positions));
  });
  const axes = dim.map((_, axis) => axis).filter((axis) => axis < dims === (side === "row"));
  const extents = [...(size > 1 ? [size] : []), ...axes.map((axis) => dim[axis])];
  const labels = [...(size > 1 ? [null] : []), ...axes.map((axis) => dimnamesOf(array, axis))];
  const joined = flatten(results) ?? asVector(null, "double");
  return withAttrs(joined, extents.length > 1 ? dimAttributes(extents, labels) : namesAttribute(labels[0]));
}

const COMMON = [arg.value("x"), arg.flag("na.rm", false), arg.integer("dims", 1)] as const;
const PURE = { pure: true } as const;

function summaries(suffix: string, summary: string, size = 1) {
  return (["col", "row"] as const).map((side) =>
    builtin(side + suffix, COMMON, PURE, (context, x, skipsMissing, dims) =>
      overMargin(context, x, side, dims, size, (slice) =>
        context.callStandard(summary, [slice, skipsMissing], ["", "na.rm"]),
      ),
    ),
  );
}

function spreads(suffix: string, takesRoot: boolean) {
  const params = [...COMMON, arg.flag("unbiased", true), arg.flag("SumSquares", false)] as const;
  return (["col", "row"] as const).map((side) =>
    builtin(side + suffix, params, PURE, (context, x, skipsMissing, dims, isUnbiased, isSum) =>
      overMargin(context, x, side, dims, 1, (slice) =>
        varianceOf(context, slice, { skipsMissing, isUnbiased, isSum, takesRoot }),
      ),
    ),
  );
}

export const definitions = [
  /** The largest element of each column or row. */
  ...summaries("Maxs", "max"),
  /** The smallest element of each column or row. */
  ...summaries("Mins", "min"),
  /** The median of each column or row. */
  ...summaries("Medians", "median"),
  /** The product of each column or row. */
  ...summaries("Prods", "prod"),
  /** The smallest and largest elements of each column or row, as the two rows of a matrix. */
  ...summaries("Ranges", "range", 2),
  /** The variance of each column or row. */
  ...spreads("Vars", false),
  /** The standard deviation of each column or row. */
  ...spreads("Stdevs", true),
];
