/**
 * An S error on its way to the evaluator, which adds the call and the place and offers it to handlers.
 * Any code may throw one; it needs no engine.
 */
export class SError extends Error {
  constructor(
    message: string,
    /** Condition classes in place of "simpleError". */
    readonly classes: readonly string[] = ["simpleError"],
  ) {
    super(message);
  }
}

export type Warn = (message: string) => void;

export const ignoreWarning: Warn = () => {};
