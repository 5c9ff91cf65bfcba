// The caller's end of a queue. BullMQ decides which worker runs a task, and runs it again if that worker dies.
import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Job, Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import type { Batch, TaskOutcome } from "../../eval/host-workers.ts";
import { type Backend, type Cancellation, failedOutcome, isCancelled, type Report } from "./protocol.ts";
import {
  checkQueueName,
  connectRedis,
  inputField,
  JOB_VERSION,
  type JobData,
  type JobSummary,
  KEEP_SECONDS,
  loadBullmq,
  PREFIX,
  resultField,
  SHARED_FIELD,
  serverName,
} from "./redis.ts";

const PATIENCE_SECONDS = 10;
const WATCH_MILLISECONDS = 50;

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const ignore = () => {};

class RedisBackend implements Backend {
  private readonly cluster = randomUUID();
  private readonly setUps: string[] = [];
  private batchCount = 0;

  constructor(
    readonly size: number,
    private readonly server: string,
    private readonly redis: Redis,
    private readonly queue: Queue<JobData, JobSummary>,
    private readonly events: QueueEvents,
  ) {}

  async run(batch: Batch, cancellation: Cancellation, report: Report): Promise<void> {
    const key = `${PREFIX}:batch:${this.cluster}:${++this.batchCount}`;
    const submission = this.submit(key, batch);
    const collect = async (job: Job<JobData, JobSummary>) =>
      report(job.data.index, await this.outcomeOf(job));
    try {
      const collection = submission.then((jobs) => Promise.all(jobs.map(collect)));
      await this.watching(collection, cancellation);
      if (batch.isSetUp) this.setUps.push(key);
    } finally {
      const keys = this.setUps.includes(key) ? [] : [key];
      await this.watching(submission.then((jobs) => this.discard(jobs, keys))).catch(ignore);
    }
  }

  forgetLastSetUp(): void {
    this.discard([], this.setUps.splice(-1)).catch(ignore);
  }

  async stop(): Promise<void> {
    const closing = this.discard([], this.setUps).then(() =>
      Promise.all([this.events.close(), this.queue.close()]),
    );
    await this.watching(closing).catch(ignore);
    this.redis.disconnect();
  }

  private async submit(key: string, { settings, shared, tasks, isSetUp }: Batch) {
    const { redis, cluster } = this;
    const inputs = tasks.map(({ input }, index) => [inputField(index), asBuffer(input)]);
    await redis.hset(key, { [SHARED_FIELD]: asBuffer(shared), ...Object.fromEntries(inputs) });
    await Promise.all([key, ...this.setUps].map((needed) => redis.expire(needed, KEEP_SECONDS)));
    const common = { version: JOB_VERSION, cluster, settings, setUps: [...this.setUps], isSetUp, key };
    const opts = { removeOnComplete: { age: KEEP_SECONDS }, removeOnFail: { age: KEEP_SECONDS } };
    return this.queue.addBulk(tasks.map((_, index) => ({ name: "task", data: { ...common, index }, opts })));
  }

  private async outcomeOf(job: Job<JobData, JobSummary>): Promise<TaskOutcome> {
    try {
      const summary = await job.waitUntilFinished(this.events);
      if (summary.failure !== undefined) return summary;
      const result = await this.redis.hgetBuffer(job.data.key, resultField(job.data.index));
      return result === null ? failedOutcome("Redis no longer has its result") : { ...summary, result };
    } catch (error) {
      return failedOutcome((error as Error).message);
    }
  }

  /** A job that is running cannot be removed: it ends, and expires later. */
  private async discard(jobs: readonly Job[], keys: readonly string[]): Promise<void> {
    await Promise.allSettled([...jobs.map((job) => job.remove()), ...keys.map((key) => this.redis.del(key))]);
  }

  /** Waits for `work`, which would never end if the server were gone. */
  private async watching(work: Promise<unknown>, cancellation?: Cancellation): Promise<void> {
    const finished = work.then(() => true);
    do {
      const hasFinished = await Promise.race([finished, delay(WATCH_MILLISECONDS, false)]);
      if (this.redis.status === "end") throw new Error(`lost the connection to Redis at ${this.server}`);
      if (hasFinished) return;
    } while (cancellation === undefined || !isCancelled(cancellation));
    throw new Error("the tasks were cancelled");
  }
}

export async function connectQueue({ url, queue: name }: { url: string; queue: string }): Promise<Backend> {
  checkQueueName(name);
  const { Queue, QueueEvents } = loadBullmq();
  const redis = await connectRedis(url, PATIENCE_SECONDS);
  const options = { connection: redis, prefix: PREFIX };
  // Reading from a known time misses no event that comes before the first read.
  const [seconds] = await redis.time();
  const events = new QueueEvents(name, { ...options, lastEventId: `${Number(seconds) - 1}000-0` });
  const queue = new Queue<JobData, JobSummary>(name, options);
  // Each waiting job listens to the queue. A lost connection is reported by the call that it stops.
  queue.setMaxListeners(0).on("error", ignore);
  events.on("error", ignore);
  await events.waitUntilReady();
  return new RedisBackend(await queue.getWorkersCount(), serverName(url), redis, queue, events);
}
