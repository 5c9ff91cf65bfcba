import { isVector, SError, share, type Value } from "../values/index.ts";
import type { Environment } from "./environment.ts";
import { RETREAT } from "./signals.ts";

/** Compiled code for an expression. It may return a vector that a variable still owns. */
export type Thunk = (env: Environment) => Value;

/** An argument that is evaluated when it is first needed. */
export class SPromise {
  /** Who owned the value before this promise borrowed it. */
  lender: object | null = null;
  /** Whether something may still hold this promise after the call that it was made for. */
  escaped = false;
  private running = false;

  constructor(
    readonly expr: Value,
    /** Null for a promise that was born with its value. */
    readonly env: Environment | null,
    private readonly thunk: Thunk | null = null,
    public value: Value | undefined = undefined,
  ) {}

  /** A value that `substitute` sees as `expr`. */
  static resolved(expr: Value, value: Value): SPromise {
    return new SPromise(expr, null, null, value);
  }

  force(): Value {
    return share(this.peek());
  }

  /** The value, for a reader that will not keep it. */
  peek(): Value {
    return this.value === undefined ? this.evaluate(this.env as Environment) : this.value;
  }

  /** What the value would be, without keeping it; undefined if finding out could be observed. */
  preview(): Value | undefined {
    const env = this.env as Environment;
    env.engine.speculating = true;
    try {
      return this.thunk === null ? env.engine.evaluate(this.expr, env) : this.thunk(env);
    } catch {
      return undefined;
    } finally {
      env.engine.speculating = false;
    }
  }

  private evaluate(env: Environment): Value {
    if (env.engine.speculating) throw RETREAT;
    if (this.running) {
      throw new SError(
        "promise already under evaluation: recursive default argument reference or earlier problems?",
      );
    }
    this.running = true;
    let value: Value;
    try {
      env.engine.visible = true;
      value = this.thunk === null ? env.engine.evaluate(this.expr, env) : this.thunk(env);
    } finally {
      this.running = false;
    }
    if (isVector(value) && value.owner !== null) {
      this.lender = value.owner;
      value.owner = this;
    }
    this.value = value;
    return value;
  }

  /** Gives a borrowed vector back once the call is over, so that its variable need not copy it. */
  repay(): void {
    const { value } = this;
    if (!this.escaped && isVector(value) && value.owner === this) value.owner = this.lender;
  }
}

/** What a call passes: a value, a promise, or `MISSING` for an empty argument. */
export type Argument = Value | SPromise;

export type ArgumentNames = readonly string[] | null;

export function forceArgument(argument: Argument): Value {
  return argument instanceof SPromise ? argument.force() : argument;
}

/** The argument as it was written. */
export function expressionOf(argument: Argument): Value {
  return argument instanceof SPromise ? argument.expr : argument;
}

/** Arguments with their names, "" where there is none; also what `...` is bound to. */
export class Dots<T = Argument> {
  constructor(
    readonly values: readonly T[],
    readonly names: ArgumentNames,
  ) {}
}

export const NO_DOTS = new Dots<never>([], null);
