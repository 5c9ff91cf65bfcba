// What library code needs from the evaluator.
export { applyFunction, withActivation } from "./apply.ts";
export * from "./builtin.ts";
export { makeCondition, signalCondition, signalWarning } from "./conditions.ts";
export { Context } from "./context.ts";
export { dispatchInternal, type FormalDispatch, selectMethod } from "./dispatch.ts";
export type { Engine } from "./engine.ts";
export { ActiveBinding, Environment } from "./environment.ts";
export { type Activation, activationOf, callStack, dotsIn, Frame, isMissing } from "./frame.ts";
export {
  Closure,
  closureFromParts,
  closureParts,
  isFunction,
  makeClosure,
  type SFunction,
} from "./function.ts";
export * as arg from "./params.ts";
export * from "./promise.ts";
export { findFunction } from "./variable.ts";
