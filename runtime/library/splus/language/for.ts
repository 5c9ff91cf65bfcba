import {
  arg,
  builtin,
  type Context,
  type Engine,
  expressionOf,
  forceArgument,
  type SPromise,
} from "../../../eval/index.ts";
import { reportAbort } from "../../../eval/report.ts";
import { Abort } from "../../../eval/signals.ts";
import { asTopLevel } from "../../../eval/top-level.ts";
import {
  asStrings,
  Call,
  elementAt,
  firstString,
  Int,
  isLanguage,
  list,
  makeCall,
  SError,
  strings,
  sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { filesOf, systemOf } from "../../base/io/services.ts";
import { iterable } from "../../base/vectors/conversions.ts";
import { chapterOf } from "../chapters/chapter.ts";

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
    reportAbort(thrown, engine);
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

/** With an error action, a script goes on after an expression that fails. */
const GO_ON = new Call(sym("options"), [makeCall("expression", makeCall("dump.calls"))], ["error"]);

function commandText(context: Context, commands: Iterable<Value>, quits: boolean): Value {
  const lines = [...(quits ? [] : [GO_ON]), ...commands].flatMap((command) => {
    const silent = makeCall("invisible", command);
    return asStrings(context.callStandard("deparse", [silent, EXACT_DEPARSING], ["", "control"]));
  });
  return strings(lines);
}

/** The commands that give another process the chapters and libraries of this one's search list. */
function searchListCommands({ libraries }: Engine): Value[] {
  const [working, ...others] = libraries.searchList();
  const chapter = chapterOf(working);
  if (chapter === undefined) {
    throw new SError(
      "with wait = F the steps run in another process, so the working data must be a chapter: see `esjay chapter`",
    );
  }
  const attachments = others.reverse().flatMap((database) => {
    const library = /^package:(.*)/.exec(libraries.titleOf(database) ?? "")?.[1];
    if (library !== undefined) return database.layout.isStandardLibrary ? [] : [makeCall("library", library)];
    const directory = chapterOf(database)?.directory;
    return directory === undefined ? [] : [makeCall("attach", directory)];
  });
  return [makeCall("attach", chapter.directory, new Int(1)), ...attachments].map((command) =>
    makeCall("suppressWarnings", command),
  );
}

/** The file must outlive this process, so it does not go into the temporary directory. */
const commandFile = (context: Context) =>
  firstString(context.callStandard("tempfile", ["For", ".", ".s"])) ?? "";

function startProcess(
  context: Context,
  commands: Iterable<Value>,
  synchronizes: boolean,
  quits: boolean,
): void {
  const { engine } = context;
  const system = systemOf(engine);
  const file = commandFile(context);
  // A script is read whole before it runs, so it can begin by removing itself.
  const all = [makeCall("unlink", file), ...searchListCommands(engine), ...commands];
  const words = [...system.ownCommand(), "run", file];
  if (synchronizes) engine.transaction.commit();
  context.callStandard("writeLines", [commandText(context, all, quits), file]);
  if (system.start(words, true)) return;
  filesOf(engine).remove(file, false);
  throw new SError("cannot start another process");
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
      const commands = () => commandsOf(loop, first?.expr, grainSize, engine);
      if (shows) context.callStandard("writeLines", [commandText(context, commands(), quits)]);
      if (executes) {
        if (waits) runCommands(engine, commands(), synchronizes, quits);
        else startProcess(context, commands(), synchronizes, quits);
        return context.invisible(null);
      }
      const file = commandFile(context);
      context.callStandard("writeLines", [commandText(context, commands(), quits), file]);
      return file;
    },
  ).builtin;
}

export const definitions = [
  /**
   * A loop whose steps are top-level expressions, so that an error loses only the last `grain.size` of them.
   * The first argument's name is the index; the second's, the object that collects the results.
   * With `wait = F` another process runs the steps in the working chapter; `exec = F` only writes them to a file.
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
