// Moving objects as text, as S-PLUS did.
import { arg, builtin, type Context, type Environment } from "../../../eval/index.ts";
import { notFound } from "../../../eval/variable.ts";
import {
  DEFAULT_CONTROL,
  type DeparseControl,
  deparseLine,
  deparseLines,
  firstString,
  type Names,
  S_DIALECT,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { fileNameIn, withConnection } from "../../base/io/connections/registry.ts";
import { explained, filesOf } from "../../base/io/services.ts";
import { writeTo } from "../../base/io/write-to.ts";
import { utf8Bytes } from "../../base/strings/text.ts";
import { databaseAt } from "../frames/databases.ts";
import { holderIn } from "../frames/objects.ts";
import { readDump } from "./dump-reader.ts";
import { writeDump } from "./dump-writer.ts";
import type { Part } from "./structure.ts";

function objectsNamed(context: Context, names: Names, database: Environment | undefined): Part[] {
  return names.map((given) => {
    const name = given ?? "NA";
    const value = (database === undefined ? context.env.holderOf(name) : holderIn(database, name))?.get(name);
    if (value === undefined) throw notFound(name, context.env);
    return { name, value };
  });
}

/** A named file is replaced whole, so a failure leaves the old one. Gives the name. */
function writeFile(context: Context, file: Value, text: string, appends = false): Value {
  const path = fileNameIn(file);
  if (!path || appends) writeTo(context, file, text, appends);
  else explained(`cannot write file '${path}'`, () => filesOf(context.engine).replace(path, utf8Bytes(text)));
  return file;
}

function assignmentText({ name, value }: Part, isExact: boolean): string {
  const control = new Set<DeparseControl>([...DEFAULT_CONTROL, "quoteExpressions"]);
  if (isExact) control.add("digits17");
  const lines = deparseLines(value, { dialect: S_DIALECT, control, cutoff: 70, backtick: true });
  return `${deparseLine(name, { dialect: S_DIALECT })} <-\n${lines.join("\n")}\n`;
}

function defaultDumpFile(names: Names): string {
  const [name] = names;
  return names.length === 1 && name !== null && !/[/\\]/.test(name) ? `${name}.q` : "dumpdata.q";
}

const WHERE = arg.optional(arg.value("where"));
const databaseIfGiven = ({ engine }: Context, where: Value | undefined) =>
  where === undefined ? undefined : databaseAt(where, engine);

export const definitions = [
  /** Writes objects as assignments that `source` can read: by default `x` to `x.q`, and several to `dumpdata.q`. */
  builtin(
    "dump",
    [
      arg.strings("list"),
      arg.optional(arg.value("fileout")),
      arg.flag("full.precision", true),
      WHERE,
      arg.flag("append", false),
    ],
    {},
    (context, names, file = defaultDumpFile(names), isExact, where, appends) => {
      const objects = objectsNamed(context, names, databaseIfGiven(context, where));
      const text = objects.map((object) => assignmentText(object, isExact)).join("");
      return writeFile(context, file, text, appends);
    },
  ),
  /** Writes objects exactly, as text for `data.restore`, and gives the file's name. `oldStyle` is S version 3's form. */
  builtin(
    "data.dump",
    [
      arg.strings("names"),
      arg.value("file", "dumpdata.sdd"),
      arg.optional(arg.value("connection")),
      WHERE,
      arg.flag("oldStyle", false),
    ],
    {},
    (context, names, file, connection = file, where, isOldStyle) => {
      const objects = objectsNamed(context, names, databaseIfGiven(context, where));
      return writeFile(context, connection, writeDump(context.engine, objects, isOldStyle));
    },
  ),
  /** Assigns the objects of a file that `data.dump` wrote, here or in S-PLUS, to a database. `print` names each. */
  builtin(
    "data.restore",
    [
      arg.value("connection", "dumpdata.sdd"),
      arg.flag("print", false),
      arg.value("where", 1),
      arg.optional(arg.value("file")),
    ],
    {},
    (context, connection, prints, where, file = connection) => {
      const { engine } = context;
      const database = databaseAt(where, engine);
      const objects = withConnection(context, file, "rt", (open) =>
        readDump(engine, open.lines().readLines(), open.description),
      );
      for (const { name, value } of objects) {
        (holderIn(database, name, true) ?? database).set(name, value);
        if (prints) engine.write(`"${name}": ${firstString(context.callStandard("class", [value]))}\n`);
      }
      return typeOf(file) === "character" ? file : context.invisible(file);
    },
  ),
];
