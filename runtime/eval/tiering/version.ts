import { Call, type Value } from "../../values/index.ts";
import { Builtin } from "../builtin.ts";
import { hasImplicitMethods } from "../dispatch.ts";
import type { Environment } from "../environment.ts";
import { Closure, isFunction, type SFunction } from "../function.ts";
import { fits } from "../observed.ts";
import { SPromise } from "../promise.ts";
import { Replacement } from "../replacement.ts";
import { Interrupt, RETREAT } from "../signals.ts";
import { parseTarget, type Target } from "../target.ts";
import { callsOf } from "../unit.ts";
import { findFunction, Variable } from "../variable.ts";
import { settledValue } from "./live-oracle.ts";
import type { CalleeSpec, Io, Specialisation } from "./specialiser.ts";

function isDefinedAt({ position }: Call, [file, line, column]: readonly [string, number, number]): boolean {
  return position?.line === line && position.column === column && position.source.file === file;
}

/** One specialisation tied to an engine: it checks what the code assumes, runs it and writes variables back. */
export class Version {
  private run: ((io: Io) => void) | null = null;
  private readonly calleeNames: Variable[];
  /** The builtin or the `function` expression that each callee has been found to be. */
  private readonly callees: (Builtin | Call)[] = [];
  private readonly accessNames: Variable[][];
  /** Pairs of variables that have one name, and so must be shown to be in different places. */
  private readonly namesakes: [number, number][] = [];
  private readonly scopes: (Environment | null)[] = [];
  private readonly found: (Environment | null)[] = [];

  constructor(
    readonly spec: Specialisation,
    private readonly root: Call,
  ) {
    const { callees, variables } = spec;
    this.calleeNames = callees.map(({ name }) => new Variable(name));
    this.accessNames = variables.map(({ name, accesses }) => accesses.map(() => new Variable(name)));
    variables.forEach((one, i) => {
      variables.slice(0, i).forEach((other, j) => {
        if (one.name === other.name && (one.written || other.written)) this.namesakes.push([i, j]);
      });
    });
  }

  /** Runs the code if its assumptions hold from `start`, and says whether it did. */
  attempt(io: Io, start: Environment): boolean {
    const { engine } = start;
    engine.speculating = true;
    try {
      if (!this.checkCallees(start) || !this.readVariables(io)) return false;
      this.run ??= this.link();
      this.run(io);
    } catch (thrown) {
      if (thrown === RETREAT) return false;
      throw thrown;
    } finally {
      engine.speculating = false;
    }
    this.writeVariables(io);
    if (io.thrown instanceof Interrupt) throw io.thrown;
    return true;
  }

  private link(): (io: Io) => void {
    return this.spec.link({
      calls: (owner) => callsOf(owner === 0 ? this.root : (this.callees[owner - 1] as Call)),
      builtin: (callee) => this.callees[callee] as Builtin,
      replacement: (call) => {
        const { name, steps } = parseTarget(call.args[0]) as Target;
        return new Replacement(call, new Variable(name), steps);
      },
    });
  }

  private checkCallees(start: Environment): boolean {
    const { scopes, spec } = this;
    let known = 1;
    scopes[0] = start;
    for (let i = 0; i < spec.callees.length; i++) {
      const callee = spec.callees[i];
      const env = scopes[callee.scope] as Environment;
      const binding = this.calleeNames[i].binding(env);
      // Forcing it would throw, which is slow.
      if (binding instanceof SPromise && binding.value === undefined) return false;
      const fn = isFunction(binding) ? binding : this.calleeNames[i].findFunction(env);
      if (fn === undefined || !this.isExpected(fn, callee, i)) return false;
      if (!(fn instanceof Closure)) {
        if (hasImplicitMethods(fn, start.engine)) return false;
        continue;
      }
      if (callee.home === known) scopes[known++] = fn.env;
      else if (scopes[callee.home as number] !== fn.env) return false;
    }
    if (!start.engine.operatorsRebound) return true;
    const isBuiltin = (name: string, env: Environment | null) => {
      const fn = findFunction(name, env as Environment);
      return fn instanceof Builtin && fn.name === name;
    };
    return scopes.slice(0, known).every((env) => spec.operators.every((name) => isBuiltin(name, env)));
  }

  private isExpected(fn: SFunction, { expected }: CalleeSpec, index: number): boolean {
    const identity = fn instanceof Closure ? fn.code.definition : fn;
    if (this.callees[index] !== undefined) return this.callees[index] === identity;
    let matches: boolean;
    if (typeof expected === "string") matches = identity instanceof Builtin && identity.name === expected;
    else if (expected instanceof Call) matches = identity === expected;
    else matches = identity instanceof Call && isDefinedAt(identity, expected);
    if (matches) this.callees[index] = identity;
    return matches;
  }

  private readVariables(io: Io): boolean {
    const { variables } = this.spec;
    for (let i = 0; i < variables.length; i++) {
      const { name, type, written, mustBeLocal } = variables[i];
      const holder = this.locate(i);
      if (holder === undefined || (mustBeLocal && holder !== io.frame)) return false;
      const binding = holder?.binding(name);
      const target = written === "local" || written === "index" ? io.frame : holder;
      if (written !== undefined && (target === null || !target.isPlainlyWritable(name))) return false;
      this.found[i] = holder;
      io.holders[i] = target;
      const value = type === undefined ? null : settledValue(binding);
      if (value === undefined || (type !== undefined && !fits(value, type))) return false;
      io.values[i] = value;
    }
    return this.namesakes.every(([i, j]) => this.found[i] !== this.found[j] || this.isSettledIndex(i, j, io));
  }

  /** An S index gives way to a variable of the same name, which is then free to be used, if it is bound. */
  private isSettledIndex(i: number, j: number, io: Io): boolean {
    const { variables } = this.spec;
    return (
      (variables[i].written === "index" || variables[j].written === "index") && this.found[i] === io.frame
    );
  }

  /** Where a variable is: null if nowhere, undefined if its accesses disagree. */
  private locate(index: number): Environment | null | undefined {
    const { accesses } = this.spec.variables[index];
    let holder: Environment | null = null;
    for (let k = 0; k < accesses.length; k++) {
      const variable = this.accessNames[index][k];
      const env = this.scopes[accesses[k].scope] as Environment;
      const next = accesses[k].isOuter ? variable.outerHolder(env) : variable.holderFrom(env);
      if (k > 0 && next !== holder) return undefined;
      holder = next;
    }
    return holder;
  }

  private writeVariables(io: Io): void {
    const { variables } = this.spec;
    for (let i = 0; i < variables.length; i++) {
      const { name, written } = variables[i];
      const value: Value | undefined = written === undefined ? undefined : io.values[i];
      const holder = io.holders[i];
      if (value === undefined || holder === null) continue;
      if (written !== "index" || !hasEarlierValue(name, holder)) holder.set(name, value);
    }
  }
}

/** Whether a variable of the index's name outlasts an S loop. At top level that includes the working data's. */
export function hasEarlierValue(name: string, env: Environment): boolean {
  return env.has(name) || (env === env.engine.frameOne && env.engine.global.has(name));
}
