import { type Call, isCallTo, R_DIALECT, SError, type Value } from "../values/index.ts";
import type { Definition } from "./builtin.ts";
import type { Engine } from "./engine.ts";
import { type Binding, Environment, type Provider } from "./environment.ts";
import { Closure, FunctionCode } from "./function.ts";
import { expressionOf } from "./syntax-tree.ts";
import type { Linker } from "./unit.ts";

/**
 * A library object that is written in S: its `SyntaxTree` in JSON, with its code if it is a function. A bundle for
 * browsers has its source instead, which is smaller.
 */
export type CompiledDefinition = { readonly linker?: Linker } & (
  | { readonly syntax: string }
  | { readonly text: string }
);

/** Some objects of a library, which are loaded together. */
export interface LibraryPart {
  readonly names: readonly string[];
  /** Where the build put its code. */
  readonly chunk: string;
  load(): readonly Definition[] | Readonly<Record<string, CompiledDefinition>>;
  /** For objects that were left out of a bundle: what each is bound to instead. */
  standIn?(name: string): Binding;
}

export interface LibraryDescription {
  /** Standard libraries are always attached, and share one namespace. */
  readonly standard: boolean;
  /** Libraries whose objects this one's code sees, and which are attached with it. */
  readonly depends: readonly string[];
  readonly parts: readonly LibraryPart[];
  /** For each public name, the comment beside its definition and the file that has it. */
  help(): Readonly<Record<string, readonly [string, string]>>;
}

/** The libraries that a build holds, by name. */
export type Catalogue = Readonly<Record<string, LibraryDescription>>;

/** Makes the objects of some parts on first use. */
class LibraryProvider implements Provider {
  private readonly parts = new Map<string, LibraryPart>();

  constructor(
    parts: readonly LibraryPart[],
    private readonly make: (name: string, part: LibraryPart) => Value | undefined,
  ) {
    for (const part of parts) for (const name of part.names) this.parts.set(name, part);
  }

  load(name: string): Binding {
    const part = this.parts.get(name);
    return part === undefined ? undefined : (part.standIn?.(name) ?? this.make(name, part));
  }

  names(): Iterable<string> {
    return this.parts.keys();
  }
}

/** An engine's libraries and its search list. */
export class Libraries {
  /** Where the code of the standard libraries runs. The working data enclose it, as they do R's base. */
  readonly standard: Environment;
  private readonly namespaces = new Map<string, Environment>();
  private readonly exported = new Map<string, Environment>();
  private readonly titles = new Map<Environment, string>();

  constructor(
    private readonly engine: Engine,
    readonly catalogue: Catalogue,
  ) {
    const names = Object.keys(catalogue).filter((name) => catalogue[name].standard);
    this.standard = this.makeNamespace(
      names.flatMap((name) => catalogue[name].parts),
      engine.global,
    );
    this.titles.set(engine.global, ".GlobalEnv");
    for (const name of names) this.namespaces.set(name, this.standard);
    for (const name of ["base", ...names.filter((other) => other !== "base")]) {
      this.exports(name).layout.isStandardLibrary = true;
      this.attach(this.exports(name), `package:${name}`);
    }
  }

  has(name: string): boolean {
    return Object.hasOwn(this.catalogue, name);
  }

  /** Where a library's own code runs. */
  namespace(name: string): Environment {
    if (!this.has(name)) throw new SError(`there is no package called ‘${name}’`, ["packageNotFoundError"]);
    let namespace = this.namespaces.get(name);
    if (namespace === undefined) {
      const { parts, depends } = this.catalogue[name];
      const imports = depends.reduce((parent, other) => this.view(other, parent), this.standard);
      namespace = name === "splus" ? this.makeLayer(parts, imports) : this.makeNamespace(parts, imports);
      this.namespaces.set(name, namespace);
      if (name !== "splus")
        this.engine.methods.offer(
          parts.flatMap((part) => part.names),
          namespace,
        );
    }
    return namespace;
  }

  /** The environment that stands for a library on the search list. */
  exports(name: string): Environment {
    let env = this.exported.get(name);
    if (env === undefined) {
      this.namespace(name);
      env = this.view(name, this.engine.empty);
      this.exported.set(name, env);
    }
    return env;
  }

  /** The objects of a library and of those that it depends on, without attaching any. */
  withDependencies(name: string): Environment {
    const owners = [...this.catalogue[name].depends, name];
    const env = new Environment(this.engine, this.engine.empty, R_DIALECT);
    const ownerOf = (part: LibraryPart) => owners.find((owner) => this.catalogue[owner].parts.includes(part));
    env.layout.provider = new LibraryProvider(
      owners.flatMap((owner) => this.catalogue[owner].parts),
      (object, part) => this.namespace(ownerOf(part) ?? name).get(object),
    );
    return env;
  }

  /** The name of the library whose code runs in `env`, if it is a namespace. */
  nameOfNamespace(env: Environment): string | undefined {
    if (env === this.standard) return "base";
    return [...this.namespaces].find(([, namespace]) => namespace === env)?.[0];
  }

  /** The libraries whose namespaces exist. */
  loadedNames(): string[] {
    return [...this.namespaces.keys()];
  }

  /** Attaches a library, after those that it depends on. */
  load(name: string): void {
    const env = this.exports(name);
    if (this.titles.has(env)) return;
    for (const dependency of this.catalogue[name].depends) this.load(dependency);
    this.attach(env, `package:${name}`);
  }

  /** The search list, starting with the working data. */
  searchList(): Environment[] {
    const databases: Environment[] = [];
    for (let env = this.engine.global; env.parent !== null; env = env.parent) databases.push(env);
    return databases;
  }

  /** The name under which an environment is attached. */
  titleOf(env: Environment): string | undefined {
    return this.titles.get(env);
  }

  /** Puts an environment at a position of the search list, counted from 1; never first. */
  attach(env: Environment, title: string, position = 2): void {
    const databases = this.searchList();
    const before = databases[Math.max(0, Math.min(position - 2, databases.length - 2))];
    env.setParent(before.parent ?? this.engine.empty);
    before.setParent(env);
    this.titles.set(env, title);
  }

  retitle(env: Environment, title: string): void {
    this.titles.set(env, title);
  }

  detach(env: Environment): void {
    const before = this.searchList().find((database) => database.parent === env);
    before?.setParent(env.parent ?? this.engine.empty);
    this.titles.delete(env);
  }

  private view(name: string, parent: Environment): Environment {
    const env = new Environment(this.engine, parent, R_DIALECT);
    env.layout.provider = new LibraryProvider(this.catalogue[name].parts, (object) =>
      this.namespace(name).get(object),
    );
    env.ensureGuard().sealed = true;
    return env;
  }

  private makeNamespace(parts: readonly LibraryPart[], parent: Environment): Environment {
    const namespace = new Environment(this.engine, parent, R_DIALECT);
    namespace.layout.provider = new LibraryProvider(parts, (name, part) =>
      this.instantiate(name, part, namespace),
    );
    return namespace;
  }

  /** The layer's own code is in R's dialect, so it must not see the builtins that replace R's, such as `eval`. */
  private makeLayer(parts: readonly LibraryPart[], parent: Environment): Environment {
    const namespace = new Environment(this.engine, parent, R_DIALECT);
    const home = new Environment(this.engine, parent, R_DIALECT);
    namespace.layout.provider = new LibraryProvider(parts, (name, part) =>
      this.instantiate(name, part, home),
    );
    home.layout.provider = new LibraryProvider(parts, (name, part) =>
      Array.isArray(part.load()) && this.standard.has(name) ? undefined : namespace.get(name),
    );
    return namespace;
  }

  private instantiate(name: string, part: LibraryPart, namespace: Environment): Value | undefined {
    const { engine } = this;
    const loaded = part.load();
    if (Array.isArray(loaded))
      return (loaded as Definition[]).find((entry) => entry.name === name)?.make(engine);
    const definition = (loaded as Record<string, CompiledDefinition>)[name];
    const expr = this.expressionFor(name, definition);
    if (!isCallTo(expr, "function")) return engine.evaluate(expr, namespace);
    return new Closure(new FunctionCode(engine, expr as Call, R_DIALECT, definition.linker), namespace);
  }

  private expressionFor(name: string, definition: CompiledDefinition): Value {
    const sourceOf = (text: string) => ({ file: name, text, isLibrary: true });
    const parse = (text: string) => {
      const [{ expr }] = this.engine.compiler.parse(sourceOf(text), { dialect: R_DIALECT });
      return expr;
    };
    if ("text" in definition) return parse(definition.text);
    return expressionOf(JSON.parse(definition.syntax), { source: sourceOf(""), line: 1, column: 1 }, parse);
  }
}
