// Declares the random generator of a family.
import { arg, type BuiltinDefinition, builtin, type Context, type RandomForm } from "../../../eval/index.ts";
import { MAX_INT, NA_INT, NA_REAL } from "../../../numerics/missing.ts";
import type { RandomGenerator } from "../../../numerics/random/generator.ts";
import { hasMissing } from "../../../numerics/statistics/covariance.ts";
import {
  allocate,
  asDoubles,
  box,
  type DoubleVector,
  firstDouble,
  isVector,
  lengthOf,
  SError,
  unbox,
  type Value,
} from "../../../values/index.ts";
import { isRealValued, recycled } from "../../base/special-functions/recycle.ts";
import { chooseVariant, type Draw, type Family, parameterParams, type Variant } from "./family.ts";

const UNUSED = new Float64Array(1);

/** One number is the count itself; anything longer stands for its length. */
function countOf(n: Value): number {
  const count = lengthOf(n) === 1 ? Math.trunc(firstDouble(n)) : isVector(box(n)) ? lengthOf(n) : NaN;
  if (!(count >= 0 && count < Infinity)) throw new SError("invalid arguments");
  return count;
}

function parameterValues(value: Value | undefined): Float64Array {
  if (value === undefined) return UNUSED;
  if (!isRealValued(value)) throw new SError("invalid arguments");
  return asDoubles(value);
}

function fillDraws(
  random: RandomGenerator,
  variant: Variant,
  values: Float64Array,
  parameters: readonly Value[],
): void {
  const a = parameterValues(parameters[0]);
  const b = parameterValues(parameters[1]);
  const c = parameterValues(parameters[2]);
  const { fill, finish } = variant;
  const draw = variant.r as Draw;
  if (a.length === 0 || b.length === 0 || c.length === 0) {
    values.fill(NA_REAL);
  } else if (fill && a.length === 1 && b.length === 1) {
    fill(random, values, a[0], b[0]);
  } else {
    for (let i = 0; i < values.length; i++)
      values[i] = draw(random, recycled(a, i), recycled(b, i), recycled(c, i));
    if (finish)
      for (let i = 0; i < values.length; i++)
        values[i] = finish(random, values[i], recycled(a, i), recycled(b, i));
  }
}

/** Counts are integers unless one is too large. */
function asCounts(drawn: DoubleVector): Value {
  const counts = allocate("integer", drawn.length);
  for (let i = 0; i < drawn.length; i++) {
    const count = drawn.data[i];
    if (count > MAX_INT) return drawn;
    counts.data[i] = count === count ? count : NA_INT;
  }
  return counts;
}

function randomForm(family: Family, draw: Draw): RandomForm {
  if (!family.isDiscrete) return { params: family.parameters, draw, result: "double" };
  const drawInteger: Draw = (random, a, b, c) => {
    const count = draw(random, a, b, c);
    return count <= MAX_INT ? count : NaN;
  };
  return { params: family.parameters, draw: drawInteger, result: "integer" };
}

export function declareDeviates(family: Family): BuiltinDefinition[] {
  if (family.r === undefined) return [];
  const run = (context: Context, n: Value, ...given: (Value | undefined)[]) => {
    const [variant, parameters] = chooseVariant(context, family, given);
    const drawn = allocate("double", countOf(n));
    fillDraws(context.engine.random, variant, drawn.data, parameters);
    if (hasMissing(drawn.data)) context.warn("NAs produced");
    return unbox(family.isDiscrete ? asCounts(drawn) : drawn);
  };
  const traits = { pure: true, borrows: true, random: randomForm(family, family.r) };
  return [
    builtin(`r${family.name}`, [arg.value(family.countName ?? "n"), ...parameterParams(family)], traits, run),
  ];
}
