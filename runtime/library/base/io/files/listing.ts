// Finding files and facts about them.
import type { FileInfo, FileSystem } from "../../../../eval/host-services.ts";
import { arg, builtin } from "../../../../eval/index.ts";
import { allocate, integers, logicals, NA_INT, NA_REAL, record, strings } from "../../../../values/index.ts";
import { matcherFor } from "../../strings/regex/matcher.ts";
import { filesOf, onRefusal } from "../services.ts";
import { asPaths, baseName, pathsParam } from "./paths.ts";

export const isDirectory = (files: FileSystem, path: string) => files.info(path)?.kind === "directory";

const entriesOf = (files: FileSystem, directory: string) =>
  onRefusal(
    () => files.list(directory),
    () => [],
  );

interface Entry {
  /** The path below the directory where the walk began. */
  readonly relative: string;
  readonly isDirectory: boolean;
}

function* walk(
  files: FileSystem,
  root: string,
  recursive: boolean,
  showsHidden: boolean,
  prefix = "",
): Generator<Entry> {
  for (const name of entriesOf(files, `${root}/${prefix}`)) {
    if (name.startsWith(".") && !showsHidden) continue;
    const entry = { relative: prefix + name, isDirectory: isDirectory(files, `${root}/${prefix}${name}`) };
    yield entry;
    if (recursive && entry.isDirectory) yield* walk(files, root, true, showsHidden, `${entry.relative}/`);
  }
}

function wildcardExpression(part: string): RegExp {
  const source = part.replace(/\[!?\]?[^\]]*\]|\\?./gs, (token) => {
    if (token === "*" || token === "?") return token === "*" ? ".*" : ".";
    if (token[0] === "[" && token.length > 2)
      return `[${token
        .slice(1, -1)
        .replace(/[\\\]]/g, "\\$&")
        .replace(/^!/, "^")}]`;
    return token.slice(-1).replace(/[^\w\u0080-\uffff]/, "\\$&");
  });
  return new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "s");
}

/** The existing paths that a shell's wildcards match. */
export function expandWildcards(files: FileSystem, pattern: string): string[] {
  if (pattern.includes("[") && files.info(pattern, false) !== undefined) return [pattern];
  let found = [""];
  files
    .expand(pattern)
    .split("/")
    .forEach((part, depth) => {
      const wildcard = /[*?[]/.test(part) ? wildcardExpression(part) : null;
      found = found.flatMap((parent) => {
        const prefix = depth === 0 ? "" : `${parent}/`;
        const names =
          wildcard === null ? [part] : entriesOf(files, prefix || ".").filter((name) => wildcard.test(name));
        return names.sort().map((name) => prefix + name);
      });
    });
  return found.filter((path) => files.info(path, false) !== undefined);
}

function listFiles(name: string) {
  return builtin(
    name,
    [
      pathsParam("path", ["."]),
      arg.nullable(arg.string("pattern")),
      arg.flag("all.files", false),
      arg.flag("full.names", false),
      arg.flag("recursive", false),
      arg.flag("ignore.case", false),
      arg.flag("include.dirs", false),
      arg.flag("no..", false),
    ],
    {},
    (
      context,
      roots,
      pattern,
      showsHidden,
      fullNames,
      recursive,
      ignoresCase,
      includesDirectories,
      omitsDots,
    ) => {
      const files = filesOf(context.engine);
      const matcher = matcherFor(context, pattern ?? "", ignoresCase);
      const found = roots.flatMap((root) => {
        if (root === null || !isDirectory(files, root)) return [];
        const entries = [...walk(files, root, recursive, showsHidden)];
        const names = entries
          .filter((entry) => !entry.isDirectory || !recursive || includesDirectories)
          .map((entry) => entry.relative);
        if (showsHidden && !recursive && !omitsDots) names.push(".", "..");
        const prefix = fullNames ? `${files.expand(root)}/` : "";
        return names.filter((path) => matcher.test(baseName(path))).map((path) => prefix + path);
      });
      return strings(found.sort(context.engine.collate));
    },
  );
}

function factColumn(infos: readonly (FileInfo | undefined)[], fact: Exclude<keyof FileInfo, "kind">) {
  const column = allocate("double", infos.length);
  infos.forEach((info, i) => {
    column.data[i] = info === undefined ? NA_REAL : info[fact];
  });
  return column;
}

export const definitions = [
  /** The names of the files in directories. */
  listFiles("list.files"),
  /** The same as `list.files`. */
  listFiles("dir"),

  /** The directories in directories. */
  builtin(
    "list.dirs",
    [pathsParam("path", ["."]), arg.flag("full.names", true), arg.flag("recursive", true)],
    {},
    ({ engine }, roots, fullNames, recursive) => {
      const files = filesOf(engine);
      const found = roots.flatMap((root) => {
        if (root === null || !isDirectory(files, root)) return [];
        const inner = [...walk(files, root, recursive, true)].filter((entry) => entry.isDirectory);
        const names = inner.map(({ relative }) => (fullNames ? `${root}/${relative}` : relative));
        return recursive ? [fullNames ? root : "", ...names] : names;
      });
      return strings(found.sort(engine.collate));
    },
  ),

  /** The paths that wildcards match. */
  builtin(
    "Sys.glob",
    [pathsParam("paths"), arg.flag("dirmark", false)],
    {},
    ({ engine }, patterns, marks) => {
      const files = filesOf(engine);
      const found = patterns.flatMap((pattern) => (pattern === null ? [] : expandWildcards(files, pattern)));
      return strings(found.map((path) => (marks && isDirectory(files, path) ? `${path}/` : path)));
    },
  ),

  /** Whether files exist. */
  builtin("file.exists", [arg.dots()], {}, ({ engine }, dots) => {
    const paths = dots.values.flatMap((value) => asPaths(value, "file"));
    return logicals(paths.map((path) => path !== null && filesOf(engine).info(path) !== undefined));
  }),

  /** Whether directories exist. */
  builtin("dir.exists", [pathsParam("paths")], {}, ({ engine }, paths) =>
    logicals(paths.map((path) => path !== null && isDirectory(filesOf(engine), path))),
  ),

  /** 0 for each file that allows the access (1 execute, 2 write, 4 read), else -1. */
  builtin("file.access", [pathsParam("names"), arg.integer("mode", 0)], {}, (context, paths, mode) => {
    const codes = paths.map((path) =>
      path !== null && filesOf(context.engine).canAccess(path, mode) ? 0 : -1,
    );
    return context.callStandard("names<-", [integers(codes), strings(paths)]);
  }),

  /** Where symbolic links point: "" for another kind of file and NA for none. */
  builtin("Sys.readlink", [pathsParam("paths")], {}, ({ engine }, paths) => {
    const files = filesOf(engine);
    const targetOf = (path: string) => (files.info(path, false)?.kind === "link" ? files.readLink(path) : "");
    return strings(paths.map((path) => (path !== null && files.info(path, false) ? targetOf(path) : null)));
  }),

  /** The columns of `file.info`, without classes. */
  builtin(".fileFacts", [pathsParam("file")], {}, ({ engine }, paths) => {
    const infos = paths.map((path) => (path === null ? undefined : filesOf(engine).info(path)));
    const whole = (fact: "mode" | "user" | "group") => integers(infos.map((info) => info?.[fact] ?? NA_INT));
    return record({
      size: factColumn(infos, "size"),
      isdir: logicals(infos.map((info) => (info ? info.kind === "directory" : NA_INT))),
      mode: whole("mode"),
      mtime: factColumn(infos, "modified"),
      ctime: factColumn(infos, "changed"),
      atime: factColumn(infos, "accessed"),
      uid: whole("user"),
      gid: whole("group"),
    });
  }),
];
