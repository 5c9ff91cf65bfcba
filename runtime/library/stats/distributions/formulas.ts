// Declares the density, distribution and quantile functions of a family.
import { arg, type BuiltinDefinition, builtin, type Context } from "../../../eval/index.ts";
import { isNearlyWhole } from "../../../numerics/special/elementary.ts";
import type { Value } from "../../../values/index.ts";
import { mapRecycled, type NumberFunction } from "../../base/special-functions/recycle.ts";
import { chooseVariant, type Family, type Formula, parameterParams } from "./family.ts";

type Call = (x: number, ...rest: (number | boolean)[]) => number;

function withFlags(
  formula: Formula,
  parameterCount: number,
  first: boolean,
  second: boolean,
): NumberFunction {
  const call = formula as Call;
  if (parameterCount === 1) return (x, a) => call(x, a, first, second);
  if (parameterCount === 2) return (x, a, b) => call(x, a, b, first, second);
  return (x, a, b, c) => call(x, a, b, c, first, second);
}

/** Leaves to the builtin whatever is missing or needs a warning. */
function scalarForm(formula: Formula, needsWhole: boolean): Formula {
  const call = formula as Call;
  return (x: number, a: number, b: number, c: number, d: number, e: number) => {
    if (x !== x || a !== a || b !== b || c !== c || (needsWhole && !Number.isInteger(x))) return NaN;
    return call(x, a, b, c, d, e);
  };
}

function warningOfFractions(context: Context, mass: NumberFunction): NumberFunction {
  return (x, a, b, c) => {
    const value = mass(x, a, b, c);
    if (!isNearlyWhole(x) && value === value) context.warn(`non-integer x = ${x.toFixed(6)}`);
    return value;
  };
}

export function declareFormula(family: Family, prefix: "d" | "p" | "q"): BuiltinDefinition[] {
  const formula = family[prefix];
  if (formula === undefined) return [];
  const first = arg.value({ d: "x", p: "q", q: "p" }[prefix]);
  const parameters = parameterParams(family);
  const flags =
    prefix === "d" ? [arg.flag("log", false)] : [arg.flag("lower.tail", true), arg.flag("log.p", false)];
  const isMass = prefix === "d" && family.isDiscrete === true;
  const scalar = {
    params: [first.name, ...family.parameters, ...flags.map((flag) => flag.name)],
    compute: scalarForm(formula, isMass),
    result: "double",
  } as const;
  const run = (context: Context, ...args: (Value | undefined)[]) => {
    const flagsStart = parameters.length + 1;
    const [variant, values] = chooseVariant(context, family, args.slice(1, flagsStart));
    const compute = withFlags(
      variant[prefix] ?? formula,
      values.length,
      args[flagsStart] === true,
      args[flagsStart + 1] === true,
    );
    return mapRecycled(
      context,
      [args[0] ?? null, ...values],
      isMass ? warningOfFractions(context, compute) : compute,
    );
  };
  return [
    builtin(
      prefix + family.name,
      [first, ...parameters, ...flags],
      { pure: true, borrows: true, scalar },
      run,
    ),
  ];
}
