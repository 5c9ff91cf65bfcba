import { type Sym, sym } from "../values/index.ts";
import type { Environment } from "./environment.ts";
import { isFunction, type SFunction } from "./function.ts";
import { Variable } from "./variable.ts";

const ELEMENT_GENERICS = ["$", "$<-", "[[", "[[<-"];

/** The name `generic.class`, with what looks it up. */
class MethodName {
  readonly symbol: Sym;
  private readonly nearby: Variable;
  private readonly searched: Variable;
  private mayBeLocal = false;
  private dottedSeen = 0;

  constructor(name: string) {
    this.symbol = sym(name);
    this.nearby = new Variable(name);
    this.searched = new Variable(name);
  }

  /** Near the call, then along the search list, then among the registered methods. */
  find(env: Environment): SFunction | undefined {
    const { dottedFunctions, global, methods, topLevel } = env.engine;
    if (dottedFunctions.size !== this.dottedSeen) {
      this.dottedSeen = dottedFunctions.size;
      this.mayBeLocal = dottedFunctions.has(this.symbol.name);
    }
    const holder = this.mayBeLocal ? this.nearby.holderFrom(env) : null;
    const isLocal = holder !== null && holder.layout.provider === null && holder !== global;
    const found =
      (isLocal ? this.nearby.findFunction(env) : undefined) ?? this.searched.findFunction(topLevel);
    return found ?? methods.offList(this.symbol.name);
  }
}

/** Finds S3 methods. */
export class MethodTable {
  readonly registered = new Map<string, SFunction>();
  private readonly offered = new Map<string, Environment>();
  private readonly names = new Map<string, Map<string, MethodName>>();
  private lastGeneric = "";
  private lastNames = new Map<string, MethodName>();

  find(generic: string, className: string, env: Environment): SFunction | undefined {
    return this.nameFor(generic, className).find(env);
  }

  /** Lets dispatch reach a library's methods once it is loaded, as by `nlme::lme`, though it is not attached. */
  offer(names: readonly string[], namespace: Environment): void {
    for (const name of names) if (name.includes(".", 1)) this.offered.set(name, namespace);
  }

  /** A method that is registered, or is in a library that is loaded but not attached. */
  offList(name: string): SFunction | undefined {
    if (this.registered.size + this.offered.size === 0) return undefined;
    const found = this.registered.get(name) ?? this.offered.get(name)?.get(name);
    return isFunction(found) ? found : undefined;
  }

  /** Whether an internal generic could dispatch on an object of these classes. */
  mayHave(generic: string, classes: readonly string[], env: Environment): boolean {
    if (env.engine.formal?.mayHave(generic, classes)) return true;
    for (let i = 0; i < classes.length; i++)
      if (this.find(generic, classes[i], env) !== undefined) return true;
    return false;
  }

  /** Whether reading or replacing a named element could dispatch on an object of these classes. */
  maySubscript(classes: readonly string[], env: Environment): boolean {
    return ELEMENT_GENERICS.some((generic) => this.mayHave(generic, classes, env));
  }

  nameFor(generic: string, className: string): MethodName {
    if (generic !== this.lastGeneric) {
      const known = this.names.get(generic);
      this.lastGeneric = generic;
      this.lastNames = known ?? new Map();
      if (known === undefined) this.names.set(generic, this.lastNames);
    }
    let entry = this.lastNames.get(className);
    if (entry === undefined) {
      entry = new MethodName(`${generic}.${className}`);
      this.lastNames.set(className, entry);
    }
    return entry;
  }
}
