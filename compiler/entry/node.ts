import type { Engine } from "../../runtime/eval/engine.ts";
import type { Host } from "../../runtime/eval/host.ts";
import { keepFreedMemory } from "../../runtime/host/memory.ts";
import { nodeHost } from "../../runtime/host/node-host.ts";
import { createEngineOn, type Settings } from "./engine.ts";

export type NodeSettings = Settings & {
  /** Replaces parts of the usual host. */
  readonly host?: Partial<Host>;
};

/** An engine with Node as its host. */
export function createNodeEngine(settings: NodeSettings): Engine {
  keepFreedMemory();
  return createEngineOn({ ...nodeHost(), ...settings.host }, settings);
}
