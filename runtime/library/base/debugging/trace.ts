// Watching calls as they happen.
import {
  applyFunction,
  arg,
  Builtin,
  builtin,
  type Context,
  type Environment,
  isFunction,
  type SPromise,
} from "../../../eval/index.ts";
import { callText } from "../../../eval/report.ts";
import {
  asStrings,
  Call,
  isCallTo,
  isList,
  S_DIALECT,
  SError,
  Sym,
  strings,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { browse, stepThrough } from "./browser.ts";
import { functionNamed, type Hook, type Hooks, hooksOf, setHooks } from "./instrument.ts";

interface Target {
  readonly name: string;
  readonly env: Environment;
}

const createState = () => ({ isOn: true, traced: new Map<string, Target>() });

/** The functions that an argument names: as written, as `library::name`, or as strings. */
function targetsOf({ env, engine }: Context, given: SPromise, where?: Environment): Target[] {
  const { expr } = given;
  if (isCallTo(expr, "::") || isCallTo(expr, ":::")) {
    const [library, name] = expr.args.map((part) => asStrings(part)[0] ?? "NA");
    return [{ name, env: engine.libraries.exports(library) }];
  }
  const isWritten = expr instanceof Sym && typeOf((where ?? env).lookup(expr.name) ?? null) !== "character";
  const names = isWritten ? expr : given.force();
  if (!isWritten && typeOf(names) !== "character") throw new SError("give the function by its name");
  return asStrings(names).map((name) => ({ name: name ?? "NA", env: where ?? env }));
}

function runTracer(tracer: Value, env: Environment): void {
  const { engine } = env;
  if (isFunction(tracer)) applyFunction(tracer, [], null, new Call(sym("tracer"), []), env);
  else if (typeOf(tracer) === "character")
    engine.evaluate(new Call(sym(asStrings(tracer)[0] ?? "NA"), []), env);
  else for (const expr of isList(tracer) ? tracer.data : [tracer]) engine.evaluate(expr, env);
}

function announcement(env: Environment, call: Call, moment: string, hasTracer: boolean): string {
  const { dialect } = env.engine;
  const shown = callText(call, dialect);
  if (dialect === S_DIALECT) return `${moment.replace(/^on/, "On").replace(/^step/, "At step")}: ${shown}\n`;
  return hasTracer ? `Tracing ${shown} ${moment} \n` : `trace: ${shown}\n`;
}

/** Tracing is off while a tracer runs, so that it may call what is traced. */
function tracingHook(tracer: Value, prints: boolean): Hook {
  return (env, call, moment) => {
    const { engine } = env;
    const state = engine.state(createState);
    if (!state.isOn) return;
    const { visible } = engine;
    state.isOn = false;
    try {
      if (prints) engine.write(announcement(env, call, moment, tracer !== null));
      if (tracer !== null) runTracer(tracer, env);
    } finally {
      state.isOn = true;
      engine.visible = visible;
    }
  };
}

function tracingHooks(tracer: Value, exit: Value, positions: Int32Array | undefined, prints: boolean): Hooks {
  const hook = tracingHook(tracer, prints);
  return {
    onEntry: positions === undefined && (tracer !== null || exit === null) ? hook : undefined,
    onExit: exit === null ? undefined : tracingHook(exit, prints),
    at: positions === undefined ? undefined : { positions: [...positions], hook },
  };
}

function startDebugging(context: Context, given: SPromise, isOnce: boolean): null {
  for (const { name, env } of targetsOf(context, given)) {
    const isBuiltin = functionNamed(name, env).fn instanceof Builtin;
    const say =
      (what: string): Hook =>
      (frame, call) =>
        frame.engine.write(`${what}: ${callText(call, frame.engine.dialect)}\n`);
    const onEntry: Hook = (frame, call, moment) => {
      if (isOnce) setHooks(name, env, "debug", null);
      say("debugging in")(frame, call, moment);
      if (isBuiltin) browse(frame);
      else stepThrough(frame);
    };
    setHooks(name, env, "debug", { onEntry, onExit: say("exiting from") });
  }
  return null;
}

const WHERE = arg.optional(arg.environment("where"));
const FUN = arg.lazy("fun");

export const definitions = [
  /**
   * Reports each call of some functions. `tracer` is a function or an expression to run in the call's frame on
   * entry, or before the statements `at`; `exit` is one to run at the end. `trace(f, browser)` stops in each call.
   */
  builtin(
    "trace",
    [
      arg.lazy("what"),
      arg.value("tracer", null),
      arg.value("exit", null),
      arg.optional(arg.integers("at")),
      arg.flag("print", true),
      WHERE,
    ],
    {},
    (context, what, tracer, exit, positions, prints, where) => {
      const targets = targetsOf(context, what, where);
      for (const target of targets) {
        setHooks(target.name, target.env, "trace", tracingHooks(tracer, exit, positions, prints));
        context.engine.state(createState).traced.set(target.name, target);
      }
      const names = strings(targets.map(({ name }) => name));
      const isQuiet = context.engine.dialect === S_DIALECT || (tracer === null && exit === null);
      return isQuiet ? context.invisible(names) : names;
    },
  ),
  /** Stops tracing some functions, by default all. */
  builtin("untrace", [arg.optional(arg.lazy("what")), WHERE], { invisible: true }, (context, what, where) => {
    const { traced } = context.engine.state(createState);
    const remaining = () => [...traced.values()].filter(({ name, env }) => isFunction(env.lookup(name)));
    for (const { name, env } of what === undefined ? remaining() : targetsOf(context, what, where)) {
      setHooks(name, env, "trace", null);
      traced.delete(name);
    }
    return null;
  }),
  /** Turns all tracing on or off, and says whether it was on. */
  builtin("tracingState", [arg.nullable(arg.flag("on"))], {}, ({ engine }, isOn) => {
    const state = engine.state(createState);
    const wasOn = state.isOn;
    state.isOn = isOn ?? wasOn;
    return wasOn;
  }),
  /** Has every call of a function run step by step in the browser. */
  builtin("debug", [FUN], { invisible: true }, (context, fun) => startDebugging(context, fun, false)),
  /** Has the next call of a function run step by step in the browser. */
  builtin("debugonce", [FUN], { invisible: true }, (context, fun) => startDebugging(context, fun, true)),
  /** Undoes `debug`. */
  builtin("undebug", [FUN], { invisible: true }, (context, fun) => {
    for (const { name, env } of targetsOf(context, fun)) setHooks(name, env, "debug", null);
    return null;
  }),
  /** Whether `debug` is on for a function. */
  builtin("isdebugged", [arg.fn("fun")], {}, ({ engine }, fn) => hooksOf(engine, fn, "debug") !== undefined),
];
