import type { Task, WorkerPlace } from "../../eval/host-workers.ts";
import type { Backend } from "./protocol.ts";
import { TaskPool } from "./task-pool.ts";

/** Workers in this process. A node is a pool of one thread, so that a task can be addressed to it. */
export function threadBackend({ kind, count }: Exclude<WorkerPlace, { kind: "redis" }>): Backend {
  const pools =
    kind === "pool" ? [new TaskPool(count)] : Array.from({ length: count }, () => new TaskPool(1));
  let batchCount = 0;
  return {
    size: count,
    async run({ settings, shared, tasks }, cancellation, report) {
      const batch = String(++batchCount);
      const session = kind === "pool" ? batch : "node";
      const runOn = async (pool: TaskPool, [index, { input }]: [number, Task]) =>
        report(index, await pool.run({ session, batch, settings, shared, input, cancellation }));
      const nodeOf = ([, task]: [number, Task]) => (pools.length === 1 ? 0 : task.node);

      const entries = [...tasks.entries()];
      const unaddressed = entries.filter((entry) => nodeOf(entry) === undefined).values();
      const serve = async (pool: TaskPool, node: number) => {
        const addressed = entries.filter((entry) => nodeOf(entry) === node);
        await Promise.all(addressed.map((entry) => runOn(pool, entry)));
        for (const entry of unaddressed) await runOn(pool, entry);
      };
      await Promise.all(pools.map(serve));
    },
    forgetLastSetUp() {
      // No thread joins later, so none is remembered.
    },
    async stop() {
      await Promise.all(pools.map((pool) => pool.stop()));
    },
  };
}
