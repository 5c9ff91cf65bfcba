// Standing in for a function with one that also runs hooks. It prints, compares and is stored as the original.
import { FunctionCode } from "../../../eval/function.ts";
import {
  Builtin,
  builtin,
  Closure,
  type Context,
  type Engine,
  type Environment,
  Frame,
  isFunction,
  type SFunction,
} from "../../../eval/index.ts";
import { withBody, withSteps } from "../../../eval/stepping.ts";
import { CONTROL_SYNTAX, OPERATOR_SYNTAX } from "../../../eval/syntax.ts";
import { functionNotFound } from "../../../eval/variable.ts";
import { Call, isCallTo, makeCall, SError, type Value } from "../../../values/index.ts";

/** Gets the frame of the call, or for a builtin the caller's, and where the call has got to. */
export type Hook = (env: Environment, call: Call, moment: string) => void;

export interface Hooks {
  readonly onEntry?: Hook;
  readonly onExit?: Hook;
  /** Runs before some of the statements of the body, which are counted as `as.list(body(f))` counts them. */
  readonly at?: { readonly positions: readonly number[]; readonly hook: Hook };
}

/** Tracing and debugging are turned on and off apart. */
export type Purpose = "trace" | "debug";

interface StandIn {
  readonly original: SFunction;
  readonly hooks: ReadonlyMap<Purpose, Hooks>;
}

const createStandIns = () => new WeakMap<SFunction, StandIn>();

export function hooksOf(engine: Engine, fn: SFunction, purpose: Purpose): Hooks | undefined {
  return engine.state(createStandIns).get(fn)?.hooks.get(purpose);
}

function callTo(action: (frame: Frame) => void): Call {
  const hook = builtin("hook", [], { invisible: true }, ({ env }) => {
    if (env instanceof Frame) action(env);
    return null;
  });
  return new Call(hook.builtin, []);
}

function enter(frame: Frame, all: readonly Hooks[]): void {
  for (const { onEntry, onExit } of all) {
    onEntry?.(frame, frame.call, "on entry");
    if (onExit) frame.exits = [...(frame.exits ?? []), () => onExit(frame, frame.call, "on exit")];
  }
}

function withHooksAt(body: Value, { positions, hook }: NonNullable<Hooks["at"]>): Value {
  if (!isCallTo(body, "{")) throw new SError("'at' needs a function whose body is in braces");
  const unknown = positions.find((position) => !(position >= 2 && position <= body.args.length + 1));
  if (unknown !== undefined) throw new SError(`the body has no step ${unknown}; see as.list(body(f))`);
  const statements = body.args.flatMap((statement, i) =>
    positions.includes(i + 2)
      ? [callTo((frame) => hook(frame, frame.call, `step ${i + 2}`)), statement]
      : [statement],
  );
  return makeCall("{", ...statements);
}

function instrumentClosure({ code, env, attrs }: Closure, all: readonly Hooks[]): Closure {
  // Specialised callers know a function by its expression, and must not take this one for the original.
  const copy = new FunctionCode(
    code.engine,
    new Call(code.definition.fn, code.definition.args),
    code.dialect,
  );
  const body = all.reduce((edited, { at }) => (at ? withHooksAt(edited, at) : edited), code.body);
  const entry = callTo((frame) => enter(frame, all));
  copy.instrumented = withBody(code.definition, makeCall("{", entry, withSteps(body)));
  return new Closure(copy, env, attrs);
}

function instrumentBuiltin({ name, params, traits, run, attrs }: Builtin, all: readonly Hooks[]): Builtin {
  if (all.some(({ at }) => at)) throw new SError(`${name} is built in, and has no steps`);
  const hooked = (context: Context, ...args: never[]) => {
    for (const { onEntry } of all) onEntry?.(context.env, context.call, "on entry");
    try {
      return run(context, ...args);
    } finally {
      for (const { onExit } of all) onExit?.(context.env, context.call, "on exit");
    }
  };
  const { dispatch, methodsOf, quotesDots, invisible, primitive } = traits;
  return new Builtin(
    name,
    params,
    { dispatch, methodsOf, quotesDots, invisible, primitive },
    hooked,
    null,
    attrs,
  );
}

/** Rebinds past locks and transactions, in a library's own namespace too: no object changes. */
function replaceEverywhere(holder: Environment, name: string, old: SFunction, replacement: SFunction): void {
  const { libraries } = holder.engine;
  const namespaces =
    holder.guard?.sealed || holder === holder.engine.frameZero.layout.overlay ? libraries.loadedNames() : [];
  for (const place of [holder, ...namespaces.map((library) => libraries.namespace(library))]) {
    const slot = place.slotOf(name);
    if (slot !== undefined && (place === holder || place.slots[slot] === old))
      place.slots[slot] = replacement;
  }
}

export function functionNamed(name: string, env: Environment): { holder: Environment; fn: SFunction } {
  const holder = env.search((place) => place.has(name) && isFunction(place.get(name)));
  if (holder === undefined) throw functionNotFound(name, env);
  return { holder, fn: holder.get(name) as SFunction };
}

/** Gives the function that a name means some hooks, or with null takes them away. */
export function setHooks(name: string, env: Environment, purpose: Purpose, wanted: Hooks | null): void {
  const { holder, fn } = functionNamed(name, env);
  if (OPERATOR_SYNTAX.has(name) || CONTROL_SYNTAX.has(name) || (fn instanceof Builtin && fn.special !== null))
    throw new SError(`${name} is syntax, and cannot be ${purpose === "trace" ? "traced" : "debugged"}`);
  const standIns = env.engine.state(createStandIns);
  const original = standIns.get(fn)?.original ?? fn;
  const hooks = new Map(standIns.get(fn)?.hooks);
  if (wanted === null) hooks.delete(purpose);
  else hooks.set(purpose, wanted);
  const all = [...hooks.values()];
  let replacement = original;
  if (all.length > 0) {
    replacement =
      original instanceof Closure ? instrumentClosure(original, all) : instrumentBuiltin(original, all);
    standIns.set(replacement, { original, hooks });
  }
  replaceEverywhere(holder, name, fn, replacement);
}
