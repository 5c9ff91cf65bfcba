import {
  Call,
  classesOf,
  DOTS,
  dispatchClasses,
  MISSING,
  SError,
  type Sym,
  share,
  strings,
  type Value,
} from "../values/index.ts";
import { applyFunction, forceIfGiven } from "./apply.ts";
import type { Builtin } from "./builtin.ts";
import { raise, signalWarning } from "./conditions.ts";
import type { Engine } from "./engine.ts";
import type { Environment } from "./environment.ts";
import { Frame } from "./frame.ts";
import type { SFunction } from "./function.ts";
import { type Argument, type ArgumentNames, forceArgument, SPromise } from "./promise.ts";

/** How a method was reached, which is what `NextMethod` goes on from. */
export class Dispatch {
  /** For an operator, the method's name for each operand that has it. */
  operandMethods: readonly string[] | null = null;

  constructor(
    readonly generic: string,
    readonly group: string | null,
    readonly classes: readonly string[],
    /** The index of the first class not tried yet. */
    readonly next: number,
  ) {}

  /** Binds `.Generic`, `.Class` and `.Method` for a method whose code mentions them. */
  announceIn(frame: Frame): void {
    if (!frame.closure.code.mentionsDispatch) return;
    frame.set(".Generic", this.generic);
    frame.set(".Class", strings(this.classes.slice(this.next)));
    if (this.group !== null) frame.set(".Group", this.group);
    if (this.operandMethods !== null) frame.set(".Method", strings(this.operandMethods));
  }
}

export interface Selection {
  readonly method: SFunction;
  readonly symbol: Sym;
  readonly dispatch: Dispatch;
}

/** The first method for `classes`, starting at index `from`. */
export function selectMethod(
  generic: string,
  group: string | null,
  classes: readonly string[],
  from: number,
  env: Environment,
): Selection | undefined {
  const { methods } = env.engine;
  for (let index = from; index < classes.length; index++) {
    let name = methods.nameFor(generic, classes[index]);
    let method = name.find(env);
    if (method === undefined && group !== null) {
      name = methods.nameFor(group, classes[index]);
      method = name.find(env);
    }
    if (method !== undefined)
      return { method, symbol: name.symbol, dispatch: new Dispatch(generic, group, classes, index + 1) };
  }
  return undefined;
}

function methodName({ symbol }: Selection): string {
  return symbol.name;
}

export function selectDefault(
  generic: string,
  classes: readonly string[],
  env: Environment,
): Selection | undefined {
  const name = env.engine.methods.nameFor(generic, "default");
  const method = name.find(env);
  return (
    method && {
      method,
      symbol: name.symbol,
      dispatch: new Dispatch(generic, null, classes, classes.length + 1),
    }
  );
}

/** The object that a call of a generic dispatches on: its first formal, as it was passed. */
export function dispatchObject(frame: Frame): Value {
  const { formals } = frame.closure.code;
  if (formals.names.length === 0) throw new SError("generic function must have at least one argument");
  const supplied = formals.dots === 0 ? MISSING : frame.supplied(0);
  if (supplied !== MISSING) return supplied instanceof SPromise ? supplied.peek() : supplied;
  return frame.args.length > 0 ? forceIfGiven(frame.args[0]) : null;
}

/** `UseMethod`: the result is the generic's. */
export function useMethod(env: Environment, call: Call, generic: string, object?: Value): Value {
  try {
    if (!(env instanceof Frame)) throw new SError("UseMethod called from outside a function");
    const target = object === undefined ? dispatchObject(env) : object;
    const classes = env.engine.formal?.lineage(target) ?? dispatchClasses(target);
    const start = env.closure.env.isFrame && !env.caller.isFrame ? env : env.caller;
    const selection =
      selectMethod(generic, null, classes, 0, start) ??
      selectDefault(generic, classes, start) ??
      selectMethod(generic, null, [...classes, "default"], 0, env);
    if (selection === undefined) throw noMethod(generic, classes);
    return replaceGeneric(env, selection);
  } catch (error) {
    throw raise(error, call, env);
  }
}

function replaceGeneric(generic: Frame, selection: Selection): Value {
  const { method, dispatch } = selection;
  return applyFunction(
    method,
    generic.args,
    generic.argumentNames,
    methodCall(generic.call, selection),
    generic.caller,
    dispatch,
  );
}

/** The call as a method sees it in `match.call` and error messages: under the method's name. */
export function methodCall(call: Call, selection: Selection): Call {
  const renamed = new Call(selection.symbol, call.args, call.names);
  renamed.position = call.position;
  return renamed;
}

function noMethod(generic: string, classes: readonly string[]): SError {
  const shown = classes.length === 1 ? classes[0] : `c(${classes.map((name) => `'${name}'`).join(", ")})`;
  return new SError(`no applicable method for '${generic}' applied to an object of class "${shown}"`);
}

/** Values as promises, so that a method's `substitute` sees what was written. */
export function asWritten(args: readonly Argument[], call: Call): Argument[] {
  const dotsAt = call.args.indexOf(DOTS);
  const isAligned = dotsAt >= 0 || call.args.length === args.length;
  return args.map((argument, i) => {
    if (argument instanceof SPromise || argument === MISSING) return argument;
    const hasExpression = isAligned && (dotsAt < 0 || i < dotsAt);
    return hasExpression ? SPromise.resolved(call.args[i], share(argument)) : share(argument);
  });
}

function selectFor(
  generic: string,
  group: string | null,
  object: Value,
  env: Environment,
): Selection | undefined {
  const classes = classesOf(object);
  return classes === null
    ? undefined
    : selectMethod(generic, group, env.engine.formal?.lineage(object) ?? classes, 0, env);
}

function selectForOperands(generic: string, operands: readonly Value[], call: Call, env: Environment) {
  const left = selectFor(generic, "Ops", operands[0], env);
  const right = operands.length > 1 ? selectFor(generic, "Ops", operands[1], env) : undefined;
  let chosen = left ?? right;
  if (left !== undefined && right !== undefined && left.method !== right.method) {
    // A time plus or minus a difference is the time's business.
    const yields = (one: Selection, other: Selection) =>
      methodName(one) === "Ops.difftime" && /^[+-]\.(POSIXt|Date)$/.test(methodName(other));
    if (yields(left, right)) chosen = right;
    else if (!yields(right, left)) {
      signalWarning(
        `Incompatible methods ("${methodName(left)}", "${methodName(right)}") for "${generic}"`,
        call,
        env,
      );
      return undefined;
    }
  }
  if (chosen === undefined) return undefined;
  const { method, symbol, dispatch } = chosen;
  const nameOn = (side: Selection | undefined) => (side?.method === method ? symbol.name : "");
  dispatch.operandMethods = operands.length > 1 ? [nameOn(left), nameOn(right)] : [nameOn(left)];
  return chosen;
}

/** Calls the method that an internal generic has for its arguments; undefined if it has none. */
export function dispatchInternal(
  generic: string,
  group: string | null,
  object: Value,
  args: readonly Argument[],
  names: ArgumentNames,
  call: Call,
  env: Environment,
): Value | undefined {
  const formal = env.engine.formal?.dispatch(generic, group, args, names, call, env);
  if (formal !== undefined) return formal;
  const selection =
    group === "Ops"
      ? selectForOperands(generic, args.map(forceArgument), call, env)
      : selectFor(generic, group, object, env);
  if (selection === undefined) return undefined;
  const needsFlag = group === "Summary" && !names?.includes("na.rm");
  const passed = needsFlag ? [...asWritten(args, call), false] : asWritten(args, call);
  const passedNames = needsFlag ? [...(names ?? args.map(() => "")), "na.rm"] : names;
  return applyFunction(
    selection.method,
    passed,
    passedNames,
    methodCall(call, selection),
    env,
    selection.dispatch,
  );
}

/** The argument that a builtin dispatches on. */
function objectOf(builtin: Builtin, args: readonly Argument[], names: ArgumentNames): Value {
  const first = builtin.params[0].name;
  if (names === null || first === "...") return forceIfGiven(args[0]);
  return forceIfGiven(args[Math.max(0, names.indexOf(names.includes(first) ? first : ""))]);
}

/** Whether a builtin stands for a generic that calls `UseMethod`, and so must see methods on basic types. */
export function hasImplicitMethods({ name, traits }: Builtin, { implicitGenerics }: Engine): boolean {
  return (
    implicitGenerics.size > 0 && traits.dispatch === true && !traits.primitive && implicitGenerics.has(name)
  );
}

export function dispatchImplicitly(
  builtin: Builtin,
  args: readonly Argument[],
  names: ArgumentNames,
  call: Call,
  env: Environment,
): Value | undefined {
  const classes = args.length === 0 ? [] : dispatchClasses(objectOf(builtin, args, names));
  const selection =
    selectMethod(builtin.name, null, classes, 0, env) ?? selectDefault(builtin.name, classes, env);
  return (
    selection &&
    applyFunction(
      selection.method,
      asWritten(args, call),
      names,
      methodCall(call, selection),
      env,
      selection.dispatch,
    )
  );
}

export function dispatchBuiltin(
  builtin: Builtin,
  args: readonly Argument[],
  names: ArgumentNames,
  call: Call,
  env: Environment,
): Value | undefined {
  const { dispatch, methodsOf = [builtin.name] } = builtin.traits;
  const object = objectOf(builtin, args, names);
  for (const generic of methodsOf) {
    const result = dispatchInternal(
      generic,
      typeof dispatch === "string" ? dispatch : null,
      object,
      args,
      names,
      call,
      env,
    );
    if (result !== undefined) return result;
  }
  return undefined;
}

/** What the methods library adds to dispatch once a formal class or method exists. */
export interface FormalDispatch {
  /** Calls a formal method of a builtin; undefined if none applies. */
  dispatch(
    generic: string,
    group: string | null,
    args: readonly Argument[],
    names: ArgumentNames,
    call: Call,
    env: Environment,
  ): Value | undefined;
  /** Whether a builtin has formal methods, or the classes are those of an instance, which may inherit others. */
  mayHave(generic: string, classes: readonly string[]): boolean;
  /** An instance's class and superclasses; undefined for any other value. */
  lineage(object: Value): readonly string[] | undefined;
}
