// The names of files, and the working and temporary directories.
import { arg, builtin, type Context } from "../../../../eval/index.ts";
import type { Param } from "../../../../eval/params.ts";
import {
  asLogicals,
  asStrings,
  NA_INT,
  type Names,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { explained, filesOf, onRefusal } from "../services.ts";

export function asPaths(value: Value, name: string): Names {
  if (typeOf(value) !== "character")
    throw new SError(`invalid '${name}' argument: a character vector is expected`);
  return asStrings(value);
}

export function pathsParam(name: string, ...fallback: [Names?]): Param<Names> {
  return { ...arg.strings(name, ...fallback), convert: (given: Value) => asPaths(given, name) };
}

export function baseName(path: string): string {
  return path.replace(/\/+$/, "").replace(/^.*\//s, "");
}

function directoryName(path: string): string {
  if (path === "") return "";
  const trimmed = path.replace(/\/+$/, "");
  if (!trimmed.includes("/")) return trimmed === "" ? "/" : ".";
  return trimmed.replace(/\/+[^/]*$/, "") || "/";
}

function pathFunction(name: string, change: (path: string) => string) {
  return builtin(name, [pathsParam("path")], { pure: true }, ({ engine }, paths) =>
    strings(paths.map((path) => (path === null ? null : change(engine.host.files?.expand(path) ?? path)))),
  );
}

function normalize(context: Context, path: string, index: number, mustWork: number): string {
  const files = filesOf(context.engine);
  return onRefusal(
    () => files.realPath(path),
    (reason) => {
      const message = `path[${index + 1}]="${path}": ${reason}`;
      if (mustWork === NA_INT) context.warn(message);
      else if (mustWork) throw new SError(message);
      return files.expand(path);
    },
  );
}

/** Not from the S generator, whose stream must not move. */
const randomDigits = () =>
  Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, "0");

export const definitions = [
  /** The last part of each path. */
  pathFunction("basename", baseName),
  /** Each path without its last part. */
  pathFunction("dirname", directoryName),
  /** Paths with a leading `~` replaced by the home directory. */
  pathFunction("path.expand", (path) => path),

  /** Absolute paths without links. A missing file is an error, a warning or neither as `mustWork` is TRUE, NA or FALSE. */
  builtin(
    "normalizePath",
    [pathsParam("path"), arg.string("winslash", "\\"), arg.optional(arg.value("mustWork"))],
    {},
    (context, paths, slash, mustWork) => {
      const strictness = mustWork === undefined ? NA_INT : asLogicals(mustWork)[0];
      const real = paths.map((path, i) => (path === null ? null : normalize(context, path, i, strictness)));
      return strings(
        context.engine.host.system?.isWindows
          ? real.map((path) => path?.replaceAll("\\", slash) ?? null)
          : real,
      );
    },
  ),

  /** The working directory. */
  builtin("getwd", [], {}, ({ engine }) => filesOf(engine).workingDirectory()),

  /** Changes the working directory, and gives the old one. */
  builtin("setwd", [arg.string("dir")], { invisible: true }, ({ engine }, directory) => {
    const files = filesOf(engine);
    const old = files.workingDirectory();
    explained(`cannot change working directory to '${directory}'`, () => files.changeDirectory(directory));
    return old;
  }),

  /** This session's temporary directory, which is made again if it has gone. */
  builtin("tempdir", [arg.flag("check", false)], {}, ({ engine }) => filesOf(engine).temporaryDirectory()),

  /** Names for temporary files. */
  builtin(
    "tempfile",
    [pathsParam("pattern", ["file"]), arg.optional(pathsParam("tmpdir")), pathsParam("fileext", [""])],
    {},
    ({ engine }, prefixes, given, suffixes) => {
      const directories = given ?? [filesOf(engine).temporaryDirectory()];
      const lengths = [prefixes.length, directories.length, suffixes.length];
      if (lengths.includes(0)) throw new SError("'pattern', 'tmpdir' and 'fileext' must not be empty");
      const at = (parts: Names, i: number) => parts[i % parts.length] ?? "NA";
      const name = (i: number) =>
        `${at(directories, i)}/${at(prefixes, i)}${randomDigits()}${at(suffixes, i)}`;
      return strings(Array.from({ length: Math.max(...lengths) }, (_, i) => name(i)));
    },
  ),
];
