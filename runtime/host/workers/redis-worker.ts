// The worker's end of a queue. S runs in a thread, so that this one can keep renewing the job's lock.
import type { Redis } from "ioredis";
import type { TaskOutcome } from "../../eval/host-workers.ts";
import { failedOutcome, newCancellation } from "./protocol.ts";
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
  type TaskAddress,
} from "./redis.ts";
import { TaskPool } from "./task-pool.ts";

/** A task that outlives this many workers is taken to be what kills them. */
const MOST_RERUNS = 3;

export interface QueueService {
  readonly url: string;
  readonly queue: string;
  /** How long a silent worker keeps its task. */
  readonly lockSeconds: number;
  log(line: string): void;
}

class JobRunner {
  private readonly pool = new TaskPool(1);
  private readonly cancellation = newCancellation();
  private session = { number: 0, cluster: "", losses: 0, setUps: [] as string[] };
  private shared: { key: string; bytes: Uint8Array | null } = { key: "", bytes: null };

  constructor(private readonly redis: Redis) {}

  async run(job: JobData): Promise<JobSummary> {
    if (job.version !== JOB_VERSION)
      return failedOutcome(
        `the task has version ${job.version} of the format, which this worker cannot read`,
      );
    const failure = await this.catchUp(job);
    if (failure !== undefined)
      return failedOutcome(`a worker could not repeat the cluster's set-up: ${failure}`);
    if (job.isSetUp) this.session.setUps.push(job.key);
    const { result, ...summary } = await this.perform(job, job);
    if (result !== undefined) {
      await this.redis.hset(job.key, resultField(job.index), Buffer.from(result));
      await this.redis.expire(job.key, KEEP_SECONDS);
    }
    return summary;
  }

  /** Runs the set-ups that the engine lacks, in a new engine if it has run any others. */
  private async catchUp(job: JobData): Promise<string | undefined> {
    const { number, cluster, losses, setUps } = this.session;
    const isUsable =
      cluster === job.cluster &&
      losses === this.pool.losses &&
      setUps.every((key, i) => key === job.setUps[i]);
    if (!isUsable)
      this.session = { number: number + 1, cluster: job.cluster, losses: this.pool.losses, setUps: [] };
    for (const key of job.setUps.slice(this.session.setUps.length)) {
      const { failure } = await this.perform({ key, index: 0 }, job);
      if (failure !== undefined) {
        this.session.cluster = "";
        return failure;
      }
      this.session.setUps.push(key);
    }
    return undefined;
  }

  private async perform({ key, index }: TaskAddress, { settings }: JobData): Promise<TaskOutcome> {
    if (this.shared.key !== key) this.shared = { key, bytes: await this.redis.hgetBuffer(key, SHARED_FIELD) };
    const shared = this.shared.bytes;
    const input = await this.redis.hgetBuffer(key, inputField(index));
    if (shared === null || input === null) return failedOutcome("Redis no longer has the task's data");
    const session = String(this.session.number);
    return this.pool.run({ session, batch: key, settings, shared, input, cancellation: this.cancellation });
  }
}

/** Starts to take tasks, one at a time, for as long as the process lives. */
export async function serveQueue({ url, queue, lockSeconds, log }: QueueService): Promise<void> {
  checkQueueName(queue);
  const { Worker } = loadBullmq();
  const redis = await connectRedis(url, Infinity);
  const runner = new JobRunner(redis);
  const worker = new Worker<JobData, JobSummary>(queue, (job) => runner.run(job.data), {
    connection: redis,
    prefix: PREFIX,
    lockDuration: 1000 * lockSeconds,
    stalledInterval: 500 * lockSeconds,
    maxStalledCount: MOST_RERUNS,
  });
  let lastError = "";
  worker.on("error", ({ message }) => {
    if (message !== lastError) log(message);
    lastError = message;
  });
  await worker.waitUntilReady();
  log(`serving the queue '${queue}' at ${serverName(url)}`);
}
