import { callFunction } from "../../../eval/call-site.ts";
import {
  type Argument,
  activationOf,
  applyFunction,
  arg,
  builtin,
  type Context,
  Environment,
  Frame,
  findFunction,
  isFunction,
  SPromise,
  withActivation,
} from "../../../eval/index.ts";
import {
  Call,
  deparseLine,
  firstString,
  isLanguage,
  isList,
  isNumeric,
  lengthOf,
  MISSING,
  makeCall,
  namesOf,
  record,
  SError,
  Sym,
  share,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { bindElements, childOf } from "./environments.ts";
import { exposed, parentFrame } from "./stack.ts";

/** Evaluates code, or each element of an expression vector, as `eval` does. */
export function evaluateIn(context: Context, code: Value, env: Environment): Value {
  const { engine } = context;
  context.keepsVisibility = true;
  engine.visible = true;
  return withActivation(context.call, context.env, exposed(env), () => {
    if (!isList(code) || code.type !== "expression") return engine.evaluate(code, env);
    let value: Value = null;
    for (const expr of code.data) value = engine.evaluate(expr, env);
    return value;
  });
}

function evaluationPlace(
  context: Context,
  envir: Value | undefined,
  enclosure: Value | undefined,
): Environment {
  if (envir === undefined) return context.env;
  if (envir instanceof Environment) return envir;
  if (isNumeric(envir) && lengthOf(envir) === 1)
    return context.callStandard("sys.frame", [envir]) as Environment;
  if (envir !== null && !isList(envir))
    throw new SError(`invalid 'envir' argument of type '${typeOf(envir)}'`);
  const parent = enclosure === null ? context.engine.libraries.standard : (enclosure ?? context.env);
  if (!(parent instanceof Environment))
    throw new SError(`invalid 'enclos' argument of type '${typeOf(parent)}'`);
  return envir === null ? parent : bindElements(envir, childOf(parent));
}

const PLACE = [arg.optional(arg.value("envir")), arg.optional(arg.value("enclos"))] as const;

function doCall(context: Context, what: Value, args: Value, quote: boolean, env: Environment): Value {
  if (args !== null && !isList(args)) throw new SError("second argument must be a list");
  const isName = what instanceof Sym || (typeOf(what) === "character" && lengthOf(what) === 1);
  const name = isName ? (firstString(what) ?? "NA") : undefined;
  const fn = name === undefined ? what : findFunction(name, env);
  if (fn === undefined) throw new SError(`could not find function "${name}"`);
  if (!isFunction(fn)) throw new SError("'what' must be a function or character string");
  const exprs = (args?.data ?? []).map((value) =>
    quote && isLanguage(value) && value !== MISSING ? makeCall("quote", value) : share(value),
  );
  const names = namesOf(args)?.map((label) => label ?? "NA");
  const call = new Call(
    name === undefined ? fn : sym(name),
    exprs,
    names?.some((label) => label !== "") ? names : null,
  );
  context.keepsVisibility = true;
  return callFunction(fn, call, env);
}

export const definitions = [
  /** Evaluates an expression in an environment, a list or a data frame. */
  builtin("eval", [arg.value("expr"), ...PLACE], {}, (context, expr, envir, enclosure) =>
    evaluateIn(context, expr, evaluationPlace(context, envir, enclosure)),
  ),
  /** `eval` of the first argument as it is written. */
  builtin("evalq", [arg.lazy("expr"), ...PLACE], {}, (context, { expr }, envir, enclosure) =>
    evaluateIn(context, expr, evaluationPlace(context, envir, enclosure)),
  ),
  /** Evaluates an expression in the frame of the caller, or of one further up. */
  builtin("eval.parent", [arg.value("expr"), arg.integer("n", 1)], {}, (context, expr, n) =>
    evaluateIn(context, expr, parentFrame(context.env, n)),
  ),
  /** Evaluates code in a new environment. */
  builtin("local", [arg.lazy("expr"), PLACE[0]], {}, (context, { expr }, envir) =>
    evaluateIn(
      context,
      expr,
      envir === undefined ? childOf(context.env) : evaluationPlace(context, envir, undefined),
    ),
  ),
  /** Calls a function on the elements of a list. */
  builtin(
    "do.call",
    [arg.value("what"), arg.value("args"), arg.flag("quote", false), arg.optional(arg.environment("envir"))],
    {},
    (context, what, args, quote, env) => doCall(context, what, args, quote, env ?? context.env),
  ),
  /** The function that an argument is or names. A name is sought from the caller's caller. */
  builtin("match.fun", [arg.lazy("FUN"), arg.flag("descend", true)], {}, ({ env }, promise, descend) => {
    const given = promise.force();
    if (isFunction(given)) return given;
    const isName = given instanceof Sym || (typeOf(given) === "character" && lengthOf(given) === 1);
    const written =
      promise.expr instanceof Sym && env instanceof Frame ? env.binding(promise.expr.name) : undefined;
    const symbol = isName ? given : written instanceof SPromise ? written.expr : given;
    if (!isName && !(symbol instanceof Sym))
      throw new SError(`'${deparseLine(symbol)}' is not a function, character or symbol`);
    const name = firstString(symbol) ?? "NA";
    const from = activationOf(env)?.caller ?? env;
    const found = descend ? findFunction(name, from) : from.lookup(name);
    if (!isFunction(found)) throw new SError(`object '${name}' of mode 'function' was not found`);
    return found;
  }),
  /** Calls a function after evaluating its first `n` arguments. */
  builtin(
    "forceAndCall",
    [arg.integer("n"), arg.fn("FUN"), arg.lazyDots()],
    { primitive: true },
    (context, n, fn, dots) => {
      const forceFirst = (argument: Argument) => argument instanceof SPromise && argument.force();
      dots.values.slice(0, n).forEach(forceFirst);
      context.keepsVisibility = true;
      const { args, names } = context.call;
      return applyFunction(
        fn,
        dots.values,
        dots.names,
        new Call(args[1], args.slice(2), names?.slice(2)),
        context.env,
      );
    },
  ),
  /** Its argument, which is not printed at top level. */
  builtin("invisible", [arg.value("x", null)], { pure: true, invisible: true, primitive: true }, (_, x) => x),
  /** The value of an expression, and whether it would be printed. */
  builtin("withVisible", [arg.lazy("x")], {}, ({ engine }, x) => {
    engine.visible = true;
    const value = x.force();
    return record({ value, visible: engine.visible });
  }),
];
