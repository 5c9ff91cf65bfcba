import {
  Call,
  firstString,
  isList,
  isObject,
  isVector,
  share,
  sym,
  type Value,
  type Vector,
} from "../values/index.ts";
import { assignElement, assignField, assignSubset, own } from "../values/subscript/write.ts";
import { applyFunction } from "./apply.ts";
import { evaluateArguments, type Operand, promiseArguments } from "./arguments.ts";
import { asCallable } from "./call-site.ts";
import { raise } from "./conditions.ts";
import {
  directPosition,
  holdsScalar,
  storeInPlace,
  storeInTable,
  storeScalar,
  withObservation,
} from "./direct-stores.ts";
import { dispatchInternal } from "./dispatch.ts";
import { Environment } from "./environment.ts";
import { Closure, editClosure, type SFunction } from "./function.ts";
import { observe } from "./observed.ts";
import { applyRebound, warner } from "./operators.ts";
import { bareColumn, isPlainFrame } from "./plain-cells.ts";
import { type ArgumentNames, Dots, SPromise } from "./promise.ts";
import { RETREAT } from "./signals.ts";
import {
  bindingName,
  elementPosition,
  plainPosition,
  readSubscript,
  type SubscriptKind,
  subscript,
} from "./subscripts.ts";
import type { Step } from "./target.ts";
import { functionNotFound, Variable } from "./variable.ts";

const TEMPORARY = sym("*tmp*");

/** A replacement by subscript without dispatch; in place if `holder` owns `x`. */
export function writeSubscript(
  kind: SubscriptKind,
  x: Value,
  subscripts: readonly Value[],
  value: Value,
  holder: object,
  call: Call,
  env: Environment,
): Value {
  if (x instanceof Environment && kind !== "[") {
    x.set(bindingName(subscripts), value);
    return x;
  }
  if (x instanceof Closure && env.dialect.functionsAreLists) {
    return editClosure(x, (parts) => writeSubscript(kind, parts, subscripts, value, {}, call, env));
  }
  const writing = { holder, warn: warner(call, env), lenient: env.dialect.lenientSubscripts };
  if (kind === "$") return assignField(x, firstString(subscripts[0]) ?? "NA", value, writing);
  return (kind === "[" ? assignSubset : assignElement)(x, subscripts, value, writing);
}

/** The row and the column, if the steps from `level` on are `[i, j]`, `$name[i]` or `[[j]][i]`. */
function cellSubscripts(steps: readonly Step[], args: readonly Dots<Value>[], level: number) {
  const { values, names } = args[level];
  if (names !== null) return undefined;
  if (steps[level].kind === "[")
    return level === steps.length - 1 && values.length === 2 ? values : undefined;
  if (level !== steps.length - 2 || steps[level + 1].kind === null || steps[level + 1].kind === "$")
    return undefined;
  const rows = args[level + 1].values;
  return values.length === 1 && rows.length === 1 ? [rows[0], values[0]] : undefined;
}

function argumentsOf(step: Step, given: readonly Operand[] | undefined, env: Environment): Dots {
  if (step.kind === null) return promiseArguments(step, env, given);
  if (given === undefined || step.hasDots) return evaluateArguments(step, env, given);
  return new Dots(given as readonly Value[], step.names);
}

/** An assignment to part of a variable, such as `x$a[i] <- value`. */
export class Replacement {
  private readonly isOuter: boolean;
  private outer: Variable | null = null;
  private readonly setters: (Variable | undefined)[] = [];
  private readonly getters: (Variable | undefined)[] = [];
  /** For specialised code: whether nothing in the statement can fail afterwards. */
  private isLastAct = false;

  constructor(
    private readonly expr: Call,
    private readonly variable: Variable,
    private readonly steps: readonly Step[],
  ) {
    this.isOuter = expr.head === "<<-";
  }

  /**
   * Returns the value that was assigned. Compiled code gives an array for each step: the values of plain
   * subscripts, and otherwise operands. The evaluator gives none.
   */
  assign(env: Environment, value: Value, ...given: (readonly Operand[])[]): Value {
    const { variable, isOuter } = this;
    share(value);
    if (given.length === 1 && !isOuter && this.storeDirectly(env, given[0] as readonly Value[], value))
      return value;
    try {
      // Subscripts come first, so that nothing can share a vector between the check of its owner and its change.
      const args = this.steps.map((step, level) => argumentsOf(step, given[level], env));
      const holder = isOuter ? variable.outerHolder(env) : env;
      const current = isOuter ? this.outerValue(holder) : variable.peek(env);
      if (holder.guard !== null) holder.checkWritable(variable.name, current);
      const updated = this.update(current, 0, holder, args, value, env);
      if (isOuter) variable.setOuter(env, updated);
      else variable.set(env, updated);
      return value;
    } catch (error) {
      throw raise(error, this.expr, env);
    }
  }

  /** What `current` becomes, for specialised code, which keeps the variable itself. Every step is a subscript. */
  applyTo(
    env: Environment,
    current: Value,
    holder: object,
    value: Value,
    subscripts: readonly (readonly Value[])[],
    isLastAct = false,
  ): Value {
    if (subscripts.length === 1 && isVector(current) && current.owner === holder && !isObject(current)) {
      const { kind } = this.steps[0];
      if (!env.engine.operatorsRebound && storeInPlace(current, kind as SubscriptKind, subscripts[0], value))
        return current;
    }
    this.isLastAct = isLastAct;
    const args = this.steps.map((step, level) => new Dots(subscripts[level], step.names));
    return this.update(current, 0, holder, args, value, env);
  }

  /** The commonest case: one element of a vector that the variable owns. */
  private storeDirectly(env: Environment, subscripts: readonly Value[], value: Value): boolean {
    const { kind, hasDots } = this.steps[0];
    if (kind === null || hasDots || env.engine.operatorsRebound) return false;
    const x = this.variable.binding(env);
    if (x instanceof Environment) {
      // Otherwise the assignment must also bind the variable here.
      const isBound = env.guard === null && this.variable.holderFrom(env) === env;
      return isBound && kind !== "[" && storeInTable(x, subscripts, value);
    }
    return isVector(x) && x.owner === env && !isObject(x) && storeInPlace(x, kind, subscripts, value);
  }

  private outerValue(holder: Environment): Value {
    this.outer ??= new Variable(this.variable.name);
    return this.outer.peek(holder);
  }

  private update(
    x: Value,
    level: number,
    holder: object,
    args: readonly Dots[],
    value: Value,
    env: Environment,
  ): Value {
    const step = this.steps[level];
    const { kind } = step;
    const isLast = level === this.steps.length - 1;
    if (kind === null) return this.updateByFunction(share(x), level, args, value, env);
    const { values: subscripts, names } = args[level] as Dots<Value>;
    const { speculating } = env.engine;
    // A change to an environment, or to a vector inside one, cannot be taken back.
    if (speculating && x instanceof Environment && !(this.isLastAct && x.isMereTable)) throw RETREAT;
    if (mayDispatch(kind, x, isLast, env)) {
      const series = isLast && kind === "[" ? withObservation(x, subscripts, value, holder, env) : undefined;
      if (series !== undefined) return series;
      const frame = this.withCell(x, level, holder, args, value, env);
      if (frame !== undefined) return frame;
      if (speculating && !isLast) this.isLastAct = false;
      const part = isLast ? null : share(subscript(env, kind, share(x), subscripts, names, step.expr));
      const replacement = isLast ? value : share(this.update(part, level + 1, {}, args, value, env));
      const result = this.dispatch(step, x, args[level] as Dots<Value>, replacement, env);
      return result !== undefined
        ? result
        : writeSubscript(kind, x, subscripts, replacement, holder, this.expr, env);
    }
    const target = isList(x) || (isVector(x) && x.owner === holder) ? own(x, holder) : x;
    let replacement = value;
    if (!isLast) {
      // Putting the part back may yet give a warning.
      if (speculating && !(isContainer(target) && kind !== "[")) this.isLastAct = false;
      const part = observe(step.expr, this.partOf(target, kind, subscripts, names, env));
      replacement = this.update(
        part,
        level + 1,
        isContainer(target) && kind !== "[" ? target : {},
        args,
        value,
        env,
      );
    }
    if (isVector(target) && target.owner === holder && storeInPlace(target, kind, subscripts, replacement))
      return target;
    return writeSubscript(kind, target, subscripts, replacement, holder, this.expr, env);
  }

  /** `frame[i, j] <- value` or `frame$name[i] <- value` for a scalar; undefined if the methods are needed. */
  private withCell(
    x: Value,
    level: number,
    holder: object,
    args: readonly Dots[],
    value: Value,
    env: Environment,
  ) {
    const { kind } = this.steps[level];
    const subscripts = cellSubscripts(this.steps, args as readonly Dots<Value>[], level);
    if (subscripts === undefined || kind === null || !isPlainFrame(x, SETTERS[kind], env)) return undefined;
    if (kind !== "[" && !isPlainFrame(x, kind, env)) return undefined;
    const position = elementPosition(x, subscripts[1]);
    const column = bareColumn(x, position);
    const row = plainPosition(subscripts[0], column?.length ?? 0);
    if (column === undefined || row < 0 || !holdsScalar(column, value)) return undefined;
    const frame = own(x, holder);
    const owned = own(column, frame);
    frame.data[position] = owned;
    storeScalar(owned, row, value);
    return frame;
  }

  private partOf(
    x: Value,
    kind: SubscriptKind,
    subscripts: readonly Value[],
    names: ArgumentNames,
    env: Environment,
  ): Value {
    if (!isList(x) || kind === "[") return readSubscript(kind, x, subscripts, names, env);
    const position = directPosition(x, kind, subscripts);
    // A partial match is read from one element and written to another.
    return position >= 0 ? x.data[position] : share(readSubscript(kind, x, subscripts, names, env));
  }

  private setterCall(step: Step, fn: Value, replacement: Value, env: Environment): Call {
    const label = env.dialect.positionalReplacement && step.kind === null ? "" : "value";
    const names = ["", ...(step.names ?? step.args.map(() => "")), label];
    const isOutermost = step === this.steps[this.steps.length - 1];
    const call = new Call(
      fn,
      [TEMPORARY, ...step.args, isOutermost ? this.expr.args[1] : replacement],
      names,
    );
    call.position = this.expr.position;
    return call;
  }

  private dispatch(
    step: Step,
    x: Value,
    { values, names }: Dots<Value>,
    replacement: Value,
    env: Environment,
  ) {
    const generic = `${step.kind}<-`;
    const call = this.setterCall(step, sym(generic), replacement, env);
    const all = [share(x), ...values, replacement];
    const allNames = ["", ...(names ?? values.map(() => "")), "value"];
    const rebound = env.engine.operatorsRebound ? applyRebound(generic, all, allNames, call, env) : undefined;
    return rebound !== undefined ? rebound : dispatchInternal(generic, null, x, all, allNames, call, env);
  }

  private updateByFunction(
    x: Value,
    level: number,
    args: readonly Dots[],
    value: Value,
    env: Environment,
  ): Value {
    const step = this.steps[level];
    const { values, names } = args[level];
    const object = SPromise.resolved(TEMPORARY, x);
    let replacement = value;
    if (level < this.steps.length - 1) {
      const getter = this.functionFor(step, "", this.getters, level, env);
      const call = new Call(step.expr.fn, [TEMPORARY, ...step.expr.args.slice(1)], step.expr.names);
      const part = applyFunction(getter, [object, ...values], names && ["", ...names], call, env);
      replacement = share(this.update(share(part), level + 1, {}, args, value, env));
    }
    const setter = this.functionFor(step, "<-", this.setters, level, env);
    const call = this.setterCall(step, setterName(step.expr.fn), replacement, env);
    const allNames = ["", ...(names ?? values.map(() => "")), call.names?.at(-1) ?? ""];
    const passed = SPromise.resolved(call.args[call.args.length - 1], replacement);
    const isPositional = env.dialect.positionalReplacement && takesValueByName(setter);
    return applyFunction(
      setter,
      [object, ...values, passed],
      isPositional ? allNames.with(-1, "value") : allNames,
      call,
      env,
    );
  }

  private functionFor(
    step: Step,
    suffix: string,
    cache: (Variable | undefined)[],
    level: number,
    env: Environment,
  ): SFunction {
    const { head, fn } = step.expr;
    if (head === undefined)
      return asCallable(env.engine.evaluate(suffix ? setterName(fn) : fn, env), step.expr, env);
    cache[level] ??= new Variable(head + suffix);
    const found = cache[level].findFunction(env);
    if (found === undefined) throw functionNotFound(head + suffix, env);
    return found;
  }
}

/** Whether the last argument could land anywhere but on a formal called `value`. */
function takesValueByName(setter: SFunction): boolean {
  return ("code" in setter ? setter.code : setter).formals.names.includes("value");
}

function setterName(fn: Value): Value {
  if (fn instanceof Call) return new Call(fn.fn, [fn.args[0], setterName(fn.args[1])]);
  return sym(`${firstString(fn)}<-`);
}

function isContainer(value: Value): value is Vector | Environment {
  return isList(value) || value instanceof Environment;
}

function mayDispatch(kind: SubscriptKind, x: Value, isLast: boolean, env: Environment): boolean {
  if (env.engine.operatorsRebound) return true;
  if (!isObject(x)) return false;
  const classes = (x as Vector).attrs?.classes ?? [];
  const { methods } = env.engine;
  return methods.mayHave(SETTERS[kind], classes, env) || (!isLast && methods.mayHave(kind, classes, env));
}

const SETTERS = { "[": "[<-", "[[": "[[<-", $: "$<-" } as const;
