import { type Call, dotsIndex, MISSING, Sym, type Value } from "../values/index.ts";
import type { Dispatch } from "./dispatch.ts";
import { type Binding, Environment } from "./environment.ts";
import type { Closure } from "./function.ts";
import { type Plan, UNMATCHED } from "./match.ts";
import { type Argument, type ArgumentNames, Dots, SPromise } from "./promise.ts";

/** What runs when a call ends: `on.exit` code, or a builtin's own clean-up. */
export type ExitAction = { readonly expr: Value } | (() => void);

/** An entry of the call stack: a closure's frame, or the stand-in that `eval` and its like push. */
export interface Activation {
  readonly call: Call;
  readonly caller: Environment;
  /** Where the code runs. */
  readonly env: Environment;
  readonly previous: Activation | null;
  /** 1 for a call made at top level. */
  readonly depth: number;
  exits: ExitAction[] | null;
}

/** The environment of one call of a closure. */
export class Frame extends Environment implements Activation {
  readonly previous: Activation | null;
  readonly depth: number;
  exits: ExitAction[] | null = null;

  constructor(
    readonly closure: Closure,
    readonly call: Call,
    readonly caller: Environment,
    readonly args: readonly Argument[],
    readonly plan: Plan,
    readonly dispatch: Dispatch | null,
  ) {
    const { code, env } = closure;
    super(
      code.engine,
      env,
      code.dialect,
      code.layout,
      new Array<Binding>(code.frameSize),
      code.scopeUnder(env),
    );
    this.previous = code.engine.top;
    this.depth = this.previous === null ? 1 : this.previous.depth + 1;
    const { sources } = plan;
    for (let formal = 0; formal < sources.length; formal++) {
      const argument = sources[formal] === UNMATCHED ? MISSING : args[sources[formal]];
      this.slots[formal] = argument === MISSING ? this.fallback(formal) : argument;
    }
  }

  override get isFrame(): boolean {
    return true;
  }

  get env(): Environment {
    return this;
  }

  get argumentNames(): ArgumentNames {
    return this.plan.names;
  }

  /** What the call gave for a formal: `MISSING` if nothing. */
  supplied(formal: number): Argument {
    const source = this.plan.sources[formal];
    return source === UNMATCHED ? MISSING : this.args[source];
  }

  private fallback(formal: number): Binding {
    const { code } = this.closure;
    if (formal === code.formals.dots) return code.formals.collectDots(this.plan, this.args);
    const expr = code.defaults[formal];
    if (expr === MISSING) return MISSING;
    return code.constantDefaults[formal] ?? new SPromise(expr, this, code.defaultThunks[formal] ?? null);
  }
}

/** The `...` that code in `env` sees. */
export function dotsIn(env: Environment): Dots | undefined {
  const binding = env.binding("...") ?? env.holderOf("...")?.binding("...");
  return binding instanceof Dots ? binding : undefined;
}

/** What `missing(name)` says in `env`. */
export function isMissing(name: string, env: Environment): boolean {
  const position = dotsIndex(name);
  if (position > 0) {
    const values = dotsIn(env)?.values ?? [];
    return position > values.length || isMissingArgument(values[position - 1]);
  }
  const binding = env.binding(name);
  if (binding instanceof Dots) return binding.values.length === 0;
  const formal = env instanceof Frame ? env.closure.code.formals.names.indexOf(name) : -1;
  if (!(env instanceof Frame) || formal < 0) return binding === MISSING;
  const supplied = env.supplied(formal);
  const isAsBound = env.dialect.remembersArguments || binding === supplied;
  if (supplied === MISSING) return isAsBound || binding instanceof SPromise;
  return isAsBound && isMissingArgument(supplied);
}

/** Whether an argument is empty, or only names an argument that was given nothing and has no default. */
export function isMissingArgument(argument: Binding): boolean {
  let current = argument;
  // Defaults that name each other would never end.
  for (let steps = 0; current instanceof SPromise && steps < 10_000; steps++) {
    if (!(current.expr instanceof Sym) || current.env === null || current.value !== undefined) return false;
    current = current.env.binding(current.expr.name);
  }
  return current === MISSING;
}

/** The innermost activation whose code runs in `env`. */
export function activationOf(env: Environment): Activation | null {
  for (let entry = env.engine.top; entry !== null; entry = entry.previous) {
    if (entry.env === env) return entry;
  }
  return env instanceof Frame ? env : null;
}

/** The call stack, outermost first. */
export function callStack(top: Activation | null): Activation[] {
  const stack: Activation[] = [];
  for (let entry = top; entry !== null; entry = entry.previous) stack.push(entry);
  return stack.reverse();
}
