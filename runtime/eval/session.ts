// What a main program in the S dialect does before its first expression and after its last.
import { makeCall, S_DIALECT } from "../values/index.ts";
import type { Builtin } from "./builtin.ts";
import { Context } from "./context.ts";
import type { Engine } from "./engine.ts";
import { isFunction } from "./function.ts";
import { asTopLevel, runProgram } from "./top-level.ts";

export const START_UP_FILES = ["S.init", ".S.init"];

/** Opens the working folder's chapter and runs its start-up code. Where there is neither, nothing is loaded. */
export function startSession(engine: Engine): void {
  const { files } = engine.host;
  if (engine.dialect !== S_DIALECT || ![".Data", ...START_UP_FILES].some((name) => files?.info(name))) return;
  const start = engine.libraries.namespace("splus").get(".startSession") as Builtin;
  start.run(new Context(makeCall(start.name), engine.frameOne));
}

/** The end of the input counts as `q()`. */
export function endSession(engine: Engine): void {
  if (engine.dialect !== S_DIALECT || !engine.global.has(".Last")) return;
  asTopLevel(engine, null, () => {
    if (isFunction(engine.global.get(".Last"))) engine.evaluate(makeCall(".Last"), engine.frameOne);
  });
}

/** As `runProgram`, for the main program of a process. */
export function runSession(engine: Engine, program: () => void): number {
  return runProgram(engine, () => {
    startSession(engine);
    program();
    endSession(engine);
  });
}
