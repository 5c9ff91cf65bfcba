// Which calls are written as syntax, and where an operand needs parentheses.
import type { Dialect } from "../dialect.ts";
import { typeOf } from "../inspect.ts";
import { Call, MISSING, Sym } from "../language.ts";
import { binaryPrecedence, POSTFIX_LEVEL, type Precedence, unaryLevel } from "../precedence.ts";
import type { Value } from "../value.ts";
import { box, isList, isVector } from "../vector.ts";

export type Shape = "unary" | "binary" | "selection" | "subscript" | "control" | "bracket" | "call";

/** Operators that the parser rewrites, or that R shows as calls. */
const PREFIX_ONLY = new Set(["->", "->>", "|>", "?", ":="]);
const ATOM_LEVEL = POSTFIX_LEVEL + 1;
const CONTROL_LEVEL = 0;

function isSelector(value: Value): boolean {
  const boxed = box(value);
  if (boxed instanceof Sym) return boxed !== MISSING;
  return isVector(boxed) && boxed.type === "character" && boxed.length === 1 && boxed.data[0] !== null;
}

function isControl({ head, args }: Call): boolean {
  switch (head) {
    case "if":
      return args.length === 2 || args.length === 3;
    case "for":
      return args.length === 3 && args[0] instanceof Sym;
    case "while":
      return args.length === 2;
    case "repeat":
      return args.length === 1;
    case "function":
      return args.length >= 2 && (args[0] === null || isList(args[0]));
    default:
      return false;
  }
}

export function shapeOf(call: Call, dialect: Dialect): Shape {
  const { head, args } = call;
  if (head === undefined || PREFIX_ONLY.has(head)) return "call";
  if (head === "[" || head === "[[") return args.length > 1 && args[0] !== MISSING ? "subscript" : "call";
  if (args.includes(MISSING)) return "call";
  if (head === "{" || (head === "(" && args.length === 1)) return "bracket";
  if (head === "break" || head === "next") return args.length === 0 ? "bracket" : "call";
  if (isControl(call)) return call.names?.some((name) => name !== "") ? "call" : "control";
  if (args.length === 1) return unaryLevel(head) === undefined ? "call" : "unary";
  if (args.length !== 2) return "call";
  if (head === "$" || head === "@") return isSelector(args[1]) ? "selection" : "call";
  if (head === "::" || head === ":::") return args.every(isSelector) ? "selection" : "call";
  return binaryPrecedence(head, dialect) === undefined ? "call" : "binary";
}

export function precedenceOf(call: Call, dialect: Dialect): Precedence {
  return binaryPrecedence(call.head as string, dialect) as Precedence;
}

/** The level of a constant that is written with an operator: `1+2i` or `-1`. */
function constantLevel(value: Value, dialect: Dialect): number {
  const boxed = box(value);
  if (typeOf(value) === "closure") return CONTROL_LEVEL;
  if (!isVector(boxed) || boxed.length !== 1 || boxed.attrs !== null) return ATOM_LEVEL;
  if (boxed.type === "complex") return (binaryPrecedence("+", dialect) as Precedence).level;
  const isNegative =
    (boxed.type === "double" && boxed.data[0] < 0) ||
    (boxed.type === "integer" && boxed.data[0] < 0 && -boxed.data[0] < 2 ** 31);
  return isNegative ? (unaryLevel("-") as number) : ATOM_LEVEL;
}

/** Whether an operand to the right of an operator of this level would lose part of itself. */
export function needsParenthesesAfter(operand: Value, operator: Precedence, dialect: Dialect): boolean {
  const isBinary =
    operand instanceof Call ? shapeOf(operand, dialect) === "binary" : typeOf(operand) === "complex";
  if (!isBinary) return false;
  const level =
    operand instanceof Call ? precedenceOf(operand, dialect).level : constantLevel(operand, dialect);
  return level < operator.level || (level === operator.level && operator.grouping !== "right");
}

/** The operand that a call's text ends with, unless that is closed by a bracket. */
function openEnd(call: Call, dialect: Dialect): Value | undefined {
  const shape = shapeOf(call, dialect);
  if (shape === "control") return call.head === "function" ? call.args[1] : call.args.at(-1);
  if (shape !== "unary" && shape !== "binary") return undefined;
  const last = call.args.at(-1) as Value;
  const operator = shape === "unary" ? unaryPrecedence(call) : precedenceOf(call, dialect);
  return needsParenthesesAfter(last, operator, dialect) ? undefined : last;
}

export function unaryPrecedence(call: Call): Precedence {
  return { level: unaryLevel(call.head as string) as number, grouping: "left" };
}

/** Whether an operand to the left of an operator would swallow it. */
export function needsParenthesesBefore(operand: Value, operator: Precedence, dialect: Dialect): boolean {
  for (let end: Value | undefined = operand; end !== undefined; end = openEnd(end, dialect)) {
    if (!(end instanceof Call)) return constantLevel(end, dialect) < operator.level;
    const shape = shapeOf(end, dialect);
    if (shape === "control" || end.head === "break" || end.head === "next") {
      return shape === "control" || operator.level === POSTFIX_LEVEL;
    }
    if (shape === "unary" && unaryPrecedence(end).level < operator.level) return true;
    if (shape !== "binary") continue;
    const { level } = precedenceOf(end, dialect);
    if (level < operator.level || (level === operator.level && operator.grouping !== "left")) return true;
  }
  return false;
}

/** Whether an `else` after this branch would attach to an `if` inside it. */
export function capturesElse(branch: Value, dialect: Dialect): boolean {
  for (let end: Value | undefined = branch; end instanceof Call; end = openEnd(end, dialect)) {
    if (end.head === "if" && end.args.length === 2) return true;
  }
  return false;
}
