// `D`, and the code that `deriv` writes, in which repeated subexpressions are computed once.
import { arg, builtin } from "../../../eval/index.ts";
import {
  Call,
  deparseLine,
  Int,
  isList,
  MISSING,
  makeCall,
  SError,
  Sym,
  sym,
  type Value,
} from "../../../values/index.ts";
import { isZero, parenthesized } from "./algebra.ts";
import { differentiate } from "./differentiate.ts";

const [VALUE, GRADIENT, HESSIAN] = [".value", ".grad", ".hessian"].map((name) => sym(name));
const assign = (target: Value, value: Value) => makeCall("<-", target, value);

/** Names every distinct subexpression, then keeps the names that are used more than once. */
class Subexpressions {
  private readonly byText = new Map<string, Sym>();
  private readonly definitions = new Map<Sym, { call: Call; uses: number }>();

  constructor(private readonly tag: string) {}

  /** The name, or the leaf, that stands for `expr` as one of the results. */
  add(expr: Value): Value {
    const named = this.name(expr);
    this.countUse(named);
    return named;
  }

  sharedAssignments(): Call[] {
    const shared = [...this.definitions].filter(([, { uses }]) => uses > 1);
    return shared.map(([name, { call }]) => assign(name, this.written(call)));
  }

  written(expr: Value): Value {
    return parenthesized(this.expand(expr));
  }

  private name(expr: Value): Value {
    if (!(expr instanceof Call)) return expr;
    const call = new Call(
      expr.fn,
      expr.args.map((operand) => this.name(operand)),
      expr.names,
    );
    // Deparsing would round, and so confuse, long literals.
    const text = JSON.stringify([
      call.head,
      ...call.args.map((operand) => (typeof operand === "number" ? operand : deparseLine(operand))),
    ]);
    let name = this.byText.get(text);
    if (name === undefined) {
      name = sym(`${this.tag}${this.byText.size + 1}`);
      this.byText.set(text, name);
      this.definitions.set(name, { call, uses: 0 });
      for (const operand of call.args) this.countUse(operand);
    }
    return name;
  }

  private countUse(expr: Value): void {
    const definition = expr instanceof Sym ? this.definitions.get(expr) : undefined;
    if (definition) definition.uses++;
  }

  private expand(expr: Value): Value {
    if (expr instanceof Call)
      return new Call(
        expr.fn,
        expr.args.map((operand) => this.expand(operand)),
        expr.names,
      );
    const definition = expr instanceof Sym ? this.definitions.get(expr) : undefined;
    return definition?.uses === 1 ? this.expand(definition.call) : expr;
  }
}

function zeroArray(variables: string[], rank: number): Call {
  const repeated = (part: Value) => new Array<Value>(rank).fill(part);
  const extents = makeCall("c", makeCall("length", VALUE), ...repeated(new Int(variables.length)));
  return makeCall("array", 0, extents, makeCall("list", null, ...repeated(makeCall("c", ...variables))));
}

/** Each derivative, with the places in the arrays that take it. */
function derivativeEntries(
  expr: Value,
  variables: string[],
  withHessian: boolean,
): { places: Call[]; derivative: Value }[] {
  return variables.flatMap((variable, i) => {
    const slope = differentiate(expr, variable);
    const entries = [{ places: [makeCall("[", GRADIENT, MISSING, variable)], derivative: slope }];
    for (const other of withHessian ? variables.slice(i) : []) {
      const derivative = differentiate(slope, other);
      const places = [makeCall("[", HESSIAN, MISSING, variable, other)];
      if (other !== variable) places.push(makeCall("[", HESSIAN, MISSING, other, variable));
      if (slope instanceof Call || !isZero(derivative)) entries.push({ places, derivative });
    }
    return entries;
  });
}

function derivativeCode(expr: Value, variables: string[], tag: string, withHessian: boolean): Call {
  const parts = new Subexpressions(tag);
  const bare = withoutParentheses(expr);
  const value = parts.add(bare);
  const entries = derivativeEntries(bare, variables, withHessian).map(({ places, derivative }) => ({
    places,
    named: parts.add(derivative),
  }));
  const arrays = withHessian ? [GRADIENT, HESSIAN] : [GRADIENT];
  return makeCall(
    "{",
    ...parts.sharedAssignments(),
    assign(VALUE, parts.written(value)),
    ...arrays.map((array, k) => assign(array, zeroArray(variables, k + 1))),
    ...entries.map(({ places, named }) =>
      places.reduceRight<Value>((right, place) => assign(place, right), parts.written(named)),
    ),
    ...arrays.map((array, k) => assign(makeCall("attr", VALUE, ["gradient", "hessian"][k]), array)),
    VALUE,
  );
}

function withoutParentheses(expr: Value): Value {
  if (!(expr instanceof Call)) return expr;
  return expr.head === "("
    ? withoutParentheses(expr.args[0])
    : new Call(expr.fn, expr.args.map(withoutParentheses), expr.names);
}

function firstExpression(expr: Value): Value {
  return isList(expr) && expr.type === "expression" ? (expr.data[0] ?? null) : expr;
}

export const definitions = [
  /** The derivative of an expression with respect to one variable. */
  builtin("D", [arg.value("expr"), arg.string("name")], { pure: true }, (_, expr, variable) =>
    parenthesized(differentiate(firstExpression(expr), variable)),
  ),

  builtin(
    ".derivativeCode",
    [arg.value("expr"), arg.strings("namevec"), arg.string("tag"), arg.flag("hessian")],
    { pure: true },
    (_, expr, variables, tag, withHessian) => {
      if (variables.length === 0) throw new SError("invalid variable names");
      return derivativeCode(firstExpression(expr), variables.map(String), tag, withHessian);
    },
  ),
];
