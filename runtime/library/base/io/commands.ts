// Running shell commands.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { decodeText } from "../../../values/decode.ts";
import {
  firstString,
  integer,
  type Names,
  namesAttribute,
  putAttribute,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { shellWord } from "../strings/quote.ts";
import { utf8Bytes } from "../strings/text.ts";
import { LineInput } from "./connections/line-input.ts";
import { explained, filesOf, systemOf } from "./services.ts";

const NOT_FOUND_STATUS = 127;

interface Command {
  readonly line: string;
  readonly captures: boolean;
  readonly waits: boolean;
  readonly input: Names | null;
  readonly timeoutSeconds: number;
}

function runCommand(context: Context, { line, captures, waits, input, timeoutSeconds }: Command): Value {
  if (line.trim() === "") throw new SError("non-empty character argument expected");
  const bytes = input === null ? undefined : utf8Bytes(input.map((text) => `${text ?? "NA"}\n`).join(""));
  const { status, output, timedOut } = explained(`cannot run '${line}'`, () =>
    systemOf(context.engine).run(waits || captures ? line : `${line} &`, {
      input: bytes,
      captures,
      timeoutSeconds,
    }),
  );
  if (timedOut) context.warn(`command '${line}' timed out after ${timeoutSeconds}s`);
  if (!captures) {
    if (status === NOT_FOUND_STATUS) context.warn("error in running command");
    return context.invisible(integer(status));
  }
  if (status === NOT_FOUND_STATUS) throw new SError("error in running command");
  if (status !== 0 && !timedOut) context.warn(`running command '${line}' had status ${status}`);
  const lines = LineInput.of(decodeText(output)).readLines();
  return strings(lines, status === 0 ? null : putAttribute(null, "status", integer(status)));
}

const isWindows = (context: Context) => systemOf(context.engine).isWindows;
const nowhere = (context: Context) => (isWindows(context) ? "nul" : "/dev/null");
const word = (context: Context, text: string) =>
  isWindows(context) ? `"${text.replaceAll('"', '""')}"` : shellWord(text);

/** Where `system2` sends a stream: "" leaves it alone, TRUE captures it, and FALSE or NULL discards it. */
function destination(context: Context, given: Value): string | true {
  if (typeOf(given) === "character") return firstString(given) ?? "";
  return firstString(given) === "TRUE" ? true : nowhere(context);
}

function redirections(
  context: Context,
  output: string | true,
  errors: string | true,
  source: string,
): string[] {
  const toFile = (operator: string, path: string | true) =>
    path === true || path === "" ? [] : [operator + word(context, path)];
  if (errors === true) return ["2>&1", ...toFile("<", source)];
  const errorPart = errors !== "" && errors === output ? ["2>&1"] : toFile("2>", errors);
  return [...toFile(">", output), ...errorPart, ...toFile("<", source)];
}

const wait = arg.flag("wait", true);
const input = arg.nullable(arg.strings("input"));
const timeout = arg.number("timeout", 0);

export const definitions = [
  /** Runs a shell command, and gives its status or, with `intern`, its output. */
  builtin(
    "system",
    [
      arg.string("command"),
      arg.flag("intern", false),
      arg.flag("ignore.stdout", false),
      arg.flag("ignore.stderr", false),
      wait,
      input,
      timeout,
    ],
    {},
    (context, command, captures, dropsOutput, dropsErrors, waits, lines, timeoutSeconds) => {
      const line =
        command +
        (dropsOutput ? ` >${nowhere(context)}` : "") +
        (dropsErrors ? ` 2>${nowhere(context)}` : "");
      return runCommand(context, { line, captures, waits, input: lines, timeoutSeconds });
    },
  ),

  /** Runs a program. As in R, the shell reads `args`: pass text through `shQuote` to keep it as one word. */
  builtin(
    "system2",
    [
      arg.string("command"),
      arg.strings("args", []),
      arg.value("stdout", ""),
      arg.value("stderr", ""),
      arg.string("stdin", ""),
      input,
      arg.strings("env", []),
      wait,
      timeout,
    ],
    {},
    (context, command, args, stdout, stderr, source, lines, variables, waits, timeoutSeconds) => {
      const [output, errors] = [destination(context, stdout), destination(context, stderr)];
      const line = [
        ...variables,
        word(context, command),
        ...args,
        ...redirections(context, output, errors, source),
      ].join(" ");
      return runCommand(context, {
        line,
        captures: output === true || errors === true,
        waits,
        input: lines,
        timeoutSeconds,
      });
    },
  ),

  /** The paths of programs, or "" for one that is not on the `PATH`. */
  builtin("Sys.which", [arg.strings("names")], {}, (context, names) => {
    const files = filesOf(context.engine);
    const searchPath = systemOf(context.engine).variables().get("PATH") ?? "";
    const directories = searchPath.split(isWindows(context) ? ";" : ":");
    const isProgram = (path: string) => files.info(path)?.kind === "file" && files.canAccess(path, 1);
    const locate = (name: string) => {
      const places = name.includes("/") ? [name] : directories.map((directory) => `${directory}/${name}`);
      return (
        places.flatMap((path) => (isWindows(context) ? [`${path}.exe`, path] : [path])).find(isProgram) ?? ""
      );
    };
    return strings(
      names.map((name) => (name === null ? null : locate(name))),
      namesAttribute(names),
    );
  }),
];
