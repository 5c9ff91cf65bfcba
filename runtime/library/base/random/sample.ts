import { arg, builtin, type Context } from "../../../eval/index.ts";
import { MAX_INT } from "../../../numerics/missing.ts";
import type { RandomGenerator } from "../../../numerics/random/generator.ts";
import {
  fillByRedrawing,
  fillWithoutReplacement,
  fillWithReplacement,
} from "../../../numerics/random/sampling.ts";
import {
  fillWeightedWithoutReplacement,
  fillWeightedWithReplacement,
} from "../../../numerics/random/weighted-sampling.ts";
import {
  allocate,
  attrsOf,
  box,
  firstDouble,
  gather,
  isNumeric,
  isObject,
  isVector,
  lengthOf,
  SError,
  unbox,
  type Value,
} from "../../../values/index.ts";
import { normaliseChances } from "./chances.ts";

const LARGEST_POPULATION = 4.5e15;
/** From a population larger than this, a small sample is drawn by rejecting repeats. */
const HASHING_THRESHOLD = 1e7;

function sampleSize(size: Value): number {
  const count = lengthOf(size) === 1 ? Math.trunc(firstDouble(size)) : NaN;
  if (!(count >= 0 && count < Infinity)) throw new SError("invalid 'size' argument");
  return count;
}

function weightedPositions(
  random: RandomGenerator,
  n: number,
  size: number,
  replace: boolean,
  weights: Float64Array,
) {
  if (weights.length !== Math.trunc(n)) throw new SError("incorrect number of probabilities");
  const chances = normaliseChances(weights, replace ? 1 : size);
  const sample = allocate("integer", size);
  if (replace) fillWeightedWithReplacement(random, chances, sample.data);
  else fillWeightedWithoutReplacement(random, chances, sample.data);
  return sample;
}

function samplePositions(
  random: RandomGenerator,
  n: number,
  size: number,
  replace: boolean,
  weights: Float64Array | null,
  useHash?: boolean,
) {
  if (!(n >= 0 && n <= LARGEST_POPULATION) || (n === 0 && size > 0))
    throw new SError("invalid first argument");
  if (!replace && size > n)
    throw new SError("cannot take a sample larger than the population when 'replace = FALSE'");
  const canHash = !replace && weights === null && size <= n / 2;
  if (useHash && !canHash) throw new SError("'useHash' needs size <= n/2, and neither 'replace' nor 'prob'");
  if (weights !== null) return weightedPositions(random, n, size, replace, weights);
  const sample = n > MAX_INT ? allocate("double", size) : allocate("integer", size);
  if (useHash ?? (canHash && n > HASHING_THRESHOLD)) fillByRedrawing(random, n, sample.data);
  else if (replace || size < 2) fillWithReplacement(random, Math.max(1, Math.trunc(n)), sample.data);
  else fillWithoutReplacement(random, Math.trunc(n), sample.data);
  return sample;
}

function sample(
  context: Context,
  x: Value,
  size: Value | undefined,
  replace: boolean,
  weights: Float64Array | null,
): Value {
  const length = isObject(x) ? firstDouble(context.callStandard("length", [x])) : lengthOf(x);
  const limit = length === 1 && isNumeric(x) && !isObject(x) ? firstDouble(x) : NaN;
  const isRange = limit >= 1 && limit < Infinity;
  const n = isRange ? limit : length;
  const positions = samplePositions(
    context.engine.random,
    n,
    sampleSize(size === undefined ? n : size),
    replace,
    weights,
  );
  if (isRange) return unbox(positions);
  const population = box(x);
  if (!isVector(population) || attrsOf(x) !== null || positions.type === "double")
    return context.callStandard("[", [x, positions]);
  for (let i = 0; i < positions.length; i++) positions.data[i]--;
  return unbox(gather(population, positions.data));
}

const samplingParams = [
  arg.optional(arg.value("size")),
  arg.flag("replace", false),
  arg.nullable(arg.doubles("prob")),
] as const;

export const definitions = [
  /** A random sample of the elements of `x`, or of `1:x` if that is one number. */
  builtin("sample", [arg.value("x"), ...samplingParams], { draws: true, pure: true }, sample),

  /** A random sample of `1:n`. */
  builtin(
    "sample.int",
    [arg.number("n"), ...samplingParams, arg.optional(arg.flag("useHash"))],
    { draws: true, pure: true, borrows: true },
    (context, n, size, replace, weights, useHash) =>
      unbox(
        samplePositions(
          context.engine.random,
          n,
          sampleSize(size === undefined ? n : size),
          replace,
          weights,
          useHash,
        ),
      ),
  ),
];
