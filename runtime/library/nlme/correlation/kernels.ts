// The per-group work of correlation structures. A kernel is the list that `.kernelOf` makes: a `family`, its
// `parameters`, the `covariate` of all the groups in one vector, and their `sizes`.
import { arg, builtin } from "../../../eval/index.ts";
import { type Matrix, matrix } from "../../../numerics/linalg/index.ts";
import {
  type Correlation,
  correlationMatrices,
  multiplyByFactors,
  whiten,
  whiteningFactors,
} from "../../../numerics/mixed/structures/correlation.ts";
import { METRICS, withinGroupDistances } from "../../../numerics/mixed/structures/distances.ts";
import {
  brownianMotion,
  byPair,
  compoundSymmetry,
  fractionalBrownianMotion,
  general,
  given,
  integratedOrnsteinUhlenbeck,
} from "../../../numerics/mixed/structures/families.ts";
import { arma, firstOrder, spacingOf } from "../../../numerics/mixed/structures/serial.ts";
import {
  asDoubles,
  asIntegers,
  attrsOf,
  dimAttributes,
  dimOf,
  doubles,
  fieldOf,
  firstString,
  lengthOf,
  list,
  putAttribute,
  record,
  SError,
  type Value,
} from "../../../values/index.ts";

type Family = (covariate: Float64Array, parameters: Float64Array, sizes: Int32Array) => Correlation;

const FAMILIES: Record<string, Family> = {
  firstOrder: (times, [phi]) => firstOrder(times, phi),
  /** The parameters are the autoregressive order, then φ and θ. */
  arma(times, parameters, sizes) {
    const end = 1 + parameters[0];
    const model = { phi: parameters.subarray(1, end), theta: parameters.subarray(end) };
    return arma(times, model, Math.round(spacingOf(times, sizes).maxLag));
  },
  compoundSymmetry: (covariate, [rho]) => compoundSymmetry(covariate, rho),
  general,
  given,
  pairs: byPair,
  brownian: (times, [kappa]) => brownianMotion(times, kappa),
  fractional: (times, [kappa, hurst]) => fractionalBrownianMotion(times, kappa, hurst),
  integrated: (times, [kappa, alpha]) => integratedOrnsteinUhlenbeck(times, kappa, alpha),
};

const total = (sizes: Int32Array, count = (size: number) => size) =>
  sizes.reduce((sum, size) => sum + count(size), 0);

export function readKernel(kernel: Value): [Correlation, Int32Array] {
  const family = FAMILIES[firstString(fieldOf(kernel, "family")) ?? ""];
  const sizes = asIntegers(fieldOf(kernel, "sizes"));
  const covariate = asDoubles(fieldOf(kernel, "covariate"));
  const correlation = family(covariate, asDoubles(fieldOf(kernel, "parameters")), sizes);
  if (total(sizes, correlation.valueCount) !== covariate.length) {
    throw new SError("the covariate of the correlation structure does not match the sizes of its groups");
  }
  return [correlation, sizes];
}

function readRows(value: Value, sizes: Int32Array): Matrix {
  const rows = dimOf(value)?.[0] ?? lengthOf(value);
  if (rows !== total(sizes)) {
    throw new SError(`the correlation structure is for ${total(sizes)} rows, but the data have ${rows}`);
  }
  return matrix(rows, rows === 0 ? 0 : lengthOf(value) / rows, asDoubles(value));
}

export const definitions = [
  /** A list of the groups' matrices. */
  builtin(".kernelMatrices", [arg.value("kernel")], { pure: true }, (_, kernel) => {
    const matrices = correlationMatrices(...readKernel(kernel));
    return list(matrices.map(({ data, rows }) => doubles(data, dimAttributes([rows, rows]))));
  }),

  /** The groups' inverse square-root factors in one vector, with the log of their determinant as `logDet`. */
  builtin(".kernelFactors", [arg.value("kernel")], { pure: true }, (_, kernel) => {
    const { factors, halfLogDeterminant } = whiteningFactors(...readKernel(kernel));
    return doubles(factors, putAttribute(null, "logDet", -halfLogDeterminant));
  }),

  /** The whitened `rows`, and half the log determinant as `logDet`. With no rows, only the latter is of use. */
  builtin(
    ".kernelWhiten",
    [arg.value("kernel"), arg.value("rows")],
    { pure: true },
    (_, kernel, original) => {
      const [correlation, sizes] = readKernel(kernel);
      const rows = original === null ? matrix(total(sizes), 0) : readRows(original, sizes);
      const whitened = { ...rows, data: rows.data.slice() };
      const logDet = whiten(correlation, sizes, whitened);
      return record({ rows: doubles(whitened.data, attrsOf(original)), logDet });
    },
  ),

  /** Multiplies the rows of each group by its factor. */
  builtin(
    ".multiplyByFactors",
    [arg.doubles("factors"), arg.integers("sizes"), arg.value("rows")],
    { pure: true },
    (_, factors, sizes, rows) => {
      if (factors.length !== total(sizes, (size) => size * size)) {
        throw new SError("the matrices of the correlation structure do not match the sizes of its groups");
      }
      return doubles(multiplyByFactors(factors, sizes, readRows(rows, sizes)).data, attrsOf(rows));
    },
  ),

  /** Whether times are `repeated` in a group, `consecutive`, or `wholeLags` apart, and the `maxLag`. */
  builtin(
    ".serialSpacing",
    [arg.doubles("times"), arg.integers("sizes")],
    { pure: true },
    (_, times, sizes) => record({ ...spacingOf(times, sizes) }),
  ),

  /** The distances within each group of consecutive rows, in one vector. */
  builtin(
    ".withinGroupDistances",
    [arg.value("places"), arg.integers("sizes"), arg.choice("metric", METRICS)],
    { pure: true },
    (_, places, sizes, metric) => doubles(withinGroupDistances(readRows(places, sizes), sizes, metric)),
  ),
];
