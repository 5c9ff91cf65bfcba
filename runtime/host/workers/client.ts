// Synchronous groups of workers: each call sends a request to the coordinator and sleeps until its last reply.
import { HostError } from "../../eval/host-services.ts";
import type { WorkerGroup, WorkerPlace } from "../../eval/host-workers.ts";
import { HelperThread, installedScript } from "../helper-thread.ts";
import { type Command, newCancellation, type Reply, type Report, type Request } from "./protocol.ts";

// It belongs to the process, like the threads that it starts.
let coordinator: HelperThread<Request, Reply> | undefined;

/** Bytes that every thread can read without a copy of its own. */
function inSharedMemory(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

export function startWorkers(place: WorkerPlace, whileStarting: () => void): WorkerGroup {
  coordinator ??= new HelperThread(installedScript("task-coordinator.cjs", "parallel workers"));
  const thread = coordinator;
  const group = thread.newId();

  const call = (command: Command, whileWaiting = () => {}, report?: Report): Reply => {
    const id = thread.newId();
    thread.post({ ...command, id, group });
    for (;;) {
      const reply = thread.waitFor(id, whileWaiting);
      if (reply.failure !== undefined) throw new HostError(reply.failure);
      if (reply.finished === undefined) return reply;
      report?.(reply.finished.index, reply.finished.outcome);
      whileWaiting();
    }
  };

  return {
    size: call({ operation: "start", place }, whileStarting).size ?? 0,
    run(batch, report, whileWaiting) {
      const cancellation = newCancellation();
      const shared = inSharedMemory(batch.shared);
      try {
        call({ operation: "run", batch: { ...batch, shared }, cancellation }, whileWaiting, report);
      } catch (signal) {
        Atomics.store(cancellation, 0, 1);
        throw signal;
      }
    },
    forgetLastSetUp: () => void call({ operation: "forgetLastSetUp" }),
    stop: () => void call({ operation: "stop" }),
  };
}
