import { evaluateArguments } from "../../../eval/arguments.ts";
import * as control from "../../../eval/control.ts";
import { useMethod } from "../../../eval/dispatch.ts";
import { closureIn, FunctionCode } from "../../../eval/function.ts";
import {
  dotsIn,
  type Environment,
  expressionOf,
  forceArgument,
  type Special,
  special,
} from "../../../eval/index.ts";
import { evaluateLoop } from "../../../eval/loop.ts";
import { Replacement } from "../../../eval/replacement.ts";
import { parseTarget } from "../../../eval/target.ts";
import { Variable } from "../../../eval/variable.ts";
import { Call, DOTS, firstString, MISSING, SError, Sym, type Value } from "../../../values/index.ts";

// These serve the evaluator. Compiled code has the same meaning built in.

function syntax(name: string, fewest: number, most: number, evaluate: Special) {
  return special(name, (call, env) => {
    if (call.args.length < fewest || call.args.length > most) {
      throw new SError(`${call.args.length} arguments passed to '${name}' which requires ${fewest}`);
    }
    return evaluate(call.head === name ? call : new Call(Sym.of(name), call.args, call.names), env);
  });
}

const evaluateIn = (expr: Value, env: Environment): Value => env.engine.evaluate(expr, env);

function assign(call: Call, env: Environment): Value {
  const target = parseTarget(call.args[0]);
  if (typeof target === "string") throw new SError(target);
  const value = evaluateIn(call.args[1], env);
  const variable = new Variable(target.name);
  if (target.steps.length > 0) new Replacement(call, variable, target.steps).assign(env, value);
  else if (call.head === "<<-") variable.setOuter(env, value);
  else env.set(target.name, value);
  return control.invisible(env, value);
}

function shortCircuit(call: Call, env: Environment): Value {
  const left = control.leftSide(env, evaluateIn(call.args[0], env), call);
  return left === (call.head === "||")
    ? left
    : control.bothSides(env, left, evaluateIn(call.args[1], env), call);
}

function evaluateReturn(call: Call, env: Environment): Value {
  if (call.args.length <= 1 && call.args[0] !== DOTS)
    return control.returnFrom(env, evaluateIn(call.args[0] ?? null, env));
  const { values } = evaluateArguments(call, env);
  if (values.length <= 1) return control.returnFrom(env, control.visible(env, values[0] ?? null));
  if (!env.dialect.returnsLists) throw new SError("multi-argument returns are not permitted");
  return control.returnFrom(env, control.visible(env, control.returnedList(values, call)));
}

function evaluateSwitch(call: Call, env: Environment): Value {
  const dots = call.args.includes(DOTS) ? dotsIn(env) : undefined;
  const cases = call.args.flatMap((expr, i) =>
    expr === DOTS && dots
      ? dots.values.map((value, k) => ({
          name: dots.names?.[k] ?? "",
          expr: expressionOf(value),
          get: () => forceArgument(value),
        }))
      : [{ name: call.names?.[i] ?? "", expr, get: () => evaluateIn(expr, env) }],
  );
  if (cases[0].expr === MISSING) throw new SError("'EXPR' is missing");
  const spliced = new Call(
    call.fn,
    cases.map(({ expr }) => expr),
    cases.map(({ name }) => name),
  );
  const chosen = control.chooseCase(env, cases[0].get(), dots ? spliced : call);
  return chosen === control.NO_CASE ? control.invisible(env, null) : cases[chosen].get();
}

function evaluateFunction(call: Call, env: Environment): Value {
  const { engine, dialect } = env;
  let code = engine.functionCodes.get(call);
  if (code?.dialect !== dialect) {
    code = new FunctionCode(engine, call, dialect);
    engine.functionCodes.set(call, code);
  }
  return control.visible(env, closureIn(code, env));
}

export const definitions = [
  /** Evaluates statements in turn, and gives the value of the last. */
  syntax("{", 0, Infinity, (call, env) => {
    let value = control.visible(env, null);
    for (const statement of call.args) value = evaluateIn(statement, env);
    return value;
  }),
  /** Groups an expression, and makes its value visible. */
  syntax("(", 1, 1, (call, env) => control.visible(env, evaluateIn(call.args[0], env))),
  /** Evaluates one branch or the other, as a condition is true or false. */
  syntax("if", 2, 3, (call, env) => {
    const [test, consequent, alternative] = call.args;
    if (control.isTrue(env, evaluateIn(test, env), call)) return evaluateIn(consequent, env);
    return alternative === undefined ? control.invisible(env, null) : evaluateIn(alternative, env);
  }),
  /** Evaluates a body once for each element of a vector or a list. */
  syntax("for", 3, 3, evaluateLoop),
  /** Evaluates a body for as long as a condition is true. */
  syntax("while", 2, 2, evaluateLoop),
  /** Evaluates a body again and again, until `break`. */
  syntax("repeat", 1, 1, evaluateLoop),
  /** Leaves the innermost loop. */
  syntax("break", 0, 0, (_, env) => control.jumpOut(env, "break")),
  /** Goes on to the next step of the innermost loop. */
  syntax("next", 0, 0, (_, env) => control.jumpOut(env, "next")),
  /** Leaves the function with a value. In the S dialect, several values make a list. */
  syntax("return", 0, Infinity, evaluateReturn),
  /** Makes a function from its arguments, with any defaults, and its body. */
  syntax("function", 2, 3, evaluateFunction),
  /** Assigns a value. `<<-` assigns among the working data in S, and in R where an enclosing function has the name. */
  ...["<-", "=", "<<-"].map((name) => syntax(name, 2, 2, assign)),
  /** "And" (`&&`) and "or" (`||`) for single conditions. The right one is evaluated only if it is needed. */
  ...["&&", "||"].map((name) => syntax(name, 2, 2, shortCircuit)),
  /** Evaluates the alternative that a name or a number selects. An empty one falls through to the next. */
  syntax("switch", 1, Infinity, evaluateSwitch),
  /** Calls the method of a generic for the class of its first argument, and returns that method's value. */
  syntax("UseMethod", 1, 2, (call, env) => {
    const [generic, object] = call.args.map((expr) => evaluateIn(expr, env));
    return control.returnFrom(env, useMethod(env, call, firstString(generic) ?? "NA", object));
  }),
];
