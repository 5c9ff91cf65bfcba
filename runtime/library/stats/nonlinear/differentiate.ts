// Symbolic differentiation.
import {
  Call,
  deparseLine,
  Int,
  isAtomic,
  makeCall,
  SError,
  Sym,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { difference, literal, negative, power, product, quotient, sum } from "./algebra.ts";

const PI = sym("pi");
const ONE = new Int(1);
const square = (expr: Value) => power(expr, 2);

/** The derivative of a function of `u`, given `du` and the call itself. */
type ChainRule = (u: Value, du: Value, whole: Value) => Value;

function powerRule(base: Value, exponent: Value, dBase: Value, dExponent: Value): Value {
  const constant = literal(exponent);
  if (constant !== undefined) return product(exponent, product(dBase, power(base, constant - 1)));
  return sum(
    product(power(base, difference(exponent, 1)), product(exponent, dBase)),
    product(power(base, exponent), product(makeCall("log", base), dExponent)),
  );
}

const arcsine: ChainRule = (u, du) => quotient(du, makeCall("sqrt", difference(1, square(u))));
const logarithm =
  (base: number): ChainRule =>
  (u, du) =>
    quotient(du, product(u, makeCall("log", base)));

const CHAIN_RULES: Record<string, ChainRule> = {
  "(": (_, du) => du,
  "+": (_, du) => du,
  "-": (_, du) => negative(du),
  exp: (_, du, whole) => product(whole, du),
  expm1: (u, du) => product(makeCall("exp", u), du),
  log: (u, du) => quotient(du, u),
  log1p: (u, du) => quotient(du, sum(1, u)),
  log2: logarithm(2),
  log10: logarithm(10),
  sqrt: (u, du) => powerRule(u, 0.5, du, 0),
  sin: (u, du) => product(makeCall("cos", u), du),
  cos: (u, du) => negative(product(makeCall("sin", u), du)),
  tan: (u, du) => quotient(du, square(makeCall("cos", u))),
  sinpi: (u, du) => product(makeCall("cospi", u), product(PI, du)),
  cospi: (u, du) => negative(product(makeCall("sinpi", u), product(PI, du))),
  tanpi: (u, du) => quotient(product(PI, du), square(makeCall("cospi", u))),
  sinh: (u, du) => product(makeCall("cosh", u), du),
  cosh: (u, du) => product(makeCall("sinh", u), du),
  tanh: (u, du) => quotient(du, square(makeCall("cosh", u))),
  asin: arcsine,
  acos: (u, du, whole) => negative(arcsine(u, du, whole)),
  atan: (u, du) => quotient(du, sum(1, square(u))),
  pnorm: (u, du) => product(makeCall("dnorm", u), du),
  dnorm: (u, du, whole) => product(negative(u), product(whole, du)),
  gamma: (u, du, whole) => product(du, product(whole, makeCall("digamma", u))),
  lgamma: (u, du) => product(du, makeCall("digamma", u)),
  digamma: (u, du) => product(du, makeCall("trigamma", u)),
  trigamma: (u, du) => product(du, makeCall("psigamma", u, new Int(2))),
  psigamma: (u, du) => product(du, makeCall("psigamma", u, ONE)),
  factorial: (u, du, whole) => product(du, product(whole, makeCall("digamma", sum(u, ONE)))),
  lfactorial: (u, du) => product(du, makeCall("digamma", sum(u, ONE))),
};

const BINARY_RULES: Record<string, (a: Value, b: Value, da: Value, db: Value) => Value> = {
  "+": (_a, _b, da, db) => sum(da, db),
  "-": (_a, _b, da, db) => difference(da, db),
  "*": (a, b, da, db) => sum(product(da, b), product(a, db)),
  "/": (a, b, da, db) => difference(quotient(da, b), quotient(product(a, db), square(b))),
  "^": powerRule,
  psigamma: (u, order, du) => {
    const known = literal(order);
    return product(du, makeCall("psigamma", u, known === undefined ? sum(order, ONE) : new Int(known + 1)));
  },
};

function noRuleFor(call: Call): SError {
  const name = call.head ?? "";
  if (!Object.hasOwn(CHAIN_RULES, name))
    return new SError(`Function '${deparseLine(call.fn)}' is not in the derivatives table`);
  const hint = name === "log" ? ";\n  maybe use log(x,a) = log(x)/log(a)" : "";
  return new SError(`only single-argument calls to ${name}() are supported${hint}`);
}

export function differentiate(expr: Value, variable: string): Value {
  if (expr instanceof Sym) return expr.name === variable ? 1 : 0;
  if (isAtomic(expr) && typeOf(expr) !== "character") return 0;
  if (!(expr instanceof Call)) throw new SError(`expression must not be type '${typeOf(expr)}'`);
  const name = expr.head ?? "";
  const [a, b] = expr.args;
  if (expr.args.length === 1 && Object.hasOwn(CHAIN_RULES, name))
    return CHAIN_RULES[name](a, differentiate(a, variable), expr);
  if (expr.args.length !== 2 || !Object.hasOwn(BINARY_RULES, name)) throw noRuleFor(expr);
  return BINARY_RULES[name](a, b, differentiate(a, variable), differentiate(b, variable));
}
