import {
  type Dialect,
  deparseLine,
  describePosition,
  list,
  type Position,
  S_DIALECT,
  type Value,
} from "../values/index.ts";
import type { PendingWarning } from "./conditions.ts";
import type { Engine } from "./engine.ts";
import type { Abort } from "./signals.ts";

const LONGEST_CALL = 200;
const LINE_WIDTH = 75;
const WARNINGS_SHOWN = 10;
const WARNINGS_KEPT = 50;

export function callText(call: Value, dialect: Dialect): string {
  const text = deparseLine(call, { dialect, limit: LONGEST_CALL + 1 }).split("\n")[0];
  return text.length > LONGEST_CALL ? `${text.slice(0, LONGEST_CALL)} ...` : text;
}

/** One element for each S frame, named by its call. Frame 1 has none. */
export function callDump(calls: readonly Value[]): Value {
  return list([null, ...calls], ["", ...calls.map((call) => callText(call, S_DIALECT))]);
}

function place(position: Position | null): string {
  return position === null ? "" : `  at ${describePosition(position)}\n`;
}

/** An error's message with its call, as `try` shows it. */
export function errorText(message: string, call: Value, dialect: Dialect): string {
  if (dialect.name === "s") {
    return call === null ? `Problem: ${message}\n` : `Problem in ${callText(call, dialect)}: ${message}\n`;
  }
  if (call === null) return `Error : ${message}\n`;
  const shown = callText(call, dialect);
  const isLong = 14 + shown.length + message.split("\n")[0].length > LINE_WIDTH;
  return `Error in ${shown} : ${isLong ? "\n  " : ""}${message}\n`;
}

/** What goes to standard error when nothing catches an error. */
export function abortText(abort: Abort, dialect: Dialect): string {
  const text =
    errorText(abort.message, abort.call, dialect).replace(/^Error :/, "Error:") + place(abort.position);
  return dialect.name === "s" ? `${text}Use traceback() to see the call stack\n` : text;
}

/** Shows an error that nothing caught, unless that has been done. */
export function reportAbort(abort: Abort, engine: Engine, write = engine.writeError): void {
  if (!abort.isHandled) write(abortText(abort, engine.dialect));
}

function warningText({ message, call, position }: PendingWarning, dialect: Dialect): string {
  if (call === null) return `${message}\n${place(position)}`;
  const shown = callText(call, dialect);
  return (
    (dialect.name === "s" ? `${message} in: ${shown}\n` : `In ${shown} : ${message}\n`) + place(position)
  );
}

export function warningsText(warnings: readonly PendingWarning[], dialect: Dialect): string {
  if (warnings.length === 1) {
    const heading = dialect.name === "s" ? "Warning messages:\n  " : "Warning message:\n";
    return heading + warningText(warnings[0], dialect);
  }
  return `Warning messages:\n${warnings.map((warning, i) => `${i + 1}: ${warningText(warning, dialect)}`).join("")}`;
}

/** Warnings wait here for the end of the top-level expression. */
export class WarningQueue {
  /** The last batch that was reported, for `warnings()`. */
  last: readonly PendingWarning[] = [];
  /** Takes a warning in place of standard error, if it says so. */
  intercept: ((message: string) => boolean) | null = null;
  private pending: PendingWarning[] = [];

  constructor(private readonly engine: Engine) {}

  add(warning: PendingWarning, immediate: boolean): void {
    if (this.intercept?.(warning.message)) return;
    if (immediate) this.engine.writeError(warningsText([warning], this.engine.dialect));
    else if (this.pending.length < WARNINGS_KEPT) this.pending.push(warning);
  }

  flush(): void {
    const { pending, engine } = this;
    if (pending.length === 0) return;
    this.last = pending;
    this.pending = [];
    if (pending.length <= WARNINGS_SHOWN) engine.writeError(warningsText(pending, engine.dialect));
    else {
      const count = pending.length < WARNINGS_KEPT ? pending.length : `${WARNINGS_KEPT} or more`;
      engine.writeError(`There were ${count} warnings (use warnings() to see them). The first:\n`);
      engine.writeError(warningText(pending[0], engine.dialect));
    }
  }
}
