// Reading commands at the console, and running them where an error ends only that command.

import { raise } from "../../../eval/conditions.ts";
import type { Engine, Environment } from "../../../eval/index.ts";
import { errorText } from "../../../eval/report.ts";
import { Abort, Interrupt } from "../../../eval/signals.ts";
import { autoPrint, parseIn } from "../../../eval/top-level.ts";
import { firstString, SError, type Value } from "../../../values/index.ts";
import { readConsoleLine } from "../io/services.ts";

const isUnfinished = (error: unknown) =>
  error instanceof SError && "isIncomplete" in error && error.isIncomplete === true;

/** The expressions on the next line, and on further ones if it is unfinished; null at the end of input. */
export function readCommand(env: Environment, prompt: string): Value[] | null {
  const { engine } = env;
  let text = readConsoleLine(engine, prompt);
  while (text !== null) {
    try {
      return Array.from(parseIn(engine, { file: "<browser>", text }, env.dialect), ({ expr }) => expr);
    } catch (error) {
      const more = isUnfinished(error)
        ? readConsoleLine(engine, firstString(engine.option("continue")) ?? "")
        : null;
      if (more === null) throw error;
      text += `\n${more}`;
    }
  }
  return null;
}

export function evaluateAndPrint(expr: Value, env: Environment): void {
  env.engine.visible = true;
  const value = env.engine.evaluate(expr, env);
  if (env.engine.visible) autoPrint(value, env);
}

/** Ends the top-level expression without a message, as `Q` does. */
export function backToTopLevel(): Abort {
  const abort = new Abort("the browser was left", null, null, []);
  abort.isHandled = true;
  return abort;
}

/** Runs an action apart from the program's handlers. An error or Ctrl-C is shown, and gives undefined. */
export function apart<T>(engine: Engine, action: () => T): T | undefined {
  const { top, handlers, onUncaughtError } = engine;
  Object.assign(engine, { handlers: null, onUncaughtError: null });
  try {
    return action();
  } catch (thrown) {
    const signal = raise(thrown, null, engine.topLevel);
    engine.top = top;
    if (signal instanceof Interrupt) engine.writeError("Interrupted\n");
    else if (signal instanceof Abort && !signal.isHandled)
      engine.writeError(errorText(signal.message, signal.call, engine.dialect).replace(/^Error :/, "Error:"));
    else throw signal;
    return undefined;
  } finally {
    engine.handlers = handlers;
    engine.onUncaughtError =
      engine.option("error") === null ? null : (engine.onUncaughtError ?? onUncaughtError);
    engine.warnings.flush();
  }
}
