import { CUBE, canonical, DOUBLE, INTEGER, LOGICAL, MATRIX, SCALAR } from "../../runtime/eval/observed.ts";
import { Caution } from "../../runtime/eval/tiering/specialiser.ts";
import { MAX_INT } from "../../runtime/values/index.ts";
import type { Operator } from "../ir/nodes.ts";
import { OPERATOR_FUNCTIONS, UNARY_FUNCTIONS } from "../ir/operators.ts";
import * as ir from "../ir/typed.ts";
import { assumeOperator, refuseIfUntyped, translateAll } from "./expressions.ts";
import { elementwise, rangeStream } from "./fusion.ts";
import type { Translation } from "./translation.ts";
import {
  type Abstract,
  type Boxed,
  borrowed,
  expect,
  guardNumber,
  isElementwise,
  isUnboxed,
  kept,
  NUMBER,
  named,
  numberOf,
  type Scalar,
  scalar,
  typeOf,
} from "./values.ts";

const COMPARISONS: Record<string, ir.BinaryOperator | undefined> = {
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "===",
  "!=": "!==",
};

export function fitsInteger(value: ir.Expr): ir.Expr {
  return ir.all(ir.binary("<=", value, ir.literal(MAX_INT)), ir.binary(">=", value, ir.literal(-MAX_INT)));
}

/** A scalar as a JavaScript boolean; NA leaves. */
export function truthOf(t: Translation, given: Scalar): ir.Expr {
  if (given.element === LOGICAL) return given.code;
  const value = named(t, given);
  guardNumber(t, value);
  return ir.binary("!==", value.code, ir.ZERO);
}

/** An operation that gives an integer for two integers. */
function keepingIntegers(t: Translation, a: Scalar, b: Scalar, code: ir.Expr, mayOverflow: boolean): Scalar {
  if (a.element === DOUBLE || b.element === DOUBLE) return scalar(DOUBLE, code);
  const bothIntegers = ir.all(a.isInteger, b.isInteger);
  const element = ir.isLiteral(bothIntegers, true) ? INTEGER : NUMBER;
  if (!mayOverflow) return scalar(element, code, bothIntegers);
  const result = t.atom("t", code);
  if (t.scope.dialect.widensIntegers) {
    const isInteger = ir.all(bothIntegers, fitsInteger(result));
    return scalar(
      isInteger.op === "literal" ? (isInteger.value ? INTEGER : DOUBLE) : NUMBER,
      result,
      isInteger,
    );
  }
  t.guard(ir.either(ir.not(bothIntegers), fitsInteger(result)));
  return scalar(element, result, bothIntegers);
}

/** Integers have no negative zero, and adding 0 removes it. */
function withoutNegativeZero(t: Translation, code: ir.Expr, ...operands: Scalar[]): ir.Expr {
  const isInteger = ir.all(...operands.map((operand) => operand.isInteger));
  if (isInteger.op === "literal") return isInteger.value ? ir.binary("+", code, ir.ZERO) : code;
  const value = t.atom("t", code);
  return ir.select(isInteger, ir.binary("+", value, ir.ZERO), value);
}

function product(t: Translation, a: Scalar, b: Scalar): Scalar {
  const code = ir.binary("*", numberOf(a), numberOf(b));
  const hasPositiveFactor = [a, b].some((operand) => (ir.numberIn(operand.code) ?? 0) > 0);
  return keepingIntegers(t, a, b, hasPositiveFactor ? code : withoutNegativeZero(t, code, a, b), true);
}

/** Multiplying by the reciprocal is quicker than dividing. A quotient that it gets wrong shows in the remainder. */
function remainderByConstant(t: Translation, x: ir.Expr, divisor: number): ir.Expr {
  const y = ir.literal(divisor);
  t.guard(ir.binary("<", ir.math("abs", x), ir.literal(2 ** 53 - divisor - 16)));
  // Rounded up, so that the quotient of an exact multiple does not fall short.
  const reciprocal = ir.literal((1 / divisor) * (1 + Number.EPSILON));
  const quotient = ir.math("floor", ir.binary("*", x, reciprocal));
  const remainder = t.define("remainder", ir.binary("-", x, ir.binary("*", quotient, y)));
  const isRight = ir.all(ir.binary(">=", remainder, ir.ZERO), ir.binary("<", remainder, y));
  return ir.select(isRight, remainder, ir.helper("remainderOf", x, y));
}

function division(t: Translation, operator: "%%" | "%/%", a: Scalar, b: Scalar): Scalar {
  const x = t.atom("t", numberOf(a));
  const y = t.atom("t", numberOf(b));
  const divisor = ir.numberIn(y);
  const areIntegers = !((a.element | b.element) & DOUBLE);
  t.guard(ir.binary(areIntegers ? ">" : "!==", y, ir.ZERO));
  const floor = ir.math("floor", ir.binary("/", x, y));
  let code: ir.Expr;
  if (operator === "%/%")
    code = areIntegers ? floor : withoutNegativeZero(t, ir.helper("quotientOf", x, y), a, b);
  else if (areIntegers) {
    const remainder = t.define("remainder", ir.binary("|", ir.binary("%", x, y), ir.ZERO));
    code = ir.select(ir.binary("<", remainder, ir.ZERO), ir.binary("+", remainder, y), remainder);
  } else if (divisor !== undefined && divisor >= 1 && Number.isInteger(divisor) && t.caution === Caution.none)
    code = remainderByConstant(t, x, divisor);
  else code = ir.helper("remainderOf", x, y);
  return keepingIntegers(t, a, b, code, false);
}

function applyBinary(t: Translation, operator: string, a: Scalar, b: Scalar): Scalar {
  const comparison = COMPARISONS[operator];
  if (comparison !== undefined) {
    const [left, right] = [a, b].map((operand) => (operand.element & DOUBLE ? named(t, operand) : operand));
    guardNumber(t, left, right);
    return scalar(LOGICAL, ir.binary(comparison, numberOf(left), numberOf(right)));
  }
  switch (operator) {
    case "+":
    case "-":
      return keepingIntegers(t, a, b, ir.binary(operator, numberOf(a), numberOf(b)), true);
    case "*":
      return product(t, a, b);
    case "/":
      return scalar(DOUBLE, ir.binary("/", numberOf(a), numberOf(b)));
    case "^": {
      if (ir.numberIn(b.code) !== 2) return scalar(DOUBLE, ir.helper("powerOf", numberOf(a), numberOf(b)));
      const base = t.atom("t", numberOf(a));
      // Adding -0 changes no number, but tells V8 to expect doubles: it would bet on integers, and lose.
      const factor = a.element === DOUBLE ? base : ir.binary("+", base, ir.literal(-0));
      return scalar(DOUBLE, ir.binary("*", factor, base));
    }
    case "%%":
    case "%/%":
      return division(t, operator, a, b);
    default:
      return scalar(LOGICAL, ir.binary(operator === "&" ? "&&" : "||", truthOf(t, a), truthOf(t, b)));
  }
}

function applyUnary(t: Translation, operator: string, a: Scalar): Scalar {
  if (operator === "!") return scalar(LOGICAL, ir.not(truthOf(t, a)));
  const code = operator === "-" ? withoutNegativeZero(t, ir.unary("-", numberOf(a)), a) : numberOf(a);
  return scalar(a.element === LOGICAL ? INTEGER : a.element, code, a.isInteger);
}

/** The operator's generic code, with a bet on the result. */
function boxedOperator(
  t: Translation,
  node: Operator,
  operands: readonly Abstract[],
  isLogical: boolean,
): Abstract {
  const { operator, call } = node;
  for (const operand of operands) refuseIfUntyped(t, operand);
  const isUnary = operands.length === 1;
  const boxed = operands.map((operand) => (isUnary ? kept(t, operand) : borrowed(t, operand)));
  const code = t.perform(
    "value",
    (isUnary ? UNARY_FUNCTIONS : OPERATOR_FUNCTIONS)[operator],
    t.rules,
    ...boxed,
    t.at(call),
  );
  const result: Boxed = { kind: "boxed", code };
  if (operator === ":" || (call.observed === 0 && t.caution === Caution.full)) return result;
  // Generic code notes nothing when both operands are unboxed.
  const scalarResult = SCALAR | (isLogical ? LOGICAL : NUMBER);
  const isScalar = call.observed === 0 || (call.observed & SCALAR && !(call.observed & ~scalarResult));
  return expect(t, result, isScalar ? scalarResult : canonical(call.observed));
}

/** `==` or `!=` on a bet that both operands are single strings; undefined if there is no ground for one. */
function compareStrings(t: Translation, { operator, call }: Operator, operands: readonly Abstract[]) {
  const [a, b] = operands;
  if ((operator !== "==" && operator !== "!=") || a.kind !== "boxed" || b.kind !== "boxed") return undefined;
  // Generic code notes nothing when both operands are unboxed.
  if (t.caution !== Caution.none || call.observed & ~(SCALAR | LOGICAL)) return undefined;
  t.guard(ir.all(isUnboxed(a.code, "string"), isUnboxed(b.code, "string")));
  t.gain++;
  return scalar(
    LOGICAL,
    t.define("same", ir.binary(operator === "==" ? "===" : "!==", a.code, b.code), "boolean"),
  );
}

export function translateOperator(t: Translation, node: Operator): Abstract {
  const { operator } = node;
  assumeOperator(t, operator);
  const operands = translateAll(t, node.operands);
  const isLogical = operator in COMPARISONS || "&|!".includes(operator);
  const shapes = operands.reduce((all, operand) => all | typeOf(operand), 0);
  if (!operands.every(isElementwise) || t.caution === Caution.full || (shapes & MATRIX && shapes & CUBE)) {
    return compareStrings(t, node, operands) ?? boxedOperator(t, node, operands, isLogical);
  }
  t.gain++;
  if (operator === ":") return rangeStream(t, operands[0], operands[1]);
  const apply = ([a, b]: readonly Scalar[]) =>
    b === undefined ? applyUnary(t, operator, a) : applyBinary(t, operator, a, b);
  return elementwise(t, operands, apply, isLogical ? "shape" : "all");
}
