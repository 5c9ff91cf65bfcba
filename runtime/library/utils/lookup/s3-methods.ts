import {
  arg,
  builtin,
  type Engine,
  type Environment,
  isFunction,
  type SFunction,
} from "../../../eval/index.ts";
import { SError, strings } from "../../../values/index.ts";

/** Every name under which a function could be an S3 method. */
function dottedNames(engine: Engine, accepts: (name: string) => boolean): string[] {
  const names = new Set([...engine.methods.registered.keys()].filter(accepts));
  engine.topLevel.search((database) => {
    for (const name of database.names()) if (accepts(name) && isFunction(database.get(name))) names.add(name);
    return false;
  });
  return [...names];
}

function register(engine: Engine, generic: string, className: string, method: SFunction): null {
  engine.methods.registered.set(`${generic}.${className}`, method);
  engine.epoch++;
  return null;
}

function findMethod(generic: string, className: string, env: Environment): SFunction | undefined {
  return env.engine.methods.find(generic, className, env);
}

export const definitions = [
  /** The names of the functions, attached or registered, that start and end in these strings. */
  builtin(".functionsNamed", [arg.string("prefix"), arg.string("suffix")], {}, ({ engine }, prefix, suffix) =>
    strings(
      dottedNames(engine, (name) => name.startsWith(prefix) && name.endsWith(suffix)).sort(engine.collate),
    ),
  ),
  /** The registered method of this full name, or NULL. */
  builtin(
    ".registeredMethod",
    [arg.string("name")],
    {},
    ({ engine }, name) => engine.methods.registered.get(name) ?? null,
  ),
  /** The S3 method of a generic for a class. */
  builtin(
    "getS3method",
    [
      arg.string("f"),
      arg.string("class"),
      arg.flag("optional", false),
      arg.optional(arg.environment("envir")),
    ],
    {},
    (context, generic, className, isOptional, env = context.env) => {
      const method = findMethod(generic, className, env);
      if (method === undefined && !isOptional)
        throw new SError(`S3 method '${generic}.${className}' not found`);
      return method ?? null;
    },
  ),
  /** Makes a function the S3 method of a generic for a class, whatever its own name. */
  builtin(
    "registerS3method",
    [arg.string("genname"), arg.string("class"), arg.value("method"), arg.optional(arg.environment("envir"))],
    { invisible: true },
    (context, generic, className, method, env = context.env) => {
      const fn = typeof method === "string" ? env.lookup(method) : method;
      if (!isFunction(fn)) throw new SError("bad method");
      return register(context.engine, generic, className, fn);
    },
  ),
  /** Registers an S3 method from a script. */
  builtin(
    ".S3method",
    [arg.string("generic"), arg.string("class"), arg.optional(arg.fn("method"))],
    { invisible: true },
    (context, generic, className, given) => {
      const method = given ?? findMethod(generic, className, context.env);
      if (method === undefined) throw new SError(`object '${generic}.${className}' not found`);
      return register(context.engine, generic, className, method);
    },
  ),
];
