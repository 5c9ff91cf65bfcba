import type { TaskOutcome } from "../../eval/host-workers.ts";
import { installedScript } from "../helper-thread.ts";
import { launcher } from "../launcher.ts";
import { loadPackage } from "../packages.ts";
import { failedOutcome, isCancelled, type ThreadTask } from "./protocol.ts";

export const loadWorkerpool = () => loadPackage<typeof import("workerpool")>("workerpool", "parallel work");

/** Threads that run S, each with the deep stack of a main program. */
export class TaskPool {
  private readonly pool;
  /** How many threads have died, taking their engines with them. */
  losses = 0;

  constructor(size: number) {
    this.pool = loadWorkerpool().pool(installedScript("task-worker.cjs", "parallel workers"), {
      minWorkers: size,
      maxWorkers: size,
      workerType: "thread",
      workerThreadOpts: { resourceLimits: launcher().resourceLimits, execArgv: [] },
    });
  }

  async run(task: ThreadTask): Promise<TaskOutcome> {
    if (isCancelled(task.cancellation)) return failedOutcome("the task was cancelled");
    try {
      return await this.pool.exec("run", [task]);
    } catch (error) {
      this.losses++;
      const [reason] = (error as Error).message.split("\n");
      return failedOutcome(`the worker's thread ended: ${reason}`);
    }
  }

  async stop(): Promise<void> {
    await this.pool.terminate(true);
  }
}
