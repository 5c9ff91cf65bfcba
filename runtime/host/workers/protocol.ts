// The evaluator sends batches to a coordinating thread, which hands their tasks to task threads or to Redis.
import type { Batch, TaskOutcome, WorkerPlace, WorkerSettings } from "../../eval/host-workers.ts";

/** A flag in shared memory, which stops a task even while it computes. */
export type Cancellation = Int32Array;

export const newCancellation = (): Cancellation => new Int32Array(new SharedArrayBuffer(4));
export const isCancelled = (flag: Cancellation) => Atomics.load(flag, 0) !== 0;

export type Command =
  | { readonly operation: "start"; readonly place: WorkerPlace }
  | { readonly operation: "run"; readonly batch: Batch; readonly cancellation: Cancellation }
  | { readonly operation: "forgetLastSetUp" | "stop" };

export type Request = Command & { readonly id: number; readonly group: number };

/** A request has any number of replies with `finished`, and then one without. */
export interface Reply {
  readonly id: number;
  readonly finished?: { readonly index: number; readonly outcome: TaskOutcome };
  readonly size?: number;
  readonly failure?: string;
}

export type Report = (index: number, outcome: TaskOutcome) => void;

/** The coordinator's side of a group of workers. */
export interface Backend {
  readonly size: number;
  run(batch: Batch, cancellation: Cancellation, report: Report): Promise<void>;
  forgetLastSetUp(): void;
  stop(): Promise<void>;
}

export interface ThreadTask {
  /** A thread keeps its engine for as long as this stays the same. */
  readonly session: string;
  /** Likewise, what it has made of `shared`. */
  readonly batch: string;
  readonly settings: WorkerSettings;
  readonly shared: Uint8Array;
  readonly input: Uint8Array;
  readonly cancellation: Cancellation;
}

export const failedOutcome = (failure: string): TaskOutcome => ({ failure, output: "", messages: "" });
