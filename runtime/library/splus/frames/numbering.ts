import { type Activation, callStack, Environment } from "../../../eval/index.ts";
import { firstDouble, isNumeric, lengthOf, SError, type Value } from "../../../values/index.ts";
import { exposed, owningCall } from "../../base/language/stack.ts";

/** The call that code in `env` belongs to; null in frame 1. */
export function activationFor(env: Environment): Activation | null {
  return env === env.engine.frameOne ? null : owningCall(env);
}

/** The top level is frame 1, and a call made there is frame 2. */
export function frameNumber(env: Environment): number {
  return (activationFor(env)?.depth ?? 0) + 1;
}

/** The frame from which `env`'s function was called. */
export function callingFrame(env: Environment, generations = 1): Environment {
  let frame = env;
  for (let step = 0; step < generations && frame !== env.engine.frameOne; step++)
    frame = activationFor(frame)?.caller ?? env.engine.frameOne;
  return frame === env.engine.global ? env.engine.frameOne : frame;
}

/** The call of a frame; null for frames 0 and 1. A negative number counts back from `env`. */
export function numberedActivation(number: number, env: Environment): Activation | null {
  const wanted = number < 0 ? frameNumber(env) + number : number;
  const stack = callStack(env.engine.top);
  if (!(wanted >= 0 && wanted <= stack.length + 1)) throw new SError(`there is no frame ${number}`);
  return stack[wanted - 2] ?? null;
}

/** The frame that a `frame` argument means. */
export function frameAt(frame: Value, env: Environment): Environment {
  if (frame instanceof Environment) return frame;
  if (!isNumeric(frame) || lengthOf(frame) !== 1) throw new SError("a frame must be given by its number");
  const number = Math.trunc(firstDouble(frame));
  if (number === 0) return env.engine.frameZero;
  return exposed(numberedActivation(number, env)?.env ?? env.engine.frameOne);
}
