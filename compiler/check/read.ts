import type { ParsedExpression } from "../../runtime/eval/host.ts";
import {
  Call,
  type Dialect,
  firstString,
  isCallTo,
  type Position,
  type Source,
  type Value,
} from "../../runtime/values/index.ts";
import { Lexer, type Token } from "../parse/lexer.ts";
import { parse } from "../parse/parser.ts";
import { SSyntaxError } from "../parse/syntax-error.ts";
import type { Finding } from "./finding.ts";

/** A top-level expression, and how it was read. */
export interface Statement extends ParsedExpression {
  readonly underscoreAssigns: boolean;
}

export interface ReadFile {
  readonly statements: Statement[];
  readonly errors: Finding[];
  /** The functions whose definitions have syntax errors. Calls of them are not a second fault. */
  readonly brokenDefinitions: string[];
}

const DEFINITION = /^(?:"([^"]+)"|`([^`]+)`|([\p{L}.][\p{L}\d._]*?))\s*(?:<-|_|=)\s*(?:function\b|$)/u;

function definedOn(line: string): string | undefined {
  return DEFINITION.exec(line.trimEnd())
    ?.slice(1)
    .find((name) => name !== undefined);
}

/** Whether `_` assigns after an expression that may call `set.parse.mode`. */
function modeAfter(expr: Value, underscoreAssigns: boolean): boolean {
  if (!(expr instanceof Call) || expr.head === "function") return underscoreAssigns;
  if (!isCallTo(expr, "set.parse.mode"))
    return expr.args.reduce<boolean>((mode, part) => modeAfter(part, mode), underscoreAssigns);
  const [mode = null] = expr.args;
  // A variable most likely holds the mode that was replaced.
  if (mode === null || mode instanceof Call) return underscoreAssigns;
  return !["r", "1"].includes(firstString(mode)?.toLowerCase() ?? "");
}

/** Parses a file. After a syntax error it goes on at the next line that starts to define a function. */
export function readFile(source: Source, dialect: Dialect): ReadFile {
  const result: ReadFile = { statements: [], errors: [], brokenDefinitions: [] };
  const lines = source.text.split("\n");
  const isS = dialect.name === "s";
  let underscoreAssigns = isS;
  for (let firstLine = 0; firstLine >= 0; ) {
    const rest = { file: source.file, text: "\n".repeat(firstLine) + lines.slice(firstLine).join("\n") };
    let lastGood = firstLine - 1;
    try {
      for (const parsed of parse(rest, {
        dialect,
        isScript: true,
        underscoreAssigns: () => underscoreAssigns,
      })) {
        result.statements.push({ ...parsed, underscoreAssigns });
        underscoreAssigns = isS && modeAfter(parsed.expr, underscoreAssigns);
        lastGood = parsed.position.line - 1;
      }
      return result;
    } catch (error) {
      if (!(error instanceof SSyntaxError)) throw error;
      const { position, reason, isIncomplete } = error;
      const isNew = !result.errors.some((earlier) => compare(earlier.position, position) === 0);
      if (isNew) result.errors.push({ kind: "syntax", position, message: `syntax error: ${reason}` });
      const definitionAfter = (line: number) =>
        lines.findIndex((text, i) => i > line && definedOn(text) !== undefined);
      const broken = definitionAfter(lastGood);
      // An open bracket swallows the rest of the file, which may well be sound.
      const skipped = isIncomplete ? Math.max(broken, firstLine) : position.line - 1;
      for (const line of lines.slice(lastGood + 1, skipped + 1))
        result.brokenDefinitions.push(definedOn(line) ?? "");
      firstLine = definitionAfter(skipped);
    }
  }
  return result;
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

/** Where `name` is first used as a variable at or after a position. Names carry no positions of their own. */
export function locateName(
  name: string,
  from: Position,
  dialect: Dialect,
  underscoreAssigns: boolean,
): Position {
  const { file, text } = from.source;
  const lines = text.split("\n");
  const rest = [
    " ".repeat(from.column - 1) + lines[from.line - 1].slice(from.column - 1),
    ...lines.slice(from.line),
  ];
  const lexer = new Lexer({ file, text: "\n".repeat(from.line - 1) + rest.join("\n") }, dialect);
  lexer.underscoreAssigns = underscoreAssigns;
  try {
    let before: Token | undefined;
    for (let token = lexer.next(); token.kind !== "end"; ) {
      const after = lexer.next();
      const isLabel = after.text === "=" || before?.text === "$" || before?.text === "@";
      if (token.kind === "name" && token.text === name && !isLabel) return token.position;
      [before, token] = [token, after];
    }
  } catch (error) {
    if (!(error instanceof SSyntaxError)) throw error;
  }
  return from;
}
