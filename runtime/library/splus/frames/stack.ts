import {
  alias,
  arg,
  type Builtin,
  builtin,
  type Context,
  callStack,
  Dots,
  Environment,
  Frame,
  SPromise,
  special,
} from "../../../eval/index.ts";
import {
  asLogicals,
  Call,
  Int,
  integers,
  isList,
  isNumeric,
  list,
  MISSING,
  record,
  S_DIALECT,
  share,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { catching } from "../../base/language/conditions.ts";
import { bindElements } from "../../base/language/environments.ts";
import { evaluateIn } from "../../base/language/evaluation.ts";
import { exposed } from "../../base/language/stack.ts";
import { standardFunction } from "../adapt.ts";
import { activationFor, callingFrame, frameAt, frameNumber, numberedActivation } from "./numbering.ts";

/** A frame's objects. An argument that cannot be evaluated yet is there as it was written. */
export function frameContents(context: Context, frame: Environment): Value {
  const names = frame
    .names()
    .filter((name) => frame.binding(name) !== MISSING && !(frame.binding(name) instanceof Dots));
  const values = names.map((name) => {
    const binding = frame.binding(name);
    if (!(binding instanceof SPromise) || binding.value !== undefined) return frame.get(name) ?? null;
    const outcome = catching(context, ["error"], binding, context.call);
    return "value" in outcome ? share(outcome.value) : binding.expr;
  });
  return list(values, names.length > 0 ? names : null);
}

function activationMeant(env: Environment, number: number) {
  return number === 0 ? activationFor(env) : numberedActivation(number, env);
}

const stackOf = (env: Environment) => callStack(activationFor(env));

const calls = ({ env }: Context) => list([null, ...stackOf(env).map((entry) => entry.call)]);

const parents = ({ env }: Context) =>
  integers([1, ...stackOf(env).map((entry) => frameNumber(entry.caller))]);

function frames(context: Context): Value {
  const all = [context.engine.frameOne, ...stackOf(context.env).map((entry) => entry.env)];
  return list(all.map((frame) => frameContents(context, frame)));
}

function evaluationFrame(
  { engine, env }: Context,
  local: Value,
  parent: Environment | undefined,
): Environment {
  if (typeOf(local) === "logical") return asLogicals(local)[0] ? env : engine.frameOne;
  if (local !== null && !isList(local)) return frameAt(local, env);
  return bindElements(local ?? list([]), new Environment(engine, parent ?? engine.frameOne, S_DIALECT));
}

function evaluate(context: Context, code: Value, local: Value, givenParent: Value | undefined): Value {
  const parent = givenParent === undefined ? undefined : evaluationFrame(context, givenParent, undefined);
  const frame = evaluationFrame(context, local, parent && exposed(parent));
  return evaluateIn(context, code, frame);
}

/** `local` and `parent`, then R's names for them. */
const PLACE = [
  arg.value("local", true),
  arg.optional(arg.value("parent")),
  arg.optional(arg.value("envir")),
  arg.optional(arg.value("enclos")),
] as const;

/** The number of the frame that called the current function, or of one further up. */
const sysParent = builtin(
  "sys.parent",
  [arg.integer("n", 1)],
  {},
  ({ env }, n) => new Int(frameNumber(callingFrame(env, n))),
);

export const definitions = [
  sysParent,
  alias("parent.frame", sysParent),
  /** The number of the current frame; the top level is frame 1. */
  builtin("sys.nframe", [], {}, ({ env }) => new Int(frameNumber(env))),
  /** The call of a frame, by default the current one. */
  builtin(
    "sys.call",
    [arg.integer("which", 0)],
    {},
    ({ env }, which) => activationMeant(env, which)?.call ?? null,
  ),
  /** The function of a frame, by default the current one. */
  builtin("sys.function", [arg.integer("n", 0)], {}, ({ env }, which) => {
    const frame = activationMeant(env, which)?.env;
    return frame instanceof Frame ? frame.closure : null;
  }),
  /** The objects of a frame as a list, by default the current one's. */
  builtin("sys.frame", [arg.optional(arg.value("which"))], {}, (context, which) =>
    frameContents(context, which === undefined ? context.env : frameAt(which, context.env)),
  ),
  /** The call of each frame; frame 1 has none. */
  builtin("sys.calls", [], {}, calls),
  /** The objects of each frame. */
  builtin("sys.frames", [], {}, frames),
  /** For each frame, the number of the one that called it. */
  builtin("sys.parents", [], {}, parents),
  /** The calls, parents and objects of all frames. */
  builtin("sys.status", [], {}, (context) =>
    record({ "sys.calls": calls(context), "sys.parents": parents(context), "sys.frames": frames(context) }),
  ),
  /** Evaluates an expression: in the caller's frame (T), in frame 1 (F), in a numbered frame, or under a list. */
  builtin(
    "eval",
    [arg.value("expression"), ...PLACE],
    {},
    (context, code, local, parent, envir = local, enclos = parent) => evaluate(context, code, envir, enclos),
  ),
  /** `eval` of the first argument as it is written. */
  builtin(
    "evalq",
    [arg.lazy("expression"), ...PLACE],
    {},
    (context, { expr }, local, parent, envir = local, enclos = parent) =>
      evaluate(context, expr, envir, enclos),
  ),
  /** Evaluates an expression in the frame of the caller, or of one further up. */
  builtin("eval.parent", [arg.value("expression"), arg.integer("n", 1)], {}, (context, code, n) =>
    evaluateIn(context, code, callingFrame(context.env, n)),
  ),
  /** As R's, but the objects to substitute may be a numbered frame's. */
  special("substitute", (call, env) => {
    const original = standardFunction(env.engine, "substitute") as Builtin;
    if (call.args.length !== 2) return original.special?.(call, env) ?? null;
    const isSwapped =
      call.names !== null && (call.names[1] === "expr" || !["", "expr"].includes(call.names[0]));
    const [expr, where] = isSwapped ? call.args.toReversed() : call.args;
    const given = env.engine.evaluate(where, env);
    return (
      original.special?.(new Call(call.fn, [expr, isNumeric(given) ? frameAt(given, env) : given]), env) ??
      null
    );
  }),
];
