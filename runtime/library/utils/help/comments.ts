// The comments that document a user's function.
import type { Closure } from "../../../eval/index.ts";
import { Call, type Position, type Source } from "../../../values/index.ts";

const isComment = (line: string | undefined) => line !== undefined && /^\s*#(?!!)/.test(line);

/** For functions that came from a chapter, and so have no source. */
const createStoredComments = () => new WeakMap<Call, string>();
const createSourceLines = () => new WeakMap<Source, string[]>();

function commentsAbove(lines: readonly string[], { line }: Position): string[] {
  const end =
    /(<-|[=_])\s*$/.test(lines[line - 2] ?? "") && !isComment(lines[line - 2]) ? line - 2 : line - 1;
  let start = end;
  while (isComment(lines[start - 1])) start--;
  return lines.slice(start, end);
}

/** S's own habit is to put them between the arguments and the first statement. */
function commentsWithin(lines: readonly string[], definition: Call, { line }: Position): string[] {
  const body = definition.args[1];
  const first = body instanceof Call ? (body.statementPositions?.[0] ?? body.position) : null;
  return lines.slice(line, (first?.line ?? line) - 1).filter(isComment);
}

/** The comment lines just above a function's definition, or else at its start, without their marks. */
export function commentsOf({ code }: Closure): string {
  const { definition, engine } = code;
  const { position } = definition;
  if (position === null) return engine.state(createStoredComments).get(definition) ?? "";
  const sources = engine.state(createSourceLines);
  const lines = sources.get(position.source) ?? position.source.text.split("\n");
  sources.set(position.source, lines);
  const above = commentsAbove(lines, position);
  const found = above.length > 0 ? above : commentsWithin(lines, definition, position);
  return found.map((line) => line.replace(/^\s*#+'? ?/, "").trimEnd()).join("\n");
}

export function rememberComments({ code }: Closure, comments: string): void {
  code.definition.position = null;
  code.engine.state(createStoredComments).set(code.definition, comments);
}
