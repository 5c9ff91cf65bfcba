import { Builtin, type Closure, type Engine, type SFunction } from "../../../eval/index.ts";
import { SError } from "../../../values/index.ts";
import { classTable } from "../classes/class-table.ts";
import { Generic, type GenericOutline } from "./generic.ts";
import { groupOf, internalFormals } from "./groups.ts";

/** The generics of this library. The default method of `name` is `.nameDefault`. */
export const STANDARD_GENERICS = ["initialize", "show", "cbind2", "rbind2"];

/** The formals of a generic that stands for a builtin. One that has S3 methods takes their arguments too. */
export function formalsForBuiltin({ formals: { names, dots }, traits }: Builtin): readonly string[] {
  if (traits.dispatch === undefined || dots > 0) return names;
  if (dots === 0) return ["x", ...names];
  return names.at(-1) === "value" ? [...names.slice(0, -1), "...", "value"] : [...names, "..."];
}

export class GenericTable {
  private readonly generics = new Map<string, Generic | undefined>();

  constructor(private readonly engine: Engine) {}

  /** A generic that the program has made, or one that always exists. */
  find(name: string): Generic | undefined {
    const known = this.generics.get(name);
    if (known !== undefined || this.generics.has(name)) return known;
    const outline = this.standardOutline(name);
    if (outline !== undefined) return this.define(outline);
    this.generics.set(name, undefined);
    return undefined;
  }

  get(name: string): Generic {
    const generic = this.find(name);
    if (generic === undefined) throw new SError(`no generic function found for ‘${name}’`);
    return generic;
  }

  all(): Generic[] {
    return [...this.generics.values()].filter((generic) => generic !== undefined);
  }

  define(outline: GenericOutline): Generic {
    const generic = new Generic(outline, classTable(this.engine));
    this.generics.set(outline.name, generic);
    return generic;
  }

  remove(name: string): void {
    this.generics.delete(name);
  }

  private standardOutline(name: string): GenericOutline | undefined {
    const { standard } = this.engine.libraries;
    if (STANDARD_GENERICS.includes(name)) {
      const formalNames = (standard.get(name) as Closure).code.formals.names;
      const fallback = standard.get(`.${name}Default`) as SFunction;
      return { name, formalNames, fallback, group: null, isInternal: false };
    }
    const fn = standard.get(name);
    const builtin = fn instanceof Builtin ? fn : null;
    // A builtin looks for methods only if its first argument has a class, which is too little for a product.
    const dispatches =
      builtin?.traits.dispatch !== undefined && builtin.traits.primitive === true && name !== "%*%";
    const formalNames = internalFormals(name) ?? (dispatches ? formalsForBuiltin(builtin) : undefined);
    if (formalNames === undefined) return undefined;
    const group = groupOf(name);
    return {
      name,
      formalNames,
      fallback: builtin,
      group: group === null ? null : this.get(group),
      isInternal: true,
    };
  }
}

const createTable = (engine: Engine) => new GenericTable(engine);

export function genericTable(engine: Engine): GenericTable {
  return engine.state(createTable);
}
