import {
  type Attributes,
  Call,
  type Dialect,
  isLanguage,
  isList,
  type ListVector,
  list,
  MISSING,
  makeCall,
  Reference,
  SError,
  type Value,
} from "../values/index.ts";
import type { Builtin } from "./builtin.ts";
import type { Engine } from "./engine.ts";
import { type Environment, Layout } from "./environment.ts";
import { Formals } from "./match.ts";
import { SPromise, type Thunk } from "./promise.ts";
import { FunctionTier } from "./tiering/function-tier.ts";
import type { Linker } from "./unit.ts";

/** What the closures made by one `function` expression share. */
export class FunctionCode {
  readonly formals: Formals;
  /** Each formal's default expression, or `MISSING`. */
  readonly defaults: readonly Value[];
  /** For a default that is a constant, the one promise that every call shares. */
  readonly constantDefaults: readonly (SPromise | null)[];
  readonly body: Value;
  readonly layout = new Layout();
  /** The compiled body; null until the first call. */
  run: Thunk | null = null;
  /** What is compiled in place of `definition`, for a function that is traced or can be stepped through. */
  instrumented: Call | null = null;
  /** The compiled defaults, by formal. */
  readonly defaultThunks: (Thunk | undefined)[] = [];
  /** How many slots a new frame gets. */
  frameSize = 0;
  /** Whether the code names `.Generic` or its like, which dispatch must then bind. */
  mentionsDispatch = false;
  readonly tier: FunctionTier;
  private parentScope: object | null = null;
  private frameScope: object = {};

  constructor(
    readonly engine: Engine,
    /** The `function` expression. */
    readonly definition: Call,
    readonly dialect: Dialect,
    /** Code that was compiled ahead of time, if any. */
    readonly linker: Linker | null = null,
  ) {
    const [formals, body = null] = definition.args;
    if (formals !== null && !isList(formals)) throw new SError('invalid formal argument list for "function"');
    const names = (formals?.attrs?.names ?? []) as readonly string[];
    this.defaults = formals?.data ?? [];
    if (names.length !== this.defaults.length || names.includes("")) {
      throw new SError('invalid formal argument list for "function"');
    }
    this.formals = new Formals(names, dialect.dropsEmptyDots);
    this.constantDefaults = this.defaults.map((value) =>
      isLanguage(value) ? null : SPromise.resolved(value, value),
    );
    this.body = body;
    this.tier = new FunctionTier(this);
    for (const name of names) {
      this.layout.add(name, engine);
      // A formal called `switch` or `return` is surely data, and must not slow every function down.
      if (!/^[a-zA-Z]+$/.test(name)) engine.noteBinding(name, null);
    }
  }

  /** The scope of this function's frames under a parent. */
  scopeUnder(parent: Environment): object {
    if (parent.scope !== this.parentScope) {
      this.parentScope = parent.scope;
      this.frameScope = {};
    }
    return this.frameScope;
  }
}

export class Closure extends Reference {
  declare readonly type: "closure";
  constructor(
    readonly code: FunctionCode,
    readonly env: Environment,
    readonly attrs: Attributes | null = null,
  ) {
    super("closure");
  }

  override get source(): Call {
    return this.code.definition;
  }

  withAttrs(attrs: Attributes | null): Closure {
    return new Closure(this.code, this.env, attrs);
  }
}

export type SFunction = Closure | Builtin;

export function isFunction(value: unknown): value is SFunction {
  return value instanceof Reference && (value.type === "closure" || value.type === "builtin");
}

/** Evaluates a `function` expression in `env`. An S function captures nothing. */
export function closureIn(code: FunctionCode, env: Environment): Closure {
  if (!code.dialect.lexicalScope) return new Closure(code, env.engine.frameOne);
  env.captured = true;
  return new Closure(code, env);
}

/** A function from its parts. A formal without a default has `MISSING`. */
export function makeClosure(
  names: readonly string[],
  defaults: readonly Value[],
  body: Value,
  env: Environment,
  dialect: Dialect = env.dialect,
): Closure {
  const padded = names.map((_, i) => (i < defaults.length ? defaults[i] : MISSING));
  const definition = makeCall("function", names.length === 0 ? null : list(padded, names, "pairlist"), body);
  if (body instanceof Call) definition.position = body.position;
  return closureIn(new FunctionCode(env.engine, definition, dialect), env);
}

/** A function as the list of its arguments' defaults, followed by its body. */
export function closureParts({ code }: Closure): ListVector {
  const names = code.formals.names;
  return list([...code.defaults, code.body], names.length === 0 ? null : [...names, ""]);
}

/** The function whose `closureParts` these are. */
export function closureFromParts(parts: Value, env: Environment, dialect: Dialect = env.dialect): Closure {
  if (!isList(parts) || parts.length === 0) throw new SError("list argument expected");
  const defaults = parts.data.slice(0, -1);
  const names = defaults.map((_, i) => parts.attrs?.names?.[i] ?? "");
  return makeClosure(names, defaults, parts.data[parts.length - 1], env, dialect);
}

/** A function after a change to its parts. */
export function editClosure(closure: Closure, edit: (parts: ListVector) => Value): Closure {
  return closureFromParts(edit(closureParts(closure)), closure.env, closure.code.dialect).withAttrs(
    closure.attrs,
  );
}
