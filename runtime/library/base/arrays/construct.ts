import { arg, builtin, type Context, generic } from "../../../eval/index.ts";
import {
  asIntegers,
  box,
  dimAttributes,
  dimOf,
  filterAttributes,
  firstDouble,
  inherits,
  integers,
  isShapeAttribute,
  isVector,
  lengthOf,
  list,
  logical,
  MAX_INT,
  NA_INT,
  namesAttribute,
  namesOf,
  putAttribute,
  SError,
  setAttribute,
  setAttributes,
  strings,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { cycled } from "../vectors/repeat.ts";
import { plainVector, product } from "./access.ts";
import { transposeData } from "./permute.ts";

/** The elements of a vector, repeated or cut to a length; missing values if it has none. */
export function recycleTo<V extends Vector>(source: V, length: number): V {
  return source.length === length ? (source.withAttrs(null) as V) : cycled(source, length);
}

export function matrixExtent(given: Value, name: string): number {
  const type = typeOf(given);
  if (type !== "double" && type !== "integer" && type !== "logical") {
    throw new SError("non-numeric matrix extent");
  }
  const extent = Math.trunc(firstDouble(given));
  if (!(extent <= MAX_INT)) throw new SError(`invalid '${name}' value (too large or NA)`);
  if (extent < 0) throw new SError(`invalid '${name}' value (< 0)`);
  return extent + 0;
}

function misfit(length: number, rows: number, columns: number): string | null {
  const cells = rows * columns;
  if (length <= 1 || cells === length) return null;
  if (cells === 0) return "non-empty data for zero-extent matrix";
  if (cells % length === 0) return null;
  const divides = (extent: number) => length % extent === 0 || extent % length === 0;
  const complaint = `data length [${length}] is not a sub-multiple or multiple of the number of`;
  if (!divides(rows)) return `${complaint} rows [${rows}]`;
  if (!divides(columns)) return `${complaint} columns [${columns}]`;
  return `data length differs from size of matrix: [${length} != ${rows} x ${columns}]`;
}

function impliedExtent(length: number, other: number, otherName: string): number {
  if (other > 0) return Math.ceil(length / other);
  if (length > 0) throw new SError(`${otherName} = 0 for non-null data`);
  return 0;
}

function matrix(
  context: Context,
  data: Value,
  nrow: Value | undefined,
  ncol: Value | undefined,
  byRow: boolean,
  dimnames: Value,
): Value {
  const source = plainVector(context, data, "data");
  const { length } = source;
  let rows = nrow === undefined ? length : matrixExtent(nrow, "nrow");
  let columns = ncol === undefined ? 1 : matrixExtent(ncol, "ncol");
  if (nrow === undefined && ncol !== undefined) rows = impliedExtent(length, columns, "nc");
  if (ncol === undefined && nrow !== undefined) columns = impliedExtent(length, rows, "nr");
  const warning = misfit(length, rows, columns);
  if (warning !== null) context.warn(warning);
  const filled = recycleTo(source, rows * columns);
  const cells = byRow && length > 1 ? transposeData(filled, columns, rows) : filled;
  const result = cells.withAttrs(dimAttributes([rows, columns]));
  return lengthOf(dimnames) === 0 ? result : setAttribute(result, "dimnames", dimnames);
}

function array(context: Context, data: Value, dim: Value | undefined, dimnames: Value): Value {
  const source = plainVector(context, data, "data");
  const extents = dim === undefined ? Int32Array.of(source.length) : asIntegers(dim);
  if (extents.length === 0) throw new SError("'dims' cannot be of length 0");
  if (extents.includes(NA_INT)) throw new SError("'dims' cannot contain missing values");
  if (extents.some((extent) => extent < 0)) throw new SError("negative length vectors are not allowed");
  const shape = putAttribute(null, "dim", integers(extents, namesAttribute(namesOf(dim ?? null))));
  const result = recycleTo(source, product(extents)).withAttrs(shape);
  return lengthOf(dimnames) === 0 ? result : setAttribute(result, "dimnames", dimnames);
}

function asMatrix(context: Context, x: Value): Value {
  if (dimOf(x)?.length === 2) return x;
  const source = plainVector(context, x, "data");
  const column = source.withAttrs(dimAttributes([source.length, 1], [namesOf(x), null]));
  return inherits(x, "noquote") ? setAttribute(column, "class", "noquote") : column;
}

function asArray(x: Value): Value {
  if (dimOf(x) !== null) return x;
  const vector = box(x);
  if (!isVector(vector)) throw new SError("attempt to set an attribute on NULL or a non-vector");
  const names = namesOf(vector);
  const bare = vector.withAttrs(filterAttributes(vector.attrs, (key) => !isShapeAttribute(key)));
  return setAttributes(bare, { dim: vector.length, dimnames: names && list([strings(names)]) });
}

const DATA = arg.value("data", logical(NA_INT));

export const definitions = [
  /** A matrix filled with `data`, recycled. */
  builtin(
    "matrix",
    [
      DATA,
      arg.optional(arg.value("nrow")),
      arg.optional(arg.value("ncol")),
      arg.flag("byrow", false),
      arg.value("dimnames", null),
    ],
    { pure: true, allocates: true },
    matrix,
  ),
  /** An array filled with `data`, recycled. */
  builtin(
    "array",
    [DATA, arg.optional(arg.value("dim")), arg.value("dimnames", null)],
    { pure: true, allocates: true },
    array,
  ),
  /** A matrix as it is; anything else as one column. */
  ...generic("as.matrix", [arg.value("x"), arg.dots()], { pure: true }, asMatrix),
  /** An array as it is; a vector as an array of one dimension. */
  ...generic("as.array", [arg.value("x"), arg.dots()], { pure: true }, (_, x) => asArray(x)),
];
