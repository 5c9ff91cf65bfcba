// Storing values and getting them back.
import { arg, builtin, type Context, expressionOf } from "../../../../eval/index.ts";
import { topLevelOf } from "../../../../eval/top-level.ts";
import {
  asStrings,
  asVector,
  firstString,
  list,
  namesOf,
  raws,
  SError,
  strings,
  typeOf,
  type Value,
} from "../../../../values/index.ts";
import { bytesToString } from "../../strings/charsets.ts";
import { utf8Bytes } from "../../strings/text.ts";
import { readingBytes } from "../binary.ts";
import { fileNameIn, withConnection } from "../connections/registry.ts";
import { compressionOf, expandIfCompressed, explained, filesOf, onRefusal } from "../services.ts";
import { damaged } from "./bytes.ts";
import { type Content, seal, unseal } from "./envelope.ts";
import { decodeValue } from "./read.ts";
import { encodeValue } from "./write.ts";

/** Level 1 is several times quicker than the usual 6, for files of numbers that are barely larger. */
const GZIP_LEVEL = 1;

function store(context: Context, bytes: Uint8Array, file: Value, compress: Value, level = GZIP_LEVEL): null {
  const { engine } = context;
  const path = fileNameIn(file);
  if (path === "") throw new SError("'file' must be non-empty string");
  if (path === undefined) withConnection(context, file, "wb", (connection) => connection.writeBytes(bytes));
  else {
    const content = firstString(compress) === "FALSE" ? bytes : compressionOf(engine).gzip(bytes, level);
    explained(`cannot write file '${path}'`, () => filesOf(engine).replace(path, content));
  }
  return null;
}

function fileContent(context: Context, path: string): Uint8Array {
  return onRefusal(
    () => filesOf(context.engine).read(path),
    (reason) => {
      context.warn(`cannot open compressed file '${path}', probable reason '${reason}'`);
      throw new SError("cannot open the connection");
    },
  );
}

function retrieve(context: Context, source: Value, content: Content): Value {
  const { engine } = context;
  const path = typeOf(source) === "raw" ? undefined : fileNameIn(source);
  const stored = path === undefined ? undefined : fileContent(context, path);
  const expanded = (bytes: Uint8Array) =>
    onRefusal(
      () => expandIfCompressed(engine, bytes),
      (reason) => {
        throw damaged(reason.toLowerCase());
      },
    );
  try {
    const input = stored === undefined ? source : raws(expanded(stored));
    return decodeValue(
      engine,
      readingBytes(context, input, (connection) => unseal(connection, content)),
    );
  } catch (error) {
    if (!(error instanceof SError)) throw error;
    throw new SError(
      `cannot read ${path === undefined ? "the stored value" : `'${path}'`}: ${error.message}`,
    );
  }
}

function checkNoHook(hook: Value): void {
  if (hook !== null) throw new SError("'refhook' is not supported");
}

const asFlag = (value: Value) => firstString(value) !== "FALSE";
const ascii = arg.value("ascii", false);
/** It chooses among R's formats; ours has its own version. */
const version = arg.value("version", null);
const refhook = arg.value("refhook", null);
const compressionType = arg.choice("type", ["gzip", "none", "unknown"]);

export const definitions = [
  /** Writes a value to a connection, or gives its bytes if that is NULL. */
  builtin(
    "serialize",
    [arg.value("object"), arg.value("connection"), ascii, arg.flag("xdr", true), version, refhook],
    {},
    (context, object, connection, asText, _xdr, _version, hook) => {
      checkNoHook(hook);
      const bytes = seal(encodeValue(context.engine, object), "object", asFlag(asText));
      return connection === null ? raws(bytes) : store(context, bytes, connection, false);
    },
  ),

  /** Reads a value that `serialize` wrote. */
  builtin("unserialize", [arg.value("connection"), refhook], {}, (context, source, hook) => {
    checkNoHook(hook);
    return retrieve(context, source, "object");
  }),

  /** Stores one value in a file. Any kind of compression means gzip. */
  builtin(
    "saveRDS",
    [arg.value("object"), arg.value("file", ""), ascii, version, arg.value("compress", true), refhook],
    { invisible: true },
    (context, object, file, asText, _version, compress, hook) => {
      checkNoHook(hook);
      return store(
        context,
        seal(encodeValue(context.engine, object), "object", asFlag(asText)),
        file,
        compress,
      );
    },
  ),

  /** Reads a value that `saveRDS` stored. */
  builtin("readRDS", [arg.value("file"), refhook], {}, (context, file, hook) => {
    checkNoHook(hook);
    return retrieve(context, file, "object");
  }),

  /** Stores variables with their names. */
  builtin(
    "save",
    [
      arg.lazyDots(),
      arg.strings("list", []),
      arg.value("file"),
      ascii,
      version,
      arg.optional(arg.environment("envir")),
      arg.optional(arg.value("compress")),
      arg.integer("compression_level", GZIP_LEVEL),
      arg.flag("precheck", true),
    ],
    { invisible: true },
    (context, dots, listed, file, asText, _version, envir, compress, level) => {
      const names = [...listed, ...dots.values.map((written) => firstString(expressionOf(written)))].map(
        (name) => name ?? "NA",
      );
      if (names.length === 0) context.warn("nothing specified to be save()d");
      const values = names.map((name) => {
        const value = (envir ?? context.env).lookup(name);
        if (value === undefined) throw new SError(`object ‘${name}’ not found`);
        return value;
      });
      const bytes = seal(encodeValue(context.engine, list(values, names)), "workspace", asFlag(asText));
      return store(context, bytes, file, compress ?? !asFlag(asText), level);
    },
  ),

  /** Stores all the working data. */
  builtin(
    "save.image",
    [arg.value("file", ".RData"), version, ascii, arg.value("compress", true), arg.flag("safe", true)],
    { invisible: true },
    (context, file, _version, asText, compress) => {
      const { engine, env } = context;
      const top = topLevelOf(engine, env.dialect);
      const names = [...new Set([...engine.global.names(), ...top.names()])].sort();
      const variables = list(
        names.map((name) => top.lookup(name) ?? null),
        names,
      );
      return store(
        context,
        seal(encodeValue(engine, variables), "workspace", asFlag(asText)),
        file,
        compress,
      );
    },
  ),

  /** Restores the variables that `save` stored, and gives their names. */
  builtin(
    "load",
    [arg.value("file"), arg.optional(arg.environment("envir")), arg.flag("verbose", false)],
    { invisible: true },
    (context, file, envir, verbose) => {
      const variables = asVector(retrieve(context, file, "workspace"), "list");
      const names = (namesOf(variables) ?? []).map((name) => name ?? "NA");
      for (const [i, name] of names.entries()) (envir ?? context.env).set(name, variables.data[i]);
      if (verbose) context.engine.write(`Loading objects:\n${names.map((name) => `  ${name}\n`).join("")}`);
      return strings(names);
    },
  ),

  /** Compresses bytes, or lines of text, in zlib's format. */
  builtin("memCompress", [arg.value("from"), compressionType], {}, ({ engine }, from, type) => {
    const bytes =
      typeOf(from) === "character" ? utf8Bytes(asStrings(from).join("\n")) : asVector(from, "raw").data;
    return raws(type === "none" ? bytes : new Uint8Array(compressionOf(engine).deflate(bytes)));
  }),

  /** Undoes `memCompress`. */
  builtin(
    "memDecompress",
    [arg.vector("from"), compressionType, arg.flag("asChar", false)],
    {},
    ({ engine }, from, type, givesText) => {
      if (from.type !== "raw") throw new SError("'from' must be raw");
      const bytes =
        type === "none"
          ? from.data
          : explained("cannot decompress", () => compressionOf(engine).expand(from.data));
      return givesText ? bytesToString(bytes) : raws(new Uint8Array(bytes));
    },
  ),
];
