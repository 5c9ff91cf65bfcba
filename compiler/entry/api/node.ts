// What "esjay" exports in Node.
import { nodeHost } from "../../../runtime/host/node-host.ts";
import { compileText } from "./compile.ts";
import { openEngine } from "./engine.ts";
import type * as api from "./public.d.ts";

export { UncaughtSError as SError } from "../../../runtime/eval/interop.ts";
export { decodeText } from "../../../runtime/values/decode.ts";
export { named } from "./engine.ts";

export const createEngine: typeof api.createEngine = (options = {}) => openEngine(nodeHost(), options);
export const compile: typeof api.compile = (text, options = {}) => compileText(nodeHost(), text, options);
