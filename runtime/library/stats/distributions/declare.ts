import type { BuiltinDefinition } from "../../../eval/index.ts";
import { declareDeviates } from "./deviates.ts";
import type { Family } from "./family.ts";
import { declareFormula } from "./formulas.ts";

/** Those of a family's d, p, q and r functions that it has. */
export function declareFamily(family: Family): BuiltinDefinition[] {
  const formulas = (["d", "p", "q"] as const).flatMap((prefix) => declareFormula(family, prefix));
  return [...formulas, ...declareDeviates(family)];
}
