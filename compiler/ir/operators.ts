import type * as support from "../../runtime/support.ts";

type Functions = Readonly<Record<string, keyof typeof support>>;

/** The runtime function that applies each operator to any operands. */
export const OPERATOR_FUNCTIONS: Functions = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "^": "power",
  "%%": "modulo",
  "%/%": "floorDivide",
  "==": "equal",
  "!=": "notEqual",
  "<": "less",
  ">": "greater",
  "<=": "lessOrEqual",
  ">=": "greaterOrEqual",
  "&": "and",
  "|": "or",
  ":": "colon",
};

export const UNARY_FUNCTIONS: Functions = { "+": "plus", "-": "negate", "!": "not" };
