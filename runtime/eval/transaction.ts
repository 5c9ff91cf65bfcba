import { isAtomic, share, type Value } from "../values/index.ts";
import type { Engine } from "./engine.ts";
import { ActiveBinding, type Binding, type Environment, type PreparedWrite } from "./environment.ts";
import { Dots, SPromise } from "./promise.ts";

/** Anything but an atomic vector may hold an environment, which changes in place. */
function isUnchanged(old: Binding, now: Binding): boolean {
  if (!Object.is(old, now) || now instanceof SPromise || now instanceof Dots || now instanceof ActiveBinding)
    return false;
  return now === undefined || isAtomic(now);
}

/** Writes to the databases that last. None takes effect unless all could be prepared. */
function store(changes: readonly (readonly [Environment, readonly string[]])[]): void {
  const prepared: PreparedWrite[] = [];
  try {
    for (const [database, names] of changes) {
      const write = database.layout.provider?.prepare?.(names);
      if (write !== undefined) prepared.push(write);
    }
    for (; prepared.length > 0; prepared.shift()) prepared[0].publish();
  } finally {
    for (const write of prepared) write.abandon();
  }
}

/** The S dialect's rule that a top-level expression's writes land together or not at all. */
export class Transaction {
  /** What each written name was bound to before, by database. */
  private readonly journal = new Map<Environment, Map<string, Binding>>();
  /** Objects put in frame 1 by `assign`, which vanish with it. */
  private readonly passing = new Map<string, Value>();
  private undoActions: (() => void)[] = [];

  constructor(private readonly engine: Engine) {}

  /** Makes a database's writes undoable. */
  watch(database: Environment): void {
    if (this.journal.has(database)) return;
    const written = new Map<string, Binding>();
    this.journal.set(database, written);
    database.ensureGuard().beforeWrite = (name, old) => {
      if (!written.has(name)) written.set(name, old);
    };
  }

  unwatch(database: Environment): void {
    this.journal.delete(database);
    database.ensureGuard().beforeWrite = null;
  }

  /** Undoes something other than a write, such as `attach`, if the expression fails. */
  onRollback(undo: () => void): void {
    this.undoActions.push(undo);
  }

  /** Binds a name in frame 1 without scheduling its copy to the working data. */
  assignPassing(name: string, value: Value): void {
    const isScheduled = this.isScheduled(name);
    this.engine.frameOne.set(name, value);
    if (!isScheduled) this.passing.set(name, value);
  }

  /** Where `<<-` finds the object that it changes: the pending top-level assignment, else the working data. */
  holderFor(name: string): Environment {
    return this.isScheduled(name) ? this.engine.frameOne : this.engine.global;
  }

  /** `name <<- value`. */
  assignWorking(name: string, value: Value): void {
    this.holderFor(name).set(name, value);
  }

  /** Commits one write, which puts it out of the reach of a rollback. */
  keep(database: Environment, name: string): void {
    store([[database, [name]]]);
    this.keepInMemory(database, name);
  }

  keepInMemory(database: Environment, name: string): void {
    this.journal.get(database)?.delete(name);
    share(database.binding(name));
  }

  /** Runs an action whose own writes are committed, whatever becomes of those before it. */
  keepWritesOf(action: () => void): void {
    const { frameOne, global } = this.engine;
    const pendingIn = (database: Environment) =>
      database === frameOne ? frameOne.names() : [...(this.journal.get(database)?.keys() ?? [])];
    const snapshot = (database: Environment) =>
      new Map(pendingIn(database).map((name) => [name, share(database.binding(name))]));
    const before = new Map(
      [frameOne, ...this.journal.keys()].map((database) => [database, snapshot(database)]),
    );
    const changedIn = (database: Environment) => {
      const earlier = before.get(database);
      return pendingIn(database).filter(
        (name) => !earlier?.has(name) || earlier.get(name) !== database.binding(name),
      );
    };
    action();
    for (const name of changedIn(frameOne))
      if (this.isScheduled(name)) global.set(name, frameOne.binding(name) ?? null);
    for (const database of this.journal.keys())
      for (const name of changedIn(database)) this.keep(database, name);
  }

  hasPending(database: Environment): boolean {
    return (this.journal.get(database)?.size ?? 0) > 0;
  }

  /** Whether a write to a database waits to be committed. */
  isPending(database: Environment, name: string): boolean {
    return this.journal.get(database)?.has(name) ?? false;
  }

  /** Makes everything that is pending permanent. Frame 1 stays as it is. */
  commit(): void {
    const { frameOne, global } = this.engine;
    for (const name of frameOne.names()) {
      const binding = frameOne.binding(name);
      if (binding !== undefined && this.isScheduled(name)) global.set(name, binding);
    }
    this.storePending();
    for (const [database, written] of this.journal) {
      // The next expression must copy a vector before it changes it, to have the old one to go back to.
      for (const name of written.keys()) {
        const binding = database.binding(name);
        share(binding instanceof SPromise ? binding.value : binding);
      }
      written.clear();
    }
    this.undoActions = [];
  }

  private storePending(): void {
    const lasting: [Environment, string[]][] = [];
    for (const [database, written] of this.journal) {
      if (written.size === 0 || database.layout.provider?.prepare === undefined) continue;
      const changed = [...written].filter(([name, old]) => !isUnchanged(old, database.binding(name)));
      lasting.push([database, changed.map(([name]) => name)]);
    }
    if (lasting.length > 0) store(lasting);
  }

  /** Drops everything that is pending. */
  rollBack(): void {
    for (const name of this.engine.frameOne.names())
      if (this.isScheduled(name)) this.engine.frameOne.remove(name);
    for (const [database, written] of this.journal) {
      for (const [name, old] of written) {
        const slot = database.slotOf(name);
        if (old === undefined) database.remove(name);
        else if (slot === undefined) database.set(name, old);
        else database.slots[slot] = old;
      }
      written.clear();
    }
    for (const undo of this.undoActions.reverse()) undo();
    this.undoActions = [];
  }

  /** Empties frame 1. */
  close(): void {
    for (const name of this.engine.frameOne.names()) this.engine.frameOne.remove(name);
    this.passing.clear();
  }

  /** Empties frame 1 for other top-level expressions. The result puts back all that `commit` has not saved. */
  setAside(commits: boolean): () => void {
    const { frameOne } = this.engine;
    if (commits) this.commit();
    const passing = new Map(this.passing);
    const kept = frameOne.names().filter((name) => !commits || !this.isScheduled(name));
    const bindings = kept.map((name) => frameOne.binding(name) ?? null);
    this.close();
    return () => {
      for (const [i, name] of kept.entries()) frameOne.set(name, bindings[i]);
      for (const [name, value] of passing) this.passing.set(name, value);
    };
  }

  /** Whether frame 1 has a top-level assignment of this name that waits for its copy to the working data. */
  isScheduled(name: string): boolean {
    const binding = this.engine.frameOne.binding(name);
    return binding !== undefined && binding !== this.passing.get(name);
  }
}
