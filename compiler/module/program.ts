import {
  Call,
  type Dialect,
  firstString,
  isCallTo,
  isLanguage,
  isList,
  type Source,
  Sym,
  type Value,
} from "../../runtime/values/index.ts";
import { lowerExpression } from "../ir/lower.ts";
import type { LoweredUnit } from "../ir/nodes.ts";
import { parse } from "../parse/parser.ts";

export interface SourceFile extends Source {
  readonly dialect: Dialect;
}

export interface ParsedFile {
  readonly source: SourceFile;
  readonly exprs: readonly Value[];
  /** By expression; null for a name or a constant. */
  readonly units: readonly (LoweredUnit | null)[];
  readonly inRMode: readonly number[];
}

/** Whether `_` assigns after an expression that sets the parse mode; undefined if it does not. */
function parseModeSetBy(expr: Value): boolean | undefined {
  if (!(expr instanceof Call) || expr.head === "function") return undefined;
  if (expr.head !== "set.parse.mode")
    return expr.args.map(parseModeSetBy).findLast((mode) => mode !== undefined);
  const [mode = null] = expr.args;
  // A variable most likely holds the mode that was saved before.
  if (mode instanceof Sym) return true;
  return mode === null || isLanguage(mode) ? undefined : !["R", "1"].includes(firstString(mode) ?? "");
}

/** Parses and lowers a file, following the changes of parse mode that can be seen without running it. */
export function parseFile(source: SourceFile): ParsedFile {
  const { dialect } = source;
  const exprs: Value[] = [];
  const inRMode: number[] = [];
  let underscoreAssigns = dialect.name === "s";
  for (const { expr } of parse(source, {
    dialect,
    isScript: true,
    underscoreAssigns: () => underscoreAssigns,
  })) {
    if (dialect.name === "s" && !underscoreAssigns) inRMode.push(exprs.length);
    if (dialect.name === "s") underscoreAssigns = parseModeSetBy(expr) ?? underscoreAssigns;
    exprs.push(expr);
  }
  return {
    source,
    exprs,
    inRMode,
    units: exprs.map((expr) => (expr instanceof Call ? lowerExpression(expr, dialect) : null)),
  };
}

export interface ExportedFunction {
  /** Its S name, then a camelCase alias if that is free. */
  readonly names: readonly string[];
  readonly formals: readonly string[];
}

function camelCase(name: string): string {
  return name.replace(/^[._]+|[._]+$/g, "").replace(/[._]+(.)/g, (_, next: string) => next.toUpperCase());
}

/** The functions that the files assign at top level. */
export function exportedFunctions(files: readonly ParsedFile[]): ExportedFunction[] {
  const formalsByName = new Map<string, readonly string[]>();
  for (const unit of files.flatMap(({ units }) => units)) {
    if (unit?.body.op !== "assign") continue;
    const { name, call } = unit.body;
    const [formals] = isCallTo(call.args[1], "function") ? call.args[1].args : [];
    if (formals !== undefined)
      formalsByName.set(name, isList(formals) ? (formals.attrs?.names as string[]) : []);
  }
  // A module that exports `then` would be taken for a promise by `import()`.
  formalsByName.delete("then");
  const taken = new Set([...formalsByName.keys(), "then"]);
  return [...formalsByName].map(([name, formals]) => {
    const alias = camelCase(name);
    const isFree = /^[a-zA-Z]\w*$/.test(alias) && !taken.has(alias);
    taken.add(alias);
    return { names: isFree ? [name, alias] : [name], formals };
  });
}
