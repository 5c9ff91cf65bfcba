import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocate,
  allocateIntegers,
  box,
  coerceVector,
  dimAttributes,
  dimnamesOf,
  dimOf,
  gather,
  integers,
  isList,
  isObject,
  isVector,
  lengthOf,
  namesAttribute,
  SError,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { scatter } from "../../../values/subscript/gather.ts";
import { assignSubset } from "../../../values/subscript/write.ts";
import { cycle, extentsOf, toSubscript } from "./access.ts";
import { matrixExtent } from "./construct.ts";

function diagonalCells(rows: number, columns: number): Int32Array {
  const cells = allocateIntegers(Math.min(rows, columns));
  for (let i = 0; i < cells.length; i++) cells[i] = i * (rows + 1);
  return cells;
}

function diagonalOf(matrix: Vector, dim: Int32Array, keepsNames: boolean): Vector {
  const result = gather(matrix, diagonalCells(dim[0], dim[1]));
  const rowNames = keepsNames ? dimnamesOf(matrix, 0)?.slice(0, result.length) : undefined;
  const columnNames = dimnamesOf(matrix, 1);
  const agree = columnNames !== null && rowNames?.every((name, i) => name === columnNames[i]);
  return agree && rowNames ? result.withAttrs(namesAttribute(rowNames)) : result;
}

function diagonalMatrix(context: Context, x: Value, rows: number, columns: number): Value {
  const given = box(x) ?? allocate("double", 0);
  if (!isVector(given)) throw new SError(`cannot make a diagonal of type '${typeOf(x)}'`);
  const values =
    given.type === "character" || isList(given) ? coerceVector(given, "double", context.warn) : given;
  const cells = diagonalCells(rows, columns);
  if (values.length === 0 && cells.length > 0) throw new SError("'x' must have positive length");
  const result: Vector = allocate(values.type, rows * columns, dimAttributes([rows, columns]));
  scatter(result, cells, values);
  return result;
}

function diag(
  context: Context,
  x: Value | undefined,
  nrow: Value | undefined,
  ncol: Value | undefined,
  keepsNames: boolean,
): Value {
  const dim = dimOf(x ?? null);
  const isAlone = nrow === undefined && ncol === undefined;
  if (dim?.length === 2) {
    if (!isAlone) throw new SError("'nrow' or 'ncol' cannot be specified when 'x' is a matrix");
    return diagonalOf(x as Vector, dim, keepsNames);
  }
  if (dim !== null && dim.length > 2) throw new SError("'x' is an array, but not one-dimensional.");
  if (x === undefined && nrow === undefined) throw new SError('argument "nrow" is missing, with no default');
  const isOrder = x !== undefined && isAlone && lengthOf(x) === 1;
  const rows = matrixExtent(isOrder ? x : (nrow ?? lengthOf(x ?? null)), "nrow");
  const columns = ncol === undefined ? rows : matrixExtent(ncol, "ncol");
  return diagonalMatrix(context, isOrder || x === undefined ? 1 : x, rows, columns);
}

function replaceDiagonal(context: Context, x: Value, value: Value): Value {
  const dim = extentsOf(context, x);
  if (dim?.length !== 2) throw new SError("only matrix diagonals can be replaced");
  const count = Math.min(dim[0], dim[1]);
  if (lengthOf(value) !== 1 && lengthOf(value) !== count) {
    throw new SError("replacement diagonal has wrong length");
  }
  if (count === 0) return x;
  if (isObject(x)) {
    const pairs = integers(toSubscript(cycle(count, 2 * count)).data, dimAttributes([count, 2]));
    return context.callStandard("[<-", [x, pairs, value], ["", "", "value"]);
  }
  const cells = toSubscript(diagonalCells(dim[0], dim[1]));
  return assignSubset(x, [cells], value, { holder: {}, warn: context.warn, lenient: false });
}

function toeplitz(x: Vector): Value {
  const order = x.length;
  const cells = allocateIntegers(order * order);
  for (let j = 0; j < order; j++) for (let i = 0; i < order; i++) cells[i + j * order] = Math.abs(i - j);
  return gather(x, cells).withAttrs(dimAttributes([order, order]));
}

export const definitions = [
  /** The diagonal of a matrix, or a matrix with a given diagonal, or an identity matrix. */
  builtin(
    "diag",
    [
      arg.optional(arg.value("x")),
      arg.optional(arg.value("nrow")),
      arg.optional(arg.value("ncol")),
      arg.flag("names", true),
    ],
    { pure: true },
    diag,
  ),
  /** Replaces the diagonal of a matrix. */
  builtin("diag<-", [arg.value("x"), arg.value("value")], { pure: true }, replaceDiagonal),
  /** The symmetric matrix with first row `x` that is constant along each diagonal. */
  builtin("toeplitz", [arg.vector("x")], { pure: true }, (_, x) => toeplitz(x)),
];
