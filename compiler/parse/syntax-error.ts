import { describePosition, type Position, SError } from "../../runtime/values/index.ts";

const WIDEST_EXCERPT = 120;

/** The source line, cut to fit, with a caret under the column. */
function excerpt({ source, line, column }: Position): string {
  const text = source.text.split("\n", line)[line - 1] ?? "";
  const start = Math.max(0, column - WIDEST_EXCERPT + 20);
  const shown = text.slice(start, start + WIDEST_EXCERPT).trimEnd();
  return `${shown}\n${text.slice(start, column - 1).replace(/[^\t]/g, " ")}^`;
}

export class SSyntaxError extends SError {
  constructor(
    readonly reason: string,
    readonly position: Position,
    /** The text stops in the middle of an expression, so more of it might mend this. */
    readonly isIncomplete = false,
  ) {
    super(`${describePosition(position)}: ${reason}\n${excerpt(position)}`);
  }
}
