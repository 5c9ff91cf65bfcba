// Workers that run S for the library "parallel". The host carries bytes, and the library gives them meaning.
import type { Optimization } from "./engine.ts";

/** How a worker makes its engine. */
export interface WorkerSettings {
  readonly dialect: "r" | "s";
  readonly optimize?: Optimization;
  /** The caller's, for a worker on the same machine. */
  readonly directories?: { readonly working: string; readonly temporary: string };
}

export type WorkerPlace =
  /** Each node is a thread with an engine that lasts. */
  | { readonly kind: "nodes"; readonly count: number }
  /** Threads that make a new engine for each batch. */
  | { readonly kind: "pool"; readonly count: number }
  | { readonly kind: "redis"; readonly url: string; readonly queue: string };

export interface Task {
  readonly input: Uint8Array;
  /** The node that must run it, from 0; or else any. */
  readonly node?: number;
}

export interface Batch {
  readonly settings: WorkerSettings;
  /** What all its tasks need. */
  readonly shared: Uint8Array;
  readonly tasks: readonly Task[];
  /** Whether workers that join later must also run its first task. */
  readonly isSetUp: boolean;
}

export interface TaskOutcome {
  /** Absent if the task did not reach its end, which `failure` then explains. */
  readonly result?: Uint8Array;
  readonly failure?: string;
  readonly output: string;
  readonly messages: string;
}

export interface WorkerGroup {
  /** How many workers there were at the start. */
  readonly size: number;
  /** Gives each task's outcome once, as it arrives. If either function throws, the rest are cancelled. */
  run(batch: Batch, onOutcome: (index: number, outcome: TaskOutcome) => void, whileWaiting: () => void): void;
  /** Spares later workers the last set-up, because it failed. */
  forgetLastSetUp(): void;
  stop(): void;
}

export interface Workers {
  processorCount(): number;
  /** Whether messages go to a terminal. */
  hasTerminal(): boolean;
  start(place: WorkerPlace, whileWaiting: () => void): WorkerGroup;
}
