import { type Expression, parseExpressionAt } from "acorn";
import * as ir from "../ir/typed.ts";

/** Builds the expression that a function computes from the expressions of its arguments. */
export type Splice = (args: readonly ir.Expr[]) => ir.Expr;

const OPERATORS = new Set(["+", "-", "*", "/", "<", "<=", ">", ">=", "===", "!==", "&&", "||"]);

class NotSimple {}

function convert(node: Expression, params: readonly string[], args: readonly ir.Expr[]): ir.Expr {
  const inner = (child: unknown) => convert(child as Expression, params, args);
  if (node.type === "Identifier" && params.includes(node.name)) return args[params.indexOf(node.name)];
  if (node.type === "Identifier" && node.name === "Infinity") return ir.literal(Infinity);
  if (node.type === "Literal" && typeof node.value === "number") return ir.literal(node.value);
  if (
    (node.type === "BinaryExpression" || node.type === "LogicalExpression") &&
    OPERATORS.has(node.operator)
  ) {
    return ir.binary(node.operator as ir.BinaryOperator, inner(node.left), inner(node.right));
  }
  if (node.type === "UnaryExpression" && node.operator === "-") return ir.unary("-", inner(node.argument));
  if (node.type === "ConditionalExpression")
    return ir.select(inner(node.test), inner(node.consequent), inner(node.alternate));
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    const { object, property } = node.callee;
    if (object.type === "Identifier" && object.name === "Math" && property.type === "Identifier") {
      return ir.math(property.name, ...node.arguments.map(inner));
    }
  }
  throw new NotSimple();
}

function analyse(compute: (...args: never[]) => unknown): Splice | null {
  if ((Math as unknown as Record<string, unknown>)[compute.name] === compute)
    return (args) => ir.math(compute.name, ...args);
  const text = compute.toString();
  // Parsing is not free, and only a short arrow can be simple.
  if (text.length > 100 || !/^\(?[\w, ]*\)? *=> *[^{ ]/.test(text)) return null;
  const node = parseExpressionAt(text, 0, { ecmaVersion: 2022 });
  if (node.type !== "ArrowFunctionExpression") return null;
  const params = node.params.map((param) => (param.type === "Identifier" ? param.name : ""));
  const splice: Splice = (args) => convert(node.body as Expression, params, args);
  try {
    splice(params.map(() => ir.ZERO));
    return splice;
  } catch (error) {
    if (error instanceof NotSimple) return null;
    throw error;
  }
}

const splices = new WeakMap<object, Splice | null>();

/** A builtin's scalar form as an expression to put in place; null unless it uses only its arguments and `Math`. */
export function spliceOf(compute: (...args: never[]) => unknown): Splice | null {
  if (!splices.has(compute)) splices.set(compute, analyse(compute));
  return splices.get(compute) ?? null;
}
