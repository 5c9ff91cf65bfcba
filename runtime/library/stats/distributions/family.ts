// How a family of distributions is described, so that its four functions can be declared from one entry.
import { arg, type Context } from "../../../eval/index.ts";
import type { RandomGenerator } from "../../../numerics/random/generator.ts";
import { firstDouble, SError, type Value } from "../../../values/index.ts";

/** Takes a number, then the parameters, then the flags. */
export type Formula = (x: number, ...rest: never[]) => number;
export type Draw = (random: RandomGenerator, a: number, b: number, c: number) => number;

/** One way of giving a family's parameters. */
export interface Variant {
  readonly parameters: readonly string[];
  readonly d?: Formula;
  readonly p: Formula;
  readonly q: Formula;
  readonly r?: Draw;
  /** A second pass over a whole vector of draws, which gives each its final value. */
  readonly finish?: (random: RandomGenerator, drawn: number, a: number, b: number) => number;
  /** Fills a vector with what `r` would draw, for the families where the call for each number would show. */
  readonly fill?: (random: RandomGenerator, values: Float64Array, a: number, b: number) => void;
}

export interface Family extends Variant {
  readonly name: string;
  readonly defaults?: Readonly<Record<string, number>>;
  /** Used when the one parameter that only it has is given. That parameter is the last formal. */
  readonly alternative?: Variant;
  readonly isDiscrete?: boolean;
  /** The name of the number of draws, where `n` is taken. */
  readonly countName?: string;
}

function extraParameter({ parameters, alternative }: Family): string[] {
  return alternative?.parameters.filter((name) => !parameters.includes(name)) ?? [];
}

export function parameterParams(family: Family) {
  const ordinary = family.parameters.map((name) => {
    const isReplaceable = family.alternative?.parameters.includes(name) === false;
    if (isReplaceable && family.defaults?.[name] === undefined) return arg.optional(arg.value(name));
    return family.defaults?.[name] === undefined ? arg.value(name) : arg.value(name, family.defaults[name]);
  });
  return [...ordinary, ...extraParameter(family).map((name) => arg.optional(arg.value(name)))];
}

/** The variant that the arguments for `parameterParams` choose, and its parameters. */
export function chooseVariant(
  context: Context,
  family: Family,
  given: readonly (Value | undefined)[],
): [Variant, Value[]] {
  const count = family.parameters.length;
  const extra = given[count];
  const last = given[count - 1];
  const lastName = family.parameters[count - 1];
  if (family.alternative === undefined || extra === undefined) {
    if (last === undefined) throw new SError(`argument "${lastName}" is missing, with no default`);
    return [family, given.slice(0, count) as Value[]];
  }
  if (family.alternative.parameters.length > count) return [family.alternative, given as Value[]];
  if (last !== family.defaults?.[lastName]) {
    const complaint = `specify '${lastName}' or '${extraParameter(family)[0]}' but not both`;
    const isConsistent =
      lastName === "rate" && Math.abs(firstDouble(last ?? null) * firstDouble(extra) - 1) < 1e-15;
    if (!isConsistent) throw new SError(complaint);
    context.warn(complaint);
  }
  return [family.alternative, [...(given.slice(0, count - 1) as Value[]), extra]];
}
