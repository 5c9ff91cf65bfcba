import type { Host } from "../../runtime/eval/host.ts";
import { topLevelOf } from "../../runtime/eval/top-level.ts";
import { SError } from "../../runtime/values/index.ts";
import type { CompiledProgram, ModuleOptions } from "../module/index.ts";
import type { SourceFile } from "../module/program.ts";
import { createEngineOn } from "./engine.ts";

/** Compiles sources against the standard libraries. */
export function compileProgram(
  host: Host,
  sources: readonly SourceFile[],
  options: Omit<ModuleOptions, "standard">,
): CompiledProgram {
  // Loaded late: running a program does not need the source-map package.
  const { compileModule } = require("../module/index.ts") as typeof import("../module/index.ts");
  const engine = createEngineOn(host, { dialect: sources[0].dialect });
  try {
    return compileModule(sources, {
      ...options,
      standard: (name, dialect) => topLevelOf(engine, dialect).lookup(name),
    });
  } catch (error) {
    throw error instanceof RangeError
      ? new SError("an expression is too long or too deeply nested to compile")
      : error;
  }
}
