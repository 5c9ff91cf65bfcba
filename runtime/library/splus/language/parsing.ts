import { promiseArguments } from "../../../eval/arguments.ts";
import { Dispatch } from "../../../eval/dispatch.ts";
import { applyFunction, arg, builtin, type Engine } from "../../../eval/index.ts";
import { Call, firstString, Int, SError, type Value } from "../../../values/index.ts";
import { standardFunction } from "../adapt.ts";

const PARSE_MODES: Readonly<Record<string, boolean | undefined>> = {
  splus: true,
  s: true,
  0: true,
  r: false,
  1: false,
  "-1": undefined,
};

/** Sets whether `_` assigns, and says whether it did. */
function changeMode(engine: Engine, mode: Value): boolean {
  const previous = engine.underscoreAssigns;
  const key = firstString(mode)?.toLowerCase() ?? "";
  if (!Object.hasOwn(PARSE_MODES, key)) throw new SError('the parse mode must be "Splus" (0), "R" (1) or -1');
  engine.underscoreAssigns = PARSE_MODES[key] ?? previous;
  return previous;
}

/** The entry points that only select the built-in code of the function which is called. */
const ENTRY_POINTS = new Set(["do_math", "do_op", "do_summary", "S_extract", "S_replace", "S_unlist"]);

export const definitions = [
  /** Chooses how later text is read: "Splus" (0), or "R" (1), where `_` is part of names. Gives the previous mode. */
  builtin(
    "set.parse.mode",
    [arg.value("mode", -1)],
    {},
    ({ engine }, mode) => new Int(changeMode(engine, mode) ? 0 : 1),
  ),
  /** Reads source text, or a file, as an expression vector, perhaps in another parse mode. */
  builtin(
    "parse",
    [
      arg.value("file", ""),
      arg.value("n", null),
      arg.string("prompt", "?"),
      arg.value("text", null),
      arg.value("mode", -1),
      arg.dots(),
    ],
    {},
    (context, file, n, prompt, text, mode, rest) => {
      const previous = changeMode(context.engine, mode);
      try {
        const names = ["file", "n", "prompt", "text", ...(rest.names ?? rest.values.map(() => ""))];
        return context.callStandard("parse", [file, n, prompt, text, ...rest.values], names);
      } finally {
        context.engine.underscoreAssigns = previous;
      }
    },
  ),
  /** Runs the built-in code of a function, without looking for methods. */
  builtin(
    ".Internal",
    [arg.lazy("call"), arg.string("entry"), arg.flag("evaluate", true), arg.integer("code", 0)],
    {},
    ({ env, engine }, { expr }, entry) => {
      if (!ENTRY_POINTS.has(entry)) throw new SError(`unknown .Internal entry point "${entry}"`);
      if (!(expr instanceof Call) || expr.head === undefined)
        throw new SError("the first argument of .Internal must be a call");
      const { values, names } = promiseArguments(expr, env);
      const alreadyDispatched = new Dispatch(expr.head, null, [], 1);
      return applyFunction(standardFunction(engine, expr.head), values, names, expr, env, alreadyDispatched);
    },
  ),
];
