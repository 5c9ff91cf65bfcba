import { Builtin } from "../../../eval/builtin.ts";
import { arg, builtin, findFunction } from "../../../eval/index.ts";
import { Call, type Value } from "../../../values/index.ts";

const GROUPS = ["Ops", "Math", "Summary", "Complex"];
/** Generics that choose their methods by rules of their own. */
const SELF_DISPATCHING = ["cbind", "rbind", "$", "@"];

function callsUseMethod(expr: Value): boolean {
  if (!(expr instanceof Call) || expr.head === "function") return false;
  return expr.head === "UseMethod" || expr.args.some(callsUseMethod);
}

export const definitions = [
  /** Whether S3 methods are sought for the function or group of this name. */
  builtin(".hasS3Dispatch", [arg.string("name")], {}, ({ env }, name) => {
    if (GROUPS.includes(name) || SELF_DISPATCHING.includes(name)) return true;
    const fn = findFunction(name, env.engine.topLevel);
    if (fn === undefined) return false;
    return fn instanceof Builtin ? fn.traits.dispatch !== undefined : callsUseMethod(fn.code.body);
  }),
];
