import {
  dotsIndex,
  Int,
  isVector,
  MISSING,
  Reference,
  SError,
  type Source,
  type Value,
} from "../values/index.ts";
import { raiseAt } from "./conditions.ts";
import { type Binding, type Environment, missingArgument, peekBinding, RANDOM_SEED } from "./environment.ts";
import { dotsIn } from "./frame.ts";
import { isFunction, type SFunction } from "./function.ts";
import { forceArgument, SPromise, type Thunk } from "./promise.ts";

export function notFound(name: string, env: Environment): SError {
  return new SError(env.dialect.name === "s" ? `Object "${name}" not found` : `object '${name}' not found`);
}

export function functionNotFound(name: string, env: Environment): SError {
  if (env.dialect.name === "s") return new SError(`Couldn't find a function definition for "${name}"`);
  return new SError(`could not find function "${name}"`);
}

/** The value of `..1` and its like. */
export function dotsElement(position: number, env: Environment): Value {
  const values = dotsIn(env)?.values ?? [];
  if (position > values.length) {
    throw new SError(`the ... list contains fewer than ${position} element${position > 1 ? "s" : ""}`);
  }
  return forceArgument(values[position - 1]);
}

/** A variable's value without a cache, for a reader that will not keep it. */
export function peekVariable(name: string, env: Environment): Value {
  let binding = env.binding(name);
  if (binding === undefined) binding = env.holderOf(name)?.binding(name);
  if (binding !== undefined) return peekBinding(binding, name);
  if (dotsIndex(name) > 0) return dotsElement(dotsIndex(name), env);
  throw notFound(name, env);
}

function functionIn(binding: Binding, name: string): SFunction | undefined {
  if (binding === MISSING) throw missingArgument(name);
  const value = binding === undefined ? undefined : peekBinding(binding, name);
  return isFunction(value) ? value : undefined;
}

/** The function that a name means in `env`: bindings of other values are passed over. */
export function findFunction(name: string, env: Environment): SFunction | undefined {
  let found: SFunction | undefined;
  env.search((candidate) => {
    found = functionIn(candidate.binding(name), name);
    return found !== undefined;
  });
  return found;
}

/** Where `name <<- value` in `env` writes. */
export function superHolder(name: string, env: Environment): Environment {
  if (!env.dialect.lexicalScope) return env.engine.transaction.holderFor(name);
  return env.parent?.holderOf(name) ?? env.engine.global;
}

const NO_SLOT = -1;

/** A name in compiled code. It remembers where it was found, for as long as scopes keep their shape. */
export class Variable {
  /** This variable as an argument of a call. */
  readonly thunk: Thunk = (env) => this.peek(env);
  private scope: object | null = null;
  private epoch = 0;
  /** The environment that has the slot; null if that is a frame, `hops` steps away. */
  private holder: Environment | null = null;
  private hops = 0;
  private slot = NO_SLOT;
  /** Carries the search on when the slot that was found is empty. */
  private outer: Variable | null = null;
  private readonly isRandomSeed: boolean;

  constructor(
    readonly name: string,
    /** The slot in the frame, if the code is a function's and binds this name itself. */
    private readonly localSlot = NO_SLOT,
    private readonly source: Source | null = null,
  ) {
    this.isRandomSeed = name === RANDOM_SEED;
  }

  get(env: Environment): Value {
    const value = this.peek(env);
    if (isVector(value)) value.owner = null;
    return value;
  }

  /** The value, for a reader that will not keep it. */
  peek(env: Environment): Value {
    const binding = this.binding(env);
    if (typeof binding === "number" || isVector(binding)) return binding;
    if (binding instanceof SPromise) return binding.peek();
    if (binding instanceof Int || typeof binding === "string") return binding;
    if (binding === undefined || binding === MISSING) return this.peekAbsent(env);
    return peekBinding(binding, this.name);
  }

  private peekAbsent(env: Environment): Value {
    try {
      return peekVariable(this.name, env);
    } catch (error) {
      throw raiseAt(error, env, this.source, this.name);
    }
  }

  /** The binding that the name has in `env`, unforced. */
  binding(env: Environment): Binding {
    if (this.localSlot !== NO_SLOT) {
      const local = env.slots[this.localSlot];
      if (local !== undefined) return local;
    }
    const holder = this.firstHolder(env);
    if (holder === null) return undefined;
    const binding = holder.slots[this.slot];
    if (binding !== undefined || holder.parent === null) return binding;
    return this.beyond().binding(holder.parent);
  }

  /** The environment in which the name is bound, seen from `env`. */
  holderFrom(env: Environment): Environment | null {
    const holder = this.firstHolder(env);
    if (holder === null || holder.slots[this.slot] !== undefined) return holder;
    return holder.parent === null ? null : this.beyond().holderFrom(holder.parent);
  }

  findFunction(env: Environment): SFunction | undefined {
    const holder = this.firstHolder(env);
    if (holder === null) return undefined;
    const binding = holder.slots[this.slot];
    if (isFunction(binding)) return binding;
    const found = functionIn(binding, this.name);
    if (found !== undefined || holder.parent === null) return found;
    return this.beyond().findFunction(holder.parent);
  }

  /** As `findFunction`, where `env` may be new at each call, as in `with`, and only its parents are worth remembering. */
  findFrom(env: Environment): SFunction | undefined {
    if (env.parent === null || env.layout.overlay !== null) return findFunction(this.name, env);
    return functionIn(env.binding(this.name), this.name) ?? this.findFunction(env.parent);
  }

  /** `name <- value`; returns the value. */
  set(env: Environment, value: Value): Value {
    if (this.localSlot !== NO_SLOT && !(value instanceof Reference))
      env.setSlot(this.localSlot, this.name, value);
    else this.setIn(env, env, value);
    return value;
  }

  /** `name <<- value`; returns the value. */
  setOuter(env: Environment, value: Value): Value {
    const holder = this.outerHolder(env);
    if (env.dialect.lexicalScope) this.beyond().setIn(holder, env.parent ?? holder, value);
    else env.engine.transaction.assignWorking(this.name, value);
    return value;
  }

  /** Where `name <<- value` writes. */
  outerHolder(env: Environment): Environment {
    if (!env.dialect.lexicalScope || env.parent === null) return superHolder(this.name, env);
    return this.beyond().holderFrom(env.parent) ?? env.engine.global;
  }

  private setIn(holder: Environment, start: Environment, value: Value): void {
    if (value instanceof Reference || this.isRandomSeed || this.firstHolder(start) !== holder)
      holder.set(this.name, value);
    else holder.setSlot(this.slot, this.name, value);
  }

  private beyond(): Variable {
    this.outer ??= new Variable(this.name);
    return this.outer;
  }

  /** The nearest environment that has a slot for the name, whether or not it is filled. */
  private firstHolder(env: Environment): Environment | null {
    if (env.scope !== this.scope || env.engine.epoch !== this.epoch) this.resolve(env);
    if (this.holder !== null || this.slot === NO_SLOT) return this.holder;
    let holder = env;
    for (let hop = this.hops; hop > 0; hop--) holder = holder.parent as Environment;
    return holder;
  }

  private resolve(env: Environment): void {
    const { name } = this;
    let onlyFrames = true;
    this.hops = -1;
    this.slot = NO_SLOT;
    const holder = env.search((candidate) => {
      this.hops++;
      onlyFrames &&= candidate.isFrame;
      this.slot = candidate.slotOf(name) ?? NO_SLOT;
      candidate.layout.passed ??= new Set();
      if (this.slot === NO_SLOT) candidate.layout.passed.add(name);
      return this.slot !== NO_SLOT;
    });
    this.holder = onlyFrames ? null : (holder ?? null);
    this.scope = env.scope;
    this.epoch = env.engine.epoch;
  }
}
