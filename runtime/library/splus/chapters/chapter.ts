import {
  type Binding,
  type Environment,
  type PreparedWrite,
  type Provider,
  peekBinding,
  RANDOM_SEED,
} from "../../../eval/environment.ts";
import { Closure, SPromise } from "../../../eval/index.ts";
import { CONTROL_SYNTAX, OPERATOR_SYNTAX } from "../../../eval/syntax.ts";
import {
  attr,
  firstString,
  isList,
  list,
  namesOf,
  SError,
  setAttribute,
  sym,
  unbox,
  type Value,
} from "../../../values/index.ts";
import { damaged } from "../../base/io/serialize/bytes.ts";
import { seal, unsealBytes } from "../../base/io/serialize/envelope.ts";
import { decodeValue } from "../../base/io/serialize/read.ts";
import { encodeValue } from "../../base/io/serialize/write.ts";
import { filesOf, prefixingErrors } from "../../base/io/services.ts";
import { commentsOf, rememberComments } from "../../utils/help/comments.ts";
import { OldDirectory } from "../old-data/directory.ts";
import { hidingFile, isObjectFile, nameInFile, objectFile } from "./file-names.ts";
import { FileStore } from "./file-store.ts";

/** A database in a directory. An object is read when its value is first needed. */
export class Chapter implements Provider {
  readonly suppliesOnce = true;
  private readonly store: FileStore;
  private readonly old: OldDirectory;
  /** The names about which the environment knows as much as the directory. */
  private readonly settled = new Set<string>();

  constructor(
    /** The real path of the folder with the objects. */
    readonly directory: string,
    /** The environment that shows them, which changes when the chapter becomes the working data. */
    public database: Environment,
  ) {
    const files = filesOf(database.engine);
    this.store = new FileStore(files, directory);
    this.old = new OldDirectory(files, directory);
    prefixingErrors(`cannot open the chapter ${directory}`, () => this.store.checkVersion());
    database.layout.provider = this;
  }

  load(name: string): Binding {
    if (name === RANDOM_SEED || this.settled.has(name)) return undefined;
    this.settled.add(name);
    if (!this.holds(name)) return undefined;
    this.database.engine.noteBinding(name, this.database);
    const unread: SPromise = new SPromise(sym(name), this.database.engine.empty, () => {
      const value = this.read(name);
      const { layout, slots } = this.database;
      const slot = layout.slots.get(name);
      if (slot !== undefined && slots[slot] === unread) slots[slot] = value;
      return value;
    });
    return unread;
  }

  names(): string[] {
    return prefixingErrors(`cannot list the chapter ${this.directory}`, () => {
      const stored = this.store.list();
      const own = [...stored].filter(isObjectFile).flatMap((file) => nameInFile(file) ?? this.longName(file));
      const old = this.old.names().filter((name) => !stored.has(hidingFile(name)));
      return [...new Set([...own, ...old])].filter((name) => name !== RANDOM_SEED && !this.settled.has(name));
    });
  }

  /** Compiled code does not look up operators until it is told that something has bound one. */
  announceSyntax(): void {
    for (const name of [...OPERATOR_SYNTAX, ...CONTROL_SYNTAX]) this.database.has(name);
  }

  /** Forgets what was read, to see what other processes have written since. Pending writes stay. */
  reread(): void {
    const { database } = this;
    const { transaction } = database.engine;
    for (const name of this.settled) {
      if (transaction.isPending(database, name)) continue;
      this.settled.delete(name);
      database.unbind(name);
    }
    this.old.forget();
    database.engine.epoch++;
  }

  prepare(names: readonly string[]): PreparedWrite | undefined {
    const changes = new Map<string, Uint8Array | null>();
    for (const name of names.filter((other) => other !== RANDOM_SEED)) {
      const binding = this.database.binding(name);
      if (binding !== undefined) changes.set(objectFile(name), this.encode(name, peekBinding(binding, name)));
      else if (this.holds(name)) {
        changes.set(objectFile(name), null);
        if (this.old.has(name)) changes.set(hidingFile(name), new Uint8Array());
      }
    }
    if (changes.size === 0) return undefined;
    const failure = this.failure("write", names);
    const { publish, abandon } = prefixingErrors(failure, () => this.store.prepare(changes));
    return { abandon, publish: () => prefixingErrors(failure, publish) };
  }

  private holds(name: string): boolean {
    return this.store.has(objectFile(name)) || (this.old.has(name) && !this.store.has(hidingFile(name)));
  }

  private failure(verb: "read" | "write", names: readonly string[]): string {
    const SHOWN = 5;
    const quoted = names.slice(0, SHOWN).map((name) => `"${name}"`);
    const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : "";
    return `cannot ${verb} ${quoted.join(", ")}${more} in the chapter ${this.directory}`;
  }

  /** An object's file is a workspace with that one object, as `save` writes it. */
  private encode(name: string, value: Value): Uint8Array {
    const comments = value instanceof Closure ? commentsOf(value) : "";
    const workspace = setAttribute(list([value], [name]), "comment", comments || null);
    return prefixingErrors(this.failure("write", [name]), () =>
      seal(encodeValue(this.database.engine, workspace), "workspace", false),
    );
  }

  private decode(bytes: Uint8Array): Value {
    return decodeValue(this.database.engine, unsealBytes(bytes, "workspace"));
  }

  private read(name: string): Value {
    return prefixingErrors(this.failure("read", [name]), () => {
      const bytes = this.store.read(objectFile(name));
      if (bytes === undefined && this.holds(name)) return unbox(this.old.read(name));
      if (bytes === undefined) throw new SError("another process has removed it");
      const workspace = this.decode(bytes);
      if (!isList(workspace) || namesOf(workspace)?.[0] !== name)
        throw damaged("the file holds another object");
      const [value] = workspace.data;
      if (value instanceof Closure) rememberComments(value, firstString(attr(workspace, "comment")) ?? "");
      return unbox(value);
    });
  }

  /** A damaged file with an abridged name cannot be listed, and must not keep the others from it. */
  private longName(file: string): string[] {
    try {
      const bytes = this.store.read(file);
      return bytes === undefined ? [] : [namesOf(this.decode(bytes))?.[0] ?? "NA"];
    } catch (error) {
      if (error instanceof SError) return [];
      throw error;
    }
  }
}

export function chapterOf(database: Environment): Chapter | undefined {
  const { provider } = database.layout;
  return provider instanceof Chapter ? provider : undefined;
}
