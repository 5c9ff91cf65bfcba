// What `options(error =)` does with an error that nothing catches.
import { applyFunction, type Engine, isFunction } from "../../../eval/index.ts";
import { reportAbort } from "../../../eval/report.ts";
import type { Abort } from "../../../eval/signals.ts";
import { Call, isList, S_DIALECT, type Value } from "../../../values/index.ts";
import { lastErrorText } from "../language/conditions.ts";
import { apart } from "./console.ts";

/** Room for the action's own calls, when the error is that calls are nested too deeply. */
const SPARE_DEPTH = 200;

function perform(action: Value, engine: Engine): void {
  const { topLevel } = engine;
  if (isFunction(action)) applyFunction(action, [], null, new Call(action, []), topLevel);
  else for (const expr of isList(action) ? action.data : [action]) engine.evaluate(expr, topLevel);
}

/** Shows the error, and runs the action while the frames still exist. What it assigns survives the rollback. */
export function runErrorAction(abort: Abort, engine: Engine): void {
  reportAbort(abort, engine);
  abort.isHandled = true;
  engine.lastError = abort;
  engine.state(lastErrorText).text = "";
  const act = () => apart(engine, () => perform(engine.option("error"), engine));
  engine.deepestCall += SPARE_DEPTH;
  try {
    if (engine.dialect === S_DIALECT) apart(engine, () => engine.transaction.keepWritesOf(act));
    else act();
  } finally {
    engine.deepestCall -= SPARE_DEPTH;
  }
}
