import { arg, builtin, type Context } from "../../../eval/index.ts";
import { fromJs, toJs } from "../../../eval/interop.ts";
import { Abort, Interrupt, Quit } from "../../../eval/signals.ts";
import { SError, type Value } from "../../../values/index.ts";

export type JsRoutine = (...args: never[]) => unknown;

const definedRoutines = () => new Map<string, JsRoutine>();

/** Makes a JavaScript function callable as `.Call(name, ...)` in one engine. */
export function defineRoutine(context: Pick<Context, "engine">, name: string, fn: JsRoutine): void {
  context.engine.state(definedRoutines).set(name, fn);
}

function callJs(context: Context, name: string, fn: JsRoutine, args: readonly Value[]): Value {
  const { engine } = context;
  try {
    return fromJs(fn(...(args.map((argument) => toJs(argument, engine)) as never[])), engine);
  } catch (thrown) {
    const isSignal = [SError, Abort, Interrupt, Quit].some((kind) => thrown instanceof kind);
    if (isSignal || (typeof thrown === "object" && !(thrown instanceof Error))) throw thrown;
    throw new SError(`routine "${name}" failed: ${thrown instanceof Error ? thrown.message : thrown}`);
  }
}

export const definitions = [
  /** Calls a JavaScript routine on whole objects. */
  builtin(".Call", [arg.string(".NAME"), arg.dots()], {}, (context, name, { values }) => {
    const fn = context.engine.state(definedRoutines).get(name);
    if (fn === undefined) throw new SError(`no routine named "${name}" is loaded`);
    return callJs(context, name, fn, values);
  }),
];
