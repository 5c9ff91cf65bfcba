// A function is stepped through by compiling a copy of it that reports before each statement.
import { Call, makeCall, type Value } from "../values/index.ts";

/** Which arguments of each construct are code that runs in its turn. */
const FIRST_BODY: Readonly<Record<string, number>> = { if: 1, for: 2, while: 1, repeat: 0 };

function rebuilt(original: Call, args: readonly Value[]): Call {
  const copy = new Call(original.fn, args);
  copy.position = original.position;
  return copy;
}

const report = (statement: Value) => makeCall(".beforeStep", makeCall("quote", statement));

function within(statement: Value): Value {
  if (!(statement instanceof Call)) return statement;
  const { head = "", args } = statement;
  if (head === "{") return withSteps(statement);
  if (!Object.hasOwn(FIRST_BODY, head)) return statement;
  return rebuilt(
    statement,
    args.map((part, i) => (i < FIRST_BODY[head] ? part : withSteps(part))),
  );
}

/** Code that does the same as `body`, and calls `.beforeStep` with each statement first. */
export function withSteps(body: Value): Value {
  if (!(body instanceof Call) || body.head !== "{") return makeCall("{", report(body), within(body));
  const block = rebuilt(
    body,
    body.args.flatMap((statement) => [report(statement), within(statement)]),
  );
  block.statementPositions = body.statementPositions?.flatMap((position) => [position, position]) ?? null;
  return block;
}

/** A `function` expression with another body. */
export function withBody(definition: Call, body: Value): Call {
  return rebuilt(definition, [definition.args[0], body]);
}
