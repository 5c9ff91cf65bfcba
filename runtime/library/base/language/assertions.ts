import { locate, signalError } from "../../../eval/conditions.ts";
import {
  activationOf,
  arg,
  builtin,
  type Context,
  expressionOf,
  forceArgument,
  makeCondition,
} from "../../../eval/index.ts";
import {
  asLogicals,
  asStrings,
  Call,
  deparseLine,
  isCallTo,
  isList,
  lengthOf,
  typeOf,
  type Value,
} from "../../../values/index.ts";

function complaint(expr: Value, value: Value): string {
  if (isCallTo(expr, "all.equal") && typeOf(value) === "character") {
    const [target, current] = expr.args.map((argument) => deparseLine(argument));
    return `${target} and ${current} are not equal:\n  ${asStrings(value).join("\n  ")}`;
  }
  const isSeveral = typeOf(value) === "logical" && lengthOf(value) > 1;
  return `${deparseLine(expr)} ${isSeveral ? "are not all TRUE" : "is not TRUE"}`;
}

function check({ call, engine, env }: Context, expr: Value, value: Value, message?: string): void {
  if (value === true || (typeOf(value) === "logical" && asLogicals(value).every((flag) => flag === 1)))
    return;
  const blamed = activationOf(env)?.call ?? null;
  signalError(
    makeCondition(message || complaint(expr, value), blamed, ["simpleError", "error"]),
    engine,
    locate(call, engine),
  );
}

export const definitions = [
  /** An error unless every argument is all TRUE. An argument's name is its message. */
  builtin(
    "stopifnot",
    [arg.lazyDots(), arg.optional(arg.lazy("exprs")), arg.value("exprObject", null), arg.flag("local", true)],
    { invisible: true },
    (context, { values, names }, block, object, isLocal) => {
      for (let i = 0; i < values.length; i++)
        check(context, expressionOf(values[i]), forceArgument(values[i]), names?.[i]);
      const code = block === undefined ? object : block.expr;
      const statements = isList(code)
        ? code.data
        : isCallTo(code, "{")
          ? code.args
          : code instanceof Call
            ? [code]
            : [];
      const env = isLocal ? context.env : context.engine.global;
      for (const statement of statements) check(context, statement, context.engine.evaluate(statement, env));
      return null;
    },
  ),
];
