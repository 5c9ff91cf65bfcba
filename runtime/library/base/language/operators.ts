import {
  arg,
  builtin,
  type Context,
  type Dots,
  dispatchInternal,
  Frame,
  type SPromise,
} from "../../../eval/index.ts";
import { type BinaryOperator, operate } from "../../../eval/operators.ts";
import { sequenceOrInteraction } from "../../../eval/range.ts";
import { writeSubscript } from "../../../eval/replacement.ts";
import { readSubscript, type SubscriptKind } from "../../../eval/subscripts.ts";
import { power } from "../../../numerics/arithmetic.ts";
import { signed } from "../../../values/arithmetic/arithmetic.ts";
import { negation } from "../../../values/arithmetic/logic.ts";
import { double, firstString, isObject, SError, Sym, share, type Value } from "../../../values/index.ts";

// The operators as ordinary functions. Compiled code applies them directly.

const OPERATOR = { pure: true, primitive: true, dispatch: "Ops" } as const;
const SUBSCRIPT = { pure: true, primitive: true, dispatch: true } as const;

const SCALAR_OPERATORS: Partial<Record<BinaryOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": power,
};

function binary(operator: BinaryOperator) {
  const onScalars = SCALAR_OPERATORS[operator];
  return builtin(operator, [arg.dots()], OPERATOR, (context, { values }) => {
    const isScalar = values.length === 2 && typeof values[0] === "number" && typeof values[1] === "number";
    if (isScalar && onScalars !== undefined)
      return double(onScalars(values[0] as number, values[1] as number));
    if (values.length === 2) return operate(operator, values[0], values[1], context.call, context.env);
    if (values.length > 2 || values.length === 0) throw new SError("operator needs one or two arguments");
    if (operator === "+" || operator === "-") return signed(operator, values[0]);
    throw new SError("invalid unary operator");
  });
}

function reader(name: string, kind: SubscriptKind, traits: typeof SUBSCRIPT | { pure: true }) {
  return builtin(name, [arg.dots()], traits, (context, { values, names }) => {
    if (values.length === 0) throw new SError('argument "x" is missing, with no default');
    return share(readSubscript(kind, values[0], values.slice(1), names?.slice(1) ?? null, context.env));
  });
}

function write(kind: SubscriptKind, context: Context, { values }: Dots<Value>): Value {
  if (values.length < 2) throw new SError(`'${kind}<-' needs an object and a value`);
  const value = values[values.length - 1];
  return share(writeSubscript(kind, values[0], values.slice(1, -1), value, {}, context.call, context.env));
}

/** The name after `$`: a word as it is written, or a string. */
function memberName(name: SPromise): string {
  return name.value === undefined && name.expr instanceof Sym
    ? name.expr.name
    : (firstString(name.force()) ?? "NA");
}

const BINARY_OPERATORS = "+ - * / ^ %% %/% == != < > <= >= & |".split(" ") as BinaryOperator[];

export const definitions = [
  /** Works element by element, recycling the shorter operand. `+`, `-`, `*`, `/` and `^` are arithmetic, `%%` the remainder
   * and `%/%` the whole quotient; `==`, `!=`, `<`, `>`, `<=` and `>=` compare; `&` is "and", and `|` is "or". */
  ...BINARY_OPERATORS.map(binary),
  /** Turns true into false and false into true. */
  builtin("!", [arg.value("x")], OPERATOR, (_, x) => negation(x)),
  /** The numbers from one to the other, in steps of 1 or -1. */
  builtin(":", [arg.value("from"), arg.value("to")], { pure: true, primitive: true }, (context, from, to) =>
    sequenceOrInteraction(from, to, context.call, context.env),
  ),
  /** The elements that positions, names or logical values select. Negative positions leave elements out. */
  reader("[", "[", SUBSCRIPT),
  /** One element, by its position or its name. */
  reader("[[", "[[", SUBSCRIPT),
  /** `[` and `[[` without dispatch. */
  reader(".subset", "[", { pure: true }),
  reader(".subset2", "[[", { pure: true }),
  /** The component that has a name, or the only one whose name starts so. */
  builtin(
    "$",
    [arg.value("x"), arg.lazy("name")],
    { primitive: true, quotesDots: true },
    ({ call, env }, x, name) => {
      const member = memberName(name);
      const mayDispatch =
        isObject(x) && !(env instanceof Frame && env.dispatch?.generic === "$" && name.value !== undefined);
      const dispatched = mayDispatch
        ? dispatchInternal("$", null, x, [x, member], null, call, env)
        : undefined;
      return dispatched !== undefined ? dispatched : share(readSubscript("$", x, [member], null, env));
    },
  ),
  /** Replaces the elements that the subscripts select. */
  ...(["[", "[["] as const).map((kind) =>
    builtin(`${kind}<-`, [arg.dots()], { primitive: true, dispatch: true }, (context, dots) =>
      write(kind, context, dots),
    ),
  ),
  /** Replaces the component that has a name, or adds one. */
  builtin(
    "$<-",
    [arg.value("x"), arg.lazy("name"), arg.value("value")],
    { primitive: true, dispatch: true },
    (context, x, name, value) => {
      return share(writeSubscript("$", x, [memberName(name)], value, {}, context.call, context.env));
    },
  ),
];
