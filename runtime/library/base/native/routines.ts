// `.Call`: routines in JavaScript or C++ that work on whole objects.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { fromJs, toJs } from "../../../eval/interop.ts";
import { Signal } from "../../../eval/signals.ts";
import { SError, type Value } from "../../../values/index.ts";
import { handleOf, heldValue, withinRoutine } from "./connect.ts";
import { createDefinedRoutines, type JsRoutine, loadedFiles, notLoaded } from "./loaded.ts";

export type { JsRoutine };

/** Makes a JavaScript function callable as `.Call(name, ...)` in one engine. */
export function defineRoutine(context: Pick<Context, "engine">, name: string, fn: JsRoutine): void {
  context.engine.state(createDefinedRoutines).set(name, fn);
}

function callJs({ engine }: Context, name: string, fn: JsRoutine, args: readonly Value[]): Value {
  try {
    return fromJs(fn(...(args.map((argument) => toJs(argument, engine)) as never[])), engine);
  } catch (thrown) {
    if (thrown instanceof Signal || thrown instanceof SError) throw thrown;
    throw new SError(`routine "${name}" failed: ${thrown instanceof Error ? thrown.message : thrown}`);
  }
}

export function callRoutine(context: Context, name: string, args: readonly Value[], packageName = ""): Value {
  const defined = packageName === "" ? context.engine.state(createDefinedRoutines).get(name) : undefined;
  if (defined !== undefined) return callJs(context, name, defined, args);
  for (const { functions, library, path } of loadedFiles(context.engine, packageName)) {
    const fn = functions.get(name);
    if (fn !== undefined) return callJs(context, name, fn, args);
    if (!library?.has(name)) continue;
    const { connection } = library;
    if (connection === undefined)
      throw new SError(`${path} was not built with sconnect.h: call "${name}" through .C`);
    const result = withinRoutine(context, library, () => connection.call(name, args.map(handleOf)));
    return result === undefined ? null : heldValue(result);
  }
  throw notLoaded(name, packageName);
}

export const definitions = [
  /** Calls a JavaScript or C++ routine on whole objects. */
  builtin(
    ".Call",
    [arg.string(".NAME"), arg.dots(), arg.string("PACKAGE", "")],
    {},
    (context, name, { values }, packageName) => callRoutine(context, name, values, packageName),
  ),
];
