import type { Position, Value } from "../values/index.ts";
import type { Environment } from "./environment.ts";

/** A transfer of control. These are thrown, but are not `Error`s, which would capture a stack. */
export abstract class Signal {}

/** A `return` that compiled code could not turn into JavaScript's own. */
export class ReturnSignal extends Signal {
  constructor(
    readonly env: Environment,
    readonly value: Value,
  ) {
    super();
  }
}

export class LoopSignal extends Signal {
  constructor(
    readonly env: Environment,
    readonly kind: "break" | "next",
  ) {
    super();
  }
}

/** Unwinds to whoever made `target`: an exiting handler or a restart. */
export class Jump<T = unknown> extends Signal {
  constructor(
    readonly target: object,
    readonly payload: T,
  ) {
    super();
  }
}

/** Runs a function's body again in the frame that it has, as `restart` asks. */
export class Rerun extends Signal {
  constructor(readonly env: Environment) {
    super();
  }
}

/** An error that no handler took. It ends the top-level expression. */
export class Abort extends Signal {
  /** Whether it has been shown and dealt with, by `options(error =)` or a debugger. A script then goes on. */
  isHandled = false;

  constructor(
    readonly message: string,
    readonly call: Value,
    readonly position: Position | null,
    /** The calls that were running, outermost first. */
    readonly calls: readonly Value[],
    /** The call to `stop`, which has no frame. */
    readonly origin: Value = null,
  ) {
    super();
  }
}

/** Ctrl-C, or a time limit. */
export class Interrupt extends Signal {}

/** Ends the program. */
export class Quit extends Signal {
  constructor(readonly status: number) {
    super();
  }
}

class Retreat extends Signal {}

/** Thrown under specialised code by anything that could be observed: generic code does the statement again. */
export const RETREAT: Signal = new Retreat();
