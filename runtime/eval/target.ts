// What stands to the left of an assignment's arrow.
import { Call, DOTS, isCallTo, MISSING, Sym, type Value } from "../values/index.ts";
import type { ArgumentNames } from "./promise.ts";
import type { SubscriptKind } from "./subscripts.ts";

/** One level of an assignment's target: in `names(x)[2] <- v`, first `names(.)` and then `.[2]`. */
export interface Step {
  readonly expr: Call;
  readonly kind: SubscriptKind | null;
  /** The arguments after the object. */
  readonly args: readonly Value[];
  readonly names: ArgumentNames;
  readonly hasDots: boolean;
}

export interface Target {
  readonly name: string;
  /** From the variable outward. */
  readonly steps: readonly Step[];
}

/** Takes apart what stands left of an arrow; a string says what is wrong with it. */
export function parseTarget(written: Value): Target | string {
  const steps: Step[] = [];
  let expr = written;
  for (; expr instanceof Call; expr = expr.args[0]) {
    if (expr.args.length === 0) return "invalid (NULL) left side of assignment";
    const { head } = expr;
    if (head === undefined && !isCallTo(expr.fn, "::") && !isCallTo(expr.fn, ":::")) {
      return "invalid function in complex assignment";
    }
    const kind = head === "[" || head === "[[" || head === "$" ? head : null;
    const args = expr.args
      .slice(1)
      .map((arg) => ((head === "$" || head === "@") && arg instanceof Sym ? arg.name : arg));
    steps.unshift({ expr, kind, args, names: expr.names?.slice(1) ?? null, hasDots: args.includes(DOTS) });
  }
  if (expr instanceof Sym && expr !== MISSING) return { name: expr.name, steps };
  if (typeof expr === "string") return { name: expr, steps };
  return steps.length > 0
    ? "target of assignment expands to non-language object"
    : "invalid (do_set) left-hand side to assignment";
}
