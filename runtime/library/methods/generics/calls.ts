import {
  type Argument,
  arg,
  builtin,
  type Context,
  Dots,
  expressionOf,
  Frame,
  findFunction,
  SPromise,
} from "../../../eval/index.ts";
import { UNMATCHED } from "../../../eval/match.ts";
import { Call, classOf, isCallTo, MISSING, SError, sym, type Value } from "../../../values/index.ts";
import { classTable } from "../classes/class-table.ts";
import { callFallback, callMethod, targetOf } from "./dispatch.ts";
import { type Generic, Selection } from "./generic.ts";
import { genericTable } from "./generic-table.ts";

/** The arguments of a frame's call, with the values that its code has since given to them. */
function currentArguments(frame: Frame): Argument[] {
  const args = [...frame.args];
  const { names, dots } = frame.closure.code.formals;
  frame.plan.sources.forEach((source, formal) => {
    if (formal === dots || source === UNMATCHED || args[source] === MISSING) return;
    if (frame.binding(names[formal]) !== args[source]) args[source] = new SPromise(sym(names[formal]), frame);
  });
  return args;
}

function checkValueClass(context: Context, generic: Generic, value: Value): Value {
  const { valueClass = [] } = generic.outline;
  if (
    valueClass.length === 0 ||
    valueClass.some((name) => classTable(context.engine).isInstance(value, name))
  )
    return value;
  const expected = valueClass.map((name) => `“${name}”`).join(" or ");
  throw new SError(
    `invalid value from generic function ‘${generic.name}’, class “${classOf(value)[0]}”, expected ${expected}`,
  );
}

function standardGeneric(context: Context, name: string): Value {
  const { env: frame, engine } = context;
  const generic = genericTable(engine).find(name);
  if (!(frame instanceof Frame) || generic === undefined) {
    throw new SError(
      `call to standardGeneric("${name}") apparently not from the body of that generic function`,
    );
  }
  const { argumentNames: names, call, caller } = frame;
  const args = isCallTo(frame.closure.code.body, "standardGeneric") ? frame.args : currentArguments(frame);
  const plan = generic.formals.plan(args, names);
  const target = targetOf(generic, plan, args, engine);
  const selection = generic.select(target);
  context.keepsVisibility = true;
  const value =
    selection === null
      ? callFallback(generic, target, args, names, call, caller)
      : callMethod(selection, args, names, call, caller);
  return checkValueClass(context, generic, value);
}

/** The method from whose code a call is made, and the arguments to pass on: its own if none are given. */
function runningMethod(context: Context, given: Dots) {
  const frame = context.env.search((env) => env instanceof Frame && env.dispatch instanceof Selection);
  if (!(frame instanceof Frame))
    throw new SError(`${context.call.head ?? "this function"}() called from outside a method dispatch`);
  const selection = frame.dispatch as Selection;
  const { values, names } =
    given.values.length > 0 ? given : new Dots(currentArguments(frame), frame.argumentNames);
  const call = new Call(sym(selection.generic), values.map(expressionOf), names);
  call.position = context.call.position;
  context.keepsVisibility = true;
  return { selection, values, names, call };
}

export const definitions = [
  /** The body of a generic function: calls the method for the classes of the arguments. */
  builtin("standardGeneric", [arg.string("f")], { primitive: true }, standardGeneric),
  /** In a method, calls the one that it overrides, on the same arguments unless others are given. */
  builtin("callNextMethod", [arg.lazyDots()], {}, (context, given) => {
    const { selection, values, names, call } = runningMethod(context, given);
    const next = selection.nextMethod();
    if (next !== null) return callMethod(next, values, names, call, context.env);
    if (selection.owner.outline.fallback === null) throw new SError("no next method available");
    return callFallback(selection.owner, selection.target, values, names, call, context.env);
  }),
  /** In a method, calls the generic function that led to it, on the same arguments unless others are given. */
  builtin("callGeneric", [arg.lazyDots()], {}, (context, given) => {
    const { selection, values, names, call } = runningMethod(context, given);
    const { isInternal, fallback } = selection.owner.outline;
    const fn = isInternal ? fallback : findFunction(selection.generic, context.engine.topLevel);
    if (!fn) throw new SError(`could not find function "${selection.generic}"`);
    return context.apply(fn, values, names, call);
  }),
];
