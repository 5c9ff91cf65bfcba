import {
  arg,
  builtin,
  type Context,
  type Engine,
  expressionOf,
  forceArgument,
  type SPromise,
} from "../../../eval/index.ts";
import { abortText } from "../../../eval/report.ts";
import { Abort } from "../../../eval/signals.ts";
import { asTopLevel } from "../../../eval/top-level.ts";
import {
  asStrings,
  elementAt,
  Int,
  isLanguage,
  list,
  makeCall,
  S_DIALECT,
  SError,
  strings,
  sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { iterable } from "../../base/vectors/conversions.ts";

interface Loop {
  readonly steps: Vector;
  readonly body: Value;
  /** The names of the first two arguments, or "". */
  readonly indexName: string;
  readonly resultName: string;
}

function stepCommands({ steps, body, indexName, resultName }: Loop, step: number): Value[] {
  const index = elementAt(steps, step);
  const work =
    resultName === "" ? body : makeCall("<-", makeCall("[[", sym(resultName), new Int(step + 1)), body);
  if (indexName === "") return [work];
  return [makeCall("<-", sym(indexName), isLanguage(index) ? makeCall("quote", index) : index), work];
}

/** The loop's top-level expressions. */
function* commandsOf(
  loop: Loop,
  first: Value | undefined,
  grainSize: number,
  engine: Engine,
): Generator<Value> {
  if (first !== undefined) yield first;
  const { resultName, steps } = loop;
  if (resultName !== "" && engine.frameZero.holderOf(resultName) === undefined)
    yield makeCall("<-", sym(resultName), list([]));
  for (let start = 0; start < steps.length; start += grainSize) {
    const count = Math.min(grainSize, steps.length - start);
    yield makeCall("{", ...Array.from({ length: count }, (_, i) => stepCommands(loop, start + i)).flat());
  }
}

/** Runs one command as a top-level expression, and says whether it succeeded. */
function runCommand(engine: Engine, command: Value): boolean {
  try {
    asTopLevel(engine, engine.currentPosition, () => engine.evaluate(command, engine.frameOne));
    return true;
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    engine.writeError(abortText(thrown, S_DIALECT));
    return false;
  } finally {
    engine.warnings.flush();
  }
}

/** The steps see neither the caller's frames nor its handlers, as in a process of their own. */
function runCommands(engine: Engine, commands: Iterable<Value>, synchronizes: boolean, quits: boolean): void {
  const { top, handlers, restarts } = engine;
  const restoreFrameOne = engine.transaction.setAside(synchronizes);
  Object.assign(engine, { top: null, handlers: null, restarts: null });
  try {
    for (const command of commands) {
      if (--engine.fuel < 0) engine.poll();
      if (!runCommand(engine, command) && quits) break;
    }
  } finally {
    Object.assign(engine, { top, handlers, restarts });
    restoreFrameOne();
  }
}

const EXACT_DEPARSING = strings(["keepNA", "keepInteger", "niceNames", "showAttributes", "digits17"]);

function commandText(context: Context, commands: Iterable<Value>, quits: boolean): Value {
  const lines = [...commands].flatMap((command) => {
    const silent = makeCall("invisible", quits ? command : makeCall("try", command));
    return asStrings(context.callStandard("deparse", [silent, EXACT_DEPARSING], ["", "control"]));
  });
  return strings(lines);
}

const OPTIONS = [
  arg.optional(arg.lazy("first")),
  arg.flag("wait", true),
  arg.flag("sync", true),
  arg.flag("quit", true),
  arg.integer("grain.size", 1),
  arg.flag("debug", false),
  arg.flag("exec", true),
] as const;

/** The first two arguments of `For` may have any names, so the others are matched apart from them. */
function runnerFor(loop: Loop) {
  return builtin(
    "For",
    OPTIONS,
    {},
    (context, first: SPromise | undefined, waits, synchronizes, quits, grainSize, shows, executes) => {
      const { engine } = context;
      if (grainSize < 1) throw new SError("'grain.size' must be at least 1");
      if (executes && !waits)
        throw new SError("For(wait = F) is not supported: use exec = F and run the file");
      const commands = () => commandsOf(loop, first?.expr, grainSize, engine);
      if (shows) context.callStandard("writeLines", [commandText(context, commands(), quits)]);
      if (executes) {
        runCommands(engine, commands(), synchronizes, quits);
        return context.invisible(null);
      }
      // The file must outlive this process, so it does not go into the temporary directory.
      const file = context.callStandard("tempfile", ["For", ".", ".s"]);
      context.callStandard("writeLines", [commandText(context, commands(), quits), file]);
      return file;
    },
  ).builtin;
}

export const definitions = [
  /**
   * A loop whose steps are top-level expressions, so that an error loses only the last `grain.size` of them.
   * The first argument's name is the index; the second's, the object that collects the results.
   */
  builtin("For", [arg.lazyDots()], {}, (context, { values, names }) => {
    if (values.length < 2) throw new SError("For needs the steps and a body");
    const steps = iterable(context, forceArgument(values[0]));
    const loop = {
      steps,
      body: expressionOf(values[1]),
      indexName: names?.[0] ?? "",
      resultName: names?.[1] ?? "",
    };
    context.keepsVisibility = true;
    return context.apply(runnerFor(loop), values.slice(2), names?.slice(2), context.call);
  }),
];
