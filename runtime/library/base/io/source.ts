// Running and writing files of S code.
import { arg, builtin, type Context, Environment, withActivation } from "../../../eval/index.ts";
import { autoPrint, parseIn, topLevelOf } from "../../../eval/top-level.ts";
import {
  asLogicals,
  asStrings,
  type Dialect,
  dialectOfFile,
  isList,
  NA_INT,
  record,
  SError,
  type Source,
  type Value,
} from "../../../values/index.ts";
import { exposed } from "../language/stack.ts";
import { fileNameIn, withConnection } from "./connections/registry.ts";
import { filesOf } from "./services.ts";

function readSource(context: Context, file: Value, encoding = ""): Source {
  return withConnection(
    context,
    file,
    "rt",
    (connection) => ({ file: connection.description, text: connection.lines().readLines().join("\n") }),
    encoding,
  );
}

/** A suffix of either dialect decides; other files are in the dialect of the code that reads them. */
function dialectFor(context: Context, { file }: Source): Dialect {
  return /\.(r|s|q|ssc)$/i.test(file) ? dialectOfFile(file) : context.env.dialect;
}

/** R reads a whole file before it runs any; S reads as it goes, since the file may change the parse mode. */
function expressionsIn(context: Context, source: Source, dialect: Dialect): Iterable<{ expr: Value }> {
  const parsed = parseIn(context.engine, source, dialect);
  return dialect.lexicalScope ? [...parsed] : parsed;
}

interface Echo {
  readonly prompt: string;
  readonly continuation: string;
  readonly spaced: boolean;
  readonly longest: number;
}

function echoExpression(
  context: Context,
  expr: Value,
  { prompt, continuation, spaced, longest }: Echo,
): void {
  const quoted = context.callStandard(
    "deparse",
    [expr, context.engine.option("width")],
    ["", "width.cutoff"],
  );
  const text = prompt + asStrings(quoted).join(`\n${continuation}`);
  const shown = text.length > longest ? `${text.slice(0, longest)} .... [TRUNCATED] ` : text;
  context.engine.write(`${spaced ? "\n" : ""}${shown}\n`);
}

/** Gives the last value and its visibility. */
function runAll(
  context: Context,
  exprs: Iterable<{ expr: Value }>,
  env: Environment,
  prints: boolean,
  echo: Echo | null,
) {
  const { engine } = context;
  let last: { value: Value; visible: boolean } | null = null;
  for (const { expr } of exprs) {
    if (echo !== null) echoExpression(context, expr, echo);
    engine.visible = true;
    const value = withActivation(context.call, context.env, exposed(env), () => engine.evaluate(expr, env));
    last = { value, visible: engine.visible };
    if (prints && last.visible) autoPrint(value, env);
  }
  // R code does not search frame 1, so it needs what S code assigned there in the working data at once.
  if (env === engine.frameOne && context.env.dialect.lexicalScope) engine.transaction.commit();
  return last;
}

function inDirectoryOf<T>(context: Context, file: Value | undefined, changes: boolean, action: () => T): T {
  const directory = changes && file !== undefined ? fileNameIn(file)?.replace(/[^/]*$/, "") : undefined;
  if (!directory) return action();
  const files = filesOf(context.engine);
  const original = files.workingDirectory();
  files.changeDirectory(directory);
  try {
    return action();
  } finally {
    files.changeDirectory(original);
  }
}

function placeFor(context: Context, local: Value, dialect: Dialect): Environment {
  if (local instanceof Environment) return local;
  const [flag = NA_INT] = asLogicals(local);
  if (flag === NA_INT) throw new SError("'local' must be TRUE, FALSE or an environment");
  return flag ? context.env : topLevelOf(context.engine, dialect);
}

const chdir = arg.flag("chdir", false);
const keepSource = arg.flag("keep.source", false);

export const definitions = [
  /** Runs a file of code: a `.s`, `.q` or `.ssc` file as S, and a `.R` file as R. Layout is never kept. */
  builtin(
    "source",
    [
      arg.optional(arg.value("file")),
      arg.value("local", false),
      arg.optional(arg.flag("echo")),
      arg.optional(arg.flag("print.eval")),
      arg.optional(arg.value("exprs")),
      arg.optional(arg.flag("spaced")),
      arg.flag("verbose", false),
      arg.string("prompt.echo", "> "),
      arg.number("max.deparse.length", 150),
      chdir,
      arg.string("encoding", ""),
      arg.string("continue.echo", "+ "),
      keepSource,
    ],
    { invisible: true },
    (
      context,
      file,
      local,
      wantsEcho,
      prints,
      exprs,
      spaced,
      verbose,
      prompt,
      longest,
      changes,
      encoding,
      continuation,
    ) => {
      if ((file === undefined) === (exprs === undefined))
        throw new SError("specify either 'file' or 'exprs'");
      const source = file === undefined ? null : readSource(context, file, encoding);
      const dialect = source === null ? context.env.dialect : dialectFor(context, source);
      const given = isList(exprs) ? exprs.data : [exprs ?? null];
      const code =
        source === null ? given.map((expr) => ({ expr })) : expressionsIn(context, source, dialect);
      const echoes = wantsEcho ?? verbose;
      const echo = echoes ? { prompt, continuation, longest, spaced: spaced ?? source !== null } : null;
      const env = placeFor(context, local, dialect);
      const last = inDirectoryOf(context, file, changes, () =>
        runAll(context, code, env, prints ?? echoes, echo),
      );
      return last === null ? null : record(last);
    },
  ),

  /** Runs a file of code in an environment. */
  builtin(
    "sys.source",
    [arg.value("file"), arg.optional(arg.environment("envir")), chdir, keepSource],
    { invisible: true },
    (context, file, envir, changes) => {
      const source = readSource(context, file);
      const dialect = dialectFor(context, source);
      const env = envir ?? topLevelOf(context.engine, dialect);
      inDirectoryOf(context, file, changes, () =>
        runAll(context, expressionsIn(context, source, dialect), env, false, null),
      );
      return null;
    },
  ),

  /** Reads back a value that `dput` wrote. */
  builtin("dget", [arg.value("file"), keepSource], {}, (context, file) => {
    const { dialect } = context.env;
    const code = expressionsIn(context, readSource(context, file), dialect);
    const env = new Environment(context.engine, topLevelOf(context.engine, dialect), dialect);
    return runAll(context, code, dialect.lexicalScope ? env : context.env, false, null)?.value ?? null;
  }),
];
