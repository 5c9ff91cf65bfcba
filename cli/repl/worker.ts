import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { createNodeEngine } from "../../compiler/entry/node.ts";
import { SSyntaxError } from "../../compiler/parse/syntax-error.ts";
import type { Engine } from "../../runtime/eval/engine.ts";
import { Environment } from "../../runtime/eval/environment.ts";
import { endSession, startSession } from "../../runtime/eval/session.ts";
import { Interrupt, Quit } from "../../runtime/eval/signals.ts";
import { settledValue } from "../../runtime/eval/tiering/live-oracle.ts";
import { runProgram, runSource } from "../../runtime/eval/top-level.ts";
import { nodeHost } from "../../runtime/host/node-host.ts";
import { runExitActions } from "../../runtime/host/system.ts";
import { dialectNamed, fieldOf, firstString, namesOf } from "../../runtime/values/index.ts";
import { ANSWERED, type FromWorker, INTERRUPTED, type ToWorker, type WorkerSetup } from "./protocol.ts";

function isIncomplete(text: string, engine: Engine): boolean {
  try {
    const options = { dialect: engine.dialect, underscoreAssigns: () => engine.underscoreAssigns };
    Array.from(engine.compiler.parse({ file: "", text }, options));
    return false;
  } catch (error) {
    return error instanceof SSyntaxError && error.isIncomplete;
  }
}

/** The names that start with `prefix`: variables, or after `$` an object's components. Nothing is evaluated. */
function completions(prefix: string, engine: Engine): string[] {
  const [first, ...path] = prefix.split("$");
  const last = path.pop();
  let candidates: readonly (string | null)[];
  if (last === undefined) {
    const names = new Set<string>();
    engine.topLevel.search((env) => !env.names().every((name) => names.add(name)));
    candidates = [...names].filter((name) => prefix.startsWith(".") || !name.startsWith("."));
  } else {
    const object = path.reduce(
      fieldOf,
      settledValue(engine.topLevel.holderOf(first)?.binding(first)) ?? null,
    );
    candidates = object instanceof Environment ? object.names() : (namesOf(object) ?? []);
  }
  const stem = prefix.slice(0, prefix.lastIndexOf("$") + 1);
  return candidates.flatMap((name) => (name && (stem + name).startsWith(prefix) ? stem + name : [])).sort();
}

/** Runs input; gives an exit status if the session is to end. */
function evaluate(engine: Engine, action: () => void): number | undefined {
  let status: number | undefined;
  runProgram(engine, () => {
    try {
      action();
    } catch (signal) {
      if (signal instanceof Quit) status = signal.status;
      else if (signal instanceof Interrupt) engine.host.writeError("Interrupted\n");
      else throw signal;
    }
  });
  return status;
}

/** The body of the REPL's worker thread. */
export function serveRepl(): void {
  const { options, isTerminal, flags, answers } = workerData as WorkerSetup;
  const port = parentPort as MessagePort;
  let changedPlot: (() => string) | null = null;
  const showPlot = (svg: () => string) => {
    changedPlot = svg;
  };
  // A plot is sent when the engine next waits, rather than at each stroke.
  const send = (message: FromWorker) => {
    if (changedPlot) port.postMessage({ kind: "plot", svg: changedPlot() } satisfies FromWorker);
    changedPlot = null;
    // The main thread ends the process without this thread's exit event.
    if (message.kind === "quit") runExitActions();
    port.postMessage(message);
  };
  const host = nodeHost();
  const takeInterrupt = () => Atomics.exchange(flags, INTERRUPTED, 0) !== 0;
  const readLine = (prompt: string): string | null => {
    host.flush();
    Atomics.store(flags, ANSWERED, 0);
    send({ kind: "ask", prompt });
    Atomics.wait(flags, ANSWERED, 0);
    const line = receiveMessageOnPort(answers)?.message ?? null;
    if (takeInterrupt()) throw new Interrupt();
    return line;
  };
  const engine = createNodeEngine({
    dialect: dialectNamed(options.dialect ?? "s"),
    optimize: options.optimize,
    interactive: isTerminal,
    host: {
      ...host,
      readLine,
      showPlot: isTerminal ? showPlot : undefined,
      isInterrupted: () => host.isInterrupted() || takeInterrupt(),
    },
  });
  const ready = (needsMore: boolean) => {
    const prompt = firstString(engine.option(needsMore ? "continue" : "prompt")) ?? "";
    send({ kind: "ready", prompt, isIncomplete: needsMore });
  };
  const proceed = (status: number | undefined) => {
    if (status === undefined) ready(false);
    else send({ kind: "quit", status });
  };
  port.on("message", (request: ToWorker) => {
    if (request.kind === "complete")
      send({ kind: "completions", names: completions(request.prefix, engine) });
    else if (request.kind === "end") proceed(evaluate(engine, () => endSession(engine)) ?? 0);
    else if (!request.isLast && isIncomplete(request.text, engine)) ready(true);
    else proceed(evaluate(engine, () => runSource(engine, { file: "<input>", text: request.text })));
  });
  // A chapter that cannot be opened must not pass for an empty one.
  let hasStarted = false;
  const status = evaluate(engine, () => {
    startSession(engine);
    hasStarted = true;
  });
  proceed(hasStarted ? status : (status ?? 1));
}
