// Builders of arithmetic expressions that drop zeros and ones and move signs outwards.
import {
  box,
  Call,
  double,
  firstDouble,
  isCallTo,
  isRealVector,
  makeCall,
  NA_REAL,
  type Value,
} from "../../../values/index.ts";

/** The value of a literal number, or undefined for anything else. */
export function literal(expr: Value): number | undefined {
  const boxed = box(expr);
  return isRealVector(boxed) && boxed.length === 1 ? firstDouble(boxed) : undefined;
}

export const isZero = (expr: Value) => literal(expr) === 0;
const isOne = (expr: Value) => literal(expr) === 1;

/** The operand of a unary minus. */
function negated(expr: Value): Value | undefined {
  return isCallTo(expr, "-") && expr.args.length === 1 ? expr.args[0] : undefined;
}

export function negative(a: Value): Value {
  return isZero(a) ? 0 : (negated(a) ?? makeCall("-", a));
}

export function sum(a: Value, b: Value): Value {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  const [left, right] = [negated(a), negated(b)];
  if (left !== undefined) return difference(b, left);
  return right === undefined ? makeCall("+", a, b) : difference(a, right);
}

export function difference(a: Value, b: Value): Value {
  if (isZero(a) || isZero(b)) return isZero(b) ? a : negative(b);
  const [left, right] = [negated(a), negated(b)];
  if (left !== undefined) return negative(sum(left, b));
  return right === undefined ? makeCall("-", a, b) : makeCall("+", a, right);
}

function withSignOutside(
  operator: string,
  combine: (a: Value, b: Value) => Value,
  a: Value,
  b: Value,
): Value {
  const [left, right] = [negated(a), negated(b)];
  if (left !== undefined) return negative(combine(left, b));
  return right === undefined ? makeCall(operator, a, b) : negative(combine(a, right));
}

export function product(a: Value, b: Value): Value {
  if (isZero(a) || isZero(b)) return 0;
  if (isOne(a) || isOne(b)) return isOne(a) ? b : a;
  return withSignOutside("*", product, a, b);
}

export function quotient(a: Value, b: Value): Value {
  if (isZero(a)) return 0;
  if (isZero(b)) return double(NA_REAL);
  return isOne(b) ? a : withSignOutside("/", quotient, a, b);
}

export function power(base: Value, exponent: Value): Value {
  if (isZero(exponent)) return 1;
  if (isZero(base)) return 0;
  return isOne(exponent) ? base : makeCall("^", base, exponent);
}

const SUMS = ["+", "-"];
const TERMS = [...SUMS, "*", "/"];

/** For each operator, the binary operators that need parentheses as its left and as its right operand. */
const NEEDS_PARENTHESES = new Map([
  ["+", [[], SUMS]],
  ["-", [[], SUMS]],
  ["*", [SUMS, TERMS]],
  ["/", [SUMS, TERMS]],
  ["^", [[...TERMS, "^"], TERMS]],
]);

/** Inserts the `(` calls that parsing the expression's text would give. */
export function parenthesized(expr: Value): Value {
  if (!(expr instanceof Call)) return expr;
  const rules = NEEDS_PARENTHESES.get(expr.head ?? "");
  const operands = expr.args.map((operand, side) => {
    const looser = expr.args.length === 1 ? rules && TERMS : rules?.[side];
    const isLoose =
      operand instanceof Call && operand.args.length === 2 && looser?.includes(operand.head ?? "");
    return isLoose ? makeCall("(", parenthesized(operand)) : parenthesized(operand);
  });
  return new Call(expr.fn, operands, expr.names);
}
