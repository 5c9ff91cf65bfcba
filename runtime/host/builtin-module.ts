import { createRequire } from "node:module";

/** One of Node's modules, loaded late to keep it off the start-up path. */
export function builtinModule<Module>(name: string): Module {
  return createRequire(process.execPath)(name);
}
