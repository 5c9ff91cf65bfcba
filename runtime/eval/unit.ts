import { Call, type Dialect, isList, Sym, type Value } from "../values/index.ts";
import { CallSite } from "./call-site.ts";
import type { Engine } from "./engine.ts";
import type { Environment } from "./environment.ts";
import { closureIn, FunctionCode } from "./function.ts";
import { Loop, type LoopRunner } from "./loop.ts";
import type { Thunk } from "./promise.ts";
import { Replacement } from "./replacement.ts";
import { withBody, withSteps } from "./stepping.ts";
import { parseTarget, type Target } from "./target.ts";
import type { Specialisation } from "./tiering/specialiser.ts";
import { Variable } from "./variable.ts";

/** Compiled code before it is tied to an engine. It makes its sites, and returns what runs. */
export type Linker = (unit: Unit) => Thunk | LoopRunner;

/**
 * The calls of a unit in the order that compiled code numbers them. A nested function counts as one call:
 * its inside is a unit of its own.
 */
export function callsOf(root: Value): Call[] {
  const calls: Call[] = [];
  const visit = (expr: Value): void => {
    if (!(expr instanceof Call)) return;
    calls.push(expr);
    if (expr.head === "function" && expr !== root) return;
    visit(expr.fn);
    for (const argument of expr.args) {
      if (expr.head === "function" && isList(argument)) argument.data.forEach(visit);
      else visit(argument);
    }
  };
  visit(root);
  return calls;
}

/** What a linker makes its sites with: the unit is a function, a loop or a top-level expression. */
export class Unit {
  /** The unit's calls, for error messages, promises and constants. */
  readonly at: readonly Call[];
  private readonly variables = new Map<string, Variable>();

  constructor(
    root: Value,
    private readonly dialect: Dialect,
    private readonly engine: Engine,
    private readonly code: FunctionCode | null,
  ) {
    this.at = callsOf(root);
  }

  /** Variables that the function binds itself. */
  locals(...names: string[]): Variable[] {
    const { layout } = this.code as FunctionCode;
    for (const name of names) if (!layout.slots.has(name)) layout.add(name, this.engine);
    return this.free(...names);
  }

  free(...names: string[]): Variable[] {
    return names.map((name) => this.variable(name));
  }

  call(index: number): CallSite {
    const call = this.at[index];
    const name = typeof call.fn === "string" ? call.fn : call.head;
    return new CallSite(call, name === undefined ? null : this.variable(name));
  }

  replacement(index: number): Replacement {
    const { name, steps } = parseTarget(this.at[index].args[0]) as Target;
    return new Replacement(this.at[index], this.variable(name), steps);
  }

  loop(index: number, wantsValue = false, specialised: Specialisation | null = null): Loop {
    const expr = this.at[index];
    const [first] = expr.args;
    const variable = expr.head === "for" && first instanceof Sym ? this.variable(first.name) : null;
    const loop = new Loop(expr, variable, wantsValue, this.engine, specialised);
    loop.layout = this.code?.layout ?? null;
    loop.among = this.at;
    if (!wantsValue) this.engine.loops.set(expr, loop);
    return loop;
  }

  /** Gives the function a version that was specialised ahead of time. */
  specialised(specialisation: Specialisation): void {
    this.code?.tier.adopt(specialisation);
  }

  /** What evaluates a `function` expression. Without a linker its body is compiled at the first call. */
  closure(index: number, linker: Linker | null = null): Thunk {
    const code = new FunctionCode(this.engine, this.at[index], this.dialect, linker);
    return (env) => {
      env.engine.visible = true;
      return closureIn(code, env);
    };
  }

  /** Gives the code for a formal's default. */
  fallback(name: string, thunk: Thunk): void {
    const code = this.code as FunctionCode;
    code.defaultThunks[code.formals.names.indexOf(name)] = thunk;
  }

  private variable(name: string): Variable {
    let variable = this.variables.get(name);
    if (variable === undefined) {
      variable = new Variable(name, this.code?.layout.slots.get(name), this.at[0]?.position?.source);
      this.variables.set(name, variable);
    }
    return variable;
  }
}

const DISPATCH_NAMES = new Set([".Generic", ".Class", ".Method", ".Group"]);

const BROWSER = new Set(["browser"]);

function mentions(expr: Value, names: ReadonlySet<string>): boolean {
  if (expr instanceof Sym) return names.has(expr.name);
  if (typeof expr === "string") return names.has(expr);
  const isMentioned = (part: Value) => mentions(part, names);
  if (expr instanceof Call) return isMentioned(expr.fn) || expr.args.some(isMentioned);
  return isList(expr) && expr.type === "pairlist" && expr.data.some(isMentioned);
}

/** Gets a function ready for its first call. */
export function prepareFunction(code: FunctionCode): void {
  const { engine, dialect } = code;
  // At the REPL, whoever stops in `browser` may want to step on from there.
  if (engine.settings.script === undefined && code.linker === null && mentions(code.body, BROWSER))
    code.instrumented ??= withBody(code.definition, withSteps(code.body));
  if (code.instrumented !== null) code.tier.countdown = Infinity;
  const definition = code.instrumented ?? code.definition;
  const linker = code.linker ?? engine.compiler.compileFunction(definition, dialect);
  const interpret = (env: Environment) => engine.evaluate(definition.args[1] ?? null, env);
  code.mentionsDispatch = mentions(definition, DISPATCH_NAMES);
  code.run = linker === null ? interpret : (linker(new Unit(definition, dialect, engine, code)) as Thunk);
  code.frameSize = code.layout.size;
}
