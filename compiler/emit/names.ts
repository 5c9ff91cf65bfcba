import type * as js from "estree";
import * as support from "../../runtime/support.ts";
import * as b from "./builders.ts";

export type SupportName = keyof typeof support;

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield
  Infinity NaN Math Object module unit at link io support`.split(/\s+/),
);

/** Gives out JavaScript names that stay close to the S ones and never collide. */
export class Namer {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** Names of `outer` stay visible in this scope, so they are avoided. */
  constructor(private readonly outer: Namer | null = null) {}

  fresh(hint: string): string {
    const base = hint.replace(/[^\w$]/g, "_").replace(/^(?=\d|$)/, "_");
    let name = base;
    while (this.isTaken(name)) {
      const count = (this.counts.get(base) ?? 1) + 1;
      this.counts.set(base, count);
      name = /\d$/.test(base) ? `${base}_${count}` : base + count;
    }
    this.taken.add(name);
    return name;
  }

  private isTaken(name: string): boolean {
    return (
      this.taken.has(name) || RESERVED.has(name) || name in support || (this.outer?.isTaken(name) ?? false)
    );
  }
}

/** The runtime's functions that a piece of emitted code uses, which its module must import. */
export class Imports {
  readonly names = new Set<string>();

  use(name: SupportName): js.Identifier {
    this.names.add(name);
    return b.id(name);
  }

  call(name: SupportName, ...args: js.Expression[]): js.Expression {
    return b.call(this.use(name), ...args);
  }
}
