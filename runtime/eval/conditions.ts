import {
  Call,
  classesOf,
  fieldOf,
  firstString,
  type Position,
  record,
  SError,
  type Source,
  setAttribute,
  strings,
  type Value,
} from "../values/index.ts";
import type { Engine } from "./engine.ts";
import type { Environment } from "./environment.ts";
import { activationOf, callStack } from "./frame.ts";
import type { Dots } from "./promise.ts";
import { callWithoutSecrets } from "./secrets.ts";
import { Abort, Jump, RETREAT, Signal } from "./signals.ts";

/** An established handler. One that exits throws a `Jump`. */
export interface Handler {
  readonly className: string;
  readonly handle: (condition: Value) => void;
  readonly next: Handler | null;
}

export interface Restart {
  readonly name: string;
  readonly next: Restart | null;
}

export interface PendingWarning {
  readonly message: string;
  readonly call: Value;
  readonly position: Position | null;
}

export function makeCondition(message: string, call: Value, classes: readonly string[]): Value {
  return setAttribute(record({ message, call }), "class", strings([...classes, "condition"]));
}

/** Offers a condition to the handlers, innermost first. Each runs without itself and those inside it. */
export function signalCondition(condition: Value, engine: Engine): void {
  if (engine.speculating) throw RETREAT;
  const classes = classesOf(condition) ?? [];
  const established = engine.handlers;
  try {
    for (let handler = established; handler !== null; handler = handler.next) {
      if (!classes.includes(handler.className)) continue;
      engine.handlers = handler.next;
      handler.handle(condition);
    }
  } finally {
    engine.handlers = established;
  }
}

/** Runs `body` with restarts of these names. Gives the index and arguments of the one invoked, if any. */
export function withRestarts(
  engine: Engine,
  names: readonly string[],
  body: () => void,
): { index: number; args: Dots } | undefined {
  const outer = engine.restarts;
  const restarts: Restart[] = [];
  for (let i = names.length - 1; i >= 0; i--) {
    engine.restarts = { name: names[i], next: engine.restarts };
    restarts[i] = engine.restarts;
  }
  const { top } = engine;
  try {
    body();
    return undefined;
  } catch (thrown) {
    const index = thrown instanceof Jump ? restarts.indexOf(thrown.target as Restart) : -1;
    if (index < 0) throw thrown;
    engine.top = top;
    return { index, args: (thrown as Jump<Dots>).payload };
  } finally {
    engine.restarts = outer;
  }
}

function isUsers(position: Position | null | undefined): position is Position {
  return position !== null && position !== undefined && position.source.isLibrary !== true;
}

/** The innermost place in the user's source that is being evaluated. */
export function locate(call: Value, engine: Engine): Position | null {
  if (call instanceof Call && isUsers(call.position)) return call.position;
  for (let entry = engine.top; entry !== null; entry = entry.previous) {
    if (isUsers(entry.call.position)) return entry.call.position;
  }
  return engine.currentPosition;
}

export function conditionText(condition: Value): string {
  return firstString(fieldOf(condition, "message")) ?? "";
}

/** Signals an error condition, and ends the top-level expression if no handler exits. */
export function signalError(
  condition: Value,
  engine: Engine,
  position: Position | null,
  origin: Value = null,
): never {
  signalCondition(condition, engine);
  const calls = callStack(engine.top).map((entry) => callWithoutSecrets(engine, entry.call));
  const call = callWithoutSecrets(engine, fieldOf(condition, "call"));
  const abort = new Abort(
    conditionText(condition),
    call,
    position,
    calls,
    callWithoutSecrets(engine, origin),
  );
  engine.onUncaughtError?.(abort);
  throw abort;
}

export const FULL_STACK = "evaluation nested too deeply: infinite recursion?";

function toSError(thrown: unknown): SError {
  if (thrown instanceof SError) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (message.includes("call stack")) {
    return new SError(FULL_STACK, ["stackOverflowError"]);
  }
  if (thrown instanceof RangeError && /length|allocat|size|count value: Inf/i.test(message)) {
    return new SError("cannot allocate vector: it is too large");
  }
  return new SError(`internal error: ${message}`);
}

/**
 * Turns whatever JavaScript threw into an S error at `call`, and offers that to the handlers while the
 * frames are still there. Returns what to throw on; signals pass through unchanged.
 */
export function raise(thrown: unknown, call: Value, env: Environment, position?: Position | null): unknown {
  if (thrown instanceof Signal) return thrown;
  const { engine } = env;
  if (engine.speculating) return RETREAT;
  try {
    if (!(thrown instanceof SError)) engine.host.noteInternalError?.(thrown);
    const error = toSError(thrown);
    const condition = makeCondition(error.message, callWithoutSecrets(engine, call), [
      ...error.classes,
      "error",
    ]);
    return signalError(condition, engine, isUsers(position) ? position : locate(call, engine));
  } catch (signal) {
    return signal;
  }
}

/** The call that an error in `env`'s own code is reported in. */
export function enclosingCall(env: Environment): Value {
  return (env.engine.top ?? activationOf(env))?.call ?? null;
}

/** Raises an error about a name on the line that compiled code has reached. */
export function raiseAt(thrown: unknown, env: Environment, source: Source | null, name: string): unknown {
  return raise(thrown, enclosingCall(env), env, source && findName(source, env.line, name));
}

/** Where a name next stands in the source. */
export function findName(source: Source, fromLine: number, name: string): Position | null {
  if (fromLine === 0) return null;
  const lines = source.text.split("\n");
  const word = new RegExp(`(?<![\\w.$])${name.replace(/\W/g, "\\$&")}(?![a-zA-Z\\d.])`);
  for (let line = fromLine; line <= lines.length; line++) {
    const column = lines[line - 1].search(word);
    if (column >= 0) return { source, line, column: column + 1 };
  }
  return null;
}

export function signalWarning(message: string, call: Value, env: Environment): void {
  const { engine } = env;
  const condition = makeCondition(message, callWithoutSecrets(engine, call), ["simpleWarning", "warning"]);
  warnWith(condition, engine, locate(call, engine));
}

/** Signals a warning condition; unless it is muffled, `options(warn =)` decides what follows. */
export function warnWith(
  condition: Value,
  engine: Engine,
  position: Position | null,
  immediate = false,
): void {
  if (withRestarts(engine, ["muffleWarning"], () => signalCondition(condition, engine)) !== undefined) return;
  const level = engine.numberOption("warn", 0);
  const call = callWithoutSecrets(engine, fieldOf(condition, "call"));
  const warning = { message: conditionText(condition), call, position };
  if (level >= 2) {
    const message = `(converted from warning) ${warning.message}`;
    signalError(makeCondition(message, warning.call, ["simpleError", "error"]), engine, position);
  }
  if (level >= 0) engine.warnings.add(warning, immediate || level >= 1);
}
