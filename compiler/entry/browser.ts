// What "esjay" exports in a browser, and the runtime of modules that were compiled for one.
import { browserHost } from "../../runtime/host/browser-host.ts";
import * as support from "../../runtime/support.ts";
import { dialectNamed } from "../../runtime/values/index.ts";
import { compileText } from "./api/compile.ts";
import { openEngine } from "./api/engine.ts";
import type * as api from "./api/public.d.ts";
import { createEngineOn } from "./engine.ts";
import { type CompiledModule, checkFormat, importModule } from "./import-module.ts";

export { UncaughtSError as SError } from "../../runtime/eval/interop.ts";
export { named } from "./api/engine.ts";

export const createEngine: typeof api.createEngine = (options = {}) => openEngine(browserHost(), options);
export const compile: typeof api.compile = (text, options = {}) => compileText(browserHost(), text, options);

function startModule(module: CompiledModule) {
  checkFormat(module);
  const settings = { dialect: dialectNamed(module.files[0].dialect), optimize: module.optimize };
  return importModule(createEngineOn(browserHost(), settings), module);
}

export const runtime = { ...support, startModule };
