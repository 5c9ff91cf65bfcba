// Finding out what an error left behind.
import {
  type Activation,
  arg,
  builtin,
  type Context,
  callStack,
  type Engine,
  type Environment,
  Frame,
} from "../../../eval/index.ts";
import { callText } from "../../../eval/report.ts";
import { saveDump } from "../../../eval/top-level.ts";
import {
  attr,
  deparseLines,
  firstDouble,
  firstString,
  isList,
  isNumeric,
  isVector,
  list,
  namesOf,
  S_DIALECT,
  SError,
  setAttributes,
  strings,
  type Value,
} from "../../../values/index.ts";
import { readConsoleLine } from "../io/services.ts";
import { exposed } from "../language/stack.ts";
import { browse, savedFrame } from "./browser.ts";

/** The running calls, without that of an error action which is a function. */
export function interruptedCalls(engine: Engine): Activation[] {
  const stack = callStack(engine.top);
  const action = stack.findIndex(
    (entry) => entry instanceof Frame && entry.call.fn === engine.option("error"),
  );
  return action < 0 ? stack : stack.slice(0, action);
}

function callLines(call: Value, engine: Engine, mostLines: number): string[] {
  return deparseLines(call, { dialect: engine.dialect, mostLines });
}

/** Innermost first. A number means the running calls, less that many. */
function callsMeant({ engine }: Context, given: Value): readonly Value[] {
  if (isList(given)) return given.data;
  if (isNumeric(given))
    return interruptedCalls(engine)
      .map((entry) => entry.call)
      .reverse()
      .slice(firstDouble(given));
  const { calls = [], origin = null } = engine.lastError ?? {};
  return (origin === null ? calls : [...calls, origin]).toReversed();
}

function tracebackOf(context: Context, given: Value, mostLines: number): string[][] {
  return callsMeant(context, given).map((call) =>
    isStrings(call)
      ? call.data.map((line) => line ?? "NA")
      : callLines(call, context.engine, mostLines < 0 ? Infinity : mostLines),
  );
}

const isStrings = (value: Value): value is ReturnType<typeof strings> =>
  isVector(value) && value.type === "character";

const asTracebackList = (calls: string[][]) =>
  calls.length === 0 ? null : list(calls.map((lines) => strings(lines)));

/** Offers frames by number, and browses those that are chosen, until the choice is 0. */
function chooseFrames(
  engine: Engine,
  titles: readonly string[],
  frameAt: (index: number) => Environment,
): void {
  for (;;) {
    engine.write(
      `Available frames:\n${titles.map((title, i) => `${i + 1}: ${title}`.trimEnd()).join("\n")}\n`,
    );
    const choice = readChoice(engine, titles.length);
    if (choice === 0) return;
    const frame = frameAt(choice - 1);
    engine.write(`Browsing in frame of ${titles[choice - 1] || "top level"}\n`);
    engine.write(`Local variables: ${frame.names().sort(engine.collate).join(", ")}\n`);
    browse(frame, engine.dialect === S_DIALECT ? `d(${choice})> ` : undefined);
  }
}

function readChoice(engine: Engine, count: number): number {
  for (;;) {
    const answer = readConsoleLine(engine, "Selection (0 to leave): ")?.trim() ?? "0";
    if (/^\d+$/.test(answer) && Number(answer) <= count) return Number(answer);
    if (["c", "q", "Q"].includes(answer)) return 0;
    engine.write(`Type a number from 0 to ${count}.\n`);
  }
}

function debugDump(context: Context, given: Value | undefined): null {
  const { engine } = context;
  const dump = given ?? engine.global.get("last.dump");
  if (!isList(dump)) throw new SError("there is no dump: set options(error = dump.frames) before the error");
  const frames = dump.data.map((saved) => savedFrame(engine, saved));
  if (frames.includes(undefined))
    throw new SError(
      "the dump has the calls but not their frames: set options(error = dump.frames) before the error",
    );
  const message = firstString(attr(dump, "error.message") ?? attr(dump, "message"));
  if (message !== null) engine.write(`Message: ${message.trimEnd()}\n`);
  const titles = frames.map((_, i) => namesOf(dump)?.[i] ?? "");
  // In S every frame sees frame 1, which was saved first.
  for (const [i, frame] of frames.entries())
    if (i > 0 && titles[0] === "" && isList(dump.data[i])) frame?.setParent(frames[0] as Environment);
  chooseFrames(engine, titles, (index) => frames[index] as Environment);
  return null;
}

function dumpFrames(context: Context, name: string, toFile: boolean, includesGlobal: boolean): null {
  const { engine } = context;
  const stack = interruptedCalls(engine);
  const frames: Value[] = stack.map((entry) => exposed(entry.env));
  const titles = stack.map((entry) => callText(entry.call, engine.dialect));
  if (includesGlobal) {
    frames.unshift(
      context.callStandard("as.environment", [
        context.callStandard("as.list", [engine.global, true], ["", "all.names"]),
      ]),
    );
    titles.unshift(".GlobalEnv");
  }
  const message = context.callStandard("geterrmessage", []);
  const dump = setAttributes(list(frames, titles), { "error.message": message, class: "dump.frames" });
  if (toFile) {
    const holder = context.callStandard("list2env", [list([dump], [name])]);
    context.callStandard("save", [name, `${name}.rda`, holder], ["list", "file", "envir"]);
  } else saveDump(engine, name, dump);
  return null;
}

const TRACEBACK = [arg.value("x", null), arg.integer("max.lines", -1)] as const;

export const definitions = [
  /** Lists the calls of the last error that nothing caught, innermost first; given a number, the running calls less so many. */
  builtin("traceback", TRACEBACK, { invisible: true }, (context, given, mostLines) => {
    const calls = tracebackOf(context, given, mostLines);
    const numbered = calls.map((lines, i) => {
      const label = `${calls.length - i}: `;
      return `${label}${lines.join(`\n${" ".repeat(label.length)}`)}\n`;
    });
    context.engine.write(numbered.join("") || "No traceback available \n");
    return asTracebackList(calls);
  }),
  builtin(".traceback", TRACEBACK, {}, (context, given, mostLines) =>
    asTracebackList(tracebackOf(context, given, mostLines)),
  ),
  /** Saves the running frames for `debugger`, as an object or in the file `dumpto.rda`. It serves as `options(error =)`. */
  builtin(
    "dump.frames",
    [arg.string("dumpto", "last.dump"), arg.flag("to.file", false), arg.flag("include.GlobalEnv", false)],
    { invisible: true },
    dumpFrames,
  ),
  /** Offers the frames that `dump.frames` saved, by default in `last.dump`, and browses those that are chosen. */
  builtin("debugger", [arg.optional(arg.value("dump"))], { invisible: true }, debugDump),
  /** Offers the running frames, and browses those that are chosen. It serves as `options(error =)`. */
  builtin("recover", [], { invisible: true }, ({ engine }) => {
    const stack = interruptedCalls(engine);
    const places = stack.map((entry) => ({ env: entry.env, title: callText(entry.call, engine.dialect) }));
    if (engine.dialect === S_DIALECT) places.unshift({ env: engine.frameOne, title: "" });
    if (places.length > 0)
      chooseFrames(
        engine,
        places.map(({ title }) => title),
        (index) => places[index].env,
      );
    return null;
  }),
];
