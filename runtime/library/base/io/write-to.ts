import type { Context } from "../../../eval/index.ts";
import { SError, type Value } from "../../../values/index.ts";

/** Writes text to a `file` argument: "" for standard output, a file's name or a connection. */
export function writeTo(context: Context, file: Value, text: string, _append = false): void {
  if (file !== "") throw new SError("cannot open the connection");
  context.engine.write(text);
}
