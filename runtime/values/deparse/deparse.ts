import { type Dialect, R_DIALECT } from "../dialect.ts";
import { Sym } from "../language.ts";
import type { Value } from "../value.ts";
import { writeValue } from "./data.ts";
import { type DeparseControl, ENOUGH, SourceWriter } from "./writer.ts";

export { isSyntacticName } from "./style.ts";
export type { DeparseControl } from "./writer.ts";

export const DEFAULT_CONTROL: ReadonlySet<DeparseControl> = new Set([
  "keepInteger",
  "keepNA",
  "niceNames",
  "showAttributes",
]);
const SIMPLE_CONTROL: ReadonlySet<DeparseControl> = new Set(["niceNames"]);

export interface DeparseOptions {
  readonly dialect?: Dialect;
  /** Leave out attributes and the marks of type, as `as.character` of a list does. */
  readonly simple?: boolean;
  /** What to keep, in place of `simple`. */
  readonly control?: ReadonlySet<DeparseControl>;
  /** Whether names that are not syntactic get backquotes. By default all do but a symbol by itself. */
  readonly backtick?: boolean;
  /** Stop once this many characters are written. */
  readonly limit?: number;
}

export interface DeparseLinesOptions extends DeparseOptions {
  /** A line is broken at the first chance after this many characters; 60 by default. */
  readonly cutoff?: number;
  readonly mostLines?: number;
}

/** A value as lines of source text. */
export function deparseLines(value: Value, options: DeparseLinesOptions = {}): string[] {
  const settings = {
    dialect: options.dialect ?? R_DIALECT,
    control: options.control ?? (options.simple ? SIMPLE_CONTROL : DEFAULT_CONTROL),
    backtick: options.backtick ?? !(value instanceof Sym),
    cutoff: options.cutoff ?? 60,
    limit: options.limit ?? Infinity,
    mostLines: options.mostLines ?? Infinity,
  };
  const out = new SourceWriter(settings, writeValue);
  try {
    out.value(value);
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
  }
  return out.finish();
}

/** A value as one string, however long. Only braces and functions put line breaks into it. */
export function deparseLine(value: Value, options: DeparseOptions = {}): string {
  return deparseLines(value, { ...options, cutoff: Infinity }).join("\n");
}
