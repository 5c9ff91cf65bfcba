// The engine of lm.fit and lm.wfit.
import { arg, builtin } from "../../../eval/index.ts";
import {
  allFinite,
  copyMatrix,
  type LeastSquaresFit,
  leastSquares,
  type Matrix,
  matrix,
  multiply,
} from "../../../numerics/linalg/index.ts";
import {
  unpivotedCoefficients,
  type WeightedRows,
  weightedLeastSquares,
  weightedRows,
} from "../../../numerics/regression/weighted-least-squares.ts";
import {
  asDoubles,
  attr,
  attrsOf,
  box,
  dimAttributes,
  dimnamesOf,
  dimOf,
  doubles,
  Int,
  isFactor,
  isRealVector,
  lengthOf,
  list,
  listElements,
  NA_REAL,
  namesOf,
  putAttribute,
  record,
  SError,
  shapeAttributes,
  strings,
  type Value,
} from "../../../values/index.ts";
import {
  byResponse,
  designOf,
  namedEffects,
  oneBased,
  pickNames,
  qrObject,
  usedRowNames,
} from "./decomposition.ts";

function responsesOf(y: Value, rows: number): Matrix {
  if (!isRealVector(box(y)) || isFactor(y)) throw new SError("the response must be numeric");
  if ((dimOf(y)?.[0] ?? lengthOf(y)) !== rows) throw new SError("incompatible dimensions");
  if (rows === 0) throw new SError("0 (non-NA) cases");
  return matrix(rows, lengthOf(y) / rows, asDoubles(y));
}

/** `from` less `amounts`, which are recycled over the responses. */
function less(from: Matrix, amounts: Float64Array): Matrix {
  const result = copyMatrix(from);
  for (let start = 0; start < from.data.length; start += amounts.length) {
    for (let i = 0; i < amounts.length; i++) result.data[start + i] -= amounts[i];
  }
  return result;
}

/** Rows without weight were not fitted, so their residuals come from the coefficients. */
function unweightedResiduals(
  x: Matrix,
  y: Matrix,
  fit: LeastSquaresFit,
  { rows, roots }: WeightedRows,
): Matrix {
  const isWhole = rows.length === y.rows;
  const residuals = isWhole
    ? matrix(y.rows, y.columns)
    : less(y, multiply(x, unpivotedCoefficients(fit)).data);
  for (let k = 0; k < y.columns; k++) {
    for (let i = 0; i < rows.length; i++)
      residuals.data[rows[i] + k * y.rows] = fit.residuals.data[i + k * rows.length] / roots[i];
  }
  return residuals;
}

function checkedWeights(weights: Value, rows: number): WeightedRows {
  const values = asDoubles(weights);
  if (values.length !== rows) throw new SError("incompatible dimensions");
  if (!values.every((weight) => weight >= 0)) throw new SError("missing or negative weights not allowed");
  if (!allFinite(values)) throw new SError("infinite weights not allowed");
  const weighted = weightedRows(values);
  if (weighted.rows.length === 0) throw new SError("all the weights are zero");
  return weighted;
}

function storedAttributes(x: Value, fit: LeastSquaresFit, weighted: WeightedRows | null) {
  const columns = pickNames(dimnamesOf(x, 1), fit.pivot);
  if (weighted !== null && weighted.rows.length < (dimOf(x)?.[0] ?? 0))
    return dimAttributes([fit.qr.rows, fit.qr.columns], [usedRowNames(x, weighted.rows), columns]);
  const attrs = attrsOf(x);
  if (columns === null) return attrs;
  return putAttribute(attrs, "dimnames", list([attrs?.dimnames?.data[0] ?? null, strings(columns)]));
}

function linearFit(
  x: Value,
  y: Value,
  weights: Value,
  offset: Float64Array | null,
  tolerance: number,
): Value {
  const design = designOf(x);
  const observed = responsesOf(y, design.rows);
  if (offset !== null && offset.length !== design.rows && offset.length !== observed.data.length)
    throw new SError(
      `number of offsets is ${offset.length}, should equal ${design.rows} (number of observations)`,
    );
  const target = offset === null ? observed : less(observed, offset);
  if (!allFinite(target.data)) throw new SError("NA/NaN/Inf in 'y'");
  const weighted = weights === null ? null : checkedWeights(weights, design.rows);
  const fit =
    weighted === null
      ? leastSquares(design, target, { tolerance })
      : weightedLeastSquares(design, target, weighted, tolerance);
  const errors = weighted === null ? fit.residuals : unweightedResiduals(design, target, fit, weighted);

  const columns = dimnamesOf(x, 1) ?? Array.from({ length: design.columns }, (_, j) => `x${j + 1}`);
  const responses = dimnamesOf(y, 1);
  const isColumn = observed.columns === 1 && dimOf(y) !== null;
  const likeResponse = ({ data, rows }: Matrix) =>
    isColumn
      ? byResponse(matrix(rows, 1, data), dimnamesOf(y, 0), null)
      : doubles(data, shapeAttributes(attrsOf(y)));
  const coefficients = byResponse(
    unpivotedCoefficients(fit, NA_REAL),
    design.columns > 0 ? columns : null,
    responses,
  );
  const residuals = likeResponse(errors);
  const fitted = likeResponse(less(observed, errors.data));
  const effects = namedEffects(fit, columns, responses);
  const rank = new Int(fit.rank);
  const rest = {
    assign: attr(x, "assign"),
    qr: qrObject(fit, storedAttributes(x, fit, weighted), tolerance),
    "df.residual": new Int(fit.qr.rows - fit.rank),
  };
  if (weighted === null)
    return record({ coefficients, residuals, effects, rank, "fitted.values": fitted, ...rest });
  return record({ coefficients, residuals, "fitted.values": fitted, effects, weights, rank, ...rest });
}

function bareFit(x: Value, y: Value, tolerance: number): Value {
  const design = designOf(x);
  const responses = responsesOf(y, design.rows);
  if (!allFinite(responses.data)) throw new SError("NA/NaN/Inf in 'y'");
  const fit = leastSquares(design, responses, { tolerance });
  return record({
    qr: doubles(fit.qr.data, attrsOf(x)),
    coefficients: byResponse(fit.coefficients, null, null),
    residuals: doubles(fit.residuals.data, attrsOf(y)),
    effects: doubles(fit.effects.data, attrsOf(y)),
    rank: new Int(fit.rank),
    pivot: oneBased(fit.pivot),
    qraux: doubles(fit.qraux),
    tol: tolerance,
    pivoted: fit.pivot.some((column, j) => column !== j),
  });
}

export const definitions = [
  /** A fit with a class and more components, less those that are NULL. */
  builtin(
    ".extendedFit",
    [arg.vector("fit"), arg.strings("class"), arg.dots()],
    { pure: true },
    (_, fit, classes, more) => {
      const kept = more.values.flatMap((value, i) => (value === null ? [] : [i]));
      const values = [...listElements(fit), ...kept.map((i) => more.values[i])];
      const extended = list(values, [...(namesOf(fit) ?? []), ...kept.map((i) => more.names?.[i] ?? "")]);
      return extended.withAttrs(putAttribute(extended.attrs, "class", strings(classes)));
    },
  ),
  /** The components of a linear model; `w` and `offset` may be NULL. */
  builtin(
    ".linearFit",
    [
      arg.value("x"),
      arg.value("y"),
      arg.value("w", null),
      arg.nullable(arg.doubles("offset")),
      arg.number("tol", 1e-7),
    ],
    { pure: true },
    (_, x, y, weights, offset, tolerance) => linearFit(x, y, weights, offset, tolerance),
  ),
  /** A bare least-squares fit, with the coefficients unnamed and in pivoted order. */
  builtin(
    ".lm.fit",
    [arg.value("x"), arg.value("y"), arg.number("tol", 1e-7)],
    { pure: true },
    (_, x, y, tolerance) => bareFit(x, y, tolerance),
  ),
];
