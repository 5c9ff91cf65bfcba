import { arg, builtin, type Context } from "../../../eval/index.ts";
import { type Matrix, matrix } from "../../../numerics/linalg/matrix.ts";
import {
  type AssociationMethod,
  associate,
  associatePairwise,
  variance,
} from "../../../numerics/statistics/covariance.ts";
import {
  asDoubles,
  attrsOf,
  dimAttributes,
  dimnamesOf,
  dimOf,
  double,
  doubles,
  inherits,
  isAtomic,
  isFactor,
  isObject,
  SError,
  unbox,
  type Value,
} from "../../../values/index.ts";
import { isRealValued } from "../../base/special-functions/recycle.ts";

const USES = ["everything", "all.obs", "complete.obs", "na.or.complete", "pairwise.complete.obs"] as const;
type Use = (typeof USES)[number];

interface Request {
  use: Use;
  method: AssociationMethod;
  correlate: boolean;
}

function isMatrix(value: Value): boolean {
  return dimOf(value)?.length === 2;
}

function withoutFrame(context: Context, value: Value): Value {
  return inherits(value, "data.frame") ? context.callStandard("as.matrix", [value]) : value;
}

/** A matrix as it is, and anything else as one column. */
function variablesOf(context: Context, value: Value): Matrix {
  const data = asDoubles(value, context.warn);
  const dim = dimOf(value);
  return dim?.length === 2 ? matrix(dim[0], dim[1], data) : matrix(data.length, 1, data);
}

function completeRows(parts: readonly Matrix[]): number[] {
  const { rows } = parts[0];
  const isIncomplete = new Uint8Array(rows);
  for (const { data } of parts) {
    for (let i = 0; i < data.length; i++) if (data[i] !== data[i]) isIncomplete[i % rows] = 1;
  }
  return [...isIncomplete.keys()].filter((row) => isIncomplete[row] === 0);
}

function selectRows(source: Matrix, rows: readonly number[]): Matrix {
  const result = matrix(rows.length, source.columns);
  for (let j = 0; j < source.columns; j++) {
    for (let i = 0; i < rows.length; i++)
      result.data[i + j * rows.length] = source.data[rows[i] + j * source.rows];
  }
  return result;
}

function usableRows(parts: Matrix[], use: Use): Matrix[] {
  if (use === "everything") return parts;
  if (use !== "na.or.complete" && parts[0].data.length === 0) throw new SError("'x' is empty");
  if (use === "pairwise.complete.obs") return parts;
  const rows = completeRows(parts);
  if (rows.length === parts[0].rows) return parts;
  if (use === "all.obs") throw new SError("missing observations in cov/cor");
  if (use === "complete.obs" && rows.length === 0) throw new SError("no complete element pairs");
  return parts.map((part) => selectRows(part, rows));
}

/** `x` and `y` are vectors or matrices, and `y` may be NULL. */
function association(context: Context, x: Value, y: Value, { use, method, correlate }: Request): Value {
  const given = y === null ? [x] : [x, y];
  const parts = given.map((value) => variablesOf(context, value));
  if (parts.some((part) => part.rows !== parts[0].rows)) throw new SError("incompatible dimensions");
  const [left, right = null] = usableRows(parts, use);
  const compute = use === "pairwise.complete.obs" ? associatePairwise : associate;
  const { values, hasZeroSpread } = compute(left, right, method, correlate);
  if (hasZeroSpread) context.warn("the standard deviation is zero");
  if (!given.some(isMatrix)) return unbox(doubles(values));
  const labels = [x, y ?? x].map((value) => (isMatrix(value) ? dimnamesOf(value, 1) : null));
  return doubles(values, dimAttributes([left.columns, (right ?? left).columns], labels));
}

function varianceOfVector(context: Context, x: Value, skipsMissing: boolean): number {
  const values = asDoubles(x, context.warn);
  return variance(skipsMissing ? values.filter((value) => value === value) : values);
}

function checkNotFactor(x: Value): void {
  if (isFactor(x)) throw new SError("the variance of a factor is not defined");
}

function declareAssociation(name: string, correlate: boolean) {
  const params = [
    arg.value("x"),
    arg.value("y", null),
    arg.choice("use", USES),
    arg.choice("method", ["pearson", "kendall", "spearman"]),
  ] as const;
  return builtin(name, params, { pure: true }, (context, first, second, use, method) => {
    const x = withoutFrame(context, first);
    const y = withoutFrame(context, second);
    if (y === null && !isMatrix(x)) throw new SError("supply both 'x' and 'y' or a matrix-like 'x'");
    if (!isRealValued(x)) throw new SError("'x' must be numeric");
    if (y !== null && !isRealValued(y)) throw new SError("'y' must be numeric");
    return association(context, x, y, { use, method, correlate });
  });
}

export const definitions = [
  /** The variance of a vector, or the covariances of columns. */
  builtin(
    "var",
    [arg.value("x"), arg.value("y", null), arg.flag("na.rm", false), arg.optional(arg.choice("use", USES))],
    { pure: true },
    (context, first, second, skipsMissing, use) => {
      const x = withoutFrame(context, first);
      const y = withoutFrame(context, second);
      if (x === null) throw new SError("'x' is NULL");
      if (!isAtomic(x) || !(y === null || isAtomic(y)))
        throw new SError("'x' and 'y' must be vectors, matrices or data frames");
      checkNotFactor(x);
      checkNotFactor(y);
      if (y === null && use === undefined && attrsOf(x) === null)
        return double(varianceOfVector(context, x, skipsMissing));
      return association(context, x, y, {
        use: use ?? (skipsMissing ? "na.or.complete" : "everything"),
        method: "pearson",
        correlate: false,
      });
    },
  ),

  /** The standard deviation of all the elements. */
  builtin(
    "sd",
    [arg.value("x"), arg.flag("na.rm", false)],
    { pure: true, borrows: true },
    (context, x, skipsMissing) => {
      checkNotFactor(x);
      const numbers = isObject(x) ? context.callStandard("as.double", [x]) : x;
      return double(Math.sqrt(varianceOfVector(context, numbers, skipsMissing)));
    },
  ),

  /** Covariances of vectors, or of the columns of matrices or data frames. */
  declareAssociation("cov", false),
  /** Correlations of vectors, or of the columns of matrices or data frames. */
  declareAssociation("cor", true),
];
