import { MISSING, type Value } from "../../values/index.ts";
import { ActiveBinding, type Binding, type Environment } from "../environment.ts";
import { Closure, isFunction } from "../function.ts";
import { canonical, kindOf } from "../observed.ts";
import { Dots, SPromise } from "../promise.ts";
import { superHolder } from "../variable.ts";
import type { Oracle } from "./specialiser.ts";

/** A binding's value if reading it would run no code. */
export function settledValue(binding: Binding): Value | undefined {
  if (binding instanceof SPromise) return binding.value;
  return binding === MISSING || binding instanceof ActiveBinding || binding instanceof Dots
    ? undefined
    : binding;
}

/** Answers from the environments as they are now, without evaluating anything. */
export function liveOracle(root: Environment): Oracle {
  return {
    root,
    variable(start, name, isOuter) {
      const env = start as Environment;
      const holder = (isOuter ? superHolder(name, env) : env.holderOf(name)) ?? null;
      const value = settledValue(holder?.binding(name));
      return { holder, type: value === undefined ? 0 : canonical(kindOf(value)) };
    },
    callee(start, name) {
      const holder = (start as Environment).search((env) => {
        const value = settledValue(env.binding(name));
        return value === undefined ? env.has(name) : isFunction(value);
      });
      const fn = settledValue(holder?.binding(name));
      if (!isFunction(fn) || (fn instanceof Closure && fn.code.instrumented !== null)) return undefined;
      return fn instanceof Closure
        ? { definition: fn.code.definition, dialect: fn.code.dialect, env: fn.env }
        : fn;
    },
  };
}
