import {
  asLogicals,
  type Call,
  firstDouble,
  firstString,
  isAtomic,
  isFactor,
  isVector,
  lengthOf,
  list,
  logical,
  MISSING,
  NA_INT,
  SError,
  Sym,
  typeOf,
  type Value,
} from "../values/index.ts";
import { raise, signalWarning } from "./conditions.ts";
import type { Environment } from "./environment.ts";
import { LoopSignal, ReturnSignal } from "./signals.ts";

/** The test of an `if` or a `while`. */
export function isTrue(env: Environment, test: Value, call: Call): boolean {
  if (typeof test === "boolean") return test;
  const length = lengthOf(test);
  const flag = isAtomic(test) && length > 0 ? asLogicals(test)[0] : NA_INT;
  if (length > 1 && env.dialect.lenientConditions) {
    signalWarning(`Condition has ${length} elements: only the first used`, call, env);
  } else if (length > 1) throw raise(new SError("the condition has length > 1"), call, env);
  if (flag !== NA_INT) return flag !== 0;
  let message = "argument is not interpretable as logical";
  if (length === 0) message = "argument is of length zero";
  else if (typeOf(test) === "logical") message = "missing value where TRUE/FALSE needed";
  throw raise(new SError(message), call, env);
}

/** One side of `&&` or `||`, as 0, 1 or NA. */
function truthOf(env: Environment, operand: Value, side: "x" | "y", call: Call): number {
  if (typeof operand === "boolean") return operand ? 1 : 0;
  const length = lengthOf(operand);
  if (!isAtomic(operand) || (typeOf(operand) === "character" && asLogicals(operand)[0] === NA_INT)) {
    throw raise(new SError(`invalid '${side}' type in 'x ${call.head} y'`), call, env);
  }
  if (length > 1 && !env.dialect.lenientConditions) {
    signalWarning(`'length(x) = ${length} > 1' in coercion to 'logical(1)'`, call, env);
  }
  return length === 0 ? NA_INT : asLogicals(operand)[0];
}

/** The left side of `&&` or `||`, as TRUE, FALSE or NA. */
export function leftSide(env: Environment, operand: Value, call: Call): Value {
  env.engine.visible = true;
  return typeof operand === "boolean" ? operand : logical(truthOf(env, operand, "x", call));
}

/** The result of `&&` or `||` when the left side did not settle it. */
export function bothSides(env: Environment, left: Value, operand: Value, call: Call): Value {
  env.engine.visible = true;
  if (typeof left === "boolean" && typeof operand === "boolean") return operand;
  const right = logical(truthOf(env, operand, "y", call));
  return typeof left === "boolean" || right === (call.head === "||") ? right : left;
}

export const NO_CASE = -1;

/** Which of a `switch` call's arguments gives its value; `NO_CASE` if none. The first is the selector. */
export function chooseCase(env: Environment, selector: Value, call: Call): number {
  const { args } = call;
  if (typeof selector !== "string" && (lengthOf(selector) !== 1 || !isAtomic(selector))) {
    throw raise(new SError("EXPR must be a length 1 vector"), call, env);
  }
  if (typeOf(selector) !== "character") {
    if (isFactor(selector)) signalWarning('EXPR is a "factor", treated as integer.', call, env);
    const index = Math.trunc(firstDouble(selector));
    if (!(index >= 1 && index < args.length)) return NO_CASE;
    if (args[index] === MISSING) throw raise(new SError("empty alternative in numeric switch"), call, env);
    return index;
  }
  return caseNamed(firstString(selector) ?? "NA", call);
}

/** The argument of a call of `switch` that a string picks, or `NO_CASE`. */
export function caseNamed(wanted: string, { args, names }: Call): number {
  let index = wanted === "" ? NO_CASE : (names?.indexOf(wanted, 1) ?? NO_CASE);
  if (index === NO_CASE) index = names === null ? 1 : names.indexOf("", 1);
  while (index !== NO_CASE && args[index] === MISSING) index++;
  return index < args.length ? index : NO_CASE;
}

/** The list that `return(a, b, total = a + b)` makes in the S dialect. */
export function returnedList(values: readonly Value[], call: Call): Value {
  const names = call.args.map((expr, i) => call.names?.[i] || (expr instanceof Sym ? expr.name : ""));
  return list(values, names.some((name) => name !== "") ? names : null);
}

export function visible(env: Environment, value: Value): Value {
  env.engine.visible = true;
  return value;
}

export function invisible(env: Environment, value: Value): Value {
  env.engine.visible = false;
  return value;
}

/** A `return` inside an argument. */
export function returnFrom(env: Environment, value: Value): never {
  throw new ReturnSignal(env, value);
}

/** A `break` or `next` inside an argument. */
export function jumpOut(env: Environment, kind: "break" | "next"): never {
  throw new LoopSignal(env, kind);
}

/** Whether something thrown through a loop's body is its `break`. Anything but that or `next` is thrown on. */
export function isBreak(env: Environment, thrown: unknown): boolean {
  if (thrown instanceof LoopSignal && thrown.env === env) return thrown.kind === "break";
  throw thrown;
}

const HELD = {};

/** Keeps an operand's vector from being changed in place while later operands are evaluated. */
export function hold(value: Value): object | null {
  if (!isVector(value) || value.owner === null) return null;
  const { owner } = value;
  value.owner = HELD;
  return owner;
}

/** Undoes `hold`, and passes on the last operand. */
export function release(held: Value, owner: object | null, last: Value): Value {
  if (isVector(held) && held.owner === HELD) held.owner = owner;
  return last;
}
