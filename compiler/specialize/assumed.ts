import { Builtin } from "../../runtime/eval/builtin.ts";
import type { CalleeSpec, KnownClosure, Request } from "../../runtime/eval/tiering/specialiser.ts";

/** A function that the code is specialised for. `index` is its place among the callees. */
export type Callee =
  | { readonly index: number; readonly builtin: Builtin }
  | { readonly index: number; readonly closure: KnownClosure; readonly home: number };

/** The functions and operators that specialised code takes for granted, which are checked when it starts. */
export class Assumed {
  readonly callees: CalleeSpec[] = [];
  readonly operators = new Set<string>();
  /** The environment of each scope, as the oracle knows it. */
  readonly environments: object[];
  private readonly known = new Map<string, Callee>();
  private readonly holders = new Map<object | null, number>();

  constructor(private readonly request: Request) {
    this.environments = [request.oracle.root];
  }

  callee(scope: number, name: string): Callee | undefined {
    const key = `${scope} ${name}`;
    const found = this.known.has(key)
      ? undefined
      : this.request.oracle.callee(this.environments[scope], name);
    if (found !== undefined) this.known.set(key, this.add(scope, name, found));
    return this.known.get(key);
  }

  /** A number for an environment that holds variables. */
  placeOf(holder: object | null): number {
    if (!this.holders.has(holder)) this.holders.set(holder, this.holders.size);
    return this.holders.get(holder) as number;
  }

  private add(scope: number, name: string, found: Builtin | KnownClosure): Callee {
    const index = this.callees.length;
    if (found instanceof Builtin) {
      this.callees.push({ scope, name, expected: found.name });
      return { index, builtin: found };
    }
    if (!this.environments.includes(found.env)) this.environments.push(found.env);
    const home = this.environments.indexOf(found.env);
    this.callees.push({ scope, name, expected: found.definition, home });
    return { index, closure: found, home };
  }
}
