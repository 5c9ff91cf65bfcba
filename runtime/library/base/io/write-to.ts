import type { Context } from "../../../eval/index.ts";
import type { Value } from "../../../values/index.ts";
import { withConnection } from "./connections/registry.ts";

/** Writes text to a `file` argument: "" for standard output, a file's name or a connection. */
export function writeTo(context: Context, file: Value, text: string, append = false): void {
  if (file === "") context.engine.write(text);
  else withConnection(context, file, append ? "a" : "w", (connection) => connection.write(text));
}
