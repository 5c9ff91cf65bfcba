import {
  alias,
  arg,
  builtin,
  type Context,
  type Environment,
  expressionOf,
  isFunction,
  SPromise,
} from "../../../eval/index.ts";
import {
  asVector,
  firstString,
  isList,
  list,
  MISSING,
  modeOf,
  SError,
  Sym,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { toEnvironment } from "./environments.ts";

export function hasMode(value: Value, mode: string): boolean {
  if (mode === "any" || modeOf(value) === mode || typeOf(value) === mode) return true;
  return (mode === "double" || mode === "integer") && modeOf(value) === "numeric";
}

/** Where `name` has a value of this mode. */
function findHolder(
  name: string,
  env: Environment,
  mode: string,
  inherits: boolean,
): Environment | undefined {
  if (name === "") throw new SError("invalid first argument");
  const holds = (candidate: Environment) => {
    if (!candidate.has(name)) return false;
    return (
      mode === "any" || (candidate.binding(name) !== MISSING && hasMode(candidate.get(name) ?? null, mode))
    );
  };
  if (holds(env)) return env;
  return inherits ? env.search(holds) : undefined;
}

function place(context: Context, position: Value | undefined, envir: Value | undefined): Environment {
  const given = envir === undefined ? position : envir;
  return given === undefined ? context.env : toEnvironment(given, context);
}

function nameOf(value: Value): string {
  if (typeof value === "string") return value;
  const name = value instanceof Sym || typeOf(value) === "character" ? firstString(value) : null;
  if (name === null) throw new SError("invalid first argument");
  return name;
}

function absent(name: string, mode: string): SError {
  return new SError(
    mode === "any" ? `object '${name}' not found` : `object '${name}' of mode '${mode}' was not found`,
  );
}

const POSITION = arg.optional(arg.value("pos"));
const ENVIR = arg.optional(arg.value("envir"));
const MODE = arg.string("mode", "any");
const INHERITS = arg.flag("inherits", true);

/** Removes variables. */
const rm = builtin(
  "rm",
  [arg.lazyDots(), arg.strings("list", []), POSITION, ENVIR, arg.flag("inherits", false)],
  { invisible: true },
  (context, dots, listed, position, envir, inherits) => {
    const written = dots.values.map(expressionOf);
    if (!written.every((expr) => expr instanceof Sym || typeof expr === "string")) {
      throw new SError("... must contain names or character strings");
    }
    const env = place(context, position, envir);
    for (const name of [...listed.map((text) => text ?? "NA"), ...written.map(nameOf)]) {
      if (!findHolder(name, env, "any", inherits)?.remove(name)) context.warn(`object '${name}' not found`);
    }
    return null;
  },
);

/** The names of the variables in an environment. */
const ls = builtin(
  "ls",
  [
    arg.optional(arg.value("name")),
    POSITION,
    ENVIR,
    arg.flag("all.names", false),
    arg.optional(arg.string("pattern")),
    arg.flag("sorted", true),
  ],
  {},
  (context, name, position, envir, all, pattern, sorted) => {
    const names = place(context, name ?? position, envir)
      .names()
      .filter((candidate) => all || !candidate.startsWith("."));
    const result = strings(sorted ? names.sort(context.engine.collate) : names);
    return pattern === undefined
      ? result
      : context.callStandard("grep", [pattern, result, true], ["", "", "value"]);
  },
);

export const definitions = [
  rm,
  alias("remove", rm),
  ls,
  alias("objects", ls),
  /** Binds a name to a value. `immediate` is accepted for S's sake: an R assignment is always immediate. */
  builtin(
    "assign",
    [
      arg.value("x"),
      arg.value("value"),
      POSITION,
      ENVIR,
      arg.flag("inherits", false),
      arg.flag("immediate", true),
    ],
    { invisible: true },
    (context, x, value, position, envir, inherits) => {
      const name = nameOf(x);
      if (name === "") throw new SError("attempt to use zero-length variable name");
      const env = place(context, position, envir);
      if (env === context.engine.empty) throw new SError("cannot assign values in the empty environment");
      (inherits ? (env.holderOf(name) ?? context.engine.global) : env).set(name, value);
      return value;
    },
  ),
  /** The value of a variable, by name. */
  builtin(
    "get",
    [arg.value("x"), POSITION, ENVIR, MODE, INHERITS],
    {},
    (context, x, position, envir, mode, inherits) => {
      const name = nameOf(x);
      const value = findHolder(name, place(context, position, envir), mode, inherits)?.get(name);
      if (value === undefined) throw absent(name, mode);
      return value;
    },
  ),
  /** The value of a variable, or a stand-in if there is none. */
  builtin(
    "get0",
    [arg.value("x"), ENVIR, MODE, INHERITS, arg.value("ifnotfound", null)],
    {},
    (context, x, envir, mode, inherits, fallback) => {
      const name = nameOf(x);
      const value = findHolder(name, place(context, undefined, envir), mode, inherits)?.get(name);
      return value === undefined ? fallback : value;
    },
  ),
  /** Whether a variable is defined. */
  builtin(
    "exists",
    [
      arg.value("x"),
      arg.optional(arg.value("where")),
      ENVIR,
      arg.optional(arg.value("frame")),
      MODE,
      INHERITS,
    ],
    {},
    (context, x, where, envir, frame, mode, inherits) => {
      const position = frame === undefined ? where : context.callStandard("sys.frame", [frame]);
      return findHolder(nameOf(x), place(context, position, envir), mode, inherits) !== undefined;
    },
  ),
  /** The values of several variables, as a named list. */
  builtin(
    "mget",
    [
      arg.strings("x"),
      ENVIR,
      arg.strings("mode", ["any"]),
      arg.optional(arg.value("ifnotfound")),
      arg.flag("inherits", false),
    ],
    {},
    (context, names, envir, modes, ifnotfound, inherits) => {
      const env = place(context, undefined, envir);
      const fallbacks =
        ifnotfound === undefined || isList(ifnotfound) ? ifnotfound : asVector(ifnotfound, "list");
      const values = names.map((given, i) => {
        const name = given ?? "NA";
        const value = findHolder(name, env, modes[i % modes.length] ?? "any", inherits)?.get(name);
        if (value !== undefined) return value;
        if (!fallbacks?.length) throw new SError(`value for ‘${name}’ not found`);
        const fallback = fallbacks.data[i % fallbacks.length];
        return isFunction(fallback) ? context.apply(fallback, [name]) : fallback;
      });
      return list(values, names);
    },
  ),
  /** Binds a name to code that runs when the variable is first used. */
  builtin(
    "delayedAssign",
    [
      arg.string("x"),
      arg.lazy("value"),
      arg.optional(arg.environment("eval.env")),
      arg.optional(arg.environment("assign.env")),
    ],
    { invisible: true },
    ({ env }, name, { expr }, evalEnv, assignEnv) => {
      (assignEnv ?? env).set(name, new SPromise(expr, evalEnv ?? env));
      return null;
    },
  ),
];
