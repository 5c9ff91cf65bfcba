import { arg, builtin, type Context } from "../../../eval/index.ts";
import { meanOfHuge } from "../../../numerics/arithmetic.ts";
import {
  allocate,
  allocateDoubles,
  allocateIntegers,
  asDoubles,
  complexes,
  dimnamesOf,
  dimOf,
  doubles,
  inherits,
  integers,
  isFactor,
  isRealVector,
  isVector,
  NA_INT,
  namesAttribute,
  putAttribute,
  SError,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { product } from "./access.ts";
import { dimnamesAlong } from "./permute.ts";

interface Totalling {
  readonly ofRows: boolean;
  readonly averages: boolean;
}

/** The sum of a column, carrying the rounding error along as a wider accumulator would. */
function columnTotal(data: Float64Array, start: number, end: number, skipsNA: boolean): number {
  let total = 0;
  let error = 0;
  for (let i = start; i < end; i++) {
    if (skipsNA && data[i] !== data[i]) continue;
    const next = total + data[i];
    const added = next - total;
    error += total - (next - added) + (data[i] - added);
    total = next;
  }
  return error === error ? total + error : total;
}

function rowTotals(data: Float64Array, rows: number, skipsNA: boolean): Float64Array {
  const totals = allocateDoubles(rows);
  const errors = allocateDoubles(rows);
  for (let start = 0; start < data.length; start += rows) {
    for (let i = 0; i < rows; i++) {
      const total = totals[i];
      const term = data[start + i];
      if (skipsNA && term !== term) continue;
      const next = total + term;
      const added = next - total;
      errors[i] += total - (next - added) + (term - added);
      totals[i] = next;
    }
  }
  for (let i = 0; i < rows; i++) if (errors[i] === errors[i]) totals[i] += errors[i];
  return totals;
}

function totalsOf(data: Float64Array, rows: number, columns: number, skipsNA: boolean, ofRows: boolean) {
  if (ofRows) return rowTotals(data, rows, skipsNA);
  const totals = allocateDoubles(columns);
  for (let j = 0; j < columns; j++) totals[j] = columnTotal(data, j * rows, (j + 1) * rows, skipsNA);
  return totals;
}

function presentCounts(data: Float64Array, rows: number, columns: number, ofRows: boolean): Int32Array {
  const counts = ofRows ? allocateIntegers(rows).fill(columns) : allocateIntegers(columns).fill(rows);
  for (let cell = 0; cell < data.length; cell++) {
    if (data[cell] !== data[cell]) counts[ofRows ? cell % rows : Math.floor(cell / rows)]--;
  }
  return counts;
}

function summarise(data: Float64Array, rows: number, columns: number, skipsNA: boolean, how: Totalling) {
  const totals = totalsOf(data, rows, columns, skipsNA, how.ofRows);
  if (!how.averages) return totals;
  const counts = skipsNA ? presentCounts(data, rows, columns, how.ofRows) : null;
  for (let i = 0; i < totals.length; i++) {
    if (Math.abs(totals[i]) !== Infinity) totals[i] /= counts?.[i] ?? (how.ofRows ? columns : rows);
    else if (how.ofRows) totals[i] = meanOfHuge(allocateDoubles(columns).map((_, j) => data[i + j * rows]));
    else totals[i] = meanOfHuge(data.subarray(i * rows, (i + 1) * rows));
  }
  return totals;
}

function summariseVector(x: Value, rows: number, columns: number, skipsNA: boolean, how: Totalling): Vector {
  if (isVector(x) && x.type === "complex") {
    const [re, im] = (["re", "im"] as const).map((part) => {
      const parts = allocateDoubles(x.length);
      for (let i = 0; i < parts.length; i++) parts[i] = x.data[i][part];
      return summarise(parts, rows, columns, skipsNA, how);
    });
    return complexes(Array.from(re, (_, i) => ({ re: re[i], im: im[i] })));
  }
  if (isVector(x) && (!isRealVector(x) || isFactor(x))) throw new SError("'x' must be numeric");
  return doubles(summarise(asDoubles(x), rows, columns, skipsNA, how));
}

function marginTotals(context: Context, given: Value, skipsNA: boolean, dims: number, how: Totalling): Value {
  const x = inherits(given, "data.frame") ? context.callStandard("as.matrix", [given]) : given;
  const dim = dimOf(x);
  if (dim === null || dim.length < 2) throw new SError("'x' must be an array of at least two dimensions");
  if (dims < 1 || dims >= dim.length) throw new SError("invalid 'dims'");
  const totals = summariseVector(x, product(dim, 0, dims), product(dim, dims), skipsNA, how);
  const [first, end] = how.ofRows ? [0, dims] : [dims, dim.length];
  if (end - first === 1) return totals.withAttrs(namesAttribute(dimnamesOf(x, first)));
  const kept = Array.from({ length: end - first }, (_, i) => first + i);
  const shape = putAttribute(null, "dim", integers(kept.map((axis) => dim[axis])));
  return totals.withAttrs(putAttribute(shape, "dimnames", dimnamesAlong(x, kept)));
}

function totaller(name: string, how: Totalling) {
  const skip = arg.flag("na.rm", false);
  const bare = [arg.vector("x"), arg.integer("m"), arg.integer("n"), skip] as const;
  return [
    builtin(
      name,
      [arg.value("x"), skip, arg.integer("dims", 1)],
      { pure: true },
      (context, x, skipsNA, dims) => marginTotals(context, x, skipsNA, dims, how),
    ),
    builtin(`.${name}`, bare, { pure: true }, (_, x, rows, columns, skipsNA) => {
      if (rows < 0 || columns < 0 || x.length !== rows * columns)
        throw new SError("'x' is not of length m * n");
      return summariseVector(x, rows, columns, skipsNA, how);
    }),
  ];
}

const TIE_TOLERANCE = 1e-5;

/** The position of a maximum, chosen at random among those within the tolerance. */
function randomMaximum(row: Float64Array, uniform: () => number): number {
  const largest = row.reduce((size, x) => (Number.isFinite(x) ? Math.max(size, Math.abs(x)) : size), 0);
  const tolerance = TIE_TOLERANCE * largest;
  let best = 0;
  let maximum = row[0];
  let ties = 1;
  for (let j = 1; j < row.length; j++) {
    if (row[j] > maximum + tolerance) {
      best = j;
      maximum = row[j];
      ties = 1;
    } else if (row[j] >= maximum - tolerance && ++ties * uniform() < 1) best = j;
  }
  return best;
}

function maximumColumns(context: Context, given: Value, ties: "random" | "first" | "last"): Value {
  const matrix = context.callStandard("as.matrix", [given]);
  const [rows, columns] = dimOf(matrix) as Int32Array;
  const data = asDoubles(matrix, context.warn);
  const result = allocateIntegers(rows);
  const row = allocate("double", columns).data;
  for (let i = 0; i < rows; i++) {
    let maximum = -Infinity;
    for (let j = 0; j < columns; j++) {
      row[j] = data[i + j * rows];
      maximum = Math.max(maximum, row[j]);
    }
    if (maximum !== maximum || columns === 0) result[i] = NA_INT;
    else if (ties === "random") result[i] = randomMaximum(row, () => context.engine.random.uniform()) + 1;
    else result[i] = (ties === "first" ? row.indexOf(maximum) : row.lastIndexOf(maximum)) + 1;
  }
  return integers(result);
}

export const definitions = [
  /** The sum of each row of an array. */
  ...totaller("rowSums", { ofRows: true, averages: false }),
  /** The sum of each column of an array. */
  ...totaller("colSums", { ofRows: false, averages: false }),
  /** The mean of each row of an array. */
  ...totaller("rowMeans", { ofRows: true, averages: true }),
  /** The mean of each column of an array. */
  ...totaller("colMeans", { ofRows: false, averages: true }),
  /** The column that holds each row's maximum. */
  builtin(
    "max.col",
    [arg.value("m"), arg.choice("ties.method", ["random", "first", "last"])],
    { pure: true, draws: true },
    maximumColumns,
  ),
];
