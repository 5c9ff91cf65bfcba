import { Call, dotsIndex, MISSING, Sym, share, type Value } from "../values/index.ts";
import { asCallable, callFunction } from "./call-site.ts";
import { enclosingCall, findName, raise } from "./conditions.ts";
import type { Environment } from "./environment.ts";
import type { SFunction } from "./function.ts";
import { observe } from "./observed.ts";
import { SPromise } from "./promise.ts";
import { functionNotFound, peekVariable } from "./variable.ts";

/** The small evaluator, for expressions that run once. Function bodies and loops go to the compiler. */
export function evaluate(expr: Value, env: Environment): Value {
  if (expr instanceof Call) {
    env.engine.lastEvaluated = expr.position ?? env.engine.lastEvaluated;
    return observe(expr, callFunction(calleeOf(expr, env), expr, env));
  }
  env.engine.visible = true;
  if (!(expr instanceof Sym) || expr === MISSING) return expr;
  try {
    const value = share(peekVariable(expr.name, env));
    if (!env.engine.visible && !isArgument(expr.name, env)) env.engine.visible = true;
    return value;
  } catch (error) {
    const near = env.engine.lastEvaluated;
    throw raise(error, enclosingCall(env), env, near && findName(near.source, near.line, expr.name));
  }
}

/** An argument that has just been evaluated is as visible as its own code left it. */
function isArgument(name: string, env: Environment): boolean {
  return dotsIndex(name) > 0 || env.binding(name) instanceof SPromise;
}

function calleeOf(call: Call, env: Environment): SFunction {
  const name = typeof call.fn === "string" ? call.fn : call.head;
  if (name === undefined) return asCallable(evaluate(call.fn, env), call, env);
  try {
    const fn = env.engine.calleeNamed(name).findFrom(env);
    if (fn === undefined) throw functionNotFound(name, env);
    return fn;
  } catch (error) {
    throw raise(error, call, env);
  }
}
