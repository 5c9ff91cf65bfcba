import { arg, builtin } from "../../../eval/index.ts";
import { asStrings, SError, strings, typeOf } from "../../../values/index.ts";
import { withConnection } from "./connections/registry.ts";
import { readConsoleLine } from "./services.ts";

/** Lines are written in batches, since one string cannot hold a very large file. */
const BATCH_LINES = 16384;

export const definitions = [
  /** Reads lines of text. Any of the usual line endings and encodings is understood. */
  builtin(
    "readLines",
    [
      arg.value("con", ""),
      arg.integer("n", -1),
      arg.flag("ok", true),
      arg.flag("warn", true),
      arg.string("encoding", "unknown"),
      arg.flag("skipNul", false),
    ],
    {},
    (context, con, n, allowsFewer, warns, encoding, skipsNul) => {
      const lines = withConnection(
        context,
        con,
        "rt",
        (connection) => {
          const input = connection.lines();
          const read = input.readLines(n < 0 ? Infinity : n);
          if (warns && input.wasIncomplete && read.length > 0) {
            context.warn(`incomplete final line found on '${connection.description}'`);
          }
          return read;
        },
        encoding === "bytes" ? "" : encoding,
      );
      if (!allowsFewer && lines.length < n) throw new SError("too few lines read in readLines");
      return strings(skipsNul ? lines.map((line) => line.replaceAll("\0", "")) : lines);
    },
  ),

  /** Writes strings, each followed by `sep`. They are always written as UTF-8 unless the connection says otherwise. */
  builtin(
    "writeLines",
    [arg.value("text"), arg.value("con", ""), arg.string("sep", "\n"), arg.flag("useBytes", false)],
    { invisible: true },
    (context, text, con, separator) => {
      if (typeOf(text) !== "character") throw new SError("can only write character objects");
      const lines = asStrings(text);
      withConnection(context, con, "wt", (connection) => {
        for (let start = 0; start < lines.length; start += BATCH_LINES) {
          const batch = lines.slice(start, start + BATCH_LINES).map((line) => line ?? "NA");
          connection.write(batch.join(separator) + separator);
        }
      });
      return null;
    },
  ),

  /** Asks for one line at the console. In a script it shows the prompt and gives "". */
  builtin("readline", [arg.string("prompt", "")], {}, ({ engine }, prompt) => {
    if (engine.settings.interactive) return readConsoleLine(engine, prompt)?.trim() ?? "";
    engine.write(`${prompt}\n`);
    return "";
  }),
];
