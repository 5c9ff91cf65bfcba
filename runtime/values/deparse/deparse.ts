import type { Dialect } from "../dialect.ts";
import { Call, Sym } from "../language.ts";
import type { Value } from "../value.ts";

export interface DeparseOptions {
  readonly dialect?: Dialect;
  /** Leave out attributes and the marks of type, as `as.character` of a list does. */
  readonly simple?: boolean;
  /** Stop once this many characters are written. */
  readonly limit?: number;
}

/** A value as source text on one line. */
export function deparseLine(value: Value, options: DeparseOptions = {}): string {
  if (value instanceof Sym) return value.name;
  if (!(value instanceof Call)) return String(value);
  return `${deparseLine(value.fn, options)}(${value.args.map((arg) => deparseLine(arg, options)).join(", ")})`;
}
