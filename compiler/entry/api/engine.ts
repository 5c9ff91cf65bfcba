import { applyFunction } from "../../../runtime/eval/apply.ts";
import type { Engine } from "../../../runtime/eval/engine.ts";
import type { Host } from "../../../runtime/eval/host.ts";
import { frameFromJs, fromJs } from "../../../runtime/eval/interop.ts";
import { autoPrint, parseIn } from "../../../runtime/eval/top-level.ts";
import { findFunction } from "../../../runtime/eval/variable.ts";
import { Call, dialectNamed, MISSING, SError, sym, type Value } from "../../../runtime/values/index.ts";
import { createEngineOn } from "../engine.ts";
import { ValueHandle } from "./handle.ts";
import { checkName, checkOptions, checkText } from "./options.ts";
import type * as api from "./public.d.ts";
import { Runner } from "./runner.ts";

type Routines = typeof import("../../../runtime/library/base/native/routines.ts");

class Named implements api.NamedArguments {
  constructor(readonly namedArguments: Readonly<Record<string, api.Input>>) {}
}

export const named: typeof api.named = (args) => new Named(args);

function callByName(engine: Engine, name: string, args: readonly unknown[]): Value {
  const fn = findFunction(name, engine.topLevel);
  if (fn === undefined) throw new SError(`could not find function "${name}"`);
  const entries = args.flatMap((given): [string, unknown][] =>
    given instanceof Named ? Object.entries(given.namedArguments) : [["", given]],
  );
  const values = entries.map(([, given]) => (given === undefined ? MISSING : fromJs(given, engine)));
  const names = entries.some(([tag]) => tag !== "") ? entries.map(([tag]) => tag) : null;
  return applyFunction(fn, values, names, new Call(sym(name), values, names), engine.topLevel);
}

function evaluateText(runner: Runner, text: string, { print, file = "<text>" }: api.EvalOptions): Value {
  const { engine } = runner;
  let last: Value = null;
  for (const { expr, position } of parseIn(engine, { file, text }, engine.dialect)) {
    last = runner.expression(() => {
      engine.visible = true;
      const value = engine.evaluate(expr, engine.topLevel);
      if (print && engine.visible) autoPrint(value, engine.topLevel);
      return value;
    }, position);
    engine.warnings.flush();
  }
  return last;
}

/** The engine that applications get, on any host. */
export function openEngine(host: Host, options: api.EngineOptions): api.Engine {
  checkOptions(options, ["dialect", "optimize", "timeLimit"]);
  const settings = { dialect: dialectNamed(options.dialect ?? "s"), optimize: options.optimize };
  const runner = new Runner(host, (own) => createEngineOn(own, settings), options.timeLimit);
  const { engine } = runner;
  const handleOf = (compute: () => Value, name?: string) =>
    new ValueHandle(runner, runner.expression(compute), name);
  return {
    eval(text, evalOptions = {}) {
      checkText("the text to evaluate", text);
      checkOptions(evalOptions, ["print", "file", "timeLimit"]);
      const value = runner.run(() => evaluateText(runner, text, evalOptions), evalOptions.timeLimit);
      return new ValueHandle(runner, value);
    },
    call(name, ...args) {
      checkName(name);
      return handleOf(() => callByName(engine, name, args));
    },
    get(name) {
      checkName(name);
      return handleOf(() => engine.evaluate(sym(name), engine.topLevel), name);
    },
    assign: (name, value) => handleOf(() => fromJs(value, engine)).commit(name),
    remove(name) {
      checkName(name);
      return runner.expression(() => engine.transaction.holderFor(name).remove(name));
    },
    value: (value) => handleOf(() => fromJs(value, engine)),
    dataFrame: (data) => handleOf(() => frameFromJs(data, engine)),
    define(name, fn) {
      checkName(name);
      if (typeof fn !== "function") throw new TypeError(`the routine "${name}" must be a function`);
      const { defineRoutine } = require("../../../runtime/library/base/native/routines.ts") as Routines;
      defineRoutine({ engine }, name, fn);
    },
    on: (event, listener) => runner.notifications.on(event, listener),
  };
}
