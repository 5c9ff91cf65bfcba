import { catalogue } from "esjay:catalogue";
import { Engine, type EngineSettings } from "../../runtime/eval/engine.ts";
import type { Host } from "../../runtime/eval/host.ts";
import { compiler } from "../index.ts";

export type Settings = Pick<EngineSettings, "dialect" | "script" | "args" | "interactive"> & {
  readonly optimize?: EngineSettings["optimize"];
};

/** An engine with the compiler and every library. */
export function createEngineOn(host: Host, settings: Settings): Engine {
  return new Engine({ ...settings, optimize: settings.optimize ?? "default", host, compiler, catalogue });
}
