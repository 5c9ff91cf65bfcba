import { Call, SError, sym, type Value, type Warn } from "../values/index.ts";
import { applyFunction } from "./apply.ts";
import { signalWarning } from "./conditions.ts";
import type { Engine } from "./engine.ts";
import type { Environment } from "./environment.ts";
import { isFunction, type SFunction } from "./function.ts";
import { type Argument, type ArgumentNames, expressionOf } from "./promise.ts";

const FUN = sym("FUN");

/** What a builtin knows of its call. */
export class Context {
  /** Set to true to leave the visibility of the result as the last evaluation left it. */
  keepsVisibility = false;

  constructor(
    readonly call: Call,
    /** Where the builtin was called from. */
    readonly env: Environment,
  ) {}

  get engine(): Engine {
    return this.env.engine;
  }

  get warn(): Warn {
    return (message) => signalWarning(message, this.call, this.env);
  }

  /** Returns a value that is not printed at top level. */
  invisible(value: Value): Value {
    this.keepsVisibility = true;
    this.engine.visible = false;
    return value;
  }

  /**
   * Calls a function on values, which are not evaluated again, or promises. `call` is what `sys.call` and
   * error messages show: in a loop, make it once. `args` must not be changed afterwards.
   */
  apply(fn: SFunction, args: readonly Argument[], names: ArgumentNames = null, call?: Call): Value {
    return applyFunction(fn, args, names, call ?? new Call(FUN, args.map(expressionOf), names), this.env);
  }

  /** Calls a function of the standard libraries by name, whatever the user has defined. */
  callStandard(name: string, args: readonly Argument[], names: ArgumentNames = null): Value {
    const fn = this.engine.libraries.standard.get(name);
    if (!isFunction(fn)) throw new SError(`could not find function "${name}"`);
    return this.apply(fn, args, names, new Call(sym(name), args.map(expressionOf), names));
  }
}
