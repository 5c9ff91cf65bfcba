import {
  type Attributes,
  type Dialect,
  MISSING,
  Reference,
  SError,
  share,
  type Value,
} from "../values/index.ts";
import type { Engine } from "./engine.ts";
import { Dots, SPromise } from "./promise.ts";

export const RANDOM_SEED = ".Random.seed";

export class ActiveBinding {
  constructor(
    readonly read: () => Value,
    readonly write: (value: Value) => void,
  ) {}
}

/** What a slot holds; `undefined` when the name is not bound. */
export type Binding = Value | SPromise | Dots | ActiveBinding | undefined;

/** Supplies an environment's objects on first use. */
export interface Provider {
  load(name: string): Binding;
  names(): Iterable<string>;
  /** Whether it never supplies a name a second time, even after that was removed. */
  readonly suppliesOnce?: boolean;
  /** Gets ready to store what some names are now bound to, or that they are not bound. */
  prepare?(names: readonly string[]): PreparedWrite | undefined;
}

/** A write to lasting storage that has not taken effect yet. */
export interface PreparedWrite {
  publish(): void;
  abandon(): void;
}

/** Which slot each name has. The frames of one function share a layout; other environments have their own. */
export class Layout {
  readonly slots = new Map<string, number>();
  size = 0;
  /** Names that a cached look-up sought here in vain. Null until a look-up has cached anything here. */
  passed: Set<string> | null = null;
  provider: Provider | null = null;
  /** Searched ahead of the standard libraries by any look-up that comes through here. */
  overlay: Environment | null = null;
  isStandardLibrary = false;
  /** Slots of removed names. */
  readonly vacant: number[] = [];

  add(name: string, engine: Engine): number {
    const slot = this.vacant.pop() ?? this.size++;
    this.slots.set(name, slot);
    if (this.passed?.has(name)) engine.epoch++;
    return slot;
  }
}

/** Whatever makes an assignment more than a store. */
export class Guard {
  sealed = false;
  readonly lockedNames = new Set<string>();
  /** Told before a name is bound, changed or removed. */
  beforeWrite: ((name: string, old: Binding) => void) | null = null;
}

export function missingArgument(name: string): SError {
  return new SError(`argument "${name}" is missing, with no default`);
}

/** The value of a binding, for a reader that will not keep it. */
export function peekBinding(binding: Exclude<Binding, undefined>, name: string): Value {
  if (binding instanceof SPromise) return binding.peek();
  if (binding === MISSING) throw missingArgument(name);
  if (binding instanceof ActiveBinding) return binding.read();
  if (binding instanceof Dots) throw new SError("'...' used in an incorrect context");
  return binding;
}

export class Environment extends Reference {
  declare readonly type: "environment";
  attrs: Attributes | null = null;
  guard: Guard | null = null;
  /** The line that compiled code has reached here. */
  line = 0;
  /** Whether anything may refer to this environment after its call returns. */
  captured = false;

  constructor(
    readonly engine: Engine,
    public parent: Environment | null,
    /** The rules for code that is evaluated here. */
    readonly dialect: Dialect,
    readonly layout: Layout = new Layout(),
    readonly slots: Binding[] = [],
    /** Environments with the same scope find each name the same number of steps away, in the same slot. */
    public scope: object = layout,
  ) {
    super("environment");
  }

  /** Whether the layout is shared with other calls of one function. */
  get isFrame(): boolean {
    return false;
  }

  /**
   * Whether it only holds values: no code looks names up through it, and a store has no other effect. Specialised
   * code may use such a one, since none of its variables can be in a JavaScript variable.
   */
  get isMereTable(): boolean {
    const { passed, provider } = this.layout;
    const { global, topLevel } = this.engine;
    return (
      passed === null &&
      provider === null &&
      this.guard === null &&
      !this.isFrame &&
      this !== global &&
      this !== topLevel
    );
  }

  withAttrs(attrs: Attributes | null): this {
    this.attrs = attrs;
    return this;
  }

  setParent(parent: Environment): void {
    for (let ancestor: Environment | null = parent; ancestor !== null; ancestor = ancestor.parent) {
      if (ancestor === this) throw new SError("an environment cannot enclose itself");
    }
    this.parent = parent;
    this.scope = {};
    this.engine.epoch++;
  }

  ensureGuard(): Guard {
    this.guard ??= new Guard();
    return this.guard;
  }

  slotOf(name: string): number | undefined {
    const slot = this.layout.slots.get(name);
    if (slot !== undefined || this.layout.provider === null) return slot;
    const provided = this.layout.provider.load(name);
    if (provided === undefined) return undefined;
    const added = this.layout.add(name, this.engine);
    this.slots[added] = provided;
    return added;
  }

  /** The binding in this environment alone, unforced. */
  binding(name: string): Binding {
    const slot = this.slotOf(name);
    return slot === undefined ? undefined : this.slots[slot];
  }

  has(name: string): boolean {
    return this.binding(name) !== undefined;
  }

  /** The value in this environment alone. */
  get(name: string): Value | undefined {
    const binding = this.binding(name);
    return binding === undefined ? undefined : share(peekBinding(binding, name));
  }

  set(name: string, binding: Exclude<Binding, undefined>): void {
    if (name === RANDOM_SEED && (this === this.engine.global || this === this.engine.topLevel)) {
      this.engine.randomSeed.write(peekBinding(binding, name));
      return;
    }
    let slot = this.slotOf(name);
    if (slot === undefined) {
      if (this.guard?.sealed) this.checkWritable(name, undefined);
      slot = this.layout.add(name, this.engine);
    }
    if ((binding instanceof Reference && !(binding instanceof Environment)) || binding instanceof SPromise)
      this.engine.noteBinding(name, this);
    this.setSlot(slot, name, binding);
  }

  setSlot(slot: number, name: string, binding: Exclude<Binding, undefined>): void {
    if (this.guard === null) this.slots[slot] = binding;
    else this.setGuarded(this.guard, slot, name, binding);
  }

  private setGuarded(guard: Guard, slot: number, name: string, binding: Binding): void {
    const old = this.slots[slot];
    this.checkWritable(name, old);
    if (old instanceof ActiveBinding && !(binding instanceof ActiveBinding)) {
      old.write(share(peekBinding(binding ?? null, name)));
      return;
    }
    guard.beforeWrite?.(name, old);
    this.slots[slot] = binding;
  }

  /** Throws if a lock forbids assigning to `name`. */
  checkWritable(name: string, old: Binding): void {
    if (this.guard?.lockedNames.has(name))
      throw new SError(`cannot change value of locked binding for '${name}'`);
    if (old === undefined && this.guard?.sealed)
      throw new SError("cannot add bindings to a locked environment");
  }

  /** Whether assigning to `name` would neither fail nor run code. */
  isPlainlyWritable(name: string): boolean {
    const { guard } = this;
    if (guard === null) return true;
    const old = this.binding(name);
    return (
      !guard.lockedNames.has(name) && !(old instanceof ActiveBinding) && !(guard.sealed && old === undefined)
    );
  }

  /** Returns whether there was such a binding. */
  remove(name: string): boolean {
    const slot = this.slotOf(name);
    if (slot === undefined || this.slots[slot] === undefined) return false;
    if (this.guard?.sealed) throw new SError("cannot remove bindings from a locked environment");
    this.guard?.beforeWrite?.(name, this.slots[slot]);
    this.guard?.lockedNames.delete(name);
    this.slots[slot] = undefined;
    if (name === RANDOM_SEED && this === this.engine.global) this.engine.random.forgetSeed();
    // A provider would supply the name again if it lost its slot.
    const { provider } = this.layout;
    if (!this.isFrame && (provider === null || provider.suppliesOnce)) this.unbind(name);
    return true;
  }

  /** Takes a name's slot away, past any lock or transaction. Not for frames, which share their slots. */
  unbind(name: string): void {
    const slot = this.layout.slots.get(name);
    if (slot === undefined) return;
    this.slots[slot] = undefined;
    this.layout.slots.delete(name);
    this.layout.vacant.push(slot);
    if (this.layout.passed !== null) this.engine.epoch++;
  }

  /** The bound names, in no particular order. */
  names(): string[] {
    const names: string[] = [];
    for (const [name, slot] of this.layout.slots) if (this.slots[slot] !== undefined) names.push(name);
    for (const name of this.layout.provider?.names() ?? [])
      if (!this.layout.slots.has(name)) names.push(name);
    return names;
  }

  /** The first environment, from this one outward, that `accepts`. */
  search(accepts: (env: Environment) => boolean): Environment | undefined {
    let overlay: Environment | null = null;
    for (let env: Environment | null = this; env !== null; env = env.parent) {
      if (overlay !== null && env.layout.isStandardLibrary) {
        if (accepts(overlay)) return overlay;
        overlay = null;
      }
      if (accepts(env)) return env;
      overlay = env.layout.overlay ?? overlay;
    }
    return undefined;
  }

  /** The environment in which `name` is found from here. */
  holderOf(name: string): Environment | undefined {
    return this.search((env) => env.has(name));
  }

  /** The value that `name` has here, or undefined. */
  lookup(name: string): Value | undefined {
    return this.holderOf(name)?.get(name);
  }
}
