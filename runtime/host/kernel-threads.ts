import type { KernelThreads } from "../numerics/linalg/simd/threads.ts";
import { builtinModule } from "./builtin-module.ts";

// All that a thread does is in the WebAssembly module, so it needs no file of its own, even in a bundle.
const THREAD_SOURCE = `
import("node:worker_threads").then(({ workerData: { module, imports, scratch } }) => {
  new WebAssembly.Instance(module, imports).exports.serve(scratch);
});`;

/** Worker threads for the matrix kernels: one for each further processor, or as `ESJAY_THREADS` says. */
export const nodeKernelThreads: KernelThreads = {
  count() {
    const requested = Number.parseInt(process.env.ESJAY_THREADS ?? "", 10);
    return (
      (requested > 0
        ? requested
        : builtinModule<typeof import("node:os")>("node:os").availableParallelism()) - 1
    );
  },

  start(workerData) {
    const { Worker } = builtinModule<typeof import("node:worker_threads")>("node:worker_threads");
    try {
      const worker = new Worker(THREAD_SOURCE, { eval: true, workerData, execArgv: [] });
      // A thread that cannot start claims no tasks, and the caller does them all.
      worker.on("error", () => {});
      worker.unref();
      return () => void worker.terminate();
    } catch {
      return () => {};
    }
  },
};
