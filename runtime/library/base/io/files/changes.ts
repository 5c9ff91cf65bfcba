// Making, copying, renaming and removing files. A refusal is a warning and FALSE.
import { type FileSystem, HostError, type OpenMode } from "../../../../eval/host-services.ts";
import { arg, builtin, type Context } from "../../../../eval/index.ts";
import {
  asDoubles,
  asIntegers,
  asStrings,
  integer,
  logicals,
  type Names,
  SError,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { filesOf, onRefusal } from "../services.ts";
import { expandWildcards, isDirectory } from "./listing.ts";
import { asPaths, baseName, pathsParam } from "./paths.ts";

const COPY_BYTES = 1 << 22;

type FileAction = (files: FileSystem) => unknown;

/** An action fails by throwing, or quietly by giving false. A null `failure` gives no warning. */
function succeeds(context: Context, failure: string | null, action: FileAction): boolean {
  return onRefusal(
    () => action(filesOf(context.engine)) !== false,
    (reason) => {
      if (failure !== null) context.warn(`${failure}, reason '${reason}'`);
      return false;
    },
  );
}

function eachPath(paths: Names, action: (path: string, index: number) => boolean): Value {
  return logicals(paths.map((path, i) => path !== null && action(path, i)));
}

function eachPair(first: Names, second: Names, action: (first: string, second: string) => boolean): Value {
  const length = first.length === 0 || second.length === 0 ? 0 : Math.max(first.length, second.length);
  const outcomes = Array.from({ length }, (_, i) => {
    const [from, to] = [first[i % first.length], second[i % second.length]];
    return from !== null && to !== null && action(from, to);
  });
  return logicals(outcomes);
}

function copyContent(files: FileSystem, from: string, to: string, mode: OpenMode): void {
  const source = files.open(from, "r");
  try {
    const target = files.open(to, mode);
    try {
      const [offset, size] = [target.size(), source.size()];
      for (let done = 0; done < size; done += COPY_BYTES) {
        target.write(offset + done, source.read(done, Math.min(COPY_BYTES, size - done)));
      }
    } finally {
      target.close?.();
    }
  } finally {
    source.close?.();
  }
}

interface CopyOptions {
  readonly overwrite: boolean;
  readonly recursive: boolean;
  readonly keepsMode: boolean;
  readonly keepsDate: boolean;
}

function copy(files: FileSystem, from: string, to: string, options: CopyOptions): boolean {
  const info = files.info(from);
  const exists = files.info(to) !== undefined;
  if (info === undefined) return false;
  if (info.kind === "directory") {
    if (!options.recursive) return false;
    const parent = files.realPath(to.replace(/[^/]*$/, "") || ".");
    if (`${parent}/`.startsWith(`${files.realPath(from)}/`))
      throw new HostError("A directory cannot be copied into itself");
    const names = files.list(from);
    if (!exists) files.makeDirectory(to, false, 0o777);
    return names.map((name) => copy(files, `${from}/${name}`, `${to}/${name}`, options)).every(Boolean);
  }
  if (exists && !options.overwrite) return false;
  if (exists && files.realPath(from) === files.realPath(to))
    throw new SError("file can't be copied both 'from' and 'to'");
  copyContent(files, from, to, "w");
  if (options.keepsMode) files.setMode(to, info.mode, true);
  if (options.keepsDate) files.setTime(to, info.modified);
  return true;
}

/** Permissions, as numbers or as strings of octal digits. */
function modesIn(mode: Value): number[] {
  const modes =
    typeOf(mode) === "character" ? asStrings(mode).map((text) => Number(`0o${text}`)) : [...asIntegers(mode)];
  if (modes.length === 0 || !modes.every((bits) => bits >= 0)) throw new SError("invalid 'mode' argument");
  return modes;
}

function linker(name: string, symbolic: boolean) {
  return builtin(name, [pathsParam("from"), pathsParam("to")], {}, (context, targets, paths) =>
    eachPair(targets, paths, (target, path) =>
      succeeds(context, `cannot link '${target}' to '${path}'`, (files) =>
        files.link(target, isDirectory(files, path) ? `${path}/${baseName(target)}` : path, symbolic),
      ),
    ),
  );
}

const allPaths = (values: readonly Value[]) => values.flatMap((value) => asPaths(value, "file"));
const showWarnings = arg.flag("showWarnings", true);
const recursive = arg.flag("recursive", false);

export const definitions = [
  /** Makes empty files. */
  builtin("file.create", [arg.dots(), showWarnings], {}, (context, dots, warns) =>
    eachPath(allPaths(dots.values), (path) =>
      succeeds(context, warns ? `cannot create file '${path}'` : null, (files) =>
        files.open(path, "w").close?.(),
      ),
    ),
  ),

  /** Removes files and empty directories. */
  builtin("file.remove", [arg.dots()], {}, (context, dots) =>
    eachPath(allPaths(dots.values), (path) =>
      succeeds(context, `cannot remove file '${path}'`, (files) => files.remove(path, false)),
    ),
  ),

  /** Renames files. */
  builtin("file.rename", [pathsParam("from"), pathsParam("to")], {}, (context, sources, targets) => {
    if (sources.length !== targets.length) throw new SError("'from' and 'to' are of different lengths");
    return eachPair(sources, targets, (from, to) =>
      succeeds(context, `cannot rename file '${from}' to '${to}'`, (files) => files.rename(from, to)),
    );
  }),

  /** Adds the second files to the ends of the first. */
  builtin("file.append", [pathsParam("file1"), pathsParam("file2")], {}, (context, targets, sources) =>
    eachPair(targets, sources, (to, from) =>
      succeeds(context, null, (files) => copyContent(files, from, to, "a")),
    ),
  ),

  /** Copies files, to new names or into one directory. */
  builtin(
    "file.copy",
    [
      pathsParam("from"),
      pathsParam("to"),
      arg.optional(arg.flag("overwrite")),
      recursive,
      arg.flag("copy.mode", true),
      arg.flag("copy.date", false),
    ],
    {},
    (context, sources, targets, overwrite, isRecursive, keepsMode, keepsDate) => {
      const isInto = targets.length === 1 && isDirectory(filesOf(context.engine), targets[0] ?? "");
      if (!isInto && sources.length > targets.length) throw new SError("more 'from' files than 'to' files");
      const options = {
        overwrite: overwrite ?? isRecursive,
        recursive: isRecursive && isInto,
        keepsMode,
        keepsDate,
      };
      return eachPair(sources, targets, (from, to) =>
        succeeds(context, `cannot copy '${from}' to '${to}'`, (files) =>
          copy(files, from, isInto ? `${to}/${baseName(from)}` : to, options),
        ),
      );
    },
  ),

  /** Makes symbolic links. */
  linker("file.symlink", true),
  /** Makes hard links. */
  linker("file.link", false),

  /** Makes a directory. */
  builtin(
    "dir.create",
    [arg.string("path"), showWarnings, recursive, arg.value("mode", "0777")],
    { invisible: true },
    (context, path, warns, isRecursive, mode) => {
      if (filesOf(context.engine).info(path) !== undefined) {
        if (warns) context.warn(`'${path}' already exists`);
        return false;
      }
      return succeeds(context, warns ? `cannot create dir '${path}'` : null, (files) =>
        files.makeDirectory(path, isRecursive, modesIn(mode)[0]),
      );
    },
  ),

  /** Removes files, and with `recursive` directories. Gives 0, also for a missing file, or 1 on failure. */
  builtin(
    "unlink",
    [arg.strings("x"), recursive, arg.flag("force", false), arg.flag("expand", true)],
    { invisible: true },
    (context, patterns, isRecursive, forces, expands) => {
      const files = filesOf(context.engine);
      const named = patterns.filter((pattern) => pattern !== null);
      const paths = expands ? named.flatMap((pattern) => expandWildcards(files, pattern)) : named;
      const removed = paths.map((path) =>
        succeeds(context, null, () => {
          const info = files.info(path, false);
          if (info === undefined) return true;
          if (
            info.kind === "directory" &&
            (!isRecursive || /^\.\.?$/.test(baseName(path)) || path === files.expand("~"))
          )
            return false;
          if (forces && info.kind === "directory") files.setMode(path, info.mode | 0o700, false);
          return files.remove(path, isRecursive);
        }),
      );
      return integer(removed.every(Boolean) ? 0 : 1);
    },
  ),

  /** Changes the permissions of files. */
  builtin(
    "Sys.chmod",
    [pathsParam("paths"), arg.value("mode", "0777"), arg.flag("use_umask", true)],
    { invisible: true },
    (context, paths, mode, usesMask) => {
      const modes = modesIn(mode);
      return eachPath(paths, (path, i) =>
        succeeds(context, null, (files) => files.setMode(path, modes[i % modes.length], usesMask)),
      );
    },
  ),

  /** Sets when files were last changed. */
  builtin(
    "Sys.setFileTime",
    [pathsParam("path"), arg.value("time")],
    { invisible: true },
    (context, paths, time) => {
      const seconds = asDoubles(context.callStandard("as.POSIXct", [time]));
      return eachPath(paths, (path, i) =>
        succeeds(context, null, (files) => files.setTime(path, seconds[i % seconds.length])),
      );
    },
  ),
];
