// Ways to declare an S-PLUS function by how it differs from R's.

import { forceIfGiven } from "../../eval/apply.ts";
import {
  type Argument,
  arg,
  Builtin,
  builtin,
  Closure,
  type Context,
  constant,
  type Definition,
  type Engine,
  isFunction,
  type SFunction,
  SPromise,
  type Traits,
} from "../../eval/index.ts";
import { UNMATCHED } from "../../eval/match.ts";
import type { Param } from "../../eval/params.ts";
import { MISSING, SError, type Value } from "../../values/index.ts";

/** A builtin's code. What follows the first argument is passed on as its parameters have coerced it. */
type Run<First> = (context: Context, first: First, ...rest: unknown[]) => Value;

export function standardFunction(engine: Engine, name: string): SFunction {
  const fn = engine.libraries.standard.get(name);
  if (!isFunction(fn)) throw new SError(`could not find function "${name}"`);
  return fn;
}

interface Variation<First> {
  /** Gets R's code, and gives the code to run in its place. */
  readonly wrap?: (original: Run<First>) => Run<First>;
  readonly params?: (original: readonly Param<unknown>[]) => readonly Param<unknown>[];
  readonly traits?: Traits;
}

/** R's builtin with a change. It keeps its traits, so specialised code treats it as it does the original. */
export function variant<First = Value>(name: string, { wrap, params, traits }: Variation<First>): Definition {
  return constant(name, (engine) => {
    const original = standardFunction(engine, name);
    if (!(original instanceof Builtin)) throw new SError(`internal error: ${name} is not a builtin`);
    const run = wrap === undefined ? original.run : wrap(original.run as Run<First>);
    return new Builtin(
      name,
      params?.(original.params) ?? original.params,
      { ...original.traits, ...traits },
      run,
    );
  });
}

/** R's function under the name that S-PLUS has for it. */
export function synonym(name: string, original: string): Definition {
  return constant(name, (engine) => standardFunction(engine, original));
}

interface Adaptation {
  /** Arguments to pass when the call does not give them. */
  readonly defaults?: Readonly<Record<string, Value | ((engine: Engine) => Value)>>;
  /** R's name for each argument that S-PLUS names otherwise. */
  readonly renames?: Readonly<Record<string, string>>;
  /** Applied to every argument, or only to the first `preparedCount`, so that the others stay lazy. */
  readonly prepare?: (value: Value, context: Context) => Value;
  readonly preparedCount?: number;
  readonly finish?: (result: Value) => Value;
}

function isGiven(
  fn: SFunction,
  formal: string,
  args: readonly Argument[],
  names: readonly string[],
): boolean {
  const { formals } = fn instanceof Closure ? fn.code : fn;
  const position = formals.names.indexOf(formal);
  if (position < 0) return names.some((name) => name.length > 1 && formal.startsWith(name));
  return formals.plan(args, names).sources[position] !== UNMATCHED;
}

function prepared(argument: Argument, prepare: (value: Value) => Value): Argument {
  const value = forceIfGiven(argument);
  if (value === MISSING) return argument;
  return argument instanceof SPromise ? SPromise.resolved(argument.expr, prepare(value)) : prepare(value);
}

/** R's function, of either kind, called from the same frame with other defaults, names or values. */
export function adapter(
  name: string,
  { defaults = {}, renames = {}, prepare, preparedCount = Infinity, finish }: Adaptation,
): Definition {
  return builtin(name, [arg.lazyDots()], {}, (context, given) => {
    const fn = standardFunction(context.engine, name);
    const args = given.values.map((argument, i) =>
      prepare && i < preparedCount ? prepared(argument, (value) => prepare(value, context)) : argument,
    );
    const names = args
      .map((_, i) => given.names?.[i] ?? "")
      .map((label) => (Object.hasOwn(renames, label) ? renames[label] : label));
    const added = Object.keys(defaults).filter((formal) => !isGiven(fn, formal, args, names));
    const allNames = [...names, ...added];
    context.keepsVisibility = true;
    const result = context.apply(
      fn,
      [
        ...args,
        ...added
          .map((formal) => defaults[formal])
          .map((value) => (typeof value === "function" ? value(context.engine) : value)),
      ],
      allNames.some((label) => label !== "") ? allNames : null,
      context.call,
    );
    return finish === undefined ? result : finish(result);
  });
}
