import type { Command } from "commander";
import { createNodeEngine } from "../compiler/entry/node.ts";
import { Context } from "../runtime/eval/context.ts";
import { runSession } from "../runtime/eval/session.ts";
import { makeCall, S_DIALECT, SError } from "../runtime/values/index.ts";

function exec(file: string, args: readonly string[]): void {
  // Loaded late, to keep them off the start-up path of scripts.
  const { loadFile } =
    require("../runtime/library/base/native/loaded.ts") as typeof import("../runtime/library/base/native/loaded.ts");
  const { runApplication } =
    require("../runtime/library/base/native/connect.ts") as typeof import("../runtime/library/base/native/connect.ts");
  const engine = createNodeEngine({ dialect: S_DIALECT, script: file, args });
  let mainStatus = 0;
  const status = runSession(engine, () => {
    const { library } = loadFile(engine, file);
    if (library === undefined) throw new SError(`${file} is JavaScript: run it with node`);
    mainStatus = runApplication(new Context(makeCall("main"), engine.topLevel), library, [file, ...args]);
  });
  process.exitCode = status || mainStatus;
}

export function addExecCommand(program: Command): void {
  program
    .command("exec")
    .description("run a C++ application that esjay make --app has built")
    .argument("[application]", "the file", "S.app")
    .argument("[args...]", "what main gets")
    .passThroughOptions()
    .action(exec);
}
