import { catalogue } from "esjay:catalogue";
import { Engine, type EngineSettings } from "../../runtime/eval/engine.ts";
import type { Host } from "../../runtime/eval/host.ts";
import { keepFreedMemory } from "../../runtime/host/memory.ts";
import { nodeHost } from "../../runtime/host/node-host.ts";
import { compiler } from "../index.ts";

export type NodeSettings = Pick<EngineSettings, "dialect" | "script" | "args" | "interactive"> & {
  readonly optimize?: EngineSettings["optimize"];
  /** Replaces parts of the usual host. */
  readonly host?: Partial<Host>;
};

/** An engine with the compiler, every library and Node as its host. */
export function createNodeEngine(settings: NodeSettings): Engine {
  keepFreedMemory();
  const host = { ...nodeHost(), ...settings.host };
  return new Engine({ ...settings, optimize: settings.optimize ?? "default", host, compiler, catalogue });
}
