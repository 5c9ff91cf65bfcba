import { type Kernels, kernelModule } from "./kernels.ts";
import { PRODUCT_SCRATCH_BYTES } from "./product-kernel.ts";
import {
  FIRST_TASK,
  PRODUCT_TASK,
  QUEUE_CAPACITY,
  TASK_BYTES,
  UNCLAIMED,
  UNFINISHED,
} from "./task-kernel.ts";
import { kernelThreads } from "./threads.ts";

const MOST_THREADS = 16;
const FIRST_SCRATCH = FIRST_TASK + QUEUE_CAPACITY * TASK_BYTES;
/** The part of the kernels' memory that the queue and the threads' scratch space take. */
export const RESERVED_BYTES = FIRST_SCRATCH + MOST_THREADS * PRODUCT_SCRATCH_BYTES;

// Starting a thread costs tens of milliseconds, so none starts until there has been about that much to share.
const MULTIPLICATIONS_BEFORE_THREADS = 3e8;
const FEWEST_SHARED_MULTIPLICATIONS = 100_000;
const POLLS_BEFORE_SLEEP = 20_000;

/** The caller's side of the queue in `task-kernel.ts`. */
export class TaskQueue {
  private readonly integers: Int32Array;
  private readonly doubles: Float64Array;
  private length = 0;
  private shareableMultiplications = 0;
  private stoppers: (() => void)[] | undefined;

  constructor(
    private readonly kernels: Kernels,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.integers = new Int32Array(memory.buffer, 0, FIRST_SCRATCH / 4);
    this.doubles = new Float64Array(memory.buffer, 0, FIRST_SCRATCH / 8);
  }

  /** How many threads, the caller's included, should share work of this size. */
  threadsFor(multiplications: number): number {
    if (multiplications < FEWEST_SHARED_MULTIPLICATIONS) return 1;
    this.shareableMultiplications += multiplications;
    if (this.shareableMultiplications < MULTIPLICATIONS_BEFORE_THREADS) return 1;
    this.stoppers ??= this.startThreads();
    return Math.min(
      1 + (this.stoppers?.length ?? 0),
      Math.ceil(multiplications / FEWEST_SHARED_MULTIPLICATIONS),
    );
  }

  /** Tasks must be independent of each other. The last one added is the first to run. */
  add(kind: number, values: readonly number[]): void {
    if (this.length === QUEUE_CAPACITY) this.run();
    const slot = (FIRST_TASK + this.length++ * TASK_BYTES) / 8;
    this.integers[2 * slot] = kind;
    for (let i = 0; i < values.length; i++) this.integers[2 * (slot + 1 + i)] = values[i];
    if (kind === PRODUCT_TASK) this.doubles[slot + 1] = values[0];
  }

  run(): void {
    const { integers, length } = this;
    this.length = 0;
    if (length === 1) {
      this.kernels.runTask(FIRST_SCRATCH, FIRST_TASK);
      return;
    }
    Atomics.store(integers, UNFINISHED / 4, length);
    Atomics.store(integers, UNCLAIMED / 4, length);
    if (this.stoppers) Atomics.notify(integers, UNCLAIMED / 4, length - 1);
    this.kernels.runTasks(FIRST_SCRATCH);
    for (let polls = 0; ; polls++) {
      const unfinished = Atomics.load(integers, UNFINISHED / 4);
      if (unfinished === 0) return;
      if (polls >= POLLS_BEFORE_SLEEP) Atomics.wait(integers, UNFINISHED / 4, unfinished);
    }
  }

  stopThreads(): void {
    for (const stop of this.stoppers ?? []) stop();
    this.stoppers = undefined;
  }

  private startThreads(): (() => void)[] | undefined {
    const threads = kernelThreads();
    if (!threads) return undefined;
    const imports = { kernels: { memory: this.memory } };
    return Array.from({ length: Math.min(threads.count(), MOST_THREADS - 1) }, (_, index) =>
      threads.start({
        module: kernelModule(),
        imports,
        scratch: FIRST_SCRATCH + (index + 1) * PRODUCT_SCRATCH_BYTES,
      }),
    );
  }
}
