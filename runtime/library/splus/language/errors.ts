import { conditionText } from "../../../eval/conditions.ts";
import { arg, builtin, type Context, callStack, type Engine, Frame } from "../../../eval/index.ts";
import { callDump, errorText } from "../../../eval/report.ts";
import { callWithoutSecrets } from "../../../eval/secrets.ts";
import { Rerun } from "../../../eval/signals.ts";
import { saveDump } from "../../../eval/top-level.ts";
import {
  fieldOf,
  list,
  namesOf,
  S_DIALECT,
  SError,
  setAttribute,
  strings,
  type Value,
} from "../../../values/index.ts";
import { interruptedCalls } from "../../base/debugging/post-mortem.ts";
import { catching, lastErrorText } from "../../base/language/conditions.ts";
import { activationFor } from "../frames/numbering.ts";
import { frameContents } from "../frames/stack.ts";

function problemText(engine: Engine, condition: Value): string {
  return errorText(
    conditionText(condition),
    callWithoutSecrets(engine, fieldOf(condition, "call")),
    S_DIALECT,
  );
}

interface RestartSetting {
  isOn: boolean;
  discards: boolean;
}

const createRestartSettings = () => new WeakMap<Frame, RestartSetting>();

/** Has errors under `frame` run its function again, for as long as the call lasts and `setting` is on. */
function watchForErrors(frame: Frame, setting: RestartSetting): void {
  const { engine } = frame;
  const outer = engine.handlers;
  const handle = (condition: Value) => {
    if (!setting.isOn) return;
    setting.isOn = false;
    engine.writeError(problemText(engine, condition));
    if (setting.discards) engine.transaction.rollBack();
    throw new Rerun(frame);
  };
  engine.handlers = { className: "error", handle, next: outer };
  const stopWatching = () => {
    engine.handlers = outer;
  };
  frame.exits = [stopWatching, ...(frame.exits ?? [])];
}

function restart({ env, engine }: Context, isOn: boolean, discards: boolean): null {
  if (!(env instanceof Frame)) throw new SError("restart must be called from a function");
  const settings = engine.state(createRestartSettings);
  const setting = settings.get(env);
  if (setting !== undefined) Object.assign(setting, { isOn, discards });
  else if (isOn) {
    const fresh = { isOn, discards };
    settings.set(env, fresh);
    watchForErrors(env, fresh);
  }
  return null;
}

/** Under a function it is the running calls; at top level, those that the last error saved. */
function defaultDump({ env, engine }: Context): Value {
  const running = activationFor(env);
  if (running !== null)
    return callDump(callStack(running).map((entry) => callWithoutSecrets(engine, entry.call)));
  return engine.global.get("last.dump") ?? null;
}

/** Saves a list with an element for each frame, named by its call, as `last.dump`. */
function saveLastDump({ engine }: Context, dump: Value): Value {
  const saved = setAttribute(dump, "message", engine.lastError?.message ?? "");
  saveDump(engine, "last.dump", saved);
  return saved;
}

const runningCalls = ({ engine }: Context) => callDump(interruptedCalls(engine).map((entry) => entry.call));

function runningFrames(context: Context): Value {
  const frames = [context.engine.frameOne, ...interruptedCalls(context.engine).map((entry) => entry.env)];
  return list(
    frames.map((frame) => frameContents(context, frame)),
    namesOf(runningCalls(context)),
  );
}

export const definitions = [
  /** Saves the running calls as `last.dump`, for `traceback`. This is what an error does by default. */
  builtin("dump.calls", [], { invisible: true }, (context) => saveLastDump(context, runningCalls(context))),
  /** Saves the running calls with their variables as `last.dump`, for `debugger`. It serves as `options(error =)`. */
  builtin("dump.frames", [], { invisible: true }, (context) => saveLastDump(context, runningFrames(context))),
  /** Evaluates code; an error is shown, and returned as a string of class "Error". */
  builtin("try", [arg.lazy("expr"), arg.flag("silent", false)], {}, (context, code, isSilent) => {
    const outcome = catching(context, ["error"], code, context.call);
    context.keepsVisibility = true;
    if ("value" in outcome) return outcome.value;
    const text = problemText(context.engine, outcome.condition);
    context.engine.state(lastErrorText).text = text;
    if (!isSilent) context.engine.writeError(text);
    return context.invisible(setAttribute(text, "class", "Error"));
  }),
  /** Has the next error call the current function again, with its frame as it is. `discard` drops pending writes first. */
  builtin("restart", [arg.flag("on", true), arg.flag("discard", false)], { invisible: true }, restart),
  /** Lists the calls of the last error, innermost first; in a function, those that are running. */
  builtin(
    "traceback",
    [arg.optional(arg.value("data")), arg.flag("print", true)],
    {},
    (context, data = defaultDump(context), prints) => {
      const calls = namesOf(data) ?? [];
      if (!prints) return strings(calls);
      const lines = calls.map((call, i) => `${i + 1}: ${call}`.trimEnd()).reverse();
      context.engine.write(`${(lines.length > 0 ? lines : ["No traceback available"]).join("\n")}\n`);
      return context.invisible(strings(calls));
    },
  ),
];
