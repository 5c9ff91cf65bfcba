import type { Dialect } from "./dialect.ts";

export interface Precedence {
  /** A higher level binds more tightly. */
  readonly level: number;
  readonly grouping: "left" | "right" | "none";
}

const at = (level: number, grouping: Precedence["grouping"] = "left"): Precedence => ({ level, grouping });

const BINARY = new Map<string, Precedence>([
  ["?", at(1)],
  ["=", at(2, "right")],
  ...["<-", "<<-", ":="].map((name) => [name, at(3, "right")] as const),
  ...["->", "->>"].map((name) => [name, at(4)] as const),
  ["~", at(5)],
  ...["|", "||"].map((name) => [name, at(6)] as const),
  ...["&", "&&"].map((name) => [name, at(7)] as const),
  ...["==", "!=", "<", ">", "<=", ">="].map((name) => [name, at(9, "none")] as const),
  ...["+", "-"].map((name) => [name, at(10)] as const),
  ...["*", "/"].map((name) => [name, at(11)] as const),
  ["|>", at(12)],
  [":", at(13)],
  ["^", at(15, "right")],
]);

const UNARY = new Map([
  ["?", 1],
  ["~", 5],
  ["!", 8],
  ["+", 14],
  ["-", 14],
]);

/** The level of `$`, `@`, subscripts and calls. */
export const POSTFIX_LEVEL = 16;

export function binaryPrecedence(operator: string, dialect: Dialect): Precedence | undefined {
  if (operator.length > 1 && operator.startsWith("%") && operator.endsWith("%")) return BINARY.get("|>");
  const isAnd = operator === "&" || operator === "&&";
  return BINARY.get(isAnd && dialect.name === "s" ? "|" : operator);
}

export function unaryLevel(operator: string): number | undefined {
  return UNARY.get(operator);
}
