// What both ends of a queue share: the connection, and the layout of jobs. See docs/formats.md.
import type { Redis } from "ioredis";
import { HostError } from "../../eval/host-services.ts";
import type { TaskOutcome, WorkerSettings } from "../../eval/host-workers.ts";
import { loadPackage } from "../packages.ts";

export const JOB_VERSION = 1;
export const PREFIX = "esjay";
/** What a caller that was killed leaves behind is dropped after this long. */
export const KEEP_SECONDS = 7 * 24 * 3600;
const CONNECT_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 500;

/** One task, as the key of its batch's hash and its place in the batch. */
export interface TaskAddress {
  readonly key: string;
  readonly index: number;
}

export interface JobData extends TaskAddress {
  readonly version: number;
  readonly cluster: string;
  readonly settings: WorkerSettings;
  /** The keys of the batches whose first tasks a worker must have run, in order. */
  readonly setUps: readonly string[];
  readonly isSetUp: boolean;
}

/** What a job returns. The result itself is in the batch's hash, to keep it out of the stream of events. */
export type JobSummary = Omit<TaskOutcome, "result">;

export const SHARED_FIELD = "shared";
export const inputField = (index: number) => `input:${index}`;
export const resultField = (index: number) => `result:${index}`;

export const loadBullmq = () => loadPackage<typeof import("bullmq")>("bullmq", "a Redis cluster");

/** The server's address without its password, for messages. */
export function serverName(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed === undefined || !["redis:", "rediss:"].includes(parsed.protocol) || parsed.hostname === "")
    throw new HostError("the address of Redis must have the form redis://HOST:PORT or rediss://HOST:PORT");
  return `${parsed.protocol}//${parsed.host}`;
}

export function checkQueueName(queue: string): void {
  if (!/^[\w.-]+$/.test(queue))
    throw new HostError("the name of a queue may have only letters, digits, '.', '_' and '-'");
}

/** Fails at once if the server cannot be reached. A connection that breaks later is retried for `patience` seconds. */
export async function connectRedis(url: string, patience: number): Promise<Redis> {
  const name = serverName(url);
  const { Redis } = loadPackage<typeof import("ioredis")>("ioredis", "a Redis cluster");
  let hasConnected = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) =>
      hasConnected && tries * RETRY_MILLISECONDS <= 1000 * patience ? RETRY_MILLISECONDS : null,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it did not answer")), CONNECT_MILLISECONDS);
      redis.on("error", reject);
      redis.connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new HostError(`cannot connect to Redis at ${name}: ${message || code}`);
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  return redis;
}
