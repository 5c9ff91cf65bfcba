import { type Argument, arg, builtin, type Context, forceArgument, SPromise } from "../../../eval/index.ts";
import { autoPrint } from "../../../eval/top-level.ts";
import { strings } from "../../../values/index.ts";
import { resolveConnection } from "../../base/io/connections/registry.ts";
import { TextCollector } from "../../base/io/connections/text-connections.ts";
import { diversions, streamParam } from "../../base/io/sink.ts";

function evaluateAndPrint({ engine, env }: Context, argument: Argument): void {
  engine.visible = true;
  const home = argument instanceof SPromise && argument.value === undefined ? argument.env : null;
  const value = home === null ? forceArgument(argument) : engine.evaluate((argument as SPromise).expr, home);
  if (engine.visible) autoPrint(value, env);
}

export const definitions = [
  /** Evaluates its arguments and gives what they print as lines, or sends that to a file. */
  builtin(
    "capture.output",
    [
      arg.lazyDots(),
      arg.value("file", null),
      arg.flag("append", false),
      streamParam,
      arg.flag("split", false),
    ],
    {},
    (context, dots, file, append, type, split) => {
      const stream = type === "output" ? "write" : "writeError";
      const active = diversions(context.engine);
      const depth = active.stacks[stream].length;
      const collector = new TextCollector("output");
      const target = file === null ? collector : resolveConnection(context.engine, file, "w");
      active.begin(context, stream, target, append, split);
      try {
        for (const argument of dots.values) evaluateAndPrint(context, argument);
      } finally {
        active.unwind(stream, depth);
      }
      return file === null ? strings(collector.collected()) : context.invisible(null);
    },
  ),

  /** Shows the output that has been written so far. */
  builtin("flush.console", [], { invisible: true }, ({ engine }) => {
    engine.host.flush();
    return null;
  }),
];
