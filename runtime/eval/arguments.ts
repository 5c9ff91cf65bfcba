import { type Call, DOTS, isLanguage, MISSING, SError, Sym, share, type Value } from "../values/index.ts";
import { forceIfGiven } from "./apply.ts";
import type { Environment } from "./environment.ts";
import { dotsIn, isMissingArgument } from "./frame.ts";
import { type Argument, type ArgumentNames, Dots, SPromise, type Thunk } from "./promise.ts";
import { Variable } from "./variable.ts";

/** An argument as compiled code gives it: a variable, code, or a constant, which only documents itself. */
export type Operand = Variable | Thunk | Value | undefined;

function thunkOf(operand: Operand): Thunk | null {
  if (typeof operand === "function") return operand;
  return operand instanceof Variable ? operand.thunk : null;
}

/** The arguments as promises. `...` is left in place. */
export function promiseEach(
  exprs: readonly Value[],
  env: Environment,
  operands: readonly Operand[],
): Argument[] {
  const args = new Array<Argument>(exprs.length);
  for (let i = 0; i < exprs.length; i++) {
    const expr = exprs[i];
    const isDelayed = isLanguage(expr) && expr !== MISSING && expr !== DOTS;
    args[i] = isDelayed ? new SPromise(expr, env, thunkOf(operands[i])) : expr;
  }
  return args;
}

/** A variable as the argument of a builtin or as a subscript: `MISSING` if it is an argument that is. */
function givenValue(env: Environment, variable: Variable): Value {
  const binding = variable.binding(env);
  if (typeof binding === "number") return binding;
  return isMissingArgument(binding) ? MISSING : variable.peek(env);
}

export function givenSubscript(env: Environment, variable: Variable): Value {
  return share(givenValue(env, variable));
}

/** One argument's value. It may be a vector that a variable still owns. */
export function evaluateOperand(expr: Value, env: Environment, operand: Operand): Value {
  if (typeof operand === "function") return operand(env);
  if (operand instanceof Variable) return givenValue(env, operand);
  if (!isLanguage(expr) || expr === MISSING) return expr;
  if (expr instanceof Sym && isMissingArgument(env.binding(expr.name))) return MISSING;
  return env.engine.evaluate(expr, env);
}

/** Puts the arguments that `...` stands for in its place; `each` makes the others. */
export function spliceDots<T>(
  exprs: readonly Value[],
  names: ArgumentNames,
  env: Environment,
  each: (index: number) => T,
  fromDots: (argument: Argument) => T,
): Dots<T> {
  const values: T[] = [];
  const spliced: string[] = [];
  let isNamed = false;
  for (let i = 0; i < exprs.length; i++) {
    if (exprs[i] !== DOTS) {
      values.push(each(i));
      spliced.push(names === null ? "" : names[i]);
      isNamed ||= names !== null && names[i] !== "";
      continue;
    }
    const dots = dotsIn(env);
    if (dots === undefined) throw new SError("'...' used in an incorrect context");
    for (let k = 0; k < dots.values.length; k++) {
      values.push(fromDots(dots.values[k]));
      spliced.push(dots.names === null ? "" : dots.names[k]);
    }
    isNamed ||= dots.names !== null;
  }
  return new Dots(values, isNamed ? spliced : null);
}

const NO_OPERANDS: readonly Operand[] = [];

export function promiseArguments(
  { args, names }: Pick<Call, "args" | "names">,
  env: Environment,
  operands = NO_OPERANDS,
): Dots {
  const promises = promiseEach(args, env, operands);
  if (!args.includes(DOTS)) return new Dots(promises, names);
  return spliceDots(
    args,
    names,
    env,
    (i) => promises[i],
    (argument) => argument,
  );
}

export function evaluateArguments(
  { args, names }: Pick<Call, "args" | "names">,
  env: Environment,
  operands = NO_OPERANDS,
): Dots<Value> {
  const each = (i: number) => share(evaluateOperand(args[i], env, operands[i]));
  if (args.includes(DOTS)) return spliceDots(args, names, env, each, forceIfGiven);
  return new Dots(
    args.map((_, i) => each(i)),
    names,
  );
}
