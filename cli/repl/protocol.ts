import type { MessagePort } from "node:worker_threads";
import type { CommonOptions } from "../sources.ts";

// The engine runs in a worker, so that the main thread can still see Ctrl-C while a loop runs.

export interface WorkerSetup {
  readonly options: CommonOptions;
  readonly isTerminal: boolean;
  /** Shared flags, by the indexes below. */
  readonly flags: Int32Array;
  /** Carries the lines that running code asks for. */
  readonly answers: MessagePort;
}

export const INTERRUPTED = 0;
export const ANSWERED = 1;

export type ToWorker =
  | { readonly kind: "evaluate"; readonly text: string; readonly isLast: boolean }
  | { readonly kind: "end" }
  | { readonly kind: "complete"; readonly prefix: string };

export type FromWorker =
  | { readonly kind: "ready"; readonly prompt: string; readonly isIncomplete: boolean }
  | { readonly kind: "ask"; readonly prompt: string }
  | { readonly kind: "completions"; readonly names: readonly string[] }
  | { readonly kind: "plot"; readonly svg: string }
  | { readonly kind: "quit"; readonly status: number };
