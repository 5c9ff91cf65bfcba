import {
  type Activation,
  activationOf,
  arg,
  builtin,
  callStack,
  dotsIn,
  type Environment,
  Frame,
  findFunction,
  isMissing,
  type SFunction,
} from "../../../eval/index.ts";
import { nextMethod } from "../../../eval/next-method.ts";
import { dotsElement } from "../../../eval/variable.ts";
import { Int, integers, list, makeCall, SError, Sym, strings, type Value } from "../../../values/index.ts";

/** The call that code in `env` belongs to. */
export function owningCall(env: Environment): Activation | null {
  return env instanceof Frame ? env : activationOf(env);
}

/** The activation whose code made a call; null for the top level. */
export function callerOf(activation: Activation): Activation | null {
  if (activation.caller instanceof Frame) return activation.caller;
  let entry = activation.previous;
  while (entry !== null && entry.env !== activation.caller) entry = entry.previous;
  return entry;
}

function ancestor(env: Environment, generations: number): Activation | null {
  let entry = owningCall(env);
  for (let step = 0; step < generations && entry !== null; step++) entry = callerOf(entry);
  return entry;
}

/** An environment that S code is about to get hold of. */
export function exposed(env: Environment): Environment {
  env.captured = true;
  return env;
}

export function parentFrame(env: Environment, generations = 1): Environment {
  if (generations < 1) throw new SError("invalid 'n' value");
  return exposed(ancestor(env, generations - 1)?.caller ?? env.engine.global);
}

/** A positive `which` is a frame's number; any other counts back from the current frame. */
function numbered(env: Environment, which: number): Activation | null {
  const current = owningCall(env);
  if (which === 0) return current;
  const depth = which > 0 ? which : (current?.depth ?? 0) + which;
  const stack = callStack(env.engine.top);
  if (depth < 0 || depth > stack.length) throw new SError("not that many frames on the stack");
  return stack[depth - 1] ?? null;
}

function stackUpTo(env: Environment): Activation[] {
  return callStack(owningCall(env));
}

function pairlistOrNull(values: Value[]): Value {
  return values.length === 0 ? null : list(values, null, "pairlist");
}

function functionOf(activation: Activation | null): SFunction | null {
  if (activation instanceof Frame) return activation.closure;
  return activation === null ? null : (findFunction(activation.call.head ?? "", activation.caller) ?? null);
}

function exitCode(activation: Activation | null): Value {
  const exprs = (activation?.exits ?? []).flatMap((action) =>
    typeof action === "function" ? [] : [action.expr],
  );
  return exprs.length > 1 ? makeCall("{", ...exprs) : (exprs[0] ?? null);
}

export const definitions = [
  /** The environment from which the current function, or one further up, was called. */
  builtin("parent.frame", [arg.integer("n", 1)], {}, ({ env }, n) => parentFrame(env, n)),
  /** The call of a frame. */
  builtin("sys.call", [arg.integer("which", 0)], {}, ({ env }, which) => numbered(env, which)?.call ?? null),
  /** The function of a frame. */
  builtin("sys.function", [arg.integer("which", 0)], {}, ({ env }, which) =>
    functionOf(numbered(env, which)),
  ),
  /** The environment of a frame; frame 0 is the global environment. */
  builtin("sys.frame", [arg.integer("which", 0)], {}, ({ env, engine }, which) =>
    exposed((which === 0 ? null : numbered(env, which)?.env) ?? engine.global),
  ),
  /** The number of the current frame. */
  builtin("sys.nframe", [], {}, ({ env }) => new Int(owningCall(env)?.depth ?? 0)),
  /** The number of the calling frame, or of one further up. */
  builtin("sys.parent", [arg.integer("n", 1)], {}, ({ env }, n) => new Int(ancestor(env, n)?.depth ?? 0)),
  /** The calls of all frames. */
  builtin("sys.calls", [], {}, ({ env }) => pairlistOrNull(stackUpTo(env).map((entry) => entry.call))),
  /** The environments of all frames. */
  builtin("sys.frames", [], {}, ({ env }) =>
    pairlistOrNull(stackUpTo(env).map((entry) => exposed(entry.env))),
  ),
  /** For each frame, the number of the frame that called it. */
  builtin("sys.parents", [], {}, ({ env }) =>
    integers(stackUpTo(env).map((entry) => callerOf(entry)?.depth ?? 0)),
  ),
  /** The code that will run when the current function exits. */
  builtin("sys.on.exit", [], {}, ({ env }) => exitCode(activationOf(env))),
  /** Records code to run when the current function exits, however it does. */
  builtin(
    "on.exit",
    [arg.optional(arg.lazy("expr")), arg.flag("add", false), arg.flag("after", true)],
    { invisible: true, primitive: true },
    ({ env }, code, add, after) => {
      const activation = activationOf(env);
      if (activation === null) return null;
      const kept = (activation.exits ?? []).filter((action) => add || typeof action === "function");
      const added = code === undefined ? [] : [{ expr: code.expr }];
      activation.exits = after ? [...kept, ...added] : [...added, ...kept];
      return null;
    },
  ),
  /** Whether the call gave no value for a formal argument. */
  builtin("missing", [arg.lazy("x")], { primitive: true, quotesDots: true }, ({ env }, { expr }) => {
    const name = expr instanceof Sym ? expr.name : expr;
    if (typeof name !== "string") throw new SError("invalid use of 'missing'");
    if (!env.has(name) && !name.startsWith(".."))
      throw new SError("'missing' can only be used for arguments");
    return isMissing(name, env);
  }),
  /** How many arguments the current function was given. */
  builtin("nargs", [], { primitive: true }, ({ env }) => new Int(env instanceof Frame ? env.args.length : 0)),
  /** How many arguments `...` holds. */
  builtin("...length", [], { primitive: true }, ({ env }) => new Int(dotsIn(env)?.values.length ?? 0)),
  /** The names of the arguments in `...`. */
  builtin("...names", [], { primitive: true }, ({ env }) => {
    const names = dotsIn(env)?.names;
    return names ? strings(names) : null;
  }),
  /** One of the arguments in `...`. */
  builtin("...elt", [arg.integer("n")], { primitive: true }, ({ env }, n) => {
    if (n < 1) throw new SError(`indexing '...' with non-positive index ${n}`);
    return dotsElement(n, env);
  }),
  /** Calls the current function again, whatever its name. */
  builtin("Recall", [arg.lazyDots()], {}, (context, { values, names }) => {
    if (!(context.env instanceof Frame)) throw new SError("'Recall' called from outside a closure");
    context.keepsVisibility = true;
    return context.apply(context.env.closure, values, names, context.call);
  }),
  /** Calls the method for the next class, on the current method's arguments. */
  builtin(
    "NextMethod",
    [arg.nullable(arg.string("generic")), arg.optional(arg.lazy("object")), arg.lazyDots()],
    {},
    // As in R, the object that was dispatched on is passed whatever `object` says.
    (context, generic, _object, extra) => {
      context.keepsVisibility = true;
      return nextMethod(context.env, context.call, generic ?? undefined, extra);
    },
  ),
];
