// A thread that runs tasks of the library "parallel".
import type { Engine } from "../../runtime/eval/engine.ts";
import type { TaskOutcome, WorkerSettings } from "../../runtime/eval/host-workers.ts";
import { isCancelled, newCancellation, type ThreadTask } from "../../runtime/host/workers/protocol.ts";
import { loadWorkerpool } from "../../runtime/host/workers/task-pool.ts";
import { TaskRunner } from "../../runtime/library/parallel/task-runner.ts";
import { provideKernelThreads } from "../../runtime/numerics/linalg/simd/threads.ts";
import { dialectNamed } from "../../runtime/values/index.ts";
import { createNodeEngine } from "./node.ts";

class TaskSession {
  private readonly runner: TaskRunner;
  private written = { output: "", messages: "" };
  private cancellation = newCancellation();

  constructor(
    readonly name: string,
    settings: WorkerSettings,
  ) {
    const engine = this.createEngine(settings);
    const { files } = engine.host;
    const { directories } = settings;
    if (files !== undefined && directories !== undefined) {
      files.changeDirectory(directories.working);
      // A thread is ended without notice, and would leave a directory of its own behind.
      files.temporaryDirectory = () => directories.temporary;
    }
    this.runner = new TaskRunner(engine);
    // The other processors have tasks of their own.
    provideKernelThreads(undefined);
  }

  run({ batch, shared, input, cancellation }: ThreadTask): TaskOutcome {
    this.written = { output: "", messages: "" };
    this.cancellation = cancellation;
    return { ...this.runner.run(batch, shared, input), ...this.written };
  }

  private createEngine({ dialect, optimize }: WorkerSettings): Engine {
    return createNodeEngine({
      dialect: dialectNamed(dialect),
      optimize,
      host: {
        writeOutput: (text) => {
          this.written.output += text;
        },
        writeError: (text) => {
          this.written.messages += text;
        },
        isInterrupted: () => isCancelled(this.cancellation),
        readLine: () => null,
        readInput: () => new Uint8Array(),
      },
    });
  }
}

export function serveTasks(): void {
  let session: TaskSession | undefined;
  loadWorkerpool().worker({
    run(task: ThreadTask): TaskOutcome {
      if (session?.name !== task.session) session = new TaskSession(task.session, task.settings);
      return session.run(task);
    },
  });
}
